// Package modelfile tells the formats of models, other than glTF, apart.
package modelfile

import (
	"archive/zip"
	"bytes"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"lumenwalk/internal/files/textfile"
)

// Kind is the way that a file is opened.
type Kind int

// The kinds of file.
const (
	// Unknown is glTF, or no model.
	Unknown Kind = iota
	IFC
	// ZippedIFC is an archive of models, of which only IFC is read there.
	ZippedIFC
	OBJ
	// Convertible needs the assimp program.
	Convertible
	// Native is a program's own file, which must be exported from there.
	Native
)

// convertible holds the names of the formats that assimp is asked to read.
var convertible = map[string]string{
	".fbx": "FBX", ".dae": "COLLADA", ".zae": "COLLADA", ".3ds": "3D Studio", ".dxf": "DXF",
	".lwo": "LightWave", ".off": "OFF", ".ply": "PLY", ".stl": "STL", ".x3d": "X3D",
}

const (
	fromSketchUp = "in SketchUp, choose File > Export > 3D Model, and export glTF (.glb), IFC, OBJ or COLLADA"
	fromRevit    = "in Revit, choose File > Export > IFC, and open that"
)

// native holds what to say of each program's own files.
var native = map[string]string{
	".skp":    "is a SketchUp model; " + fromSketchUp,
	".skb":    "is a SketchUp backup; " + fromSketchUp,
	".kmz":    "is a Google Earth archive; unzip it, and open the COLLADA (.dae) file inside",
	".3dm":    "is a Rhino model; in Rhino, choose File > Save As, and save glTF (.glb) or OBJ, with Z mapped to Y",
	".rvt":    "is a Revit project; " + fromRevit,
	".rfa":    "is a Revit family; load it into a project, and " + fromRevit,
	".pln":    "is an ArchiCAD project; in ArchiCAD, choose File > Save As, and save IFC",
	".blend":  "is a Blender file; in Blender, choose File > Export > glTF 2.0",
	".dwg":    "is an AutoCAD drawing; export its 3D model as IFC, FBX or OBJ",
	".max":    "is a 3ds Max scene; export it as glTF, FBX or OBJ",
	".ifcxml": "is IFC in XML; export it as plain IFC (.ifc)",
	".mtl":    "holds the materials of an OBJ model; open the .obj file beside it",
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// stepOpening is how ISO 10303-21 begins, after any blanks and comments.
var stepOpening = regexp.MustCompile(`(?s)^([\x00- ]|/\*.*?\*/)*ISO-10303-21`)

// KindOf judges a file by its first bytes, and then by its name.
func KindOf(path string, head []byte) Kind {
	ending := extension(path)
	zipped := bytes.HasPrefix(head, []byte("PK"))
	switch {
	case stepOpening.MatchString(textfile.Decode(head)):
		return IFC
	case convertible[ending] != "":
		return Convertible
	case native[ending] != "":
		return Native
	case ending == ".ifczip", zipped && (ending == ".ifc" || strings.HasSuffix(strings.ToLower(path), ".ifc.zip") || holdsModel(path)):
		return ZippedIFC
	case ending == ".ifc":
		return IFC
	case ending == ".obj":
		return OBJ
	}
	return Unknown
}

// holdsModel reports whether an archive has an IFC file, or another model and no luminaire.
func holdsModel(path string) bool {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return false
	}
	defer archive.Close()
	photometric := members(archive, ".ies", ".ldt", ".gldf", ".zip") != nil || extension(path) == ".gldf"
	return members(archive, ".ifc") != nil || !photometric && otherModels(archive) != nil
}

// Name returns that of a Convertible file's format.
func Name(path string) string { return convertible[extension(path)] }

// Advice names the format of a Native file, and says how to export it.
func Advice(path string) string { return native[extension(path)] }

// Extensions returns those of the files that can be opened.
func Extensions() []string {
	return append([]string{".ifc", ".ifczip", ".obj"}, slices.Sorted(maps.Keys(convertible))...)
}
