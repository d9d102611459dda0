package reflections

import (
	"image"
	"math"
	"sync"

	"lumenwalk/internal/base/geom"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/pathtracer"
)

// A blurred reflection changes slowly from pixel to pixel, and needs many rays.
// It is found at the nodes of a grid, which is the wider the rougher the surface.

// nodeKey names a node of one grid, for one lobe.
type nodeKey struct {
	at        image.Point
	spacingPx int
	lobe      pathtracer.Lobe
	part      pathtracer.Part
}

// node is the reflection of the surface that is seen there, if that had the key's lobe.
type node struct {
	point, normal geom.Vec3
	nits          lighting.RGB
}

// nodes holds those that have been needed. Two goroutines may find one twice, with the same result.
type nodes struct {
	sync.Mutex
	found map[nodeKey]*node
}

// neighbourhood is the 4×4 nodes from a key on.
type neighbourhood struct {
	key   nodeKey
	nodes [16]*node
}

// blurred returns a reflection from nodes, and how far those lie on the same surface, from 0 to 1.
func (w *worker) blurred(s *pathtracer.GlossyHit, at image.Point) (nits lighting.RGB, known float64) {
	// A lobe is narrower across the view, by the cosine.
	const leastCosine, mostRadians, skirtWidths = 0.15, 0.028, 4
	const widestMappedAlpha = 0.5
	lobe := s.Lobe
	if s.Varies {
		// Each lobe has a grid of its own, so a map's many lobes are sorted into a few.
		lobe = pathtracer.Lobe{Alpha: min(math.Exp2(math.Round(math.Log2(lobe.Alpha))), widestMappedAlpha)}
	}
	radians := lobe.Alpha * max(s.Cosine, leastCosine) / 2
	widest := max(mostRadians*w.focalPx, 2)
	if radians*w.focalPx > widest/2 {
		return w.blend(s, at, keyFor(at, min(radians*w.focalPx, widest), lobe, pathtracer.Whole))
	}
	nits, known = w.blend(s, at, keyFor(at, radians*w.focalPx, lobe, pathtracer.Core))
	if lobe.SkirtShare() < 1e-3 {
		return nits, known
	}
	skirtPx := geom.Clamp(skirtWidths*radians*w.focalPx, min(4, widest/2), widest)
	skirt, skirtKnown := w.blend(s, at, keyFor(at, skirtPx, lobe, pathtracer.Skirt))
	share := lobe.SkirtShare() * skirtKnown
	return nits.Scale(1 - share).Add(skirt.Scale(share)), known
}

// keyFor returns the first node of a pixel's neighbourhood, on a grid of at most some spacing.
func keyFor(at image.Point, spacingPx float64, lobe pathtracer.Lobe, part pathtracer.Part) nodeKey {
	_, exponent := math.Frexp(max(spacingPx, 1))
	k := nodeKey{spacingPx: 1 << (exponent - 1), lobe: lobe, part: part}
	k.at = at.Div(k.spacingPx).Sub(image.Pt(1, 1))
	return k
}

func (n *nodes) find(k nodeKey, compute func(nodeKey) *node) *node {
	n.Lock()
	found := n.found[k]
	n.Unlock()
	if found != nil {
		return found
	}
	found = compute(k)
	n.Lock()
	defer n.Unlock()
	if n.found == nil {
		n.found = map[nodeKey]*node{}
	}
	n.found[k] = found
	return found
}

func (w *worker) node(k nodeKey) *node {
	// Close nodes are too many to keep, and few are of use to other rows.
	const closePx = 2
	if k.spacingPx <= closePx {
		return w.close.find(k, w.newNode)
	}
	return w.nodes.find(k, w.newNode)
}

func (w *worker) newNode(k nodeKey) *node {
	const leastRays, mostRays = 4, 256
	s, _ := w.surfacesAt(float64(k.at.X*k.spacingPx), float64(k.at.Y*k.spacingPx))
	if s.Albedo == 0 || !s.Varies && s.Lobe != k.lobe {
		return &node{}
	}
	rays := min(2*k.spacingPx*k.spacingPx, mostRays)
	if s.Varies {
		// Several lobes share the place, and the map hides their noise.
		rays /= 4
	}
	sampling := w.sampling(k.lobe, max(rays, leastRays), k.at)
	sampling.Part = k.part
	return &node{point: s.Point, normal: s.Normal, nits: w.viewer.Reflected(&s, sampling)}
}

// moveTo fills a neighbourhood. After a step to the right, most of it is known.
func (n *neighbourhood) moveTo(k nodeKey, find func(nodeKey) *node) {
	if k == n.key {
		return
	}
	n.key.at.X++
	stepped := k == n.key
	n.key = k
	for i := range n.nodes {
		if stepped && i%4 < 3 {
			n.nodes[i] = n.nodes[i+1]
			continue
		}
		k.at = n.key.at.Add(image.Pt(i%4, i/4))
		n.nodes[i] = find(k)
	}
}

// blend weighs the nodes round a pixel, from a key on.
func (w *worker) blend(s *pathtracer.GlossyHit, at image.Point, k nodeKey) (nits lighting.RGB, known float64) {
	// All sixteen weigh 16, and a row along an edge at least 2.
	const enoughWeight = 2
	around := &w.around[k.part]
	around.moveTo(k, w.node)
	x := (float64(at.X)+0.5)/float64(k.spacingPx) - float64(k.at.X)
	y := (float64(at.Y)+0.5)/float64(k.spacingPx) - float64(k.at.Y)
	// A turn of the normal by half the lobe's width gives another reflection.
	perTurn := 1 / geom.Clamp(k.lobe.Alpha*k.lobe.Alpha/4, 1e-4, 0.04)
	weights := 0.0
	for i, n := range &around.nodes {
		const mostSlope = 0.1
		alike := 1 - (1-n.normal.Dot(s.Normal))*perTurn
		offset := n.point.Sub(s.Point)
		if rise := offset.Dot(n.normal.Add(s.Normal)) / 2; alike > 0 && rise*rise <= mostSlope*mostSlope*offset.Dot(offset) {
			weight := alike * (2 - math.Abs(float64(i%4)-x)) * (2 - math.Abs(float64(i/4)-y))
			nits, weights = nits.Add(n.nits.Scale(weight)), weights+weight
		}
	}
	return nits.Scale(1 / (weights + 1e-30)), min(weights/enoughWeight, 1)
}
