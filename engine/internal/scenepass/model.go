package scenepass

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world/baked"
	"lumenwalk/scene"
)

// model mirrors a scene's geometry on the GPU, and notices what changes in it.
type model struct {
	// objects is sorted so that draws which share state are together.
	objects []object
	// casters is what shadows are drawn from.
	casters []*object
	// bounds holds the objects, with room to move.
	bounds geom.Box
	// vicinity is the same without what is vastly larger or farther than the eye's surroundings.
	vicinity geom.Box
	// moved holds where objects left or arrived in the last sync.
	moved []geom.Box
	// panes holds the surfaces that light goes straight through.
	panes []geom.Box

	hasSpecular bool

	// bakedFor is the map of the baked light that the meshes were looked up in.
	bakedFor  *baked.Map
	instances int
	meshes    map[*scene.Mesh]*mesh
	textures  map[textureKey]*gpu.Texture
	scratch   [][3]float32
}

// object is a part of an instance of a mesh.
type object struct {
	instance      int
	mesh          *mesh
	part          *part
	material      *material
	worldFromMesh geom.Mat4
	revision      int
	box           geom.Box
	mirrored      bool
}

func (o *object) place(in *scene.Instance) {
	o.worldFromMesh, o.revision = in.WorldFromMesh, o.mesh.revision
	o.box, o.mirrored = o.part.box.Transformed(in.WorldFromMesh), in.WorldFromMesh.Det() < 0
}

// sync reports whether the scene was replaced, and whether it looks different at all.
func (m *model) sync(d *pass.Device, s *scene.Scene, q *quality) (replaced, changed bool) {
	m.moved = m.moved[:0]
	replaced = m.meshes == nil || len(s.Instances) != m.instances || slices.ContainsFunc(m.objects, func(o object) bool {
		source := s.Instances[o.instance].Mesh
		return source != o.mesh.source || source.Material != o.material.Material || source.Revision != o.revision && o.part != &o.mesh.whole
	})
	if replaced {
		m.rebuild(d, s, q)
	}
	m.findCharts(s, replaced)
	for i := range m.objects {
		o := &m.objects[i]
		in := &s.Instances[o.instance]
		if o.mesh.revision != in.Mesh.Revision {
			o.mesh.loadShape()
		}
		if o.mesh.bounceStale(s) {
			m.scratch, changed = o.mesh.loadBounce(s, m.scratch), true
		}
		if o.worldFromMesh != in.WorldFromMesh || o.revision != o.mesh.revision {
			before := o.box
			o.place(in)
			m.moved, changed = append(m.moved, before, o.box), true
		}
	}
	if replaced || len(m.moved) > 0 {
		m.enclose()
		m.findPanes()
	}
	return replaced, changed || replaced
}

func (m *model) findCharts(s *scene.Scene, replaced bool) {
	var charts *baked.Map
	light, _ := s.Baked.(*baked.Light)
	if light != nil {
		charts = light.Map
	}
	if !replaced && charts == m.bakedFor {
		return
	}
	m.bakedFor = charts
	for _, g := range m.meshes {
		g.findCharts(light)
	}
}

func (m *model) enclose() {
	b := geom.EmptyBox()
	for i := range m.objects {
		b = b.Union(m.objects[i].box)
	}
	m.bounds = roundedOutwards(b)
}

// roundedOutwards returns a box that what moves seldom changes, and with it
// every shadow map of the sun.
func roundedOutwards(b geom.Box) geom.Box {
	if b.Empty() {
		b = geom.Box{}
	}
	step := math.Exp2(math.Floor(math.Log2(max(b.Size().Len(), 1e-3)))) / 16
	round := func(v geom.Vec3, to func(float64) float64) geom.Vec3 {
		return geom.V(to(v.X/step), to(v.Y/step), to(v.Z/step)).Scale(step)
	}
	return geom.Box{Min: round(b.Min, math.Floor), Max: round(b.Max, math.Ceil)}
}

