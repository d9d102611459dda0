package framing

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// Outside frames the model from the side that shows most of it, which
// among equals is glTF's front, +Z. The world lacks what is moving.
func Outside(w *world.World, bounds, moving geom.Box) (best scene.Camera) {
	const fov = 45
	if bounds.Empty() {
		return scene.LookAt(geom.V(0, 0, 3), geom.Vec3{}, fov)
	}
	if detail := detailOf(w).Union(moving); detail.Size().Len() < bounds.Size().Len()/4 && detail.Size().Len() > 0 {
		bounds = detail
	}
	size := bounds.Size()
	rise := 0.3
	if size.Y < 0.25*max(size.X, size.Z) {
		rise = 0.7
	}
	bestScore := -1.0
	try := func(side geom.Vec3, margin float64) {
		c := fitted(bounds, side, fov)
		if score := interest(w, c, nil, false); score > margin*bestScore {
			best, bestScore = c, score
		}
	}
	for _, turns := range []float64{0.04, 0.29, 0.79, 0.54} {
		try(ray.Heading(turns).Add(geom.V(0, rise, 0)).Unit(), 1.3)
	}
	// A box with an open front shows its inside only head on.
	try(ray.Heading(0), 1.1)
	return best
}

// detailOf returns the box that holds nearly all vertices, which leaves out a wide ground.
func detailOf(w *world.World) geom.Box {
	const samples = 1000
	var axes [3][]float64
	for i := 0; i < len(w.Vertices); i += len(w.Vertices)/samples + 1 {
		p := w.Vertices[i].Position.Wide().Add(w.Origin)
		axes[0], axes[1], axes[2] = append(axes[0], p.X), append(axes[1], p.Y), append(axes[2], p.Z)
	}
	if len(axes[0]) == 0 {
		return geom.EmptyBox()
	}
	for _, axis := range axes {
		slices.Sort(axis)
	}
	at := func(i int) geom.Vec3 { return geom.V(axes[0][i], axes[1][i], axes[2][i]) }
	skipped := len(axes[0]) / 50
	return geom.Box{Min: at(skipped), Max: at(len(axes[0]) - 1 - skipped)}
}

// fitted returns the nearest camera on that side whose 4:3 picture holds the box.
func fitted(bounds geom.Box, side geom.Vec3, fov unit.Degrees) scene.Camera {
	right, above := side.Perpendiculars()
	tan, distance := math.Tan(geom.Radians(float64(fov))/2)/1.08, 1e-3
	for corner := range 8 {
		half := bounds.Size().Scale(0.5)
		p := geom.V(half.X*float64(corner&1*2-1), half.Y*float64(corner&2-1), half.Z*float64(corner&4/2-1))
		distance = max(distance, p.Dot(side)+max(math.Abs(p.Dot(above)), math.Abs(p.Dot(right))*3/4)/tan)
	}
	return scene.LookAt(bounds.Center().Add(side.Scale(distance)), bounds.Center(), fov)
}
