package ifc

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/testkit/scenetest"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world"
)

func TestABuilding(t *testing.T) {
	m := decode(t, ts.IFCRooms(2))
	b := m.Building
	_, wallsM3 := measure(m, "Wall")
	ts.Near(t, "walls", wallsM3, 2*0.2*(12-1-2), 1e-6)
	if len(m.Scene.Instances) != 9 || m.Warnings != nil {
		t.Errorf("%d instances, with the warnings %q; spaces and openings are no solids", len(m.Scene.Instances), m.Warnings)
	}
	if b.Site != (world.Site{Located: true, Latitude: -33.5, Longitude: 151.25, North: 90}) {
		t.Errorf("site: %+v", b.Site)
	}
	if len(b.Storeys) != 1 || b.Storeys[0] != (world.Level{Name: "First floor", Elevation: 3}) {
		t.Errorf("storeys: %+v", b.Storeys)
	}
	room, door, fixture := b.Rooms[1], b.Doors[1], b.Fixtures[1]
	ts.Near(t, "room", room.AreaM2, 20, 1e-9)
	if room.Name != "0 Küche (2)" || room.Storey != "First floor" || room.Floor[0][0].Y != 3 {
		t.Errorf("room: %+v", room)
	}
	if m.Scene.Instances[door.Instances[0]].Name != door.Name || door.Storey != "First floor" || door.WorldFromElement != geom.Translation(geom.V(5, 3, 0)) {
		t.Errorf("door: %+v", door)
	}
	if fixture.Bounds.Center().Sub(geom.V(4, 5.95, -2.6)).Len() > 1e-6 {
		t.Errorf("fixture: %+v", fixture)
	}
	wall, pane := m.Scene.Instances[0].Mesh.Material, m.Scene.Instances[1].Mesh.Material
	ts.Near(t, "sRGB's middle grey", wall.BaseColor.G, 0.214, 1e-3)
	if !world.IsPane(pane) || world.IsFrosted(pane) || pane.BaseColor.R != 0.75 {
		t.Errorf("glass: %+v", pane)
	}
}

func TestFeetAndAMapsNorth(t *testing.T) {
	m := decode(t, strings.Replace(wallOf(`#100=IFCBLOCK(#3,10.,10.,10.);
#101=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#102);#102=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),#24);
#103=IFCMAPCONVERSION(#21,$,5.E5,6.E6,0.,0.8660254,-0.5,$);`), "((#24,", "((#101,", 1))
	ts.Near(t, "height", m.Scene.Bounds().Size().Y, 3.048, 1e-6)
	ts.Near(t, "north", m.Building.Site.North, -30, 1e-6)
}

func TestAnElementTakesTheColourOfItsTypesLayers(t *testing.T) {
	m := decode(t, strings.Replace(wallOf(`#100=IFCCSGSOLID(#95);
#101=IFCRELDEFINESBYTYPE('g',$,$,$,(#90),#102);#102=IFCWALLTYPE('g');#103=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#102),#104);
#104=IFCMATERIALLAYERSET((#105),$);#105=IFCMATERIALLAYER(#106,100.,$);#106=IFCMATERIAL('Gypsum');
#107=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#108),#106);#108=IFCSTYLEDREPRESENTATION(#21,$,$,(#109));
#109=IFCSTYLEDITEM($,(#110),$);#110=IFCPRESENTATIONSTYLEASSIGNMENT((#7));`), "STYLEDITEM(#100", "STYLEDITEM($", 1))
	if m.Scene.Instances[0].Mesh.Material.Name != "Plaster" {
		t.Errorf("%+v", m.Scene.Instances[0].Mesh.Material)
	}
}

func TestDoubtfulElementsAreNamed(t *testing.T) {
	const cube = "#100=IFCCSGSOLID(#95);"
	for want, text := range map[string]string{
		"could not be built, or only in part: IFCSECTIONEDSPINE is not read": wallOf("#100=IFCSECTIONEDSPINE();"),
		"a record that is needed is missing":                                 wallOf("#100=IFCEXTRUDEDAREASOLID(#999,#3,#2,1.);"),
		"an index is outside its list":                                       wallOf("#100=IFCTRIANGULATEDFACESET(#97,$,$,((1,2,9)),$);"),
		"too large":                                                          wallOf("#100=IFCBLOCK(#3,1.E300,1.,1.);"),
		"lacks a cut":                                                        wallOf("#100=IFCBOOLEANRESULT(.DIFFERENCE.,#95,#999);"),
		"has an opening that stays shut":                                     wallOf(cube + "#101=IFCRELVOIDSELEMENT('g',$,$,$,#90,#999);"),
		"only the box":                                                       strings.Replace(wallOf(cube), "'Body'", "'Box'", 1),
		"has no colour":                                                      strings.Replace(wallOf(cube), "(#7)", "()", 1),
	} {
		warnings := decode(t, text).Warnings
		if len(warnings) != 1 || !strings.Contains(warnings[0], `#90 Test"`) || !strings.Contains(warnings[0], want) {
			t.Errorf("%q, want %q", warnings, want)
		}
	}
}

