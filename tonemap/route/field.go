package route

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
	"lumenwalk/tonemap/vision"
)

// FieldMeter samples the visual field round a picture, as a route does. The zero value is ready.
type FieldMeter struct {
	light  building.Snapshot
	camera scene.Camera
	view   *view
	eyes   map[scattering]*fieldEye
}

// Field returns an eye's visual field at a camera, whose picture has some width over its height. light
// is a snapshot that a bake.Baker has illuminated. The same question gets the same field again.
func (m *FieldMeter) Field(light building.Snapshot, camera scene.Camera, aspect float64, settings *param.Values) *vision.Field {
	// A slider for age would otherwise leave a table behind at each step.
	const mostEyes = 4
	if light != m.light || camera != m.camera {
		state := world.StateOf(light)
		m.light, m.camera, m.view = light, camera, newView(state.World(), state.NewProbe(), camera)
	}
	eye := m.eyes[scatteringOf(settings)]
	if eye == nil {
		if m.eyes == nil || len(m.eyes) == mostEyes {
			m.eyes = map[scattering]*fieldEye{}
		}
		eye = &fieldEye{straylight: newStraylight(settings)}
		m.eyes[eye.scattering] = eye
	}
	return eye.fieldOf(m.view, camera, aspect)
}

// frustum is a picture's extent, as the tangents of its half angles.
type frustum struct{ right, top float64 }

// holds takes a direction in the camera's frame.
func (f frustum) holds(dir geom.Vec3) bool {
	return math.Abs(dir.X) <= -dir.Z*f.right && math.Abs(dir.Y) <= -dir.Z*f.top
}

// veilDirection returns that of a place in vision.Field.Veil.
func (f frustum) veilDirection(i int) geom.Vec3 {
	x := (float64(i%vision.FieldCols)+0.5)/vision.FieldCols*2 - 1
	y := 1 - (float64(i/vision.FieldCols)+0.5)/vision.FieldRows*2
	return geom.V(x*f.right, y*f.top, -1).Unit()
}

// fieldEye keeps one eye's tables, and its last field.
type fieldEye struct {
	*straylight
	picture frustum
	// fromOutside holds the share of each cell's luminance that veils each place in the picture.
	fromOutside [vision.FieldRows * vision.FieldCols][cells]float32
	view        *view
	field       *vision.Field
}

func (e *fieldEye) setPicture(picture frustum) {
	e.picture, e.field = picture, nil
	for i := range e.fromOutside {
		toward := picture.veilDirection(i)
		for j, dir := range cellDirections() {
			e.fromOutside[i][j] = 0
			if !picture.holds(dir) {
				e.fromOutside[i][j] = float32(e.perLux(dir.Dot(toward), cellDegrees) * cellSteradians)
			}
		}
	}
}

func (e *fieldEye) fieldOf(v *view, camera scene.Camera, aspect float64) *vision.Field {
	top := math.Tan(geom.Radians(float64(camera.FOV)) / 2)
	if picture := (frustum{right: top * aspect, top: top}); picture != e.picture {
		e.setPicture(picture)
	}
	if v == e.view && e.field != nil {
		return e.field
	}
	e.view, e.field = v, &vision.Field{}
	for i, light := range e.onRetina(v) {
		e.field.Cells = append(e.field.Cells, texelOf(light, cellWeight(i)))
	}
	sources := e.sourcesOutside(v, camera)
	for i := range e.field.Veil {
		stray, even := e.ofSources(sources, e.picture.veilDirection(i), nearestDegrees), 0.0
		for j, share := range &e.fromOutside[i] {
			stray = stray.Add(v.colors[j].Scale(float64(share)))
			even += float64(share)
		}
		e.field.Veil[i] = texelOf(stray, even)
	}
	return e.field
}

// sourcesOutside returns those that the picture does not hold, in the camera's frame.
func (e *fieldEye) sourcesOutside(v *view, camera scene.Camera) (outside []world.Sighting) {
	cameraFromWorld := camera.WorldFromCamera.Inverse()
	for _, source := range v.sources {
		source.Toward = cameraFromWorld.Direction(source.Toward).Unit()
		if !e.picture.holds(source.Toward) {
			outside = append(outside, source)
		}
	}
	return merged(outside)
}

func texelOf(light lighting.RGB, fourth float64) [4]float32 {
	narrow := func(nits float64) float32 { return float32(min(nits, hdrimage.Brightest)) }
	return [4]float32{narrow(light.R), narrow(light.G), narrow(light.B), float32(fourth)}
}
