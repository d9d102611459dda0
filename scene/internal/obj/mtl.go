package obj

import (
	"cmp"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/internal/files/textfile"
	"lumenwalk/lighting"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/paint"
)

// definition holds what follows each keyword of one newmtl.
type definition map[string]string

// keywords are those of MTL that are used.
var keywords = []string{"kd", "ke", "d", "tr", "pr", "pm", "map_kd", "map_d"}

// library is the materials of all the MTL files.
type library struct {
	*reader
	definitions map[string]definition
	made        map[string]*scene.Material
	missing     []string
	textures    map[string]*scene.Texture
	pixels      int
	// trIsOpacity is set for files that write Tr the wrong way round.
	trIsOpacity bool
}

func (r *reader) readLibraries() *library {
	l := &library{reader: r, definitions: map[string]definition{}, made: map[string]*scene.Material{}, textures: map[string]*scene.Texture{}}
	const mostFiles = 100
	names := slices.Compact(r.libraries)
	if len(names) > mostFiles {
		r.warn(fmt.Sprintf("only its first %d material files are read", mostFiles))
	}
	for _, line := range names[:min(len(names), mostFiles)] {
		// A space parts two files, unless it is in the name of one.
		several := strings.Fields(line)
		if len(several) < 2 || len(several) > mostFiles || r.locate(line) != "" || r.locate(several[0]) == "" {
			several = []string{line}
		}
		for _, name := range several {
			l.readFile(name)
		}
	}
	l.judgeTr()
	return l
}

var glassName = regexp.MustCompile(`(?i)glas|glaz|window|pane|vitr|verre|vidrio|clear|invisible`)

// judgeTr takes Tr for opacity if that alone would make nothing of a material that is not glass.
func (l *library) judgeTr() {
	for name, d := range l.definitions {
		n, err := numbers(d["tr"], 1)
		if err == nil && n.values[0] == 1 && d["d"] == "" && !glassName.MatchString(name) {
			l.trIsOpacity = true
			l.warn("has materials with Tr 1, which would be invisible, so Tr is taken as opacity")
			return
		}
	}
}

// onNetwork matches two slashes, also escaped, which Windows takes for another machine.
var onNetwork = regexp.MustCompile(`(?i)^(/|%2f|%5c){2}`)

// locate looks for a file at its path, and then beside the model.
func (r *reader) locate(name string) string {
	const maxPathBytes = 4096
	name = strings.ReplaceAll(strings.Trim(name, `"`), `\`, "/")
	if name == "" || len(name) > maxPathBytes {
		return ""
	}
	beside := name[strings.LastIndexByte(name, '/')+1:]
	for _, path := range []string{name, beside} {
		if onNetwork.MatchString(path) {
			continue
		}
		found := r.finder.Locate(path)
		if found != "" {
			return found
		}
	}
	return ""
}

func (r *reader) readSource(path string, maxBytes int64) ([]byte, error) {
	if path == "" {
		return nil, fs.ErrNotExist
	}
	r.model.Sources = append(r.model.Sources, path)
	return textfile.ReadRegular(path, maxBytes)
}

func (l *library) readFile(name string) {
	const maxBytes = 16 << 20
	path := l.locate(name)
	if slices.Contains(l.model.Sources, path) {
		return
	}
	data, err := l.readSource(path, maxBytes)
	if err != nil {
		l.warn(atomicfile.Named(fmt.Sprintf("the materials in %.160q are not read", name), err).Error())
		return
	}
	current := definition{}
	for s := range statements(textfile.Decode(data)) {
		if s.keyword == "newmtl" {
			current = definition{}
			l.definitions[s.rest] = current
		} else if slices.Contains(keywords, s.keyword) {
			current[s.keyword] = s.rest
		}
	}
}

// material is double-sided, as OBJ does not say which side is meant.
func (l *library) material(name string, vertexColours bool) *scene.Material {
	d := l.definitions[name]
	if d == nil && vertexColours {
		name, d = "Vertex colours", definition{"kd": "1"}
	}
	if l.made[name] != nil {
		return l.made[name]
	}
	m := paint.Unknown(cmp.Or(strings.Clone(name), "No colour"))
	m.DoubleSided = true
	if d == nil && name == "" {
		l.warn("has faces with no material, which are taken to reflect 0.5")
	} else if d == nil {
		l.missing = append(l.missing, m.Name)
	}
	l.apply(d, &m)
	l.made[name] = &m
	return &m
}

func (l *library) warnOfMissing() {
	const mostNamed = 3
	if len(l.missing) > mostNamed {
		l.warn(fmt.Sprintf("the materials %.40q and %d more are not defined, and are taken to reflect 0.5",
			l.missing[:mostNamed], len(l.missing)-mostNamed))
	} else if l.missing != nil {
		l.warn(fmt.Sprintf("the materials %.40q are not defined, and are taken to reflect 0.5", l.missing))
	}
}

func (l *library) apply(d definition, m *scene.Material) {
	// values has one number stand for all three.
	values := func(keyword string, otherwise float64) []float64 {
		n, err := numbers(strings.TrimPrefix(d[keyword], "-halo"), 1)
		if err != nil {
			n.values[0] = otherwise
		}
		if err != nil && d[keyword] != "" {
			l.warn(fmt.Sprintf("%s of the material %.40q is left out: %v", keyword, m.Name, err))
		}
		if n.count < 3 {
			return slices.Repeat(n.values[:1], 3)
		}
		return n.values[:3]
	}
	share := func(keyword string, otherwise float64) float64 {
		return geom.Clamp(values(keyword, otherwise)[0], 0, 1)
	}
	if d["kd"] != "" {
		m.BaseColor = l.colour(values("kd", 0.5))
	}
	glow := values("ke", 0)
	m.Emissive = lighting.RGB{R: max(glow[0], 0), G: max(glow[1], 0), B: max(glow[2], 0)}
	m.Roughness = share("pr", 1)
	m.Metallic = share("pm", 0)
	m.BaseColorMap = l.readMap(d["map_kd"])
	if m.BaseColorMap.Texture != nil {
		// Exporters write the picture's mean or a default as Kd, which would darken it twice.
		m.BaseColor = lighting.Grey(1)
		if d["map_d"] != "" {
			m.AlphaMode, m.AlphaCutoff = scene.Mask, 0.5
		}
	}
	transparency := share("tr", 0)
	if l.trIsOpacity && transparency > 0 && (transparency < 1 || !glassName.MatchString(m.Name)) {
		transparency = 1 - transparency
	}
	paint.SeeThrough(m, 1-share("d", 1-transparency))
}

func (r *reader) colour(values []float64) lighting.RGB {
	c := lighting.RGB{R: geom.Clamp(values[0], 0, 1), G: geom.Clamp(values[1], 0, 1), B: geom.Clamp(values[2], 0, 1)}
	if r.linear {
		return c
	}
	return paint.FromScreen(c)
}