func TestRoomsWithNoFloorGetAWarning(t *testing.T) {
	warnings := decode(t, strings.Replace(ts.IFCRooms(1), "IFCSLAB", "IFCBEAM", 1)).Warnings
	if len(warnings) != 1 || !strings.Contains(warnings[0], "no floor slabs") {
		t.Errorf("%q", warnings)
	}
}

// chain repeats some records, in which @ is an ID and + the next, and ends with a last one.
func chain(links int, link, last string) string {
	var text strings.Builder
	for i := range links + 1 {
		if i == links {
			link = last
		}
		text.WriteString(strings.NewReplacer("@", fmt.Sprint(100+i), "+", fmt.Sprint(101+i)).Replace(link))
	}
	return text.String()
}

const twoCopies = `#@=IFCMAPPEDITEM(#10@,#80);#10@=IFCREPRESENTATIONMAP(#3,#20@);#20@=IFCSHAPEREPRESENTATION(#21,'Body','Any',(#+,#+));`

func TestBadFilesAreRefusedInOneLine(t *testing.T) {
	ts.Slow(t)
	const unmoved = "#80=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#1,$,$);"
	whole := ts.IFCRooms(1)
	for name, c := range map[string]struct{ text, want string }{
		"cut":            {text: whole[:len(whole)/2], want: "cut short"},
		"another schema": {text: strings.Replace(whole, "IFC4", "AUTOMOTIVE_DESIGN", 1), want: "AUTOMOTIVE_DESIGN"},
		"no unit":        {text: strings.Replace(whole, ".MILLI.", ".SOME.", 1), want: "no usable size"},
		"placement loop": {text: strings.Replace(whole, "PLACEMENT($,", "PLACEMENT(#6,", 1), want: "in a loop"},
		"unit loop":      {text: strings.Replace(whole, "),#27)", "),#25)", 1), want: "in a loop"},
		"part loop":      {text: wallOf("#100=IFCCSGSOLID(#95);#101=IFCRELAGGREGATES('g',$,$,$,#90,(#90));"), want: "in a loop"},
		"boolean loop":   {text: wallOf("#100=IFCBOOLEANRESULT(.UNION.,#95,#100);"), want: "in a loop"},
		"curve loop":     {text: wallOf(sector("IFCCOMPOSITECURVE((#103),.F.);")), want: "in a loop"},
		"copy loop":      {text: wallOf(unmoved + strings.NewReplacer("@", "100", "+", "100").Replace(twoCopies)), want: "in a loop"},
		"too deep":       {text: wallOf(chain(600, "#@=IFCCSGSOLID(#+);", "#@=IFCCSGSOLID(#95);")), want: "limit of 500"},
		"2⁶⁰ copies":     {text: wallOf(unmoved + chain(60, twoCopies, "#@=IFCCSGSOLID(#95);")), want: "limit of 1000000"},
		"2⁶⁰ unions":     {text: wallOf(chain(60, "#@=IFCBOOLEANRESULT(.UNION.,#+,#+);", "#@=IFCCSGSOLID(#95);")), want: "more work"},
	} {
		_, err := Decode([]byte(c.text))
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: %v, want %q", name, err, c.want)
		}
	}
}

// FuzzValues keeps the syntax sound, so that its changes reach the shapes.
func FuzzValues(f *testing.F) {
	names := slices.Sorted(maps.Keys(samples))
	for i := range names {
		f.Add(uint8(i), []byte{byte(i), 0, 7, byte(i)})
	}
	value := regexp.MustCompile(`[(,](#?-?[\d.]+|\$|\.[TF]\.)`)
	others := strings.Fields("0. -1. 1 2 3 1.E-9 1.E11 -1.E11 999.9999 $ () .T. .F. #1 #2 #3 #10 #95 #96 #97 #100 #101 #102 #103 #110 #111")
	f.Fuzz(func(t *testing.T, sample uint8, changes []byte) {
		records := samples[names[int(sample)%len(names)]].records
		for i := 1; i < min(len(changes), 16); i += 2 {
			places := value.FindAllStringIndex(records, -1)
			if places != nil {
				place := places[int(changes[i-1])%len(places)]
				records = records[:place[0]+1] + others[int(changes[i])%len(others)] + records[place[1]:]
			}
		}
		m, err := Decode([]byte(wallOf(records)))
		if err == nil {
			scenetest.Check(t, m.Scene, m.Warnings)
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add(ts.IFCRooms(1))
	for _, s := range samples {
		f.Add(wallOf(s.records))
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := Decode([]byte(text))
		if err == nil {
			scenetest.Check(t, m.Scene, m.Warnings)
		}
	})
}
