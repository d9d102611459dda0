package tonemap

import (
	"math"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/internal/pigment"
	"lumenwalk/tonemap/vision"
)

// background is a uniform field behind any goggles.
type background struct {
	nits unit.Nits
	// rodGain is its S/P ratio over that of white.
	rodGain float64
}

func white(l unit.Nits) background { return background{nits: l, rodGain: 1} }

// forRods returns the luminance of the white field that rods cannot tell from it.
func (b background) forRods() float64 { return float64(b.nits) * b.rodGain }

// optics is the settled pupil on a field, and the lens.
type optics struct {
	// coneShare and rodShare are what they pass, over a 25-year-old's.
	coneShare, rodShare float64
	// coneTrolands and rodTrolands are for each cd/m² of white. The rods' are scotopic.
	coneTrolands, rodTrolands float64
}

// settledPupilMm2 returns the area that the pupil ends at on a field.
func settledPupilMm2(l unit.Nits, e *param.Eye) float64 {
	if e.Pupil > 0 {
		return discArea(float64(e.Pupil))
	}
	return discArea(pupilMm(l, e.Age))
}

func discArea(diameter float64) float64 { return math.Pi / 4 * diameter * diameter }

func opticsOn(l unit.Nits, e *param.Eye, t *model.Traits) optics {
	mm2 := settledPupilMm2(l, e)
	share := mm2 / discArea(pupilMm(l, model.ReferenceAge))
	return optics{
		coneShare:    share * t.Photopic,
		rodShare:     share * t.Scotopic,
		coneTrolands: mm2 * t.Photopic,
		rodTrolands:  mm2 * t.Scotopic * model.WhiteSP,
	}
}

// advanceNeural is eq. 3.16. The measured observer's stages hold luminances outside the eye.
func advanceNeural(r vision.Receptor, tau param.TimeConstants, l float64, dt unit.Seconds) vision.Receptor {
	r.Fast = relax(r.Fast, l, dt, tau.Fast)
	r.Slow = relax(r.Slow, l, dt, tau.Slow)
	return r
}

func advanceMeasured(s *vision.State, e *param.Eye, b background, dt unit.Seconds, doseSeconds float64) {
	t := model.TraitsOf(e)
	eye := opticsOn(b.nits, e, &t)
	s.Cone = advanceNeural(s.Cone, e.Cone, float64(b.nits), dt)
	s.Rod.Fast = relax(s.Rod.Fast, b.forRods(), dt, e.Rod.Fast)
	s.Rod.Slow = relax(s.Rod.Slow, min(b.forRods(), model.RodSaturationNits), dt, e.Rod.Slow)
	exposure := pigment.Exposure{Trolands: float64(b.nits) * eye.coneTrolands, Seconds: float64(dt), DoseSeconds: doseSeconds}
	s.Cone.Pigment = pigment.AdvanceCone(s.Cone.Pigment, exposure, t.ConeSeconds)
	exposure.Trolands = b.forRods() * eye.rodTrolands
	s.Rod.Pigment, s.RodProduct = pigment.AdvanceRod(s.Rod.Pigment, s.RodProduct, exposure, t.RodPace)
}

// overdrive compares Irawan's neural stages with their adapted state, on a field l that is brighter than
// they expect. It returns the factor on the threshold, and how far the response has gone towards saturation.
func overdrive(s *model.System, r vision.Receptor, l, steadyPigment float64) (loss, overload float64) {
	now := sigma(s, vision.Receptor{Fast: min(r.Fast, l), Slow: min(r.Slow, l), Pigment: max(r.Pigment, steadyPigment)})
	adapted := sigma(s, vision.Receptor{Fast: l, Slow: l, Pigment: steadyPigment})
	loss = tvia(l, now)
	if !math.IsInf(loss, 1) {
		loss = max(loss/tvia(l, adapted), 1)
	}
	return loss, max(1-(1-response(l, now))/(1-response(l, adapted)), 0)
}

// slowResidual returns the factor on the threshold for a slow stage that is adapted to more light than l.
func slowResidual(s *model.System, slow, l float64) float64 {
	return math.Pow(10, s.SlowResidual*max(logFactor(s.Slow, slow)-logFactor(s.Slow, l), 0))
}

// persisting returns l with the light that has gone, and that a fast stage is still adapted to.
func persisting(l, fast float64) float64 {
	compressed := func(x float64) float64 { return x / (1 + x/model.FastRangeNits) }
	return l + model.Persistence*max(compressed(fast)-compressed(l), 0)
}

// coneBackground returns the equivalent background of the cones' own noise and their bleach.
func coneBackground(unbleached float64) float64 {
	return model.ConeDarkLight * math.Pow(10, model.ConeBleachLog*(1-unbleached))
}

// rodBackground returns the equivalent background of the rods' bleach and its photoproduct.
func rodBackground(s *vision.State) float64 {
	noise := model.BleachNits*max(1-s.Rod.Pigment, 0) + model.ProductNits*max(s.RodProduct, 0)
	return model.EquivalentBackground(model.RodBackgroundPower * math.Log10(1+noise/model.RodDarkLight))
}

