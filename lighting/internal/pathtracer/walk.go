package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

const (
	// deepest bounds a path between two mirrors.
	deepest = 400
	// leastSeenWeight is that below which an eye's ray goes on only by chance. What
	// it sees in a faint mirror may be much brighter than the rest.
	leastSeenWeight = 0.03
	// Paths are split, up to mostSplits times, or ended by chance, so that each brings about usualShare of the result.
	usualShare, mostSplits = 0.35, 8
	// sharpAlpha is the width up to which a lobe shows images.
	sharpAlpha = 0.15
)

// walker follows paths, on one goroutine.
type walker struct {
	*Transport
	guide  *Guide
	random random
	// expected is about the result, as weight times luminance. It is 0 while that is unknown.
	expected float64
	// pilot, if set, learns from the paths.
	pilot *pilot
	// sensor is where paths start, if not at an eye. loan is set while it lends them.
	sensor *Sensor
	loan   *Loan
	// ambient is a light on all that an eye sees.
	ambient float64
	// found holds the lamps that rays straight from the eye look for.
	found []*lamp
	// known, if set, spares the paths from what an eye looks straight at.
	known Known
	tally Tally
	// glowed sums what emitters send straight to an eye.
	glowed float64
}

// segment is a step of a path, against the way of the light.
type segment struct {
	from, dir geom.Vec3
	// weight is the factor on its luminance in the result, and worth how much brighter than usual that may be.
	weight lighting.RGB
	worth  float64
	// depth counts the surfaces so far, and turns those that changed its direction.
	depth, turns int
	// metres is the way since the last turn. density is that of its direction
	// there, where that surface also drew a source, and otherwise 0.
	metres, density float64
	// held is the factor that MostReflectance has taken from weight.
	held float64
	// seen is set until the path has been scattered. Only then does it find lamps and suns.
	seen bool
	// diffused is set if the last turn was diffuse, and so took images and relays.
	diffused bool
	// straight is set until the path first turns, after a sensor or an eye.
	straight bool
	// culls has it pass the backs of single-sided surfaces.
	culls bool
}

// share returns some light as a share of the result. The light is weight times the usual luminance.
func (w *walker) share(weight float64) float64 {
	if w.expected == 0 || w.guide.usualNits == 0 {
		return weight
	}
	return weight * w.guide.usualNits / w.expected
}

// survives plays Russian roulette with a ray that a lobe sends, and raises its weight if it goes on.
func (w *walker) survives(r *segment) bool {
	chance := strength(r.weight) / leastSeenWeight
	if !r.seen {
		chance = w.share(strength(r.weight)*r.worth) / usualShare
	}
	if chance >= 1 {
		return true
	}
	if w.random.chance() >= chance {
		return false
	}
	r.weight = r.weight.Scale(1 / chance)
	return true
}

// follow returns the light that comes along a ray, times its weight.
func (w *walker) follow(r *segment) (light lighting.RGB) {
	line := rayAlong(r.from, r.dir, ray.Far)
	h, found := w.Present(line)
	length := ray.Far
	if found {
		length = float64(h.T)
	}
	if r.seen {
		light = w.sighted(r, length)
	}
	if !found {
		light = light.Add(w.gain(r, w.sky(r.dir)))
		w.pilot.note(r, length, nil, light)
		return light
	}
	r.metres += length
	var s surface
	w.meet(&s, &line, h, r.seen)
	if r.culls && w.SeesInside(h) {
		s = surface{point: s.point, plane: s.plane, normal: s.normal, out: s.out, lift: s.lift, triangle: s.triangle, clear: lighting.Grey(1), held: 1}
	}
	if w.sensor != nil && r.depth == 0 {
		if w.loan != nil {
			w.lendHit(r, &s)
			return light
		}
		own := w.sensor.unborrowed(&s)
		s.matt, s.opal, s.unborrowed = s.matt.Scale(own), s.opal.Scale(own), own
	}
	light = light.Add(w.glowing(r, &s, h))
	if r.depth < deepest {
		light = light.Add(w.leave(r, &s))
	}
	w.pilot.note(r, length, &s, light)
	return light
}

// gain weights a source's luminance along a ray.
func (w *walker) gain(r *segment, nits lighting.RGB) lighting.RGB {
	light := r.weight.Mul(nits)
	if r.straight {
		w.tally.Direct += light.Luminance()
	}
	w.tally.Withheld += (r.held - 1) * light.Luminance()
	return light
}

func (w *walker) glowing(r *segment, s *surface, h ray.Hit) (light lighting.RGB) {
	state := w.patchAt(h.Triangle)
	if state == nil || state.shadeOf != nil && !r.seen {
		return light
	}
	nits, density := w.emitted(h, r.metres, s.out.Dot(s.plane))
	if r.straight && r.seen {
		w.glowed += r.weight.Mul(nits).Luminance()
	}
	if r.density > 0 && state.shadeOf == nil {
		nits = nits.Scale(r.density / (r.density + density))
	}
	return w.gain(r, nits)
}

