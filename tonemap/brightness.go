package tonemap

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/vision"
)

// brightestMean returns the highest level that the mean of a view is shown at
// by an adapted eye. It keeps a night dark, however many JNDs it holds.
func brightestMean(meanLog float64) float64 {
	lit := 1 / (1 + math.Exp((model.BrightnessMidLog-meanLog)/model.BrightnessWidthLog))
	drift := max(model.DimSlope*meanLog, model.BrightSlope*meanLog)
	return geom.Clamp(model.BrightnessFloor+model.BrightnessRise*lit+drift, 0.01, 0.8)
}

// sourceSlope returns the least share of the display that a decade of a source of glare takes.
func sourceSlope(logL, meanLog float64) float64 {
	return model.SourceSlope * geom.Smoothstep(0, 1, logL-max(meanLog+model.SourceAboveMeanLog, model.SourceLog))
}

// constancy returns the factor that gives an old eye a young one's contrast in what is far brighter than the
// view's mean. Strong contrasts look alike at any sensitivity, and without this its wider halos would look smaller.
func constancy(ageLoss, logL, meanLog float64) float64 {
	return math.Pow(ageLoss, geom.Smoothstep(0, model.ConstancyLog, logL-max(meanLog, model.ConstancyFromLog)))
}

// levelOfMean returns where the mean of a view is shown: as many JNDs above
// black as the eye finds there, up to brightestMean. Overload lifts it to white.
func levelOfMean(o *Observer, meanLog, aboveBlack float64) float64 {
	t := model.TraitsOf(&o.settings.Eye)
	loss := t.ContrastLoss * t.ConeFactor / param.DefaultFieldFactor
	aboveBlack *= math.Pow(loss, geom.Smoothstep(0, model.LitLog, meanLog))
	level := min(aboveBlack, brightestMean(meanLog))
	overload := o.fixate(white(fromLog(meanLog)), 0).overload
	return level + (1-level)*overload*overload
}

// placeByLevel adjusts the histogram on each side of its mean apart, so that
// the mean has its level. underLow and underMean are the JNDs from black to the
// darkest bin and to the mean. It returns the level of that bin, and the factor
// on the JNDs under it that makes black black.
func placeByLevel(o *Observer, h *vision.Histogram, underLow, underMean float64) (below, toe float64) {
	level := levelOfMean(o, h.MeanLog, underMean)
	var darkCounts, darkCeilings, brightCounts, brightCeilings [vision.Bins]float64
	for i, n := range h.Counts {
		under := geom.Clamp(binPlace(h, h.MeanLog)-float64(i), 0, 1)
		darkCounts[i], darkCeilings[i] = under*n, under*h.Ceilings[i]
		brightCounts[i], brightCeilings[i] = n-darkCounts[i], h.Ceilings[i]-darkCeilings[i]
	}
	// What is darker than any cell keeps a share of the range: nearly all in a
	// plain view, and less where it would only lift the night's veil to grey.
	kept := math.Pow(underLow/max(underMean, 1e-30), 1.5)
	dark := redistribute(&darkCounts, &darkCeilings, level*(1-kept))
	bright := redistribute(&brightCounts, &brightCeilings, 1-level)
	for i := range h.Adjusted {
		h.Adjusted[i] = dark[i] + bright[i]
	}
	below = level - total(&dark)
	return below, min(below/max(underLow, 1e-30), 1)
}
