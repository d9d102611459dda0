package lightmap

import (
	"context"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/tiles"
)

// Surface is a scene's facets, sorted into patches. It does not depend on the lights.
type Surface struct {
	*facets
	// width is that of a usual patch.
	width float32
	// patches are sorted by block, and end with six for each thing that moves.
	patches    []patch
	firstMover int
	// patchOf holds the patch of each facet.
	patchOf []int32
	blocks  []block
}

// isRough reports whether the patches are only for a first picture.
func (s *Surface) isRough() bool { return s.width > s.Finest }

// patch is some surface that has one value of gathered light.
type patch struct {
	// centre is a spot of it that is in the open, if any is.
	centre tiles.Spot
	area   float32
	// span is about the distance to its neighbours.
	span float32
	// headroom is how far above the centre there is nothing, up to the gap under a door.
	headroom float32
	block    int32
	members  []member
	links    []link
}

// member is a facet of a patch.
type member struct {
	facet int32
	// upTo is the patch's area up to and with this member.
	upTo float32
}

// newSurface gives a tiling patches of about some width, or of their tile's if that is more.
func newSurface(ctx context.Context, f *facets, width float32, movers []geom.Vec3) *Surface {
	s := &Surface{facets: f, width: width}
	s.formPatches(ctx)
	if ctx.Err() != nil {
		return nil
	}
	s.formBlocks()
	s.firstMover = len(s.patches)
	each(ctx, len(s.patches), s.findCentres)
	s.link(ctx)
	for _, place := range movers {
		s.addMover(s.Local(place))
	}
	return s
}

func (s *Surface) addMover(point ray.Vec) {
	for _, axis := range cubeAxes {
		own := int32(len(s.patches))
		s.patches = append(s.patches, patch{centre: tiles.Spot{Point: point, Normal: axis, Plane: axis}, block: int32(len(s.blocks))})
		s.blocks = append(s.blocks, block{first: own, end: own + 1, across: acrossOf(axis)})
	}
}

// cell is where a facet looks for a patch to share.
type cell struct{ x, y, z, size int32 }

func (s *Surface) spanOf(f *facet) float32 { return max(f.length, 0.8*s.width) }

func (s *Surface) cellOf(f *facet) cell {
	_, size := math.Frexp(float64(s.spanOf(f) / s.width * 0.72))
	at := f.spot.Point.Scale(float32(math.Ldexp(1, -size)) / (0.8 * s.width))
	return cell{x: floor(at.X), y: floor(at.Y), z: floor(at.Z), size: int32(size)}
}

// formPatches gives each large facet a patch, and lets small ones share.
func (s *Surface) formPatches(ctx context.Context) {
	const shares = 8
	var members [shares][]int32
	for i := range s.all {
		c := s.cellOf(&s.all[i])
		share := ray.Hash(uint32(c.x>>2+c.y>>2*1000+c.z>>2*1000_000)) % shares
		members[share] = append(members[share], int32(i))
	}
	var patches [shares][]patch
	s.patchOf = make([]int32, len(s.all))
	task.For(ctx, shares, 1, func(share, _ int) { patches[share] = s.patchesOf(members[share]) })
	first := 0
	for share, own := range patches {
		for _, i := range members[share] {
			s.patchOf[i] += int32(first)
		}
		first += len(own)
	}
	s.patches = slices.Concat(patches[:]...)
}

// patchesOf numbers the patches of some facets from 0.
func (s *Surface) patchesOf(indices []int32) (patches []patch) {
	const mostTries = 24
	// Each cell holds its latest patch, and each patch the one before it. Both count from 1.
	latest, before := map[cell]int32{}, []int32{}
	for _, i := range indices {
		f := &s.all[i]
		span, key := s.spanOf(f), s.cellOf(f)
		small := s.isRough() || f.area < span*min(span, s.width)/4
		own := int32(-1)
		if s.isRough() && f.area < s.width*s.width/200 {
			// The preview gives no patch to a very small surface.
			own = nearestFacing(f, latest[key], before, patches)
		}
		for next, tries := latest[key], 0; small && next > 0 && own < 0 && tries < mostTries; next, tries = before[next-1], tries+1 {
			if s.isAlike(&f.spot, &patches[next-1].centre) {
				own = next - 1
			}
		}
		if own < 0 {
			own = int32(len(patches))
			patches, before = append(patches, patch{centre: f.spot, span: span}), append(before, latest[key])
			if small {
				latest[key] = own + 1
			}
		}
		p := &patches[own]
		p.area += f.area
		p.members = append(p.members, member{facet: i, upTo: p.area})
		s.patchOf[i] = own
	}
	return patches
}

