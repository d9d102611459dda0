package detail

import (
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting/internal/pathtracer"
)

// Interleaved sampling (Keller and Heidrich, 2001): each square of period × period nodes has the
// same short rays between them, so their mean has no noise from node to node.
const period, shortRays = 3, 8

// longRaysOf returns how many a node sends to any distance: a power of two, for Sobol's sequence.
func longRaysOf(nodes int, filmed bool) uint32 {
	// With fewer in all, a film's frame would be corrected by noise.
	const ofAStill, leastInAll = 8, 50_000
	rays := ofAStill
	for filmed && rays > 1 && nodes*rays/2 >= leastInAll {
		rays /= 2
	}
	return uint32(rays)
}

// reachMetres is how far a near surface can be. Its weight fades over the second half.
const reachMetres = 1.0

// lattice is Fibonacci's, on the unit square.
var lattice = func() (points [period * period * shortRays][2]float32) {
	for i := range points {
		_, turn := math.Modf(float64(i) * math.Phi)
		points[i] = [2]float32{(float32(i) + 0.5) / float32(len(points)), float32(turn)}
	}
	return points
}()

// trace fills a node.
func (g *grid) trace(v *pathtracer.ViewGatherer, at image.Point) {
	half, spacing := float64(g.picture.Y)/2, float64(g.SpacingPx)
	dir := g.camera.Toward(((float64(at.X)+0.5)*spacing-float64(g.picture.X)/2)/half, 1-(float64(at.Y)+0.5)*spacing/half)
	s, _ := v.FirstSurfaces(g.camera.Position(), dir)
	if s.Metres == 0 {
		return
	}
	all, lux := v.BakedLux(&s)
	n := g.at(at)
	*n = node{
		point: ray.Narrow(s.Point), normal: ray.Narrow(s.Normal), depthMetres: float32(s.Metres * dir.Dot(g.camera.Forward())),
		lux: float32(lux), share: float32(lux / max(all, math.SmallestNonzeroFloat32)),
	}
	above := ray.NewHemisphere(n.normal)
	if n.hasResidual() {
		n.sendShortRays(v.Viewer, &s, &above, at)
		n.sendLongRays(v, &s, &above, at, g.longRays)
	}
	if v.HasRelief(&s) {
		n.lookForLamp(v.Viewer, &s, at)
	}
}

func (n *node) sendShortRays(v *pathtracer.Viewer, s *pathtracer.GlossyHit, above *ray.Hemisphere, at image.Point) {
	// One ray that met a lamp's globe or a patch of sun would leave a spot. The long rays see to those.
	const mostTimesLocal = 2
	for i := at.Y%period*period + at.X%period; i < len(lattice); i += period * period {
		nits, metres, found := v.Nearby(s, above.Direction(lattice[i][0], lattice[i][1]).Wide(), reachMetres)
		var weight float32
		if found {
			weight = float32(1 - geom.Smoothstep(reachMetres/2, reachMetres, metres))
		}
		n.nearLux += weight * min(math.Pi*float32(nits), mostTimesLocal*n.lux) / shortRays
		n.open += (1 - weight) / shortRays
	}
}

// sendLongRays takes its directions from one Sobol sequence in Morton's order, so that any square of nodes is well stratified.
func (n *node) sendLongRays(v *pathtracer.ViewGatherer, s *pathtracer.GlossyHit, above *ray.Hemisphere, at image.Point, rays uint32) {
	// A relief's slope, unlike the mean, has no test of its noise. The larger bound keeps squares finite.
	const mostInASlope, mostTimesLocal = 20, 1e6
	place, perLux, perRay := morton(at), 1/float64(n.lux), 1/float32(rays)
	x, y := pathtracer.Sobol2D(1, place)
	fromEmitter := v.EmitterLux(s, x, y)
	for i := place * rays; i < (place+1)*rays; i++ {
		x, y := pathtracer.Sobol2D(0, i)
		dir := above.Direction(float32(x), float32(y))
		share := float32(min((v.RayLux(s, dir.Wide(), i)+fromEmitter)*perLux, mostTimesLocal))
		n.found, n.foundSquare = n.found+share*perRay, n.foundSquare+share*share*perRay
		n.slopes[0].add(n.normal, dir, min(share, mostInASlope)*perRay)
		fromEmitter = 0
	}
}

// morton interleaves the bits of a node's column and row.
func morton(at image.Point) (place uint32) {
	for bit := range 14 {
		place |= uint32(at.X>>bit&1|at.Y>>bit&1<<1) << (2 * bit)
	}
	return place
}

// lookForLamp adds one sample of where the lamps' light comes from.
func (n *node) lookForLamp(v *pathtracer.Viewer, s *pathtracer.GlossyHit, at image.Point) {
	// That goes through all lamps, so it is done at one node in so many each way.
	const every = 4
	if at.X%every != 0 || at.Y%every != 0 || n.share == 1 {
		return
	}
	u, _ := pathtracer.Sobol2D(2, morton(at.Div(every)))
	if toLamp, seen := v.LampInSight(s, u); seen {
		n.slopes[1].add(n.normal, ray.Narrow(toLamp), 1)
	}
}

// slopeSum holds a weighted sum of slopes, and then the sum of the weights.
type slopeSum [4]float32

// add takes light at θ from the normal, which gains tan θ of itself for each radian that the normal turns towards it.
func (s *slopeSum) add(normal, toLight ray.Vec, weight float32) {
	const leastCosine = 0.3
	cosine := toLight.Dot(normal)
	slope := toLight.Sub(normal.Scale(cosine)).Scale(weight / max(cosine, leastCosine))
	*s = slopeSum{s[0] + slope.X, s[1] + slope.Y, s[2] + slope.Z, s[3] + weight}
}
