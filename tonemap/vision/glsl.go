package vision

import (
	"fmt"
	"math"

	"lumenwalk/internal/base/glsl"
	"lumenwalk/internal/base/param"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/internal/pigment"
)

// GLSL declares the model's constants for the shaders. Like the shaders, the
// text may change in any release.
func GLSL() string {
	var d glsl.Declarations
	d.Int("BINS", model.Bins)
	d.Int("CURVE_STEPS", model.CurveSteps)
	d.Int("DISPLAY_STEPS", model.DisplaySteps)
	d.Int("FULL_WEIGHT", FullWeight)
	d.Int("SUBCELLS", model.Subcells)
	d.Int("WARD97_ROUNDS", model.Ward97Rounds)
	d.Float("RESPONSE_EXPONENT", model.ResponseExponent)
	d.Float("NOTICEABLE_RESPONSE", model.NoticeableResponse)
	d.Float("HALF_BLEACH", model.HalfBleach)
	d.Float("REFERENCE_AGE", model.ReferenceAge)
	d.Float("CROSSOVER_LOG", model.CrossoverLog)
	d.Float("CURVE_LOW_LOG", model.CurveLowLog)
	d.Float("CURVE_STEP_LOG", model.CurveStepLog)
	d.Float("CURVE_HEADROOM", model.CurveHeadroom)
	d.Float("MARGIN_BELOW_LOG", model.MarginBelowLog)
	d.Float("MARGIN_ABOVE_LOG", model.MarginAboveLog)
	d.Float("WARD97_TOLERANCE", model.Ward97Tolerance)
	d.Float("DRAGO_LEAST_RANGE", model.DragoLeastRange)
	d.Float("PATTANAIK_EXPONENT", model.PattanaikExponent)
	d.Float("PATTANAIK_WHITE", model.PattanaikWhite)
	d.Float("PATTANAIK_BLACK", model.PattanaikBlack)
	d.Float("PATTANAIK_CONE_BLEACH", model.PattanaikConeBleach)
	d.Float("PATTANAIK_ROD_BLEACH", model.PattanaikRodBleach)
	d.Float("SCOTOPIC_LOG", model.ScotopicLog)
	d.Float("PHOTOPIC_LOG", model.PhotopicLog)
	d.Float("BLUR_PER_CYCLE", model.BlurPerCycle)
	d.Float("PIXEL_BLUR_PX", model.PixelBlurPx)
	d.Float("WIDE_BLUR", model.WideBlur)
	d.Float("EDGE_EXPONENT", model.EdgeExponent)
	d.Float("BLUR_REACH", model.BlurReach)
	d.Vec3("NIGHT_TINT", model.NightTint)
	d.Line("struct Sigmoid { float gain, exponent, halfway, offset; };")
	d.Line("struct TVI { float dark, bright, lowest, weber, slope, shift, power; };")
	d.Line("struct System { Sigmoid fast, slow; TVI tvi; float bleachLog, slowResidual; };")
	d.Line("const System CONES = " + glslSystem(&model.Cones) + ";")
	d.Line("const System RODS = " + glslSystem(&model.Rods) + ";")
	declareMeasured(&d)
	declarePigment(&d)
	declareLook(&d)
	return d.String()
}

func glslSystem(s *model.System) string {
	sigmoid := func(c model.Sigmoid) string {
		return fmt.Sprintf("Sigmoid(%g, %g, %g, %g)", c.Gain, c.Exponent, c.Half, c.Offset)
	}
	t := s.TVI
	return fmt.Sprintf("System(%s, %s, TVI(%g, %g, %g, %g, %g, %g, %g), %g, %g)", sigmoid(s.Fast), sigmoid(s.Slow),
		t.Dark, t.Bright, t.Floor, t.Weber, t.Slope, t.Shift, t.Power, s.BleachLog, s.SlowResidual)
}

func declareMeasured(d *glsl.Declarations) {
	d.Float("CRUMEY_DARKEST", model.CrumeyDarkest)
	d.Float("CRUMEY_BRIGHTEST", model.CrumeyBrightest)
	d.Float("BLEACH_NITS", model.BleachNits)
	d.Float("PRODUCT_NITS", model.ProductNits)
	d.Float("ROD_DARK_LIGHT", model.RodDarkLight)
	d.Float("ROD_BACKGROUND_POWER", model.RodBackgroundPower)
	d.Float("ROD_SATURATION_TROLANDS", model.RodSaturationTrolands)
	d.Float("ROD_SATURATION_NITS", model.RodSaturationNits)
	d.Float("SATURATING_BLEACH", model.SaturatingBleach)
	d.Float("PERSISTENCE", model.Persistence)
	d.Float("FAST_RANGE_NITS", model.FastRangeNits)
	d.Float("WEBER_NOISE", model.RodDarkLight*math.Pow(10, model.WeberElevationLog/model.RodBackgroundPower))
	d.Float("ELEVATION_STEP_LOG", model.ElevationStepLog)
	d.Floats("EQUIVALENT_LOGS", model.EquivalentLogs[:])
	d.Float("WHITE_SP", model.WhiteSP)
	d.Float("CONE_BLEACH_LOG", model.ConeBleachLog)
	d.Float("CONE_DARK_LIGHT", model.ConeDarkLight)
	d.Float("CONE_NEURAL_NOISE", model.ConeNeuralNoise)
	d.Float("DEFAULT_FIELD_FACTOR", param.DefaultFieldFactor)
	d.Floats("RICCO", model.Ricco[:])
	d.Floats("LARGE_TARGET", model.LargeTarget[:])
}

