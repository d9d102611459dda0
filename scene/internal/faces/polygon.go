package faces

import "lumenwalk/internal/base/geom"

// polygon is flat and convex.
type polygon []geom.Vec3

func (p polygon) area() (areaM2 float64) {
	for i := 2; i < len(p); i++ {
		areaM2 += geom.Area(geom.Triangle{p[0], p[i-1], p[i]})
	}
	return areaM2
}

func (p polygon) centre() (centre geom.Vec3) {
	for _, corner := range p {
		centre = centre.Add(corner.Scale(1 / float64(len(p))))
	}
	return centre
}

// split returns the parts before and behind a plane. One that is thinner than the tolerance is nil.
func (p polygon) split(point, normal geom.Vec3, tolerance float64) (before, behind polygon) {
	var lowest, highest float64
	for _, corner := range p {
		height := corner.Sub(point).Dot(normal)
		lowest, highest = min(lowest, height), max(highest, height)
	}
	if highest <= tolerance {
		return nil, p
	}
	if lowest >= -tolerance {
		return p, nil
	}
	return geom.SplitPolygon(p, point, normal, tolerance)
}

// cutter is a triangle that takes a part out of polygons in its plane.
type cutter struct {
	corners   [3]geom.Vec3
	normal    geom.Vec3
	tolerance float64
}

// cut returns the part of a polygon that is covered, and if there is one, the rest.
func (c *cutter) cut(p polygon) (covered polygon, rest []polygon) {
	covered = p
	for k, corner := range c.corners {
		inwards := c.normal.Cross(c.corners[(k+1)%3].Sub(corner)).Unit()
		var outside polygon
		covered, outside = covered.split(corner, inwards, c.tolerance)
		if covered == nil {
			return nil, nil
		}
		if outside != nil {
			rest = append(rest, outside)
		}
	}
	return covered, rest
}

// cutAll is cut for each of some polygons.
func (c *cutter) cutAll(polygons []polygon) (covered, rest []polygon) {
	for _, p := range polygons {
		own, others := c.cut(p)
		if own == nil {
			rest = append(rest, p)
			continue
		}
		covered = append(covered, own)
		rest = append(rest, others...)
	}
	return covered, rest
}
