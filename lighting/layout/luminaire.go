package layout

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/lighting"
)

// footprint is the room that a luminaire takes, in metres.
type footprint struct {
	// length is its longer side, which is along C90 if crosswise is set, and else along C0.
	length, width float64
	crosswise     bool
	// standOff is how far its middle has to be below a ceiling, and drop how far it should be.
	standOff, drop float64
}

func footprintOf(l *lighting.Light) footprint {
	const gapMetres, pendantShare, pendantMetres = 0.005, 0.15, 0.5
	o := l.Opening
	f := footprint{
		length:    float64(max(o.Length, o.Width)),
		width:     float64(min(o.Length, o.Width)),
		crosswise: o.Width > o.Length,
		standOff:  float64(o.Height)/2 + gapMetres,
	}
	if o == (lighting.Opening{}) {
		f.standOff += optics.LampNear
	}
	if upwardShare(l.Distribution) > pendantShare {
		f.drop = pendantMetres
	}
	return f
}

// upwardShare returns the share of the flux that goes above the horizon.
func upwardShare(d *lighting.Distribution) float64 {
	const samples, goldenRadians = 1024, 2.399963229728653
	var candela float64
	for k := range samples {
		rise := (float64(k) + 0.5) / samples
		sin, cos := math.Sincos(float64(k) * goldenRadians)
		level := math.Sqrt(1 - rise*rise)
		candela += float64(d.Intensity(geom.V(level*cos, level*sin, rise)))
	}
	return 2 * math.Pi * candela / samples / float64(d.Flux())
}

// place is where a luminaire goes. It aims down.
type place struct {
	position sidecar.Triple
	orient   unit.Degrees
}

// placeAlong turns a luminaire's longer side along a level direction.
func (f footprint) placeAlong(position, dir geom.Vec3) place {
	degrees := geom.Degrees(math.Atan2(-dir.Z, dir.X))
	if f.crosswise {
		degrees += 90
	}
	return place{position: sidecar.TripleOf(position), orient: unit.Degrees(math.Round(math.Remainder(degrees, 180)*100)/100 + 0)}
}