func declarePigment(d *glsl.Declarations) {
	d.Float("ROD_REGENERATION", pigment.RodRegeneration)
	d.Float("ROD_MICHAELIS", pigment.RodMichaelis)
	d.Float("ROD_BLEACH_DOSE", pigment.RodBleachDose)
	d.Float("PRODUCT_SECONDS", pigment.ProductSeconds)
	d.Float("CONE_HALF_BLEACH", pigment.ConeHalfBleach)
	d.Float("PANEL_WIDTH", pigment.PanelWidth)
	d.Float("SETTLED_LN", pigment.SettledLn)
	d.Int("NEWTON_STEPS", pigment.NewtonSteps)
	d.Floats("GAUSS_NODES", pigment.GaussNodes[:])
	d.Floats("GAUSS_WEIGHTS", pigment.GaussWeights[:])
	d.Float("LEAST_PRODUCT_SECONDS", pigment.LeastProductSeconds)
	d.Float("STEADY_TOLERANCE", pigment.SteadyTolerance)
	d.Float("CONE_SECONDS", pigment.ConeSeconds)
	d.Float("CONSTRICTION_SECONDS", pigment.ConstrictionSeconds)
	d.Float("DILATION_SECONDS", pigment.DilationSeconds)
}

func declareLook(d *glsl.Declarations) {
	d.Float("SCOTOMA_INNER_DEGREES", model.ScotomaInnerDegrees)
	d.Float("SCOTOMA_OUTER_DEGREES", model.ScotomaOuterDegrees)
	d.Float("SCOTOMA_CLEAR_LEVEL", model.ScotomaClearLevel)
	d.Int("SCOTOMA_TAPS", model.ScotomaTaps)
	d.Int("RUN_PX", model.BlurTilePx)
	d.Float("LOW_VISION_TAPS", model.LowVisionTaps)
	d.Float("SURROUND_SHARE", model.SurroundShare)
	d.Float("BRIGHTNESS_FLOOR", model.BrightnessFloor)
	d.Float("BRIGHTNESS_RISE", model.BrightnessRise)
	d.Float("BRIGHTNESS_MID_LOG", model.BrightnessMidLog)
	d.Float("BRIGHTNESS_WIDTH_LOG", model.BrightnessWidthLog)
	d.Float("DIM_SLOPE", model.DimSlope)
	d.Float("BRIGHT_SLOPE", model.BrightSlope)
	d.Float("SOURCE_ABOVE_MEAN_LOG", model.SourceAboveMeanLog)
	d.Float("CONSTANCY_LOG", model.ConstancyLog)
	d.Float("CONSTANCY_FROM_LOG", model.ConstancyFromLog)
	d.Float("SOURCE_LOG", model.SourceLog)
	d.Float("SOURCE_SLOPE", model.SourceSlope)
	d.Float("FADED_COLOR_POWER", model.FadedColorPower)
	d.Float("LIT_LOG", model.LitLog)
	d.Float("MOST_DIM_LOG", model.MostDimLog)
	d.Float("LEAST_ACUITY_LOG", model.LeastAcuityLog)
	d.Float("LOCUS_SLOPE", model.LocusSlope)
	d.Float("LOCUS_WIDTH", model.LocusWidth)
	d.Float("WARMEST_LIGHT", model.WarmestLight)
	d.Float("COOLEST_LIGHT", model.CoolestLight)
	d.Float("LOCUS_FADE", model.LocusFade)
	d.Float("TINTED_WEIGHT", model.TintedWeight)
	d.Float("NEUTRAL_WIDTH", model.NeutralWidth)
	d.Float("SURFACE_COLOR_WEIGHT", model.SurfaceColorWeight)
	d.Float("ADAPTED_SHARE", model.AdaptedShare)
	d.Float("WHITE_HALF_LIFE", model.WhiteHalfLife)
	d.Float("COLORLESS_SHARE", model.ColorlessShare)
	d.Float("COLORFUL_SHARE", model.ColorfulShare)
	d.Vec3("MESOPIC_PARABOLA", model.MesopicParabola)
	d.Mat3("CONES_FROM_RGB", model.ConesFromRGB)
	d.Mat3("RGB_FROM_CONES", model.RGBFromCones)
}
