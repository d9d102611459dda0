package meter

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/internal/pathtracer"
	"lumenwalk/lighting/internal/ugr"
)

// Worst is the view that dazzles most.
type Worst struct {
	// View has the eye, and as its normal the line of sight.
	View   survey.Sensor
	Rating ugr.Rating
	// Warnings names the limits that affect the rating.
	Warnings []string
}

// WorstGlare rates lamps and emitters alone, as CIE 117 does, from each eye along each level heading.
// It needs no picture, as the background is the indirect illuminance at the eye over π.
func (m *Meter) WorstGlare(ctx context.Context, eyes, headings []geom.Vec3) (Worst, error) {
	// The background changes little in a room, so only the views with the strongest sources can be the worst.
	const finalists, backgroundPaths = 4, 1024
	var views []Worst
	var unsized []string
	for _, eye := range eyes {
		if ctx.Err() != nil {
			return Worst{}, ctx.Err()
		}
		views = append(views, m.sourcesFrom(eye, headings, &unsized)...)
	}
	if len(views) == 0 {
		return Worst{}, nil
	}
	byUGR := func(a, b Worst) int { return cmp.Compare(b.Rating.UGR, a.Rating.UGR) }
	slices.SortStableFunc(views, byUGR)
	views = views[:min(len(views), finalists)]
	var sensors []survey.Sensor
	for _, v := range views {
		sensors = append(sensors, v.View)
	}
	found, err := m.Measure(ctx, sensors, Effort{LeastPaths: backgroundPaths, MostPaths: backgroundPaths}, nil)
	if err != nil {
		return Worst{}, err
	}
	for i, reading := range found.Readings {
		r := &views[i].Rating
		r.Illuminance = reading.Total()
		r.Background += unit.Nits(reading.Indirect / math.Pi)
		*r = ugr.Rate(*r)
	}
	worst := slices.MinFunc(views, byUGR)
	if len(unsized) > 0 {
		worst.Warnings = append(worst.Warnings, describeUnsized(unsized))
	}
	return worst, nil
}

// sourcesFrom returns a view for each heading, rated before any indirect light. It adds to the names of lamps with no size.
func (m *Meter) sourcesFrom(eye geom.Vec3, headings []geom.Vec3, unsized *[]string) []Worst {
	const sourceParts = 16
	up := geom.V(0, 1, 0)
	views := make([]Worst, len(headings))
	m.near(eye).NewEye(eye).Sightings(sourceParts, func(source pathtracer.Sighted, parts []world.Sighting) {
		if parts[0].Steradians == 0 {
			if !slices.Contains(*unsized, source.Name) {
				*unsized = append(*unsized, source.Name)
			}
			return
		}
		for i, forward := range headings {
			var known ugr.Parts
			var atEye float64
			for _, part := range parts {
				dir := geom.V(part.Toward.Dot(forward.Cross(up)), part.Toward.Y, -part.Toward.Dot(forward))
				known.Add(dir, unit.Lux(part.Lux.Luminance()), part.Steradians)
				atEye += part.Lux.Luminance() * max(-dir.Z, 0)
			}
			addSource(&views[i].Rating, &known, unit.Lux(atEye), ugr.UsualThreshold)
		}
	})
	for i, forward := range headings {
		views[i].View = survey.Sensor{Position: eye, Normal: forward}
		views[i].Rating = ugr.Rate(views[i].Rating)
	}
	return views
}
