package luminaire

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
)

// shining is an emitter's photometry, as often and as turned as the product has it.
type shining struct {
	*lighting.Distribution
	count float64
	// ownFromProduct turns a direction into the photometry's frame.
	ownFromProduct geom.Mat4
}

// decodeEmitters adds them up, as if all were in one place. The brightest gives the opening and the colour.
func (a *archive) decodeEmitters(p *product, emitters []lightEmitter) (*Luminaire, error) {
	const mostEmitters = 32
	if len(emitters) > mostEmitters {
		return nil, fmt.Errorf("%d emitters are more than the limit of %d", len(emitters), mostEmitters)
	}
	badlyTurned := func(e lightEmitter) bool { return !geom.V(e.Rotation.X, e.Rotation.Y, e.Rotation.Z).Finite() }
	if slices.ContainsFunc(emitters, badlyTurned) {
		return nil, errors.New("an emitter's rotation is no number")
	}
	if len(emitters) == 1 && emitters[0].count == 1 {
		return a.decodeEmitter(p, emitters[0])
	}
	var brightest *Luminaire
	var parts []shining
	var watts float64
	var warnings []string
	for _, e := range emitters {
		l, err := a.decodeEmitter(p, e)
		if err != nil {
			return nil, err
		}
		if brightest == nil || l.Distribution.Flux() > brightest.Distribution.Flux() {
			brightest = l
		}
		parts = append(parts, shining{Distribution: l.Distribution, count: float64(e.count), ownFromProduct: e.turn().Inverse()})
		watts += l.Watts * float64(e.count)
		warnings = append(warnings, slices.DeleteFunc(l.Warnings, func(line string) bool { return slices.Contains(warnings, line) })...)
	}
	sum, err := addUp(parts, brightest.Distribution.Area())
	if err != nil {
		return nil, fmt.Errorf("the emitters cannot be added up: %w", err)
	}
	brightest.Distribution, brightest.Watts, brightest.Warnings = sum, watts, warnings
	return brightest, nil
}

// turn is about X, then Y, then Z.
func (e *lightEmitter) turn() geom.Mat4 {
	about := func(axis geom.Vec3, degrees float64) geom.Mat4 {
		return geom.TRS(geom.Vec3{}, geom.AxisAngle(axis, geom.Radians(degrees)), geom.V(1, 1, 1))
	}
	return about(geom.V(0, 0, 1), e.Rotation.Z).Mul(about(geom.V(0, 1, 0), e.Rotation.Y)).Mul(about(geom.V(1, 0, 0), e.Rotation.X))
}

// addUp samples the sum on a grid of type C, and scales that to the exact flux.
func addUp(parts []shining, areaM2 float64) (*lighting.Distribution, error) {
	const planeStep, angleStep = 2.5, 0.5
	t := lighting.IntensityTable{Pole: aim, Meridian: geom.V(1, 0, 0), Area: areaM2}
	for c := unit.Degrees(0); c <= 360; c += planeStep {
		t.C = append(t.C, c)
	}
	for gamma := unit.Degrees(0); gamma <= 180; gamma += angleStep {
		t.Gamma = append(t.Gamma, gamma)
	}
	t.Intensity = make([]unit.Candela, len(t.C)*len(t.Gamma))
	var flux unit.Lumens
	for _, part := range parts {
		flux += part.Flux() * unit.Lumens(part.count)
		for i := range t.Intensity {
			sinC, cosC := math.Sincos(geom.Radians(float64(t.C[i/len(t.Gamma)])))
			sinGamma, cosGamma := math.Sincos(geom.Radians(float64(t.Gamma[i%len(t.Gamma)])))
			direction := part.ownFromProduct.Direction(geom.V(sinGamma*cosC, sinGamma*sinC, -cosGamma))
			t.Intensity[i] += part.Intensity(direction) * unit.Candela(part.count)
		}
	}
	sampled, err := lighting.NewDistribution(t)
	if err != nil {
		return nil, err
	}
	for i := range t.Intensity {
		t.Intensity[i] *= unit.Candela(flux / sampled.Flux())
	}
	return lighting.NewDistribution(t)
}
