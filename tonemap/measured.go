package tonemap

import (
	"math"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/internal/pigment"
	"lumenwalk/tonemap/vision"
)

// retinalLight is a field as it reaches the receptors.
type retinalLight struct {
	// coneShare and rodShare are what pupil and lens pass, over a 25-year-old's.
	coneShare, rodShare float64
	// cone and rod are the luminances that give a 25-year-old as much.
	cone, rod                  float64
	trolands, scotopicTrolands float64
}

func retinalLightOf(l unit.Nits, age unit.Years, t *model.Traits) retinalLight {
	pupil := retinalShare(l, age)
	youngMm2 := math.Pi / 4 * math.Pow(pupilMm(l, model.ReferenceAge), 2)
	r := retinalLight{coneShare: pupil * t.Photopic, rodShare: pupil * t.Scotopic}
	r.cone, r.rod = float64(l)*r.coneShare, float64(l)*r.rodShare
	r.trolands, r.scotopicTrolands = r.cone*youngMm2, r.rod*youngMm2*model.WhiteSP
	return r
}

// advanceNeural is eq. 3.16.
func advanceNeural(r vision.Receptor, tau param.TimeConstants, l float64, dt unit.Seconds) vision.Receptor {
	r.Fast = relax(r.Fast, l, dt, tau.Fast)
	r.Slow = relax(r.Slow, l, dt, tau.Slow)
	return r
}

func advanceMeasured(s *vision.State, e *param.Eye, l unit.Nits, dt unit.Seconds) {
	t := model.TraitsOf(e)
	light := retinalLightOf(l, e.Age, &t)
	s.Cone = advanceNeural(s.Cone, e.Cone, light.cone, dt)
	s.Rod = advanceNeural(s.Rod, e.Rod, min(light.rod, model.RodSaturationNits), dt)
	s.Cone.Pigment = pigment.AdvanceCone(s.Cone.Pigment, light.trolands, float64(dt)/t.ConeSeconds)
	s.Rod.Pigment, s.RodProduct = pigment.AdvanceRod(s.Rod.Pigment, s.RodProduct, light.scotopicTrolands, float64(dt)*t.RodPace)
}

// neuralState is the maladaptation of Irawan's fast and slow neural stages.
type neuralState struct {
	// loss and slowResidual are factors on the threshold: for the gain being wrong,
	// and for a slow stage that is still adapted to more light.
	loss, slowResidual float64
	// overload is how far the response has gone from its adapted value to saturation.
	overload float64
}

// neuralStateOf takes the pigment that l would leave. Bleach beyond that is counted elsewhere.
func neuralStateOf(s *model.System, r vision.Receptor, l, steadyPigment float64) neuralState {
	slowNow, slowAdapted := logFactor(s.Slow, r.Slow), logFactor(s.Slow, l)
	now := math.Pow(10, logFactor(s.Fast, r.Fast)+min(slowNow, slowAdapted)) / max(r.Pigment, steadyPigment)
	adapted := math.Pow(10, logFactor(s.Fast, l)+slowAdapted) / steadyPigment
	n := neuralState{loss: tvia(l, now), slowResidual: math.Pow(10, s.SlowResidual*max(slowNow-slowAdapted, 0))}
	if !math.IsInf(n.loss, 1) {
		n.loss = max(n.loss/tvia(l, adapted), 1)
	}
	n.overload = max(1-(1-response(l, now))/(1-response(l, adapted)), 0)
	return n
}

// sight holds the thresholds and responses on one background luminance.
type sight struct {
	vision.Thresholds
	// response is the mean of the two systems', for the calibrated observer and Rietz's.
	response float64
	// overload and dimLog are the measured observer's: see neuralState and vision.Report.
	overload, dimLog float64
}

// measuredSight returns the thresholds for a disc on l, after the gaze has
// rested there for dt. That is too short for the pigments to change.
func measuredSight(s *vision.State, e *param.Eye, t *model.Traits, l unit.Nits, dt unit.Seconds) sight {
	light := retinalLightOf(l, e.Age, t)
	steradians := t.Steradians * t.AreaScale
	const dark = model.ConeDarkLight

	cone := advanceNeural(s.Cone, e.Cone, light.cone, dt)
	cone.Fast, cone.Slow = cone.Fast+model.ConeNeuralNoise, cone.Slow+model.ConeNeuralNoise
	steady := pigment.SteadyCone(light.trolands)
	cones := neuralStateOf(&model.Cones, cone, light.cone+model.ConeNeuralNoise, steady)
	equivalentBackground := dark * max(math.Pow(10, model.ConeBleachLog*(1-cone.Pigment))-math.Pow(10, model.ConeBleachLog*(1-steady)), 0)
	bleached := 1 + equivalentBackground/(light.cone+dark)
	field := max(light.cone, dark)
	coneAdapted := t.ConeFactor * field * model.Contrast(field, steradians) / light.coneShare
	coneNow := coneAdapted * cones.loss * math.Sqrt(bleached*bleached+cones.slowResidual*cones.slowResidual-1)

	field = max(light.rod, model.CrumeyDarkest)
	rodAdapted := t.RodFactor * field * model.Contrast(min(field, dark), steradians) / light.rodShare
	rodNow := math.Inf(1)
	if unsaturated := 1 - light.scotopicTrolands/model.RodSaturationTrolands; unsaturated > 0 {
		rods := neuralStateOf(&model.Rods, advanceNeural(s.Rod, e.Rod, light.rod, dt), light.rod, 1)
		equivalentBackground = model.BleachNits*max(1-s.Rod.Pigment, 0) + model.ProductNits*s.RodProduct
		bleached = math.Pow(1+equivalentBackground/(light.rod+model.RodDarkLight), model.RodBackgroundPower)
		rodNow = rodAdapted * rods.loss * rods.slowResidual * bleached / unsaturated
	}

	elevation := min(coneNow, rodNow) / min(coneAdapted, rodAdapted)
	return sight{
		Thresholds: vision.Thresholds{Cone: unit.Nits(coneNow), Rod: unit.Nits(rodNow)},
		overload:   cones.overload,
		dimLog:     min(math.Log10(elevation/light.coneShare), model.MostDimLog),
	}
}
