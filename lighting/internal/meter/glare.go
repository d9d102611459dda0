package meter

import (
	"context"
	"fmt"
	"image"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/internal/pathtracer"
	"lumenwalk/lighting/internal/ugr"
	"lumenwalk/scene"
)

// surroundingSteradians is the size from which a dim emitter, such as a glowing wall, is background.
const surroundingSteradians = 1

// Glare rates a view. Lamps, emitters and the sun count at their own size and
// luminance, and the rest where it is above a threshold in a traced fisheye.
// It also returns the limits that affect the rating. progress is as for Measure.
func (m *Meter) Glare(ctx context.Context, camera scene.Camera, threshold unit.Nits, progress func(done float64)) (ugr.Rating, []string, error) {
	// Thousands of pixels make each source and the background, so one may be rough.
	const sidePx, pixelError, eyeError, sourceParts = 192, 0.25, 0.01, 1024
	eye := m.near(camera.Position()).NewEye(camera.Position())
	eye.Ambient = m.ambient
	t := newTracer(eye, View{Camera: camera, Size: image.Pt(sidePx, sidePx), Fisheye: true, Error: pixelError})
	t.withoutGlow = true
	t.run(ctx, progress)
	rating, err := ugr.OfPicture(t.picture, threshold)
	if err != nil {
		return rating, nil, err
	}
	atEye, err := m.Measure(ctx, []survey.Sensor{{Position: camera.Position(), Normal: camera.Forward()}}, Within(eyeError, 1), nil)
	if err != nil {
		return rating, nil, err
	}
	// Ambient light falls on surfaces, and reaches the eye only from them.
	rating.Illuminance = atEye.Readings[0].Total() - m.ambient + m.ambientAtEye(ctx, camera)

	var unsized []string
	eye.Sightings(sourceParts, func(source pathtracer.Sighted, parts []world.Sighting) {
		var known ugr.Parts
		var atEye unit.Lux
		isUnsized := false
		for _, part := range parts {
			dir := geom.InFrame(&camera.WorldFromCamera, part.Toward)
			atEye += unit.Lux(part.Lux.Luminance() * max(-dir.Z, 0))
			if part.Steradians > 0 {
				known.Add(dir, unit.Lux(part.Lux.Luminance()), part.Steradians)
			} else if dir.Z < 0 {
				isUnsized = true
			}
		}
		inView := addSource(&rating, &known, atEye, threshold)
		if !inView && isUnsized {
			unsized = append(unsized, source.Name)
		}
	})
	rating = ugr.Rate(rating)
	warnings := slices.Concat(atEye.Warnings, ugr.Doubts(rating))
	if len(unsized) > 0 {
		warnings = append(warnings, describeUnsized(unsized))
	} else if len(rating.Sources) == 0 {
		warnings = append(warnings, fmt.Sprintf("no lamp or emitter is in view, and nothing is above %g cd/m², so UGR is 0", threshold))
	}
	return rating, warnings, nil
}

// addSource adds a source that gives the eye some lux to a rating, as background if it is large and dim.
func addSource(rating *ugr.Rating, parts *ugr.Parts, atEye unit.Lux, threshold unit.Nits) (inView bool) {
	s, inView := parts.Source()
	switch {
	case inView && s.SolidAngle > surroundingSteradians && s.Luminance <= threshold:
		rating.Background += unit.Nits(atEye / math.Pi)
	case inView:
		rating.Sources = append(rating.Sources, s)
	}
	return inView
}

// ambientAtEye returns the illuminance that surfaces under the ambient light alone give an eye.
func (m *Meter) ambientAtEye(ctx context.Context, camera scene.Camera) unit.Lux {
	const sidePx = 48
	if m.ambient == 0 {
		return 0
	}
	dark := pathtracer.New(m.shapes.near(camera.Position()), pathtracer.Lighting{Specular: m.lighting.Specular})
	eye := dark.NewEye(camera.Position())
	eye.Ambient = m.ambient
	t := newTracer(eye, View{Camera: camera, Size: image.Pt(sidePx, sidePx), Fisheye: true, Error: 1})
	t.withoutGlow = true
	t.run(ctx, nil)
	field, _ := ugr.OfPicture(t.picture, unit.Nits(math.Inf(1))) // it is a fisheye
	return field.Illuminance
}

func describeUnsized(names []string) string {
	const remedy = "give a light a radius, a diameter, or a length and a width"
	if len(names) == 1 {
		return fmt.Sprintf("the light %q is in view but has no size, so the rating leaves it out; %s", names[0], remedy)
	}
	return fmt.Sprintf("the light %q and %d more are in view but have no size, so the rating leaves them out; %s",
		names[0], len(names)-1, remedy)
}
