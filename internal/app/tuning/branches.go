package tuning

import (
	"context"
	"math"
	"slices"
)

// The unknowns of the clinics' curve. Levels are in log units, and times in minutes.
const (
	plateau = iota
	coneRise
	coneTauLn
	// s2Level is that of the rods' straight line at a curve's pivot.
	s2Level
	s2SlopeLn
	// s3Level is that of their slow tail at the pivot.
	s3Level
	finalLevel
	branchUnknowns
)

// s3Share is the slope of the tail over that of the straight part: 0.06 and 0.24 log a minute in Lamb and Pugh.
const s3Share = 0.25

// curve is the descriptive model that papers fit. It knows nothing of the exposure. The threshold is
// the lower of the cones' exponential, and the sum of the rods' components S2 and S3 and their final level.
type curve struct {
	// free lists the unknowns of the parts that it has.
	free []int
	x    []float64
	// pivotMinutes lies among the data, which keeps level and slope apart.
	pivotMinutes float64
}

func (c *curve) has(unknown int) bool { return slices.Contains(c.free, unknown) }

func (c *curve) with(x []float64) *curve {
	return &curve{free: c.free, x: x, pivotMinutes: c.pivotMinutes}
}

func (c *curve) cones(minutes float64) float64 {
	if !c.has(plateau) {
		return math.Inf(1)
	}
	return c.x[plateau] + c.x[coneRise]*math.Exp(-minutes/math.Exp(c.x[coneTauLn]))
}

func (c *curve) rods(minutes float64) float64 {
	if !c.has(s2Level) {
		return math.Inf(1)
	}
	fall := math.Exp(c.x[s2SlopeLn]) * (minutes - c.pivotMinutes)
	level := c.x[s2Level] - fall
	if c.has(s3Level) {
		level = logSum(level, c.x[s3Level]-s3Share*fall)
	}
	if c.has(finalLevel) {
		level = logSum(level, c.x[finalLevel])
	}
	return level
}

// logSum returns log(10ᵃ + 10ᵇ).
func logSum(a, b float64) float64 {
	return max(a, b) + math.Log1p(math.Exp(-math.Ln10*math.Abs(a-b)))/math.Ln10
}

func (c *curve) at(minutes float64) float64 { return min(c.cones(minutes), c.rods(minutes)) }

// point is a log threshold, some minutes into the dark.
type point struct{ minutes, log float64 }

func (c *curve) problem(points []point) *leastSquares {
	// Cones level off within minutes, and rods never fall as fast as cones begin to.
	const leastTau, mostTau, leastSlope, mostSlope = 0.05, 6, 0.01, 0.8
	s := &leastSquares{bounds: slices.Repeat([]bounds{{low: -3 * mostLog, high: 3 * mostLog}}, branchUnknowns)}
	s.bounds[coneRise].low = 0
	s.bounds[coneTauLn] = bounds{low: math.Log(leastTau), high: math.Log(mostTau)}
	s.bounds[s2SlopeLn] = bounds{low: math.Log(leastSlope), high: math.Log(mostSlope)}
	s.residualsAt = func(x []float64) residuals {
		moved, r := c.with(x), make(residuals, len(points))
		for i, p := range points {
			r[i] = moved.at(p.minutes) - p.log
		}
		return r
	}
	return s
}

// leastBranchPoints is the fewest that make a branch.
const leastBranchPoints = 3

// breakAt returns the number of the first point of the rods' last run.
func (c *curve) breakAt(points []point) int {
	i := len(points)
	for i > 0 && c.rods(points[i-1].minutes) < c.cones(points[i-1].minutes) {
		i--
	}
	return i
}

// start returns a curve of some parts through the points, with its break at one of them.
func start(free []int, points []point, knee int) *curve {
	const usualTau, usualSlope = 1.5, 0.2
	first, at, last := points[0], points[knee], points[len(points)-1]
	x := make([]float64, branchUnknowns)
	x[plateau], x[coneRise], x[coneTauLn] = at.log, max(first.log-at.log, 0.1), math.Log(usualTau)
	x[s2Level], x[s2SlopeLn] = at.log, math.Log(usualSlope)
	x[s3Level], x[finalLevel] = (at.log+2*last.log)/3, last.log
	return &curve{free: free, x: x, pivotMinutes: at.minutes}
}

// fitCurve tries each set of parts, and returns the best by Schwarz's information criterion.
func fitCurve(ctx context.Context, points []point) (best *curve) {
	// A lone branch that levels off fits either system. It is the cones', unless the rods' scores this much better.
	const knees, conesFirst = 8, 15
	cones, count := []int{plateau, coneRise, coneTauLn}, len(points)
	starts := []*curve{start(cones, points, count-1)}
	for _, tail := range [][]int{nil, {finalLevel}, {s3Level}, {s3Level, finalLevel}} {
		rods := append([]int{s2Level, s2SlopeLn}, tail...)
		starts = append(starts, start(rods, points, 0))
		for k := 1; k < knees; k++ {
			starts = append(starts, start(slices.Concat(cones, rods), points, k*count/knees))
		}
	}
	least := math.Inf(1)
	for _, c := range starts {
		var squares float64
		c.x, squares = c.problem(points).descend(ctx, c.x, c.free)
		n := float64(count)
		score := n*math.Log(max(squares/n, leastScatterLog*leastScatterLog)) + float64(len(c.free))*math.Log(n)
		if !c.has(plateau) && len(c.free) > 2 {
			score += conesFirst
		}
		if score < least && c.isPlausible(points) {
			best, least = c, score
		}
	}
	return best
}

// isPlausible reports whether the points outnumber the unknowns, each of two branches has some, and the second falls clear of the first.
func (c *curve) isPlausible(points []point) bool {
	if !c.has(plateau) || !c.has(s2Level) {
		return true
	}
	const leastDropLog = 0.3
	knee, end := c.breakAt(points), points[len(points)-1].minutes
	return len(points) > len(c.free)+1 && c.cones(end)-c.rods(end) > leastDropLog && min(knee, len(points)-knee) >= leastBranchPoints
}