// leave returns the light that a surface sends along a ray, but for its own.
func (w *walker) leave(r *segment, s *surface) (light lighting.RGB) {
	if !isBlack(s.clear) {
		on := *r
		on.from, on.weight, on.depth = s.off(r.dir), r.weight.Mul(s.clear), r.depth+1
		light = w.follow(&on)
	}
	if !w.lighting.Bounces && !r.seen {
		return light
	}
	if r.seen {
		light = light.Add(r.weight.Mul(s.matt.Add(s.opal)).Scale(w.ambient / math.Pi))
	}
	next := segment{weight: r.weight, worth: r.worth, depth: r.depth + 1, turns: r.turns + 1, held: r.held * s.held}
	lit := r.weight.Mul(w.lit(r, s))
	w.tally.Withheld += (next.held - 1) * lit.Luminance()
	light = light.Add(lit)
	if s.scatters() {
		light = light.Add(w.scattered(r, s, next))
	}
	if w.known != nil && r.straight {
		// What a dark floor mirrors matters more than its weight says.
		w.expected = max(strength(light), leastSeenWeight*w.guide.usualNits)
	}
	if s.shines() {
		next.held = r.held
		next.seen = r.seen && s.alpha <= sharpAlpha
		light = light.Add(w.reflect(s, next))
	}
	return light
}

// branch scatters from a surface as often as its light is worth, which may be once in many times.
func (w *walker) branch(s *surface, next segment) (light lighting.RGB) {
	entry, weight := fieldEntry(s.point, s.plane), strength(next.weight)
	times := weight * 2 * (strength(s.matt) + strength(s.opal)) / usualShare
	if w.guide.field != nil {
		times = w.share(weight*float64(w.guide.field[entry])/w.guide.usualNits) / usualShare
	}
	times *= s.unborrowed
	if times < 1 && w.random.chance() >= times {
		return light
	}
	if times >= 1 {
		times = math.Floor(min(times, mostSplits))
	}
	if times > 1 {
		next.depth = max(next.depth, evenDepth) // or all would go the same way
	}
	next.weight = next.weight.Scale(1 / times)
	for range int(math.Ceil(times)) {
		one := w.scatter(s, next)
		w.pilot.scattered(entry, strength(one)*times/weight)
		light = light.Add(one)
	}
	return light
}

// scatter goes on from a surface's diffuse part. next has all that does not depend on the direction.
func (w *walker) scatter(s *surface, next segment) lighting.RGB {
	return w.imaged(s, next).Add(w.gather(s, next))
}

// imaged is the part of scatter that has sharp edges.
func (w *walker) imaged(s *surface, next segment) (light lighting.RGB) {
	if w.lighting.Bounces {
		light = next.weight.Mul(w.images(s, next.depth))
		w.tally.Withheld += (next.held - 1) * light.Luminance()
	}
	return light
}

// gather is the rest of it.
func (w *walker) gather(s *surface, next segment) (light lighting.RGB) {
	next.diffused = true
	if w.lighting.Bounces {
		light = next.weight.Mul(w.relay(s, next.depth))
		w.tally.Withheld += (next.held - 1) * light.Luminance()
	}
	var aim aim
	w.guide.aimFrom(&aim, s, w.share(strength(next.weight)))
	u, v := w.random.pair(next.depth, forMatt)
	if !isBlack(s.matt) {
		light = light.Add(w.cast(s, &aim, next, cosineDirection(s.normal, u, v), 1))
	}
	if !isBlack(s.opal) {
		light = light.Add(w.cast(s, &aim, next, cosineDirection(s.normal.Scale(-1), u, v), -1))
	}
	if aim.chance > 0 {
		u, v = w.random.pair(next.depth, forTarget)
		if dir, drawn := aim.draw(u, v); drawn {
			light = light.Add(w.cast(s, &aim, next, dir, dir.Dot(s.plane)))
		}
	}
	return light
}

// cast follows a direction on one side, weighted by the balance heuristic between the cosine and the targets.
func (w *walker) cast(s *surface, aim *aim, next segment, dir geom.Vec3, side float64) (light lighting.RGB) {
	perLux, density := s.diffuse(dir)
	if density == 0 || side*dir.Dot(s.plane) <= 0 {
		return light
	}
	aimed, worth := aim.density(dir)
	next.from, next.dir, next.density = s.off(dir), dir, density
	next.weight = next.weight.Mul(perLux).Scale(1 / (density + aimed))
	next.worth = max(worth, 1)
	return w.follow(&next)
}

// reflect goes on from a surface's lobe.
func (w *walker) reflect(s *surface, next segment) (light lighting.RGB) {
	if s.alpha < perfectAlpha {
		next.dir = mirrorOf(s.out, s.normal).Scale(-1)
		next.from, next.weight = s.off(next.dir), next.weight.Mul(s.fresnel(s.cosine()))
		if next.dir.Dot(s.plane) <= 0 || !w.survives(&next) {
			return light
		}
		return w.follow(&next)
	}
	lobe := ggx{normal: s.normal, out: s.out, alpha: s.alpha}
	dir := lobe.draw(w.random.pair(next.depth, forGloss))
	if dir.Dot(s.plane) <= 0 {
		return light
	}
	light = w.castInLobe(s, next, dir)
	if !isBlack(s.frost) && mirrorOf(dir, s.normal).Dot(s.plane) < 0 {
		light = light.Add(w.castInLobe(s, next, mirrorOf(dir, s.normal)))
	}
	return light
}

func (w *walker) castInLobe(s *surface, next segment, dir geom.Vec3) (light lighting.RGB) {
	perLux, density := s.glossy(dir, s.alpha)
	if density == 0 {
		return light
	}
	next.from, next.dir, next.density = s.off(dir), dir, density
	next.weight = next.weight.Mul(perLux).Scale(1 / density)
	if !w.survives(&next) {
		return light
	}
	return w.follow(&next)
}