// nearestFacing returns the patch of a cell's list that faces most as a facet does, or -1 if none faces its way.
func nearestFacing(f *facet, latest int32, before []int32, patches []patch) int32 {
	best, most := int32(-1), float32(0.3)
	for next := latest; next > 0; next = before[next-1] {
		if cosine := patches[next-1].centre.Normal.Dot(f.spot.Normal); cosine > most {
			best, most = next-1, cosine
		}
	}
	return best
}

func floor(x float32) int32 { return int32(math.Floor(float64(x))) }

// isAlike reports whether two spots that are close face the same way in the same room.
func (s *Surface) isAlike(a, b *tiles.Spot) bool {
	const leastCosine = 0.9
	if s.isRough() {
		return a.Normal.Dot(b.Normal) > 0.6 && isLevel(a, b, s.width/4) && s.inSight(a, b, 0, 0)
	}
	return a.Normal.Dot(b.Normal) > leastCosine && isLevel(a, b, s.width/10) && s.inSight(a, b, 0, 0)
}

// spread maps a point of the unit square evenly onto a patch.
func (s *Surface) spread(p *patch, u, v float32) tiles.Spot {
	if len(p.members) == 0 {
		return p.centre
	}
	goal, below := u*p.area, float32(0)
	first, last := 0, len(p.members)-1
	for first < last {
		middle := (first + last) / 2
		if p.members[middle].upTo <= goal {
			first, below = middle+1, p.members[middle].upTo
		} else {
			last = middle
		}
	}
	m := &p.members[first]
	u = min((goal-below)/(m.upTo-below+1e-30), 1)
	if s.isTile(m.facet) {
		return s.Spread(m.facet, u, v)
	}
	// Away from the rim, where rounding could put a point behind a wall.
	side := &s.all[m.facet].spot
	h := ray.OnTriangle(side.Triangle, 0.02+0.96*u, 0.02+0.96*v)
	h.Back = side.Back
	return s.SpotAt(h)
}

// findCentres moves each centre to the middle of its patch, or out from under what covers that.
func (s *Surface) findCentres(lo, hi int) {
	const tries = 6
	for i := lo; i < hi; i++ {
		p := &s.patches[i]
		if len(p.members) > 1 {
			p.centre = s.middleOf(p, tries)
		}
		for try := range uint32(tries) {
			h, found := s.Nearest(ray.Ray{Origin: p.centre.Point, Dir: p.centre.Plane, Length: 4 * s.Unit})
			p.headroom = s.Unit / 12
			if found {
				p.headroom = min(p.headroom, h.T/2)
			}
			if !found || !h.Back || try == tries-1 || s.Material(h.Triangle).DoubleSided && h.T > s.Unit/12 {
				break
			}
			u, v := ray.Sobol(try, 0)
			p.centre = s.spread(p, u, v)
		}
	}
}

// middleOf returns the most central of some spots of a patch.
func (s *Surface) middleOf(p *patch, count uint32) tiles.Spot {
	spots := make([]tiles.Spot, count)
	var mean ray.Vec
	for k := range count {
		spots[k] = s.spread(p, (float32(k)+0.5)/float32(count), 0.5)
		mean = mean.Add(spots[k].Point.Scale(1 / float32(count)))
	}
	best := p.centre
	for _, spot := range spots {
		if spot.Point.Sub(mean).Len() < best.Point.Sub(mean).Len() {
			best = spot
		}
	}
	return best
}

// patchAt returns the patch of a hit, or -1 for the back of a single-sided triangle, which is black.
func (s *Surface) patchAt(h ray.Hit) int32 {
	switch {
	case h.Back && !s.Material(h.Triangle).DoubleSided:
		return -1
	case s.Map.ChartOf[h.Triangle] == baked.NoChart:
		return s.patchOf[s.firstSide[h.Triangle]+tiles.Side(h.Back)]
	}
	return s.patchOf[s.TileAt(h.Triangle, h.Back, s.Point(h))]
}

// cornerSpot returns the spot of one of the map's points, and its patch.
func (s *Surface) cornerSpot(point int) (tiles.Spot, int32) {
	// A little way into its triangle, which settles its room.
	const own, other = 0.96, 0.02
	c := s.corners[point]
	weights := [3]float32{other, other, other}
	weights[c.index] = own
	h := ray.Hit{Triangle: c.triangle, U: weights[1], V: weights[2], Back: c.back}
	return s.SpotAt(h), s.patchAt(h)
}
