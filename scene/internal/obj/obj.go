// Package obj reads Wavefront OBJ models with their MTL materials. The format
// states neither a unit nor an up, so metres and Y are taken.
package obj

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/files/findfile"
	"lumenwalk/internal/files/textfile"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/paint"
	"lumenwalk/scene/internal/solid"
)

// The limits that docs/models.md lists.
const (
	maxParts       = 1_000_000
	maxFaceCorners = 100_000
	maxMagnitude   = 1e12
	// Cutting faces into triangles may take work in proportion to the file's size.
	baseSteps    = 100_000_000
	stepsPerByte = 20
)

// Model is what an OBJ file holds.
type Model struct {
	// Scene has an instance for each material of each object or group.
	Scene *scene.Scene
	// Warnings tells, one line each, what was left out or assumed.
	Warnings []string
	// Sources lists the other files that were read.
	Sources []string
}

// reader holds the state of one Decode.
type reader struct {
	model  *Model
	finder findfile.Finder
	budget solid.Budget
	// linear is set when the colours are reflectances, and not a screen's sRGB.
	linear bool

	positions, normals []geom.Vec3
	uvs                [][2]float32
	// colours is as long as positions, up to the last that has one.
	colours [][4]float32

	object, group, material string
	parts                   map[partKey]*part
	order                   []*part
	libraries               []string
}

// Decode reads a file, in any text encoding. The files that it names are looked for from dir.
func Decode(data []byte, dir string) (*Model, error) {
	err := CheckEnds(data)
	if err != nil {
		return nil, fmt.Errorf("malformed OBJ: %w", err)
	}
	text := textfile.Decode(data)
	r := &reader{
		model:  &Model{Scene: &scene.Scene{}},
		finder: findfile.Finder{Dir: dir},
		budget: solid.Budget{Steps: baseSteps + stepsPerByte*len(text)},
		linear: paint.IsLinear(data),
		parts:  map[partKey]*part{},
	}
	for s := range statements(text) {
		err = r.read(s)
		if err != nil {
			return nil, fmt.Errorf("malformed OBJ: line %d: %w", s.line, err)
		}
	}
	r.addInstances()
	if len(r.model.Scene.Instances) == 0 {
		return nil, errors.New("malformed OBJ: it has no faces; it may be cut short, or hold only curves, and need exporting as a mesh")
	}
	// Programs end their last line. People who type a small file may not.
	const typedBytes = 4096
	if len(text) > typedBytes && !strings.HasSuffix(text, "\n") {
		r.warn("stops in the middle of a line, so it may be cut short")
	}
	return r.model, nil
}

// CheckEnds finds the damage that shows at either end of a file. Its middle may be left out.
func CheckEnds(data []byte) error {
	const endBytes = 4096
	if strings.Contains(textfile.Decode(data[:min(len(data), endBytes)]), "\x00") {
		return errors.New("the file is not text")
	}
	tail := textfile.Decode(data[max(len(data)-endBytes, 0)&^1:])
	words := strings.Fields(tail[strings.LastIndexByte(tail, '\n')+1:])
	if len(words) == 0 {
		return nil
	}
	cut := slices.Contains([]string{"v", "vt", "vn"}, words[0])
	if words[0] == "f" && !strings.Contains(strings.Join(words, ""), "#") {
		last := words[len(words)-1]
		cut = len(words) < 4 ||
			strings.Count(last, "/") < strings.Count(words[1], "/") ||
			strings.HasSuffix(last, "/") != strings.HasSuffix(words[1], "/")
	}
	if cut {
		return errors.New("the file is cut short in its last line")
	}
	return nil
}

func (r *reader) read(s statement) error {
	switch s.keyword {
	case "v":
		return r.addPosition(s.rest)
	case "vn":
		n, err := numbers(s.rest, 3)
		r.normals = append(r.normals, geom.V(n.values[0], n.values[1], n.values[2]).Unit())
		// Exporters write nan for a face with no area. It gets its own normal.
		if errors.Is(err, errRange) {
			return nil
		}
		return err
	case "vt":
		n, err := numbers(s.rest, 1)
		r.uvs = append(r.uvs, [2]float32{float32(n.values[0]), float32(1 - n.values[1])})
		if errors.Is(err, errRange) {
			return nil
		}
		return err
	case "f", "fo":
		return r.addFace(s.rest)
	case "o":
		r.object, r.group = s.rest, ""
	case "g":
		r.group = s.rest
	case "usemtl":
		r.material = s.rest
	case "mtllib":
		r.libraries = append(r.libraries, s.rest)
	case "l", "p", "curv":
		r.warn("points and lines are not drawn")
	case "surf":
		r.warn("free-form surfaces are not drawn; export them as a mesh")
	case "call":
		return errors.New("call, which takes in another file, is not followed; export one whole file")
	}
	return nil
}

func (r *reader) addPosition(text string) error {
	n, err := numbers(text, 3)
	if n.count >= 6 {
		for len(r.colours) < len(r.positions) {
			r.colours = append(r.colours, white)
		}
		c := r.colour(n.values[3:])
		r.colours = append(r.colours, [4]float32{float32(c.R), float32(c.G), float32(c.B), 1})
	}
	r.positions = append(r.positions, geom.V(n.values[0], n.values[1], n.values[2]))
	return err
}

var white = [4]float32{1, 1, 1, 1}

// warn records a warning, unless it is a repeat or one of too many.
func (r *reader) warn(text string) {
	const most = 20
	warnings := &r.model.Warnings
	if len(*warnings) >= most {
		text = "further warnings are not shown"
	}
	if !slices.Contains(*warnings, text) {
		*warnings = append(*warnings, text)
	}
}