// sight holds the thresholds for a white step on one background, and the responses to it.
type sight struct {
	vision.Thresholds
	// response is the mean of the two systems', for the calibrated observer and Rietz's.
	response float64
	// The rest is the measured observer's. For overload see overdrive, and for dimLog vision.Report.
	overload, dimLog float64
	// adaptedRodShare is rodShare for an eye that is adapted to the background.
	adaptedRodShare float64
}

// rodShare returns the rods' part of the two systems' sensitivities.
func rodShare(t vision.Thresholds) float64 {
	if math.IsInf(float64(t.Rod), 1) {
		return 0
	}
	return float64(1 / (1 + t.Rod/t.Cone))
}

// rodWeight returns how much of their adapted part the rods have in the picture. It rises through the rod–cone break.
func (s *sight) rodWeight() float64 { return min(rodShare(s.Thresholds)/s.adaptedRodShare, 1) }

// fixation is the measured observer looking at a background. Whatever has gone
// before acts as more background, so more real light can only raise a threshold.
type fixation struct {
	background
	optics
	traits     *model.Traits
	steradians float64
}

// measuredSight returns the thresholds for a disc, after the gaze has rested on
// a background for dt. That is too short for the pigments to change.
func measuredSight(s *vision.State, e *param.Eye, t *model.Traits, b background, dt unit.Seconds) (seen sight) {
	f := fixation{background: b, optics: opticsOn(b.nits, e, t), traits: t, steradians: t.Steradians * t.AreaScale}
	seen.Cone, seen.overload = f.coneThreshold(advanceNeural(s.Cone, e.Cone, float64(b.nits), dt), e)
	seen.Rod = f.rodThreshold(advanceNeural(s.Rod, e.Rod, b.forRods(), dt), rodBackground(s))
	adapted := f.adaptedThresholds()
	elevation := float64(seen.Observer() / adapted.Observer())
	seen.dimLog = min(math.Log10(elevation/f.coneShare), model.MostDimLog)
	seen.adaptedRodShare = rodShare(adapted)
	return seen
}

func (f *fixation) adaptedThresholds() vision.Thresholds {
	cone := model.ConeStep(max(float64(f.nits)*f.coneShare, model.ConeDarkLight), f.steradians)
	rod := model.RodStep(max(f.forRods()*f.rodShare, model.CrumeyDarkest), f.steradians)
	return vision.Thresholds{
		Cone: unit.Nits(f.traits.ConeFactor * cone / f.coneShare),
		Rod:  unit.Nits(f.traits.RodFactor * rod / f.rodShare),
	}
}

// coneThreshold is never below what the bleach would cause in the dark.
func (f *fixation) coneThreshold(r vision.Receptor, e *param.Eye) (threshold unit.Nits, overload float64) {
	const noise = model.ConeNeuralNoise
	l, share := float64(f.nits), f.coneShare
	steady := pigment.SteadyCone(l * f.coneTrolands)
	retinal := vision.Receptor{Fast: r.Fast*share + noise, Slow: r.Slow*share + noise, Pigment: r.Pigment}
	loss, overload := overdrive(&model.Cones, retinal, l*share+noise, steady)

	apparent := persisting(l, r.Fast)
	share = opticsOn(unit.Nits(apparent), e, f.traits).coneShare
	apparent *= share
	field := max(apparent, model.ConeDarkLight)
	// Crumey's thresholds hold the bleach that the field itself leaves.
	bleach := max(coneBackground(r.Pigment)-coneBackground(steady), 0)
	residual := slowResidual(&model.Cones, r.Slow*share+noise, apparent+noise)
	slowStep := model.ConeStep(field, f.steradians) * math.Sqrt(residual*residual-1)
	step := math.Hypot(model.ConeStep(field+bleach, f.steradians), slowStep) / share
	inTheDark := model.ConeStep(coneBackground(r.Pigment), f.steradians) / opticsOn(model.CrumeyDarkest, e, f.traits).coneShare
	return unit.Nits(f.traits.ConeFactor * loss * max(step, inTheDark)), overload
}

// rodThreshold takes the equivalent background of the bleach.
func (f *fixation) rodThreshold(r vision.Receptor, bleach float64) unit.Nits {
	l, share := f.forRods(), f.rodShare
	unsaturated := 1 - l*f.rodTrolands/model.RodSaturationTrolands
	if unsaturated <= 0 {
		return unit.Nits(math.Inf(1))
	}
	saturation := (1 + math.Pow((1-r.Pigment)/model.SaturatingBleach, 4)) / unsaturated
	retinal := vision.Receptor{Fast: r.Fast * share, Slow: r.Slow * share, Pigment: 1}
	loss, _ := overdrive(&model.Rods, retinal, l*share, 1)

	// A slow stage that is adapted to more light amplifies both the field and the bleach.
	field := max(persisting(l, r.Fast)*share, model.CrumeyDarkest)
	field *= slowResidual(&model.Rods, retinal.Slow, field)
	bleach *= slowResidual(&model.Rods, retinal.Slow, model.CrumeyDarkest)
	step := model.RodStep(field+bleach, f.steradians) / share
	return unit.Nits(f.traits.RodFactor * loss * saturation * step)
}
