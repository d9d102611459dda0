package ifc

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

const (
	fullTurn = 2 * math.Pi
	// A circle has from sidesPerTurn to mostSidesPerTurn sides: as few as stay within sagM of it.
	sidesPerTurn     = 16
	mostSidesPerTurn = 192
	sagM             = 0.002
)

// sides returns how many straight pieces stand for an arc.
func sides(radiusM, radians float64) int {
	perTurn := math.Pi * math.Sqrt(math.Abs(radiusM)/(2*sagM))
	// A multiple of four reaches the circle's full width and height.
	perTurn = 4 * math.Ceil(geom.Clamp(perTurn, sidesPerTurn, mostSidesPerTurn)/4)
	count := math.Ceil(perTurn*math.Abs(radians)/fullTurn - 1e-6)
	if !(count > 1) {
		return 1
	}
	return int(min(count, mostSidesPerTurn))
}

// conic is an ellipse in the XY plane of a frame.
type conic struct {
	frame            geom.Mat4
	radiusX, radiusY float64
}

func circle(centre geom.Vec3, radiusM float64) conic {
	return conic{frame: geom.Translation(centre), radiusX: radiusM, radiusY: radiusM}
}

func (r *curves) conic(e step.Entity) conic {
	c := circle(geom.Vec3{}, r.metres(e.At(1)))
	c.frame = r.axes(e.At(0))
	if e.Type == "IFCELLIPSE" {
		c.radiusY = r.metres(e.At(2))
	}
	return c
}

// arc includes both its ends.
func (c conic) arc(start, sweep float64) []geom.Vec3 {
	count := sides(max(c.radiusX, c.radiusY), sweep)
	points := make([]geom.Vec3, count+1)
	for i := range points {
		sin, cos := math.Sincos(start + sweep*float64(i)/float64(count))
		points[i] = c.frame.Point(geom.V(c.radiusX*cos, c.radiusY*sin, 0))
	}
	return points
}

func (c conic) loop() solid.Loop { return c.arc(0, fullTurn)[1:] }

func (c conic) angleOf(p geom.Vec3) float64 {
	offset := p.Sub(c.frame.Column(3))
	return math.Atan2(offset.Dot(c.frame.Column(1))*c.radiusX, offset.Dot(c.frame.Column(0))*c.radiusY)
}

// between goes all the way round if both angles are the same.
func (c conic) between(from, to float64, anticlockwise bool) []geom.Vec3 {
	sense := 1.0
	if !anticlockwise {
		sense = -1
	}
	sweep := math.Mod(sense*(to-from), fullTurn)
	if sweep < 1e-7 {
		sweep += fullTurn
	}
	return c.arc(from, sense*sweep)
}

// arcThrough returns the arc from a through b to c.
func arcThrough(a, b, c geom.Vec3) []geom.Vec3 {
	u, v := b.Sub(a), c.Sub(a)
	normal := u.Cross(v)
	if normal.Len() <= 1e-9*u.Len()*v.Len() {
		return []geom.Vec3{a, b, c}
	}
	toCentre := v.Scale(u.Dot(u)).Sub(u.Scale(v.Dot(v))).Cross(normal).Scale(0.5 / normal.Dot(normal))
	round := circle(geom.Vec3{}, toCentre.Len())
	round.frame = frame(a.Add(toCentre), normal.Unit(), toCentre.Unit().Scale(-1))
	points := round.between(0, round.angleOf(c), true)
	points[0], points[len(points)-1] = a, c
	return points
}
