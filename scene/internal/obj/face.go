package obj

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/solid"
)

type partKey struct{ name, material string }

// part is the faces of one object that have one material.
type part struct {
	partKey
	mesh scene.Mesh
	// origin is its first corner, as float32 cannot hold a map's coordinates.
	origin geom.Vec3
	// vertices holds the mesh's vertex for each corner that has a normal.
	vertices map[corner]uint32
}

// corner holds indices from 0, or −1 for what it lacks.
type corner struct{ position, uv, normal int }

func (r *reader) corner(word string) (c corner, err error) {
	position, rest, _ := strings.Cut(word, "/")
	uv, normal, _ := strings.Cut(rest, "/")
	var errs [3]error
	c.position, errs[0] = index(cmp.Or(position, "?"), len(r.positions), "vertex")
	c.uv, errs[1] = index(uv, len(r.uvs), "texture coordinate")
	c.normal, errs[2] = index(normal, len(r.normals), "normal")
	return c, cmp.Or(errs[:]...)
}

// index counts from 1, or back from the latest.
func index(word string, count int, what string) (int, error) {
	if word == "" {
		return -1, nil
	}
	i, err := strconv.Atoi(word)
	if err != nil || i == 0 || i > count || i < -count {
		return 0, fmt.Errorf("a face uses %s %.20q, and there are %d", what, word, count)
	}
	if i < 0 {
		return count + i, nil
	}
	return i - 1, nil
}

func (r *reader) addFace(text string) error {
	corners := make([]corner, 0, 4)
	loop := make(solid.Loop, 0, 4)
	for word := range words(text) {
		c, err := r.corner(word)
		if err != nil {
			return err
		}
		if len(corners) == maxFaceCorners {
			return fmt.Errorf("a face has more than the limit of %d corners", maxFaceCorners)
		}
		corners = append(corners, c)
		loop = append(loop, r.positions[c.position])
	}
	if len(corners) < 3 {
		r.warn("points and lines are not drawn")
		return nil
	}
	indices, exact := solid.Face{loop}.Triangulate(&r.budget)
	if r.budget.Spent() {
		return errors.New("its faces take more work than the limit for a file of its size")
	}
	if !exact {
		r.warn("has faces whose edges cross, which may be drawn wrongly")
	}
	if len(indices) == 0 {
		return nil
	}
	p := r.part(loop[0])
	if len(r.order) > maxParts {
		return fmt.Errorf("more than the limit of %d objects", maxParts)
	}
	normal := loop.AreaVector().Unit()
	vertices := make([]uint32, len(corners))
	for i, c := range corners {
		vertices[i] = r.vertex(p, c, normal)
	}
	for _, i := range indices {
		p.mesh.Indices = append(p.mesh.Indices, vertices[i])
	}
	return nil
}

func (r *reader) part(origin geom.Vec3) *part {
	key := partKey{name: cmp.Or(r.object, r.group), material: r.material}
	p := r.parts[key]
	if p == nil {
		p = &part{partKey: key, origin: origin, vertices: map[corner]uint32{}}
		r.parts[key] = p
		r.order = append(r.order, p)
	}
	return p
}

// vertex takes the face's normal where the corner has none, or one that is turned away from it.
func (r *reader) vertex(p *part, c corner, normal geom.Vec3) uint32 {
	m := &p.mesh
	next := uint32(len(m.Positions))
	if c.normal >= 0 && r.normals[c.normal].Dot(normal) > 0 {
		known, shared := p.vertices[c]
		if shared {
			return known
		}
		p.vertices[c] = next
		normal = r.normals[c.normal]
	}
	m.Positions = append(m.Positions, r.positions[c.position].Sub(p.origin).Float32())
	m.Normals = append(m.Normals, normal.Float32())
	if c.uv >= 0 {
		m.UVs[0] = append(padded(m.UVs[0], int(next), [2]float32{}), r.uvs[c.uv])
	}
	if c.position < len(r.colours) {
		m.Colors = append(padded(m.Colors, int(next), white), r.colours[c.position])
	}
	return next
}

func padded[T [2]float32 | [4]float32](list []T, length int, filler T) []T {
	for len(list) < length {
		list = append(list, filler)
	}
	return list
}

func (r *reader) addInstances() {
	library := r.readLibraries()
	for _, p := range r.order {
		m := p.mesh
		if m.UVs[0] != nil {
			m.UVs[0] = padded(m.UVs[0], len(m.Positions), [2]float32{})
		}
		if m.Colors != nil {
			m.Colors = padded(m.Colors, len(m.Positions), white)
		}
		m.Material = library.material(p.material, m.Colors != nil)
		instance := scene.Instance{Name: strings.Clone(p.name), Mesh: &m, WorldFromMesh: geom.Translation(p.origin)}
		r.model.Scene.Instances = append(r.model.Scene.Instances, instance)
	}
	library.warnOfMissing()
}
