package check

import (
	"math"
	"regexp"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
)

// volumeName matches the IFC classes for spaces and openings, as exporters write them.
var volumeName = regexp.MustCompile(`(?i)^ifc(space|spatialzone|zone|opening(element|standardcase)?|virtualelement)([^a-z]|$)|^(opening|öffnung)( ?element)?[^a-z]*$`)

// volumes finds the air of rooms and openings, exported as solids.
func (m *model) volumes() []Finding {
	volumes := slices.DeleteFunc(m.kept(), func(o *object) bool {
		named := volumeName.MatchString(o.Name) || volumeName.MatchString(o.material.Name)
		return !named && !m.fillsRoom(o)
	})
	return m.hide(roomVolume, "the air of rooms or openings is solid, and stops light: %s", volumes)
}

// fillsRoom reports whether an object is a solid as large as a room, with other things against all its sides.
func (m *model) fillsRoom(o *object) bool {
	const leastM3, leastThick, points, leastEnclosed = 4, 0.4, 1000, 0.8
	const hairMetres, reachMetres = 0.002, 0.6
	size := o.bounds.Size()
	if size.Y < lowestRoom || size.X*size.Y*size.Z < leastM3 || o.material.Emissive.Luminance() > 0 {
		return false
	}
	volumeM3 := m.volumeOf(o)
	// Twice the volume over the area is a wall's thickness.
	if volumeM3 < leastM3 || 2*volumeM3/o.areaM2 < leastThick {
		return false
	}
	enclosed, coinciding := 0, 0
	m.world.Scatter(o.triangles, points, func(_ uint32, at ray.Hit) {
		// A face that coincides with the object's own is met from within.
		if m.meetsAnother(o, at, -hairMetres, 2*hairMetres) {
			coinciding++
		} else if m.meetsAnother(o, at, hairMetres, reachMetres) {
			enclosed++
		}
	})
	// One that coincides everywhere is just the walls' other side, and covers no window.
	return float64(enclosed+coinciding) >= leastEnclosed*points && coinciding < points
}

// volumeOf uses the divergence theorem. It is negative for faces that point inwards, and 0 for an open mesh.
func (m *model) volumeOf(o *object) (volumeM3 float64) {
	const mostGap = 0.01
	var gap geom.Vec3
	for _, t := range o.triangles {
		triangle := &m.world.Triangles[t]
		normal, area := m.world.Plane(triangle)
		face := normal.Wide().Scale(float64(area))
		gap = gap.Add(face)
		volumeM3 += m.world.Corners(triangle)[0].Wide().Sub(o.bounds.Center()).Dot(face) / 3
	}
	if gap.Len() > mostGap*o.areaM2 {
		return 0
	}
	return volumeM3
}

// meetsAnother looks along the normal at a point of an object, from a height above it.
func (m *model) meetsAnother(o *object, at ray.Hit, height, length float32) bool {
	w := m.world
	normal := w.Side(at.Triangle).Normal
	h, found := w.Nearest(ray.Ray{Origin: w.Point(at).Add(normal.Scale(height)), Dir: normal, Length: length})
	return found && m.owner[h.Triangle] != o && math.Abs(float64(w.Side(h.Triangle).Normal.Dot(normal))) > 0.5
}
