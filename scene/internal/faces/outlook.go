package faces

import "lumenwalk/internal/ray"

// deepMetres is more than walls and slabs are thick, and less than rooms are wide.
const deepMetres = 0.75

// outlook counts where the rays from one side of a surface end.
type outlook struct {
	rays int
	// sky and void count those that leave the model, upwards and downwards.
	sky, void int
	// deep counts those that meet something after deepMetres, and fronts those of them that meet a front.
	deep, fronts int
	// ends holds some of the deep hits.
	ends []ray.Hit
}

// outdoors reports whether the side is under the open sky.
func (o *outlook) outdoors() bool { return float64(o.sky) > 0.15*float64(o.rays) }

// roomy reports whether the side faces a space that someone could be in.
func (o *outlook) roomy() bool {
	free := o.deep
	if o.outdoors() {
		free += o.sky + o.void
	}
	return 2*free > o.rays
}

// leave returns ray i of those that leave a point of a triangle to one side.
func (e *examiner) leave(t int32, point, side ray.Vec, i uint32) ray.Ray {
	hemisphere := ray.NewHemisphere(side)
	lift := 2*e.tolerance + e.world.Side(t).Lift
	// Unrelated to the sequence that places the points.
	seed := ray.Hash(uint32(t)*7919 + i)
	dir := hemisphere.Direction(ray.Fraction(seed), ray.Fraction(ray.Hash(seed)))
	return ray.Ray{Origin: point.Add(side.Scale(lift)), Dir: dir, Length: ray.Far}
}

// look adds a ray to an outlook.
func (e *examiner) look(o *outlook, t int32, point, side ray.Vec, i uint32) {
	const mostEnds = 64
	r := e.leave(t, point, side, i)
	h, found := e.world.FirstOpaque(r, nil)
	o.rays++
	switch {
	case !found && r.Dir.Y > 0:
		o.sky++
	case !found:
		o.void++
	case h.T > deepMetres:
		o.deep++
		if !h.Back && !e.isContact(h) {
			o.fronts++
		}
		if len(o.ends) < mostEnds {
			o.ends = append(o.ends, h)
		}
	}
}

// isContact reports whether a front lies against another, as where one solid stands on the next.
func (e *examiner) isContact(h ray.Hit) bool {
	side := e.world.Side(h.Triangle)
	gap := 2*e.tolerance + side.Lift
	behind := e.world.Point(h).Sub(side.Normal.Scale(gap))
	other, found := e.world.Nearest(ray.Ray{Origin: behind, Dir: side.Normal, Length: 2 * gap})
	return found && !other.Back
}

// isLit reports whether light gets into the space of an outlook, which tells a room from a large solid.
func (e *examiner) isLit(o *outlook) bool {
	const bounces = 6
	if o.sky > 0 {
		return true
	}
	for i, h := range o.ends {
		for bounce := range bounces {
			r := e.leave(h.Triangle, e.world.Point(h), e.world.Facing(h), uint32(i*bounces+bounce))
			if e.world.Emission(h).Luminance() > 0 || bounce == 0 && e.seesLamp(r.Origin) {
				return true
			}
			next, found := e.world.FirstOpaque(r, nil)
			if !found && r.Dir.Y > 0 {
				return true
			}
			if !found {
				break
			}
			h = next
		}
	}
	return false
}

// seesLamp tries the nearest one.
func (e *examiner) seesLamp(from ray.Vec) bool {
	var nearest ray.Vec
	least := float32(ray.Far)
	for _, lamp := range e.lamps {
		toLamp := lamp.Sub(from)
		if toLamp.Dot(toLamp) < least {
			nearest, least = toLamp, toLamp.Dot(toLamp)
		}
	}
	if len(e.lamps) == 0 {
		return false
	}
	_, blocked := e.world.FirstOpaque(ray.Ray{Origin: from, Dir: nearest.Unit(), Length: nearest.Len()}, nil)
	return !blocked
}
