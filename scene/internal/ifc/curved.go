package ifc

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// curvedFace follows a surface, or failing that spans the face's bounds.
// Its front is the surface's if sameSense is set.
func (r *breps) curvedFace(bounds solid.Face, surface step.Entity, sameSense bool) solid.Solid {
	if surface.Type == "IFCCYLINDRICALSURFACE" && bounds != nil {
		return r.onCylinder(bounds, r.axes(surface.At(0)), r.metres(surface.At(1)), sameSense)
	}
	curved, read := r.surface(surface, bounds)
	if read && !r.patchBudget.Spent() {
		// Domes and cushions need be no finer than their light shows.
		const patchSagM = 2 * sagM
		facets, followed := curved.Patch(bounds, sameSense, patchSagM, &r.patchBudget)
		if followed {
			return facets
		}
	}
	r.takeFault()
	if bounds == nil || bounds[0].AreaVector().Len() < 1e-9 {
		r.unsupported(surface)
		return nil
	}
	r.flaws.add("has freely curved faces, which are spanned flat between their edges")
	return solid.Solid{largestFirst(bounds)}
}

// onCylinder unrolls a face, cuts it into strips, and rolls those up again.
func (r *breps) onCylinder(bounds solid.Face, axes geom.Mat4, radiusM float64, outward bool) (strips solid.Solid) {
	if radiusM < 1e-6 {
		r.fail("a cylinder has no radius")
		return nil
	}
	flat := unrolled(bounds.Transformed(axes.Inverse()), radiusM)
	// The strips part at the corners, so that they meet the faces next to them.
	var cuts []float64
	for _, p := range slices.Concat(flat...) {
		cuts = append(cuts, p.X)
	}
	slices.Sort(cuts)
	cuts = slices.CompactFunc(cuts, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 })
	if !r.afford(len(cuts) * flat.Corners() / 8) {
		return nil
	}
	for i := 1; i < len(cuts); i++ {
		for _, strip := range flat.Strip(cuts[i-1], cuts[i]) {
			for k, p := range strip {
				sin, cos := math.Sincos(p.X / radiusM)
				strip[k] = axes.Point(geom.V(radiusM*cos, radiusM*sin, p.Y))
			}
			if !outward {
				slices.Reverse(strip)
			}
			strip = strip.Tidy()
			if len(strip) >= 3 && r.afford(len(strip)) {
				strips = append(strips, solid.Face{strip})
			}
		}
	}
	return strips
}

// unrolled lays a face on a cylinder about Z flat: X runs round it, and Y along it.
// Two loops that each go all the way round, the rims of a tube, become one.
func unrolled(face solid.Face, radiusM float64) (flat solid.Face) {
	var rims []solid.Loop
	for _, loop := range face {
		angle := math.Atan2(loop[0].Y, loop[0].X)
		var l solid.Loop
		for _, p := range slices.Concat(loop, loop[:1]) {
			angle += math.Remainder(math.Atan2(p.Y, p.X)-angle, fullTurn)
			l = append(l, geom.V(radiusM*angle, p.Z, 0))
		}
		if math.Abs(l[len(l)-1].X-l[0].X) > radiusM {
			rims = append(rims, l)
		} else {
			flat = append(flat, l)
		}
	}
	if len(rims) == 2 {
		flat = append(flat, joinRims(rims[0], rims[1], fullTurn*radiusM))
	}
	if flat == nil {
		return solid.Face{rims[0]}
	}
	flat = largestFirst(flat)
	for i, hole := range flat[1:] {
		flat[1+i] = nearTo(hole, middle(flat[0])-middle(hole), fullTurn*radiusM)
	}
	return flat
}

func middle(l solid.Loop) float64 { return solid.Solid{{l}}.Bounds().Center().X }

// nearTo moves a loop along X by the whole turns that are nearest to a distance.
func nearTo(l solid.Loop, distanceM, turnM float64) solid.Loop {
	return l.Transformed(geom.Translation(xAxis.Scale(turnM * math.Round(distanceM/turnM))))
}

// joinRims makes one outline of two, with a seam between their ends.
func joinRims(a, b solid.Loop, turnM float64) solid.Loop {
	if (a[len(a)-1].X > a[0].X) == (b[len(b)-1].X > b[0].X) {
		b = b.Reversed()
	}
	return slices.Concat(a, nearTo(b, a[len(a)-1].X-b[0].X, turnM))
}
