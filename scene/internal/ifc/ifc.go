// Package ifc reads IFC2x3 and IFC4 buildings. Attributes are read by their
// position, which is the same in both for all that is used here. Shapes are
// built in metres with IFC's Z up, and turned Y up as they are placed.
//
// Each type reads one layer of the schema, with those before it: records, placements, curves,
// profiles, sweeps and breps, solids, styles, shapes, meshes, and last the builder of products.
package ifc

import (
	"errors"
	"fmt"
	"strings"

	"lumenwalk/internal/world"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/ifc/step"
)

// Model is what an IFC file holds.
type Model struct {
	// Scene has an instance for each material of each element, named as "Wall #12 Name".
	Scene    *scene.Scene
	Building world.Building
	// Warnings tells, one line each, what was left out or assumed.
	Warnings []string
}

// NoFloors is the warning that a linked model may settle.
const NoFloors = "has rooms but no floor slabs, so daylight may come in from below; if they are in another model, link that"

// Decode reads a file. An element that cannot be built is named in a warning.
// A file that is cut short, loops or passes a limit is an error.
func Decode(data []byte) (*Model, error) {
	file, err := step.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("malformed IFC: %w", err)
	}
	err = checkSchema(file)
	if err != nil {
		return nil, err
	}
	r := newBuilder(file, len(data))
	if !r.readUnits(r.relations.project) {
		r.warn("states no unit of length, so metres are assumed")
	}
	if r.fault != "" && r.refusal == nil {
		return nil, errors.New("malformed IFC: " + r.fault)
	}
	r.guessDegrees()
	r.readSite()
	r.readStoreys()
	for _, e := range file.Entities {
		if r.refusal == nil && r.isProduct(e) {
			r.addProduct(e)
		}
	}
	r.sortSpaces()
	if r.refusal != nil {
		return nil, r.refusal
	}
	if len(r.model.Building.Rooms) > 0 && !r.model.Building.Floored {
		r.warn(NoFloors)
	}
	r.model.Warnings = append(r.model.Warnings, r.doubts.lines()...)
	return r.model, nil
}

func checkSchema(file *step.File) error {
	for _, e := range file.Header {
		if e.Type != "FILE_SCHEMA" {
			continue
		}
		schema := strings.ToUpper(e.At(0).At(0).Text())
		if strings.HasPrefix(schema, "IFC2X") || strings.HasPrefix(schema, "IFC4") {
			return nil
		}
		return fmt.Errorf("is a STEP file of the schema %.40q; export it as IFC2x3 or IFC4", schema)
	}
	return errors.New("malformed IFC: the header has no FILE_SCHEMA")
}
