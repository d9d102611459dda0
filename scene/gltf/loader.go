package gltf

import (
	"fmt"
	"slices"
	"strings"

	"lumenwalk/scene"
	"lumenwalk/scene/gltf/internal/draco"
)

// loader holds the state of one Decode. Its maps hold what has been built, by
// index in the document, so that only what the scene uses is read, and once.
type loader struct {
	doc         *document
	binaryChunk []byte
	resources   *resources
	file        *File
	scene       *scene.Scene
	draco       draco.Decoder

	placed []placedNode
	// firstPlace is indexed like the document's nodes, and moving like placed.
	firstPlace []int
	moving     []bool

	motion *motion
	// tracks holds the animated properties, and varying those that really change.
	tracks  map[target]*track
	varying map[target]bool
	// weights holds the morph weights of nodes.
	weights   map[int][]float64
	skeletons map[integer]*skeleton

	buffers, views map[integer][]byte
	accessors      map[integer]*elements
	meshes         map[integer][]*part
	materials      map[integer]*surface
	// surfaces lists the materials in order of first use.
	surfaces []*surface
	pixels   int
}

func newLoader(doc *document, binaryChunk []byte, dir string) *loader {
	s := &scene.Scene{}
	return &loader{
		doc: doc, binaryChunk: binaryChunk, resources: newResources(dir),
		file: &File{Scene: s, Generator: doc.Asset.Generator}, scene: s,
		motion: &motion{}, tracks: map[target]*track{}, varying: map[target]bool{},
		weights: map[int][]float64{}, skeletons: map[integer]*skeleton{},
		buffers: map[integer][]byte{}, views: map[integer][]byte{},
		accessors: map[integer]*elements{}, meshes: map[integer][]*part{}, materials: map[integer]*surface{},
	}
}

// warn records a warning, unless it is a repeat or one of too many.
func (l *loader) warn(format string, args ...any) {
	const maxWarnings = 40
	if len(l.file.Warnings) > maxWarnings {
		return
	}
	text := fmt.Sprintf(format, args...)
	if slices.Contains(l.file.Warnings, text) {
		return
	}
	if len(l.file.Warnings) == maxWarnings {
		text = "further warnings are not shown"
	}
	l.file.Warnings = append(l.file.Warnings, text)
}

// cached returns built[index], calling build for item index of list the first
// time. Errors gain the kind and index of the item.
func cached[T, R any](built map[integer]R, list []T, index integer, kind string, build func(*T) (R, error)) (R, error) {
	result, ok := built[index]
	if ok {
		return result, nil
	}
	item, err := at(list, index, kind)
	if err != nil {
		return result, err
	}
	result, err = build(item)
	if err != nil {
		return result, fmt.Errorf("%s %d: %w", kind, index, err)
	}
	built[index] = result
	return result, nil
}

// acceptedExtensions may be required by a file, as may any KHR_materials_*:
// those that are not read only refine the look of a surface.
var acceptedExtensions = []string{
	"EXT_lights_ies",
	"EXT_mesh_gpu_instancing",
	"EXT_meshopt_compression",
	"EXT_texture_webp",
	"KHR_animation_pointer",
	"KHR_draco_mesh_compression",
	"KHR_lights_punctual",
	"KHR_mesh_quantization",
	"KHR_meshopt_compression",
	"KHR_texture_basisu",
	"KHR_texture_transform",
	"KHR_xmp_json_ld",
}

func (l *loader) checkExtensions() error {
	for _, name := range l.doc.ExtensionsRequired {
		if !slices.Contains(acceptedExtensions, name) && !strings.HasPrefix(name, "KHR_materials_") {
			return unsupported("the file requires the extension %s", quoted(name))
		}
	}
	return nil
}
