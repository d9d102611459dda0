package luminaire

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"lumenwalk/internal/files/textfile"
)

// product is what counts in a GLDF's product.xml. Its parts refer to each other by id.
type product struct {
	Manufacturer      string           `xml:"Header>Manufacturer"`
	Files             []productFile    `xml:"GeneralDefinitions>Files>File"`
	Photometries      []photometryLink `xml:"GeneralDefinitions>Photometries>Photometry"`
	FixedSources      []lightSource    `xml:"GeneralDefinitions>LightSources>FixedLightSource"`
	ChangeableSources []lightSource    `xml:"GeneralDefinitions>LightSources>ChangeableLightSource"`
	Equipments        []equipment      `xml:"GeneralDefinitions>Equipments>Equipment"`
	Emitters          []emitter        `xml:"GeneralDefinitions>Emitters>Emitter"`
	Name              locales          `xml:"ProductDefinitions>ProductMetaData>Name>Locale"`
	Variants          []variant        `xml:"ProductDefinitions>Variants>Variant"`
}

type identified struct {
	ID string `xml:"id,attr"`
}

func (i identified) id() string { return i.ID }

// byID returns the zero value for an id that nothing has.
func byID[T interface{ id() string }](list []T, id string) (found T) {
	i := slices.IndexFunc(list, func(item T) bool { return item.id() == id })
	if i < 0 || id == "" {
		return found
	}
	return list[i]
}

type productFile struct {
	identified
	Type string `xml:"type,attr"`
	Name string `xml:",chardata"`
}

type photometryLink struct {
	identified
	File struct {
		ID string `xml:"fileId,attr"`
	} `xml:"PhotometryFileReference"`
}

type lightSource struct {
	identified
	Watts  string `xml:"RatedInputPower"`
	Kelvin string `xml:"ColorInformation>CorrelatedColorTemperature"`
}

type sourceLink struct {
	FixedID      string `xml:"fixedLightSourceId,attr"`
	ChangeableID string `xml:"changeableLightSourceId,attr"`
	Count        int    `xml:"lightSourceCount,attr"`
}

type equipment struct {
	identified
	Source sourceLink `xml:"LightSourceReference"`
	Watts  string     `xml:"RatedInputPower"`
}

type emitter struct {
	identified
	Fixed      []lightEmitter `xml:"FixedLightEmitter"`
	Changeable []lightEmitter `xml:"ChangeableLightEmitter"`
}

type lightEmitter struct {
	Emergency  string `xml:"emergencyBehaviour,attr"`
	Photometry struct {
		ID string `xml:"photometryId,attr"`
	} `xml:"PhotometryReference"`
	Equipment struct {
		ID string `xml:"equipmentId,attr"`
	} `xml:"EquipmentReference"`
	Source sourceLink `xml:"LightSourceReference"`
	Lumens string     `xml:"RatedLuminousFlux"`
	// Rotation is in degrees.
	Rotation struct{ X, Y, Z float64 } `xml:"Rotation"`
	// count is the number of places that it shines from.
	count int
}

type emitterLink struct {
	ID string `xml:"emitterId,attr"`
	// Places are the parts of the model that it shines from.
	Places []string `xml:"EmitterObjectExternalName"`
}

type variant struct {
	identified
	Name    locales       `xml:"Name>Locale"`
	Number  locales       `xml:"ProductNumber>Locale"`
	Plain   []emitterLink `xml:"Geometry>EmitterReference"`
	Simple  []emitterLink `xml:"Geometry>SimpleGeometryReference"`
	InModel []emitterLink `xml:"Geometry>ModelGeometryReference>EmitterReference"`
	// A variant may have both geometries. They are two views of the same emitters.
	BothSimple  []emitterLink `xml:"Geometry>GeometryReferences>SimpleGeometryReference"`
	BothInModel []emitterLink `xml:"Geometry>GeometryReferences>ModelGeometryReference>EmitterReference"`
}

// locales is one text in several languages.
type locales []string

func (l locales) text() string {
	if len(l) == 0 {
		return ""
	}
	return label(l[0])
}

func parseProduct(data []byte) (*product, error) {
	d := xml.NewDecoder(strings.NewReader(textfile.Decode(data)))
	// The text is UTF-8 by now, whatever it declares.
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	p := &product{}
	err := d.Decode(p)
	if err != nil {
		return nil, errors.New("product.xml is damaged: " + label(err.Error()))
	}
	return p, nil
}

func (p *product) variantIDs() (ids []string) {
	for _, v := range p.Variants {
		ids = append(ids, v.ID)
	}
	return ids
}

// variant returns the one with an id, a product number or a name, or for "" the first.
func (p *product) variant(name string) (variant, error) {
	if name == "" && len(p.Variants) == 0 {
		return variant{}, nil
	}
	for _, v := range p.Variants {
		names := slices.Concat([]string{v.ID}, v.Number, v.Name)
		if name == "" || slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(label(n), name) }) {
			return v, nil
		}
	}
	return variant{}, fmt.Errorf("the product has no variant %.80q, only %s", name, listed(p.variantIDs()))
}

// emittersOf returns what shines in everyday use. A variant that names no emitter has them all.
func (p *product) emittersOf(v variant) (all []lightEmitter) {
	uses := map[string]int{}
	both := v.BothInModel
	if both == nil {
		both = v.BothSimple
	}
	for _, link := range slices.Concat(v.Plain, v.Simple, v.InModel, both) {
		uses[link.ID] += max(len(link.Places), 1)
	}
	for _, e := range p.Emitters {
		if len(uses) > 0 && uses[e.ID] == 0 {
			continue
		}
		shining := slices.DeleteFunc(slices.Concat(e.Fixed, e.Changeable), func(l lightEmitter) bool { return l.Emergency == "EmergencyOnly" })
		// One emitter may sit in several places, as in a row of spots.
		for i := range shining {
			shining[i].count = max(uses[e.ID], 1)
		}
		all = append(all, shining...)
		// With no geometry to join them, the emitters may be those of different variants.
		if len(uses) == 0 && len(p.Variants) > 1 && all != nil {
			break
		}
	}
	return all
}
