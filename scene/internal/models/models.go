// Package models opens a model with the reader for its format.
package models

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/internal/files/textfile"
	"lumenwalk/internal/format/media"
	"lumenwalk/internal/format/modelfile"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
	"lumenwalk/scene/gltf"
	"lumenwalk/scene/internal/assimp"
	"lumenwalk/scene/internal/ifc"
	"lumenwalk/scene/internal/obj"
)

// maxBytes is the limit for all formats but glTF.
const maxBytes = 768 << 20

// Model is what a file of any format holds.
type Model struct {
	gltf.File
	Building world.Building
}

// Load reads the file at path and the files that it names. An error is one line that names it.
func Load(path string) (*Model, error) {
	// A file that cannot be read is left to the reader to report.
	head, err := media.Head(path)
	kind := modelfile.KindOf(path, head)
	if err != nil || kind == modelfile.Unknown || gltf.Is(head) {
		return fromGLTF(gltf.Load(path))
	}
	m, err := load(path, kind)
	if err != nil {
		return nil, atomicfile.Named(path, err)
	}
	m.Sources = slices.Insert(m.Sources, 0, path)
	return m, nil
}

// Decode reads a glTF file that names no others.
func Decode(data []byte) (*Model, error) { return fromGLTF(gltf.Decode(data, "")) }

func fromGLTF(file *gltf.File, err error) (*Model, error) {
	if err != nil {
		return nil, err
	}
	return &Model{File: *file}, nil
}

func load(path string, kind modelfile.Kind) (*Model, error) {
	if kind == modelfile.ZippedIFC {
		return loadArchive(path)
	}
	data, err := read(path, kind)
	if err != nil {
		return nil, err
	}
	return decodeText(path, kind, data)
}

// loadArchive takes the IFC files in an archive for models of one building.
func loadArchive(path string) (whole *Model, err error) {
	files, err := modelfile.UnzipIFC(path, maxBytes)
	if err != nil {
		return nil, err
	}
	if len(files) == 1 {
		return decodeText(path, modelfile.IFC, files[0].Data)
	}
	whole = &Model{File: gltf.File{Scene: &scene.Scene{}}}
	for _, f := range files {
		m, err := decodeText(path, modelfile.IFC, f.Data)
		if err == nil {
			err = whole.Link(m, f.Name)
		}
		if err != nil {
			return nil, fmt.Errorf("%.80q in the archive: %w", f.Name, err)
		}
	}
	return whole, nil
}

// decodeText also doubts names that seem to be in another code page.
func decodeText(path string, kind modelfile.Kind, data []byte) (*Model, error) {
	m, err := decode(path, kind, data)
	if err == nil && kind != modelfile.Convertible && !textfile.IsUnicode(data) && m.garbled() {
		m.Warnings = append(m.Warnings, textfile.CodePageDoubt)
	}
	return m, err
}

func (m *Model) garbled() bool {
	return slices.ContainsFunc(m.Building.Rooms, func(r world.Room) bool { return textfile.Garbled(r.Name) }) ||
		slices.ContainsFunc(m.Scene.Instances, func(in scene.Instance) bool { return textfile.Garbled(in.Name + " " + in.Mesh.Material.Name) })
}

func decode(path string, kind modelfile.Kind, data []byte) (*Model, error) {
	switch kind {
	case modelfile.Convertible:
		return fromGLTF(assimp.Load(path, data))
	case modelfile.OBJ:
		m, err := obj.Decode(data, filepath.Dir(path))
		if err != nil {
			return nil, err
		}
		return &Model{File: gltf.File{Scene: m.Scene, Warnings: m.Warnings, Sources: m.Sources}}, nil
	}
	m, err := ifc.Decode(data)
	if err != nil {
		return nil, err
	}
	return &Model{File: gltf.File{Scene: m.Scene, Warnings: m.Warnings}, Building: m.Building}, nil
}

func read(path string, kind modelfile.Kind) ([]byte, error) {
	if kind == modelfile.Native {
		return nil, errors.New(modelfile.Advice(path))
	}
	err := checkEnds(path, kind)
	if err != nil {
		return nil, err
	}
	return textfile.ReadRegular(path, maxBytes)
}
