package tuning

import "math"

const (
	// leastScatterLog is assumed of any data, or the model's own output would seem to fix every constant.
	leastScatterLog = 0.01
	// A curve describes data if it misses their trend by at most mostMisfitLog, and their points by mostRMSLog.
	mostMisfitLog = 0.15
	mostRMSLog    = 0.35
)

// residuals are the logs of a curve less those of some data, in order of time.
type residuals []float64

func (r residuals) squares() float64 { return dot(r, r) }

func (r residuals) rms() float64 { return math.Sqrt(r.squares() / float64(len(r))) }

// correlation returns that of neighbours, from Durbin and Watson's statistic. It is 0 within chance.
func (r residuals) correlation() float64 {
	const standardErrors = 2
	var steps float64
	for i, next := range r[1:] {
		steps += (next - r[i]) * (next - r[i])
	}
	if rho := 1 - steps/r.squares()/2; rho > standardErrors/math.Sqrt(float64(len(r))) {
		return rho
	}
	return 0
}

// misfit returns the part of the RMS that neighbours share, which is no scatter.
func (r residuals) misfit() float64 { return r.rms() * math.Sqrt(r.correlation()) }

func (r residuals) acceptable() bool { return r.misfit() <= mostMisfitLog && r.rms() <= mostRMSLog }

// scatter returns the standard deviation of a point, for the errors of a fit with some unknowns.
// Correlated points count as fewer, as in a first-order autoregression.
func (r residuals) scatter(unknowns int) float64 {
	const mostCorrelation = 0.9
	rho := min(r.correlation(), mostCorrelation)
	variance := r.squares() / float64(max(len(r)-unknowns, 1))
	return math.Sqrt(variance * (1 + rho) / (1 - rho))
}
