package route

import (
	"math"
	"sync"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/overlay"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// The visual field is the half of the world in front, in cells of one solid angle.
const (
	cells          = 1024
	cellSteradians = 2 * math.Pi / cells
)

// cellDirections lie on a Fibonacci spiral round −Z.
var cellDirections = sync.OnceValue(func() (dirs *[cells]geom.Vec3) {
	dirs = new([cells]geom.Vec3)
	for i := range dirs {
		cosine := 1 - (float64(i)+0.5)/cells
		dirs[i] = offAxis(geom.V(0, 0, -1), math.Acos(cosine), float64(i)*math.Phi)
	}
	return dirs
})

// offAxis returns the direction that is some radians off a unit one, and some turns round it.
func offAxis(dir geom.Vec3, radians, turns float64) geom.Vec3 {
	u, v := dir.Perpendiculars()
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return dir.Scale(math.Cos(radians)).Add(u.Scale(cos).Add(v.Scale(sin)).Scale(math.Sin(radians)))
}

// fieldSample is the light from one direction.
type fieldSample struct {
	toward           geom.Vec3
	nits, steradians float64
}

// view is the light that reaches an eye at one moment. It is the same for all observers.
type view struct {
	world.EnvironmentProbe
	world *world.World
	// heading is level.
	eye, heading geom.Vec3
	field        [cells]fieldSample
	// colors is the light of the field's cells.
	colors  [cells]lighting.RGB
	sources []world.Sighting
}

func newView(w *world.World, probeAt func(geom.Vec3) world.EnvironmentProbe, camera scene.Camera) *view {
	// The camera's right is level even when it looks straight down.
	heading := up.Cross(camera.WorldFromCamera.Column(0)).Unit()
	eye := beyondDoorLeaf(w, camera.Position(), heading)
	v := &view{EnvironmentProbe: probeAt(eye), world: w, eye: eye, heading: heading}
	for i, dir := range cellDirections() {
		toward := camera.WorldFromCamera.Direction(dir)
		v.colors[i] = v.Light(toward)
		v.field[i] = fieldSample{toward: toward, nits: v.colors[i].Luminance(), steradians: cellSteradians}
	}
	for _, source := range v.Sources() {
		if source.Toward.Dot(camera.Forward()) > 0 {
			v.sources = append(v.sources, source)
		}
	}
	return v
}

// beyondDoorLeaf moves an eye that is inside a leaf to just beyond it.
func beyondDoorLeaf(w *world.World, eye, heading geom.Vec3) geom.Vec3 {
	const thickestMetres, clearMetres = 0.25, 0.01
	h, hit := w.Nearest(ray.Ray{Origin: w.Local(eye), Dir: ray.Narrow(heading), Length: thickestMetres})
	if hit && w.SeesInside(h) {
		return eye.Add(heading.Scale(float64(h.T) + clearMetres))
	}
	return eye
}

// faces reports whether a point lies within 60° of the heading, in plan.
func (v *view) faces(p geom.Vec3) bool { return horizontal(p.Sub(v.eye)).Unit().Dot(v.heading) > 0.5 }

// sees reports whether it also is in sight, if need be through glass.
func (v *view) sees(p geom.Vec3) bool {
	offset := p.Sub(v.eye)
	_, hidden := v.world.FirstOpaque(ray.Ray{Origin: v.world.Local(v.eye), Dir: ray.Narrow(offset.Unit()), Length: float32(offset.Len())}, nil)
	return v.faces(p) && !hidden
}

// floorAhead returns the direction of the floor at some distance, or short of a wall that is nearer.
func (v *view) floorAhead(metres float64) geom.Vec3 {
	const shortOf, leastMetres, steepest = 0.8, 0.3, 0.7
	floor, found := floorUnder(v.world, v.eye)
	if !found {
		floor = v.eye.Sub(up.Scale(world.EyeHeight))
	}
	toward := func(metres float64) geom.Vec3 { return floor.Add(v.heading.Scale(metres)).Sub(v.eye).Unit() }
	h, hit := v.world.FirstOpaque(v.world.RayFrom(v.eye, toward(metres)), nil)
	if !hit || v.world.Facing(h).Y > steepest {
		return toward(metres)
	}
	reach := horizontal(toward(metres)).Len() * float64(h.T)
	return toward(geom.Clamp(shortOf*reach, leastMetres, metres))
}

// patch returns the mean luminance round a direction that points down. Far off, it stays clear of the horizon.
func (v *view) patch(toward geom.Vec3) (nits float64) {
	const rays, widestRadians = 32, 0.035
	radius := min(math.Asin(math.Abs(toward.Y))/4, widestRadians)
	for i := range rays {
		nits += float64(v.Luminance(offAxis(toward, radius*math.Sqrt((float64(i)+0.5)/rays), float64(i)*math.Phi)))
	}
	return nits / rays
}

// band returns the mean luminance beside a line, which has a middle and an extent, out to an angle.
func (v *view) band(middle, extent, outRadians geom.Vec3) (nits float64) {
	const rays, margin = 24, 0.1
	for i := range rays {
		onLine := middle.Add(extent.Scale((float64(i)+0.5)/rays - 0.5)).Sub(v.eye).Unit()
		_, out := math.Modf(float64(i) * math.Phi)
		nits += float64(v.Luminance(onLine.Add(outRadians.Scale(margin + (1-2*margin)*out)).Unit()))
	}
	return nits / rays
}

// The field's cells are too coarse for the glare from near the line of sight, so rings take their place.
const nearestDegrees, ringsEndDegrees = 1.0, 8.0

// surround returns the light round a line of sight, from nearestDegrees outwards.
func (v *view) surround(toward geom.Vec3) (samples []fieldSample) {
	const rings, perRing = 4, 10
	radians := func(ring float64) float64 {
		return geom.Radians(nearestDegrees * math.Pow(ringsEndDegrees/nearestDegrees, ring/rings))
	}
	for i := range rings * perRing {
		ring := float64(i / perRing)
		dir := offAxis(toward, radians(ring+0.5), (float64(i)+ring/2)/perRing)
		steradians := 2 * math.Pi * (math.Cos(radians(ring)) - math.Cos(radians(ring+1))) / perRing
		samples = append(samples, fieldSample{toward: dir, nits: float64(v.Luminance(dir)), steradians: steradians})
	}
	ringsEnd := math.Cos(radians(rings))
	for _, cell := range &v.field {
		if cell.toward.Dot(toward) < ringsEnd {
			samples = append(samples, cell)
		}
	}
	return samples
}

// cue is a step in luminance by which a thing may be detected.
type cue struct {
	// sides are in cd/m².
	sides [2]float64
	size  unit.Arcminutes
}

// equivalentDisc returns the diameter of a disc that is as easy to see as a strip, as the edge probe has it.
func equivalentDisc(widthRadians, lengthRadians float64) unit.Arcminutes {
	const leastArcminutes = 0.5
	degrees := geom.Degrees(math.Sqrt(widthRadians * min(lengthRadians, overlay.LongestThingRatio*widthRadians)))
	return unit.Arcminutes(geom.Clamp(60*degrees, leastArcminutes, 60*overlay.LargestThingDegrees))
}
