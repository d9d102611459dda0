package check

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/ray"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/compose"
)

// The heights of rooms, in metres.
const (
	lowestRoom  = 2.1
	usualRoom   = 2.9
	highestRoom = 5
	// tallestHall is less than the lowest room in inches.
	tallestHall = 70
)

// lengthUnit is one that a model may be in.
type lengthUnit struct {
	metres unit.Metres
	// name follows "it seems to be".
	name string
}

var (
	metres      = lengthUnit{metres: 1}
	millimetres = lengthUnit{metres: 0.001, name: "in millimetres"}
	otherUnits  = []lengthUnit{
		millimetres,
		{metres: 0.01, name: "in centimetres"},
		{metres: 0.0254, name: "in inches"},
		{metres: 100, name: "100 times too small"},
		{metres: 1000, name: "1000 times too small"},
	}
)

// span describes the faces whose normals lie along one axis.
type span struct {
	// share is theirs of all the area, and floors that of those which are named as floors.
	share, floors float64
	// clear is the usual distance across a room from one to the next, or 0.
	clear float64
}

var floorName = regexp.MustCompile(`(?i)(floor|ceiling|slab|boden|decke)s?([^a-z]*|[:/#].*)$|^slab #`)

// spans measures along X, Y and Z.
func (m *model) spans(objects []*object) (spans [3]span) {
	const points, squareFrom, leastFound = 1024, 0.9, 20
	w := m.world
	var triangles []int32
	for _, o := range objects {
		triangles = append(triangles, o.triangles...)
	}
	var distances [3][]float64
	w.Scatter(triangles, points, func(_ uint32, at ray.Hit) {
		side := w.Side(at.Triangle)
		for axis, along := range side.Normal.Wide().Float32() {
			if math.Abs(float64(along)) < squareFrom {
				continue
			}
			spans[axis].share += 1.0 / points
			if floorName.MatchString(m.owner[at.Triangle].Name) {
				spans[axis].floors += 1.0 / points
			}
			distance := m.across(at, side.Normal)
			if w.Material(at.Triangle).DoubleSided {
				distance = max(distance, m.across(at, side.Normal.Scale(-1)))
			}
			if distance > 0 {
				distances[axis] = append(distances[axis], distance)
			}
		}
	})
	for axis, all := range distances {
		if len(all) > leastFound {
			// Most faces are of furniture, or look into a wall.
			longest := quantile(all, 0.9)
			all = slices.DeleteFunc(all, func(d float64) bool { return d < longest/4 })
			spans[axis].clear = quantile(all, 0.5)
		}
	}
	return spans
}

// across returns the distance through the air from a point to the next surface, or 0.
func (m *model) across(at ray.Hit, dir ray.Vec) float64 {
	w := m.world
	h, found := w.Nearest(ray.Ray{Origin: w.Point(at).Add(dir.Scale(20 * w.Margin())), Dir: dir, Length: ray.Far})
	if !found || w.SeesInside(h) || m.owner[h.Triangle].condemned {
		return 0
	}
	return float64(h.T)
}

// built returns the objects of the building, without the ground round it.
func (m *model) built() (objects []*object, bounds geom.Box) {
	const groundFrom = 50
	bounds = geom.EmptyBox()
	for _, o := range m.kept() {
		size := o.bounds.Size()
		if size.Len() < 4*float64(m.world.Radius) || size.Len() < groundFrom*min(size.X, size.Y, size.Z) {
			objects = append(objects, o)
			bounds = bounds.Union(o.bounds)
		}
	}
	return objects, bounds
}

// unitAndUp finds a wrong unit of length and a wrong up axis, unless the settings give them.
func (m *model) unitAndUp() (found []Finding) {
	correction := m.Geometry.Correction()
	objects, bounds := m.built()
	spans, size := m.spans(objects), bounds.Size()
	height, width := spans[1].clear, max(spans[0].clear, spans[2].clear)
	onItsSide := correction.Up == "" && liesOnItsSide(spans, bounds.Transformed(geom.Translation(m.world.Origin)), correction.Unit == 0)
	if onItsSide {
		height, width = spans[2].clear, max(spans[0].clear, spans[1].clear)
	}
	guess := unitOf(height, width)
	measured := fmt.Sprintf("its rooms are %.3g m high", height)
	if height >= 1000 {
		measured = fmt.Sprintf("its rooms are %.0f m high", height)
	}
	if guess == metres && height == 0 && isHuge(size) {
		guess, measured = millimetres, fmt.Sprintf("it is %.0f m across", size.Len())
	}
	if correction.Unit == 0 && guess != metres {
		found = append(found, wrongUnit(correction, guess, measured))
	}
	if onItsSide {
		correction.Up = "z"
		found = append(found, Finding{
			Kind:    "up",
			Problem: "it seems to lie on its side",
			Remedy:  `set up = "z"`,
			Repair:  &sidecar.Document{Model: &correction},
		})
	}
	return found
}

func wrongUnit(correction sidecar.Model, guess lengthUnit, measured string) Finding {
	correction.Unit = guess.metres
	return Finding{
		Kind:    Unit,
		Problem: fmt.Sprintf("%s, so it seems to be %s", measured, guess.name),
		Remedy:  fmt.Sprintf("set unit = %g", guess.metres),
		Repair:  &sidecar.Document{Model: &correction},
	}
}

func isHuge(size geom.Vec3) bool { return min(size.X, size.Y, size.Z) > 1000 }

// unitOf returns the unit that makes rooms of a height the most usual.
func unitOf(height, width float64) lengthUnit {
	// Something taller than wide is no room, and anything small may be an object.
	if height == 0 || width < 0.5*height || height > 0.1 && height < tallestHall {
		return metres
	}
	best, least := metres, math.Inf(1)
	for _, u := range otherUnits {
		high := height * float64(u.metres)
		odd := math.Abs(math.Log(high / usualRoom))
		fits := high >= lowestRoom && (u.metres < 1 || high <= highestRoom && width > height)
		if fits && odd < least {
			best, least = u, odd
		}
	}
	return best
}

func liesOnItsSide(spans [3]span, bounds geom.Box, anyUnit bool) bool {
	y, z, size := spans[1], spans[2], bounds.Size()
	if y.floors+z.floors > 0.1 {
		return z.floors > 2*y.floors
	}
	standsOnY := math.Abs(bounds.Min.Y) < 0.1*size.Y
	halfSunkInZ := bounds.Min.Z < -0.4*size.Z && bounds.Max.Z >= 0
	if standsOnY && halfSunkInZ {
		return false
	}
	// A building is wider than tall, and has more floor than any one wall.
	if size.Z > 2 && size.Z < 0.6*min(size.X, size.Y) && z.share > 1.5*y.share && y.share > 0.1*z.share {
		return true
	}
	scale := 1.0
	if anyUnit {
		scale = float64(unitOf(z.clear, y.clear).metres)
	}
	high, deep := z.clear*scale, y.clear*scale
	return high >= lowestRoom && high <= highestRoom && deep > 1.3*high && deep > 3.8 && z.share > 1.2*max(y.share, spans[0].share)
}

// findBySize is all that is done for a model that is too large for rays.
func findBySize(g *compose.Geometry) (found []Finding) {
	size := (&scene.Scene{Instances: g.Instances}).Bounds().Size()
	if g.Correction().Unit == 0 && isHuge(size) {
		found = append(found, wrongUnit(g.Correction(), millimetres, fmt.Sprintf("it is %.0f m across", size.Len())))
	}
	return append(found, unexamined("other faults than its unit", mostTriangles))
}
