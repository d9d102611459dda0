package model

import (
	"cmp"
	"math"

	"lumenwalk/internal/base/param"
	"lumenwalk/tonemap/internal/pigment"
)

// The rods' thresholds.
const (
	// The noise, in cd/m², of a full bleach and of its product. Both are fitted to Pugh 1975.
	BleachNits   = 4.6
	ProductNits  = 0.0115
	RodDarkLight = 6e-5 // the rods' intrinsic noise, in cd/m²
	// RodBackgroundPower is the slope of the reference disc's log threshold against log noise.
	RodBackgroundPower = 0.9
	// RodSaturationTrolands is where rods stop signalling, after Aguilar and Stiles.
	RodSaturationTrolands = 3000.0
	// RodSaturationNits is about as much. More light adapts their slow stage no further.
	RodSaturationNits = 200.0
	// SaturatingBleach is the bleached share at which the rods begin to saturate, after Thomas and Lamb 1999.
	SaturatingBleach = 0.33
	// WhiteSP is the scotopic over the photopic luminance of daylight.
	WhiteSP = 2.46
)

// The cones' thresholds.
const (
	// ConeBleachLog is the rise of log threshold for fully bleached pigment.
	ConeBleachLog = 3.3
	// ConeDarkLight, in cd/m², is where the cones take over from the rods.
	ConeDarkLight = 0.4
)

// The neural stages.
const (
	// ConeNeuralNoise is in cd/m², and adapts the cones' stages as light does.
	ConeNeuralNoise = 0.04
	// Persistence is the weight, as a background, of light that has gone and that the
	// fast stage is still adapted to. It is fitted to Reeves.
	Persistence = 1.2
	// FastRangeNits bounds that light. Irawan's fast stage has nine tenths of its range below it.
	FastRangeNits = 200.0
)

// The rods' blind spot in the picture.
const (
	// It is complete out to the first angle from the gaze, and ends at the second.
	ScotomaInnerDegrees = 0.75
	ScotomaOuterDegrees = 2.0
	// ScotomaTaps is how many places on its rim give the light that fills it in.
	ScotomaTaps = 16
	// From this visibility level to the cones, a thing shows in full there.
	ScotomaClearLevel = 3.0
)

// The look of the measured observer, which was tuned by eye.
const (
	// ScreenAdaptation, in cd/m², is added to the display's luminance: its viewer is adapted to all of the screen.
	ScreenAdaptation = 7.0
	// SurroundShare of the view's mean is added to the scene's luminance for the same reason.
	SurroundShare = 0.1
	// A view's mean is shown at most at a level that rises by BrightnessRise round BrightnessMidLog,
	// from BrightnessFloor, and for each decade by DimSlope below 1 cd/m² and by BrightSlope above.
	BrightnessFloor    = 0.1
	BrightnessRise     = 0.35
	BrightnessMidLog   = 1.15
	BrightnessWidthLog = 0.55
	DimSlope           = 0.02
	BrightSlope        = 0.05
	// A source that is SourceAboveMeanLog above the mean, and above SourceLog, looks brilliant
	// even where no step is seen in it: a decade of it takes at least SourceSlope of the display.
	SourceAboveMeanLog = 1.0
	SourceLog          = 1.5
	SourceSlope        = 0.5
	// From ConstancyLog above both the mean and ConstancyFromLog, age takes no contrast away.
	ConstancyLog     = 0.3
	ConstancyFromLog = -1.0
	// Colours fade by this power of the contrast sensitivity that is left.
	FadedColorPower = 0.4
	// LitLog is the log mean above which lost sensitivity lowers contrast and no longer brightness.
	LitLog = 1.5
	// A maladapted eye has the acuity of a dimmer view: by at most MostDimLog, and no dimmer than LeastAcuityLog.
	MostDimLog     = 3.0
	LeastAcuityLog = -3.5
)

// The parameters' defaults at which the pigments have the rates above.
const (
	defaultConePigment = 110
	defaultRodPigment  = 400
)

