package check

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/scene/internal/glazing"
	"lumenwalk/scene/internal/solid"
)

// survey counts what becomes of rays that are sent squarely through a window.
type survey struct {
	rays int
	// glazed rays meet glass, and empty ones nothing of the window.
	glazed, empty int
	// Of the glazed rays, clear ones get through. Walled-in ones are stopped on both sides, and endless ones find no way out.
	clear, walledIn, endless int
	// stoppedBy counts the rays that meet each opaque part of the window.
	stoppedBy map[*object]int
	// depthsM holds how far from the plate each ray that is stopped gets free.
	depthsM []float64
}

func (s *survey) share(count int) float64 { return float64(count) / float64(s.rays) }

// pointsOn returns points that are spread evenly over a plate's middle plane.
func pointsOn(p solid.Plate) (points []geom.Vec3) {
	const count = 100
	var passedM2 float64
	for i := 2; i < len(p.Outline); i++ {
		a, b, c := p.Outline[0], p.Outline[i-1], p.Outline[i]
		passedM2 += geom.Area(geom.Triangle{a, b, c})
		for float64(len(points))+0.5 < passedM2/p.AreaM2*count {
			u, v := ray.Sobol(uint32(len(points)), 1)
			points = append(points, a.Lerp(b.Lerp(c, float64(v)), math.Sqrt(float64(u))))
		}
	}
	return points
}

// hitsAlong returns the surfaces that a ray meets, the nearest first.
func (m *model) hitsAlong(from, dir geom.Vec3, lengthM float64) (hits []ray.Hit) {
	const most = 32
	stepM := max(2*m.world.Margin(), 1e-4)
	var passedM float32
	for range most {
		origin := from.Add(dir.Scale(float64(passedM)))
		h, found := m.world.Nearest(ray.Ray{Origin: ray.Narrow(origin), Dir: ray.Narrow(dir), Length: max(float32(lengthM)-passedM, 0)})
		if !found {
			break
		}
		h.T += passedM
		passedM = h.T + stepM
		if !m.owner[h.Triangle].condemned {
			hits = append(hits, h)
		}
	}
	return hits
}

// hitsThrough returns those within a plate's thickness.
func (m *model) hitsThrough(p solid.Plate, at geom.Vec3) []ray.Hit {
	const hairM = 0.002
	halfM := p.ThickM/2 + hairM
	return m.hitsAlong(at.Sub(p.Normal.Scale(halfM)), p.Normal, 2*halfM)
}

// passesLight includes a cloth and a picture with holes.
func (m *model) passesLight(h ray.Hit) bool {
	_, share := m.world.Cover(h)
	return share < 1 || world.IsGlazing(m.world.Material(h.Triangle))
}

func (m *model) survey(w window, p solid.Plate) survey {
	s := survey{stoppedBy: map[*object]int{}}
	for _, at := range pointsOn(p) {
		s.rays++
		within := m.hitsThrough(p, at)
		before, beforeEndless := m.obstacles(at, p.Normal, p.ThickM/2)
		behind, behindEndless := m.obstacles(at, p.Normal.Scale(-1), p.ThickM/2)
		var own []*object
		for _, h := range slices.Concat(before, behind) {
			if o := m.owner[h.Triangle]; slices.Contains(w.parts, o) && !slices.Contains(own, o) {
				own = append(own, o)
				s.stoppedBy[o]++
			}
		}
		if !slices.ContainsFunc(within, m.passesLight) {
			if !slices.ContainsFunc(within, func(h ray.Hit) bool { return slices.Contains(w.parts, m.owner[h.Triangle]) }) {
				s.empty++
			}
			continue
		}
		s.glazed++
		if before == nil && behind == nil && !beforeEndless && !behindEndless {
			s.clear++
			continue
		}
		if before != nil && behind != nil && before[0].Back && behind[0].Back {
			s.walledIn++
		}
		if beforeEndless || behindEndless {
			s.endless++
		}
		var farthestM float64
		for _, h := range slices.Concat(before, behind) {
			farthestM = max(farthestM, float64(h.T)-p.ThickM/2)
		}
		s.depthsM = append(s.depthsM, farthestM)
	}
	return s
}

// obstacles returns the opaque faces on one side of a window, as far as they follow each other
// as the layers of a wall do. It reports whether the last is of a solid too deep for a wall.
func (m *model) obstacles(from, dir geom.Vec3, halfThickM float64) (faces []ray.Hit, endless bool) {
	const revealM, cavityM, thickestWallM, hairM = 0.35, 0.15, 1.2, 0.001
	reachM := halfThickM + revealM
	// The search starts a hair back, to meet a face that lies in the middle plane.
	for _, h := range m.hitsAlong(from.Sub(dir.Scale(hairM)), dir, halfThickM+2*thickestWallM) {
		if m.passesLight(h) {
			continue
		}
		distanceM := float64(h.T)
		leavesSolid := m.world.SeesInside(h)
		if distanceM > reachM && !leavesSolid {
			break
		}
		if distanceM > halfThickM+thickestWallM {
			// The back of a face that is met first, and so far off, is only reversed.
			return faces, faces != nil
		}
		faces = append(faces, h)
		reachM = max(reachM, distanceM+cavityM)
	}
	return faces, false
}

// sheets returns how often some parts of a window would usually act on a ray, if they were glass.
func (m *model) sheets(panes []*object, p solid.Plate) int {
	counts := []float64{}
	for _, at := range pointsOn(p) {
		hits := slices.DeleteFunc(m.hitsThrough(p, at), func(h ray.Hit) bool { return !slices.Contains(panes, m.owner[h.Triangle]) })
		count := 0
		for i := 0; i < len(hits); i++ {
			count++
			if i+1 < len(hits) && hits[i+1].T-hits[i].T <= glazing.Thickest && hits[i+1].Back != hits[i].Back {
				i++
			}
		}
		if count > 0 {
			counts = append(counts, float64(count))
		}
	}
	if len(counts) == 0 {
		return 1
	}
	return int(quantile(counts, 0.5))
}