// rebuild keeps the meshes and textures that are still in use.
func (m *model) rebuild(d *pass.Device, s *scene.Scene, q *quality) {
	old := *m
	*m = model{instances: len(s.Instances), meshes: map[*scene.Mesh]*mesh{}, textures: map[textureKey]*gpu.Texture{}}
	materials := map[*scene.Material]*material{}
	upload := func(k textureKey) *gpu.Texture { return newTexture(d, k, min(q.texturePx, d.MaxTexturePx)) }
	texture := func(k textureKey) *gpu.Texture { return inherit(m.textures, old.textures, k, upload) }
	objectsOf := func(instances []scene.Instance) (objects []object) {
		for i := range instances {
			in := &instances[i]
			if len(in.Mesh.Indices) == 0 {
				continue
			}
			look := in.Mesh.Material
			if materials[look] == nil {
				materials[look] = newMaterial(look, texture)
				materials[look].order = len(materials)
				m.hasSpecular = m.hasSpecular || materials[look].features&pass.Specular != 0
			}
			o := object{instance: i, mesh: inherit(m.meshes, old.meshes, in.Mesh, newMesh), material: materials[look]}
			objects = o.appendParts(objects, in)
		}
		slices.SortStableFunc(objects, func(a, b object) int {
			return cmp.Or(cmp.Compare(a.material.features, b.material.features), cmp.Compare(a.material.order, b.material.order))
		})
		return objects
	}
	m.objects = objectsOf(s.Instances)
	for i := range m.objects {
		if o := &m.objects[i]; s.Casters == nil || s.Instances[o.instance].Animated {
			m.casters = append(m.casters, o)
		}
	}
	for _, o := range objectsOf(s.Casters) {
		m.casters = append(m.casters, &o)
	}
	old.delete()
}

// appendParts lists o once for each part, or whole where the parts' boxes
// would not last or there are enough objects already.
func (o object) appendParts(objects []object, in *scene.Instance) []object {
	const enoughObjects = 20_000
	if o.mesh.parts == nil || in.Animated || in.Mesh.Revision != 0 || len(objects) > enoughObjects {
		o.part = &o.mesh.whole
		o.place(in)
		return append(objects, o)
	}
	for k := range o.mesh.parts {
		o.part = &o.mesh.parts[k]
		o.place(in)
		objects = append(objects, o)
	}
	return objects
}

// inherit returns now[key], taking it out of before or creating it if need be.
func inherit[K comparable, V gpu.Texture | mesh](now, before map[K]*V, key K, create func(K) *V) *V {
	if now[key] == nil {
		now[key] = before[key]
		if now[key] == nil {
			now[key] = create(key)
		}
		delete(before, key)
	}
	return now[key]
}

func (m *model) delete() {
	for _, g := range m.meshes {
		g.Delete()
	}
	for _, t := range m.textures {
		t.Delete()
	}
	*m = model{}
}

// findVicinity gathers objects by how far from the eye they extend, up to the
// first wide gap. A stray marker or a vast ground plane lies beyond it, and so
// does not spread the shadow maps and the clusters thin.
func (m *model) findVicinity(eye geom.Vec3) {
	const nearMetres, gapOctaves = 16, 3
	var octaves [48]geom.Box
	for i := range octaves {
		octaves[i] = geom.EmptyBox()
	}
	for _, o := range m.casters {
		farthest := o.box.Max.Sub(eye).Max(eye.Sub(o.box.Min)).Len()
		_, octave := math.Frexp(farthest / nearMetres)
		box := &octaves[geom.Clamp(octave, 0, len(octaves)-1)]
		*box = box.Union(o.box)
	}
	near, gap := geom.EmptyBox(), 0
	for _, box := range octaves {
		switch {
		case box.Empty():
			gap++
		case gap >= gapOctaves && !near.Empty():
			m.vicinity = roundedOutwards(near)
			return
		default:
			near, gap = near.Union(box), 0
		}
	}
	m.vicinity = m.bounds
}
