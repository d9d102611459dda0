package pathtracer

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// No model marks its windows, and many have no glass. Targets are therefore
// found by the light itself: on the planes of the walls and of what is bright,
// the places where the rays that cross or end are far brighter than usual.

const (
	cellMetres = 0.25
	// timesUsual is how much brighter a target is than the mean of all rays.
	timesUsual = 2.5
)

// candidate is a target, and the bright steps that it would have found.
type candidate struct {
	target
	steps []int
	// gains holds for each step its light, times the log of how much likelier it would be.
	gains []float64
	gain  float64
}

func findTargets(steps []step, usualNits float64) (targets []target) {
	// A target is worth its rays if it gains this share of all light.
	const leastShare = 0.04
	var light float64
	for i := range steps {
		light += steps[i].light
	}
	var candidates []candidate
	for _, p := range likelyPlanes(steps, usualNits) {
		candidates = append(candidates, brightPlaces(steps, p, usualNits)...)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.gain, a.gain) })
	taken := make([]bool, len(steps))
	for _, c := range candidates {
		var left float64
		for k, i := range c.steps {
			if !taken[i] {
				left += c.gains[k]
			}
		}
		if left < max(c.gain/2, leastShare*light) || len(targets) == mostTargets {
			continue
		}
		targets = append(targets, c.target)
		for _, i := range c.steps {
			taken[i] = true
		}
	}
	return targets
}

// likelyPlanes returns those that rays meet most, and those that most light comes from.
func likelyPlanes(steps []step, usualNits float64) (planes []plane) {
	const mostPlanes = 24
	type tally struct {
		plane
		score float64
	}
	var tallies []tally
	at := map[planeKey]int{}
	for i := range steps {
		s := &steps[i]
		if s.met.normal == (geom.Vec3{}) {
			continue
		}
		k, known := at[s.met.key()]
		if !known {
			k, at[s.met.key()] = len(tallies), len(tallies)
			tallies = append(tallies, tally{plane: s.met})
		}
		tallies[k].score += s.weight + s.light/usualNits
	}
	slices.SortStableFunc(tallies, func(a, b tally) int { return cmp.Compare(b.score, a.score) })
	for _, t := range tallies[:min(len(tallies), mostPlanes)] {
		planes = append(planes, t.plane)
	}
	return planes
}

// cell sums the steps that cross a square of a plane.
type cell struct {
	place         [2]int32
	light, weight float64
	bright        []crossing
}

type crossing struct {
	step  int
	point geom.Vec3
}

// brightPlaces returns a candidate for each run of bright cells in a plane.
func brightPlaces(steps []step, p plane, usualNits float64) (candidates []candidate) {
	cells, at := crossings(steps, p, usualNits)
	isBright := func(c *cell) bool { return len(c.bright) > 0 && c.light > timesUsual*usualNits*c.weight }
	for i := range cells {
		if !isBright(&cells[i]) {
			continue
		}
		var whole cell
		for queue := []int{i}; len(queue) > 0; queue = queue[1:] {
			c := &cells[queue[0]]
			if !isBright(c) {
				continue
			}
			whole.light, whole.weight = whole.light+c.light, whole.weight+c.weight
			whole.bright, c.bright = append(whole.bright, c.bright...), nil
			for k := range int32(9) {
				if next, known := at[[2]int32{c.place[0] + k%3 - 1, c.place[1] + k/3 - 1}]; known {
					queue = append(queue, next)
				}
			}
		}
		// The cells at its rim also hold dim rays that were lucky.
		const leastSteps, leastOfMean = 5, 0.3
		whole.bright = slices.DeleteFunc(whole.bright, func(x crossing) bool {
			return steps[x.step].light*whole.weight < leastOfMean*whole.light*steps[x.step].weight
		})
		if len(whole.bright) >= leastSteps {
			candidates = append(candidates, newCandidate(steps, p, &whole, usualNits))
		}
	}
	return candidates
}

func crossings(steps []step, p plane, usualNits float64) (cells []cell, at map[[2]int32]int) {
	// A rounded or recessed thing is found from a plane close behind or before it.
	const slackMetres, farthestMetres = 0.1, 1000
	u, v := p.normal.Perpendiculars()
	at = map[[2]int32]int{}
	for i := range steps {
		s := &steps[i]
		height, cosine := s.from.Dot(p.normal)-p.level, -s.dir.Dot(p.normal)
		if height < 1e-3 || height > cosine*min(s.metres+slackMetres, farthestMetres) {
			continue
		}
		point := s.from.Add(s.dir.Scale(height / cosine))
		place := [2]int32{int32(math.Floor(point.Dot(u) / cellMetres)), int32(math.Floor(point.Dot(v) / cellMetres))}
		k, known := at[place]
		if !known {
			k, at[place] = len(cells), len(cells)
			cells = append(cells, cell{place: place})
		}
		c := &cells[k]
		c.light, c.weight = c.light+s.light, c.weight+s.weight
		if s.light > timesUsual*usualNits*s.weight {
			c.bright = append(c.bright, crossing{step: i, point: point})
		}
	}
	return cells, at
}

func newCandidate(steps []step, p plane, c *cell, usualNits float64) candidate {
	// Below this a ray would be found about as well by the cosine.
	const leastLikelier = 3
	found := candidate{target: enclose(p, c.bright)}
	for _, x := range c.bright {
		s := &steps[x.step]
		gain := s.light * math.Log((1+found.density(s.from, s.dir)/s.density)/leastLikelier)
		found.steps, found.gains = append(found.steps, x.step), append(found.gains, gain)
		found.gain += gain
	}
	found.worth = c.light / c.weight / usualNits
	return found
}

// enclose returns the smallest of some rectangles round points, with room for those that were missed.
func enclose(p plane, points []crossing) (best target) {
	const turns, marginMetres = 12, 0.01
	across, up := p.normal.Perpendiculars()
	growth := 1 + 4/float64(len(points))
	for k := range turns {
		sin, cos := math.Sincos(math.Pi / 2 * float64(k) / turns)
		t := target{normal: p.normal, u: across.Scale(cos).Add(up.Scale(sin)), v: up.Scale(cos).Sub(across.Scale(sin))}
		box := geom.EmptyBox()
		for _, x := range points {
			box = box.Grow(geom.V(x.point.Dot(t.u), x.point.Dot(t.v), p.level))
		}
		middle, size := box.Center(), box.Size()
		t.centre = t.u.Scale(middle.X).Add(t.v.Scale(middle.Y)).Add(p.normal.Scale(p.level))
		t.halfU, t.halfV = size.X/2*growth+marginMetres, size.Y/2*growth+marginMetres
		// Windows are mostly upright.
		if k == 0 || t.area() < 0.9*best.area() {
			best = t
		}
	}
	return best
}
