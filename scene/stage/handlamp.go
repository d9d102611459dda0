package stage

import (
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
	"lumenwalk/lighting/measure"
	"lumenwalk/scene"
)

const handLampGroup = "Hand lamp"

// handLamp is a light that the walker carries at the eye.
type handLamp struct {
	on bool
	at scene.Camera
	// flood is the intensity of the wide beam that lights an unlit model. At
	// zero the lamp is an ordinary torch.
	flood unit.Candela
}

func (h *handLamp) appendTo(lights []lighting.Light) []lighting.Light {
	if !h.on || h.at.FOV == 0 {
		return lights
	}
	l := lighting.Light{
		Name: handLampGroup, Group: handLampGroup, Kind: lighting.Spot, WorldFromLight: h.at.WorldFromCamera,
		Color: lighting.Grey(1), Intensity: 300, InnerCone: 10, OuterCone: 28, Animated: true, Shadowless: true,
	}
	if h.flood > 0 {
		l.Intensity, l.InnerCone, l.OuterCone = h.flood, 45, 85
	}
	return append(lights, l)
}

// HandLamp reports whether the hand lamp is on.
func (s *Stage) HandLamp() bool { return s.lamp.on }

// SetHandLamp switches the hand lamp.
func (s *Stage) SetHandLamp(on bool) { s.lamp.on = on }

// Arrive prepares for a first view. Where the model has no lights of its own and
// that view would be dark, it switches on the hand lamp.
func (s *Stage) Arrive(camera scene.Camera) {
	onlyGlows := len(s.Scene.Lights) == 0 && s.Scene.Sky == nil && s.Settings.Shading.Ambient == 0
	unlitOutside := camera == s.overview && onlyGlows && !measure.SeesGlow(s.Snapshot(), camera)
	if !s.LitByDefault() && !unlitOutside {
		return
	}
	const darkShare, lampLux = 0.002, 150
	open, distance := openness(s.world(), camera)
	s.lamp.on, s.lamp.flood = open < darkShare || unlitOutside, unit.Candela(lampLux*distance*distance)
	s.lamp.at = camera
	s.placeLights()
	switch {
	case unlitOutside:
		s.note("has no lights, and none of its glow shows from outside, so it is lit by a hand lamp")
	case s.lamp.on:
		s.note("has no lights, so it is lit by daylight and a hand lamp")
	default:
		s.note("has no lights, so it is lit by daylight")
	}
}