// Traits holds the model's factors that depend on age, low vision and the task.
type Traits struct {
	// Steradians is the target's solid angle, and AreaScale the factor on it for lost acuity.
	Steradians, AreaScale float64
	// ContrastLoss is the factor on every threshold for lost contrast sensitivity.
	ContrastLoss float64
	// ConeFactor and RodFactor hold the field factor and the loss with age.
	ConeFactor, RodFactor float64
	// AgeLoss is what age and its lens add to the cones' thresholds, as a factor.
	AgeLoss float64
	// Photopic and Scotopic are what the lens passes, over a 25-year-old's.
	Photopic, Scotopic float64
	LensRGB            [3]float64
	ConeSeconds        float64
	// RodPace is the factor on the rate at which the rods' pigment regenerates.
	RodPace float64
	// BlurDegrees is σ of the blur that low vision adds.
	BlurDegrees float64
	// Offsets and TestLight are factors on the cones' and the rods' thresholds: the
	// person's own, and those for the test light's colour and place.
	Offsets, TestLight [2]float64
	// FilterRGB is what goggles pass.
	FilterRGB [3]float64
}

// TraitsOf returns an eye's traits. For each decade past 25, thresholds rise as
// in Jackson and Owsley 2000, cones recover as in Gaffney 2012, and rods as in
// Patryas 2013.
func TraitsOf(e *param.Eye) Traits {
	const coneLog, rodLog, coneSeconds, rodSlopeShare = 0.04, 0.08, 16.4, 0.01 / 0.23
	decades := float64(max(e.Age-ReferenceAge, 0)) / 10
	acuity, sensitivity := math.Pow(10, -e.AcuityLogMAR), Sensitivity(e.PelliRobson)
	lens := LensAt(e.Age)
	return Traits{
		Steradians:   Steradians(e.TargetSize),
		AreaScale:    acuity * acuity,
		ContrastLoss: 1 / sensitivity,
		ConeFactor:   e.FieldFactor * math.Pow(10, coneLog*decades),
		RodFactor:    e.FieldFactor * math.Pow(10, rodLog*decades),
		AgeLoss:      max(math.Pow(10, coneLog*decades)/lens.Photopic, 1),
		Photopic:     lens.Photopic,
		Scotopic:     lens.Scotopic,
		LensRGB:      lens.RGB,
		ConeSeconds:  (pigment.ConeSeconds + coneSeconds*decades) * float64(e.Cone.Pigment/defaultConePigment),
		RodPace:      (1 - rodSlopeShare*decades) * float64(defaultRodPigment/e.Rod.Pigment),
		Offsets:      [2]float64{math.Pow(10, e.ConeOffsetLog), math.Pow(10, e.RodOffsetLog)},
		TestLight:    testLightFactors(e, &lens),
		FilterRGB:    FilterRGB(e.Filter),
		BlurDegrees:  math.Sqrt(max(math.Pow(cutOffBlur(acuity, sensitivity), 2)-math.Pow(cutOffBlur(1, 1), 2), 0)),
	}
}

// Chung and Legge's contrast sensitivity, as DeVAS has it: a normal eye's peak,
// where it is in cycles a degree, and how steeply it falls above that.
const (
	peakSensitivity = 199
	peakCycles      = 0.914
	fallAbovePeak   = 1.28
)

// Sensitivity returns the share of normal contrast sensitivity at a Pelli-Robson
// score. No score at all stands for a normal eye.
func Sensitivity(pelliRobson float64) float64 {
	return (2*math.Pow(10, cmp.Or(pelliRobson, 2)) - 1) / peakSensitivity
}

// cutOffBlur returns σ, in degrees, for the finest grating that is seen at full contrast.
func cutOffBlur(acuity, sensitivity float64) float64 {
	cycles := peakCycles * acuity * math.Pow(10, math.Sqrt(math.Log10(peakSensitivity*sensitivity))/fallAbovePeak)
	return BlurPerCycle / cycles
}

// Dimmed returns the log luminance at which an adapted young eye has the acuity of one that sees the view dimLog darker.
func Dimmed(logL, dimLog float64) float64 { return max(logL-dimLog, min(logL, LeastAcuityLog)) }
