package check

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
)

// farObjects finds what lies far from the building, as a survey marker does.
func (m *model) farObjects() []Finding {
	const leastMetres, leastRadii = 1000, 40
	var far []*object
	nearestMetres := float64(ray.Far)
	for _, o := range m.objects {
		distance := o.bounds.Distance(geom.Vec3{})
		if distance > max(leastMetres, leastRadii*float64(m.world.Radius)) {
			far = append(far, o)
			nearestMetres = min(nearestMetres, distance)
		}
	}
	return m.hide("far-object", fmt.Sprintf("%.0f km from the building lies %%s", nearestMetres/1000), far)
}

var skyName = regexp.MustCompile(`(?i)(^|[^a-z])(sky(dome|box|sphere)?|himmel|ciel|cielo|environment|hdri|backdrop)([^a-z]|$)`)

// skyDome finds a shell that is far larger than the building, and covers all its sky.
func (m *model) skyDome() []Finding {
	objects := m.kept()
	if len(objects) < 2 {
		return nil
	}
	shell := m.shellOver(objects, geom.Quat{W: 1})
	if shell == nil {
		// The model may lie on its side.
		shell = m.shellOver(objects, geom.AxisAngle(geom.V(1, 0, 0), math.Pi/2))
	}
	return m.hide("sky-dome", "the dome %s shuts out the sun and the sky", shell)
}

// shellOver looks for it in the sky that is turned from +Y.
func (m *model) shellOver(objects []*object, turn geom.Quat) []*object {
	shell, distance := m.outermost(middleOf(objects), turn)
	inside := geom.EmptyBox()
	for _, o := range objects {
		// The ground may reach as far as the shell.
		if !slices.Contains(shell, o) && o.bounds.Size().Len() < distance {
			inside = inside.Union(o.bounds)
		}
	}
	if len(shell) == 0 || inside.Empty() {
		return nil
	}
	// A room also surrounds its contents, so the shell must be far larger, or look like a sky.
	const paintedFrom, plainFrom, leastMetres = 2, 15, 20
	height := inside.Size().Y
	painted := !slices.ContainsFunc(shell, func(o *object) bool { return !looksLikeSky(o) })
	plain := len(shell) == 1 && distance > plainFrom*height && distance > inside.Size().Len() && m.hasRoof(inside, shell[0])
	if height < lowestRoom || distance < max(leastMetres, paintedFrom*height) || !painted && !plain {
		return nil
	}
	return shell
}

func looksLikeSky(o *object) bool {
	return o.material.Unlit || o.material.Emissive.Luminance() > 0 || skyName.MatchString(o.Name) || skyName.MatchString(o.material.Name)
}

// middleOf returns the median centre of all objects but the largest.
func middleOf(objects []*object) ray.Vec {
	slices.SortFunc(objects, func(a, b *object) int { return cmp.Compare(a.bounds.Size().Len(), b.bounds.Size().Len()) })
	var xs, ys, zs []float64
	for _, o := range objects[:len(objects)-1] {
		centre := o.bounds.Center()
		xs, ys, zs = append(xs, centre.X), append(ys, centre.Y), append(zs, centre.Z)
	}
	return ray.Narrow(geom.V(quantile(xs, 0.5), quantile(ys, 0.5), quantile(zs, 0.5)))
}

// outermost returns the objects that come last on the way from a point to the
// sky, turned from +Y, and about how far off the nearest is. It returns none if much of the sky is open.
func (m *model) outermost(from ray.Vec, turn geom.Quat) (shell []*object, distance float64) {
	const rays, mostLayers, mostOpen = 48, 64, 4
	w := m.world
	var distances []float64
	for i := range rays {
		// The lowest would meet the ground.
		r := ray.Ray{Origin: from, Dir: ray.Narrow(turn.Rotate(around(i, 5*rays/2).Wide())), Length: ray.Far}
		var last *object
		for range mostLayers {
			h, found := w.Nearest(r)
			if !found {
				break
			}
			last = m.owner[h.Triangle]
			r.Origin = r.Origin.Add(r.Dir.Scale(1.0001*h.T + 10*w.Margin()))
		}
		if last == nil {
			continue
		}
		distances = append(distances, float64(r.Origin.Sub(from).Len()))
		if !slices.Contains(shell, last) {
			shell = append(shell, last)
		}
	}
	if len(distances) < rays-mostOpen {
		return nil, 0
	}
	return shell, quantile(distances, 0.1)
}

// hasRoof reports whether something other than a shell is over the upper part of a box, and something under it.
func (m *model) hasRoof(b geom.Box, shell *object) bool {
	const points = 16
	covered := 0
	for i := range uint32(points) {
		u, v := ray.Sobol(i, 1)
		size := b.Size()
		from := ray.Narrow(b.Min.Add(geom.V(size.X*float64(u), size.Y/2, size.Z*float64(v))))
		roof, roofed := m.world.Nearest(ray.Ray{Origin: from, Dir: ray.Up, Length: ray.Far})
		wall, walled := m.world.Nearest(ray.Ray{Origin: from, Dir: ray.Narrow(ray.Heading(float64(i) / points)), Length: ray.Far})
		if roofed && walled && m.owner[roof.Triangle] != shell && m.owner[wall.Triangle] != shell {
			covered++
		}
	}
	return 2*covered > points
}
