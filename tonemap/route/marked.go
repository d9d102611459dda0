package route

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
)

// marked is an object that the settings want seen.
type marked struct {
	name string
	box  geom.Box
	// instances are those of the geometry. An object has one for each material.
	instances []int
}

// markedIn returns the marked objects that stand still, and the names of those that move.
func markedIn(g *world.Geometry) (still []*marked, moving []string) {
	for i := range g.Instances {
		in := &g.Instances[i]
		if !g.Roles[i].Marked {
			continue
		}
		name := g.Roles[i].Object
		if in.Animated {
			moving = append(moving, name)
			continue
		}
		box := in.Mesh.Bounds().Transformed(in.WorldFromMesh)
		k := slices.IndexFunc(still, func(m *marked) bool { return m.name == name && touch(m.box, box) })
		if k < 0 {
			k = len(still)
			still = append(still, &marked{name: name, box: box})
		}
		still[k].box = still[k].box.Union(box)
		still[k].instances = append(still[k].instances, i)
	}
	return still, slices.Compact(moving)
}

func touch(a, b geom.Box) bool {
	const gapMetres = 0.2
	gap := a.Min.Max(b.Min).Sub(a.Max.Min(b.Max))
	return max(gap.X, gap.Y, gap.Z) < gapMetres
}

// nearest returns the point of its box that is closest to an eye.
func (m *marked) nearest(eye geom.Vec3) geom.Vec3 { return eye.Max(m.box.Min).Min(m.box.Max) }

// raySums sums the rays that meet a part of an object, or pass beside it.
type raySums struct{ rays, nits [2]float64 }

// cues compares the object with what lies beside it: as a whole, and its upper and lower half apart.
func (m *marked) cues(v *view, g *world.Geometry) (cues []cue) {
	const side, margin = 24, 1.4
	offset := m.box.Center().Sub(v.eye)
	toward := offset.Unit()
	right := geom.Facing(v.eye, toward).Column(0)
	upward := right.Cross(toward)
	// The grid lies in the plane through the object's middle.
	extent := func(axis geom.Vec3) geom.Vec3 {
		size := m.box.Size()
		return axis.Scale(margin * (math.Abs(axis.X)*size.X + math.Abs(axis.Y)*size.Y + math.Abs(axis.Z)*size.Z))
	}
	wide, high := extent(right), extent(upward)
	var parts [3]raySums
	for i := range side * side {
		x, y := (float64(i%side)+0.5)/side-0.5, (float64(i/side)+0.5)/side-0.5
		dir := offset.Add(wide.Scale(x)).Add(high.Scale(y)).Unit()
		beside := 1
		if m.isHit(g, v.world.RayFrom(v.eye, dir)) {
			beside = 0
		}
		nits := float64(v.Luminance(dir))
		for _, part := range [2]*raySums{&parts[2], &parts[2*i/(side*side)]} {
			part.rays[beside]++
			part.nits[beside] += nits
		}
	}
	raySteradians := wide.Len() * high.Len() / (side * side * offset.Dot(offset))
	for _, part := range parts {
		if part.rays[0] > 0 && part.rays[1] > 0 {
			diameter := 2 * math.Sqrt(part.rays[0]*raySteradians/math.Pi)
			cues = append(cues, cue{sides: [2]float64{part.nits[0] / part.rays[0], part.nits[1] / part.rays[1]}, size: equivalentDisc(diameter, diameter)})
		}
	}
	return cues
}

// isHit reports whether a ray meets the object first, or through glass.
func (m *marked) isHit(g *world.Geometry, r ray.Ray) bool {
	isOwn := func(h ray.Hit, found bool) bool {
		return found && slices.Contains(m.instances, g.InstanceOf(h.Triangle))
	}
	return isOwn(g.World().FirstSurface(r)) || isOwn(g.World().FirstOpaque(r, nil))
}
