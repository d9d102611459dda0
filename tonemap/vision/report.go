package vision

import (
	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap/internal/model"
)

// The lengths of the tables that reports and displays hold.
const (
	Bins       = model.Bins
	CurveSteps = model.CurveSteps
)

// Histogram is the foveal image, metered. Its arrays are shares: of the view
// for Counts, and of the display's range for Ceilings and Adjusted.
type Histogram struct {
	LowLog, HighLog, MeanLog, PeakLog float64
	Counts, Ceilings, Adjusted        [Bins]float64
}

// BinLog returns log L at a place in the histogram: i + 0.5 is the middle of bin i.
func (h *Histogram) BinLog(place float64) float64 {
	return h.LowLog + (h.HighLog-h.LowLog)*place/Bins
}

// Thresholds are the smallest visible steps in luminance. A saturated system's
// is infinite.
type Thresholds struct{ Cone, Rod unit.Nits }

// Observer returns the threshold of the more sensitive system.
func (t Thresholds) Observer() unit.Nits { return min(t.Cone, t.Rod) }

// Report holds the adaptation, histogram and tone curve of a frame.
type Report struct {
	State
	Histogram Histogram
	// Thresholds are for the test light, on the mean of the view.
	Thresholds Thresholds
	// DarkestLog is of the darkest quarter degree anywhere in the view, and
	// Faintest is the threshold of someone who looks at it.
	DarkestLog float64
	Faintest   unit.Nits
	// DimLog is how many decades darker the view is for acuity, as the eye is dazzled or old.
	DimLog float64
	// Curve holds the linear display drive at each point of the curve's grid.
	Curve [CurveSteps + 1]float64
}

// CurveLog returns log L at a point of Report.Curve.
func CurveLog(i int) float64 { return model.CurveLog(i) }

// AdaptedThreshold returns the smallest step that is seen on a field that the
// eye is fully adapted to, by Ward's 1997 joining of Ferwerda's curves. The
// luminance scale of HDR video is made from it, so it never changes.
func AdaptedThreshold(field unit.Nits) unit.Nits { return model.CombinedTVI(field) }
