package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// The functions here work in the lamp's frame.

// sampleOpening samples an opening uniformly by its projected area in a direction. The normal has any length.
func sampleOpening(o *lighting.Opening, toward geom.Vec3, u, v float64) (point, normal geom.Vec3) {
	half := world.HalfSizes(o)
	if o.Shape == lighting.Sphere && half.Z > 0 {
		round := sampleCosine(geom.Over(toward, half).Unit(), u, v)
		return geom.Times(round, half), geom.Over(round, half)
	}
	sign := geom.V(math.Copysign(1, toward.X), math.Copysign(1, toward.Y), math.Copysign(1, toward.Z))
	end, side, base := math.Abs(toward.X)*half.Y*half.Z, math.Abs(toward.Y)*half.X*half.Z, math.Abs(toward.Z)*half.X*half.Y
	if o.Shape != lighting.Rectangle {
		base *= math.Pi / 4
		end, side = math.Sqrt(end*end+side*side), 0
	}
	u *= end + side + base
	switch {
	case u < end && o.Shape != lighting.Rectangle:
		facing := geom.V(toward.X/half.X, toward.Y/half.Y, 0).Unit()
		aside := 2*u/end - 1
		round := facing.Scale(math.Sqrt(1 - aside*aside)).Add(geom.V(-facing.Y, facing.X, 0).Scale(aside))
		return geom.V(round.X*half.X, round.Y*half.Y, (2*v-1)*half.Z), geom.V(round.X/half.X, round.Y/half.Y, 0)
	case u < end:
		return geom.Times(geom.V(sign.X, 2*u/end-1, 2*v-1), half), geom.V(1, 0, 0)
	case u < end+side:
		return geom.Times(geom.V(2*(u-end)/side-1, sign.Y, 2*v-1), half), geom.V(0, 1, 0)
	}
	u = min((u-end-side)/(base+1e-300), 1)
	x, y := 2*u-1, 2*v-1
	if o.Shape != lighting.Rectangle {
		x, y = sampleDisc(u, v)
	}
	return geom.Times(geom.V(x, y, sign.Z), half), geom.V(0, 0, 1)
}

// sampleRectangle samples a flat rectangle by hierarchical warping: it halves it again and again, and prefers the
// half nearer to p. That bounds the estimate beside a long luminaire. weight is the uniform pdf over this one.
func sampleRectangle(half, p geom.Vec3, u, v float64) (point geom.Vec3, weight float64) {
	const mostLevels = 16
	weight = 1
	for range mostLevels {
		offset, longest := p.Sub(point), max(half.X, half.Y)
		if offset.Dot(offset) > 6*longest*longest {
			break
		}
		step, number := geom.V(half.X/2, 0, 0), &u
		if half.Y > half.X {
			step, number = geom.V(0, half.Y/2, 0), &v
		}
		half = half.Sub(step)
		soft := half.Dot(half) / 2
		low, high := offset.Add(step), offset.Sub(step)
		chance := (high.Dot(high) + soft) / (low.Dot(low) + high.Dot(high) + 2*soft)
		if *number < chance {
			*number /= chance
			point, weight = point.Sub(step), weight/(2*chance)
		} else {
			*number = (*number - chance) / (1 - chance)
			point, weight = point.Add(step), weight/(2*(1-chance))
		}
	}
	return point.Add(geom.V((2*u-1)*half.X, (2*v-1)*half.Y, 0)), weight
}

// interval is the part of a ray that is inside something.
type interval struct{ enter, leave float64 }

func (i interval) within(j interval) interval {
	return interval{enter: max(i.enter, j.enter), leave: min(i.leave, j.leave)}
}

func inSlab(from, dir, half float64) interval {
	a, b := (-half-from)/(dir+1e-300), (half-from)/(dir+1e-300)
	return interval{enter: min(a, b), leave: max(a, b)}
}

func inUnitBall(from, dir geom.Vec3) interval {
	speed := dir.Dot(dir) + 1e-200
	middle := -from.Dot(dir) / speed
	nearest := from.Add(dir.Scale(middle))
	room := 1 - nearest.Dot(nearest)
	if room < 0 {
		return interval{enter: 1, leave: 0}
	}
	return interval{enter: middle - math.Sqrt(room/speed), leave: middle + math.Sqrt(room/speed)}
}

// entering returns how far along a ray it enters an opening.
func entering(o *lighting.Opening, from, dir geom.Vec3) (metres float64, found bool) {
	half := world.HalfSizes(o)
	inside := inSlab(from.Z, dir.Z, half.Z)
	switch {
	case o.Shape == lighting.Rectangle:
		inside = inside.within(inSlab(from.X, dir.X, half.X)).within(inSlab(from.Y, dir.Y, half.Y))
	case o.Shape == lighting.Sphere && half.Z > 0:
		inside = inUnitBall(geom.Over(from, half), geom.Over(dir, half))
	default:
		shrink := geom.V(1/half.X, 1/half.Y, 0)
		inside = inside.within(inUnitBall(geom.Times(from, shrink), geom.Times(dir, shrink)))
	}
	return inside.enter, inside.enter > 0 && inside.enter <= inside.leave
}
