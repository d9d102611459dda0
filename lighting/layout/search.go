package layout

import (
	"context"
	"fmt"
)

// findSparsest searches the candidates by interpolation for the sparsest that reaches the target. Illuminance is
// about proportional to the count, so two or three measurements will do.
func (j *job) findSparsest(ctx context.Context) {
	const hopeless = 2
	t := j.present
	if t.candidate < 0 {
		t = j.trialOn(j.candidateWith(float64(len(t.places) + 1)))
	}
	// The candidate at low falls short, and best is the one at high.
	low, high := -1, len(j.candidates)
	var best, brightest trial
	densest := float64(j.candidates[high-1].count)
	for ctx.Err() == nil {
		wanted := j.countWanted(ctx, &t)
		if t.reaches {
			high, best = t.candidate, t
		} else {
			low = t.candidate
		}
		if t.least >= brightest.least && len(t.places) > 0 {
			brightest = t
		}
		next, found := j.nextCandidate(low, high, wanted, &best)
		if !found || !best.reaches && len(t.places) > 0 && wanted > hopeless*densest {
			break
		}
		t = j.trialOn(next)
	}
	if best.reaches {
		j.present = best
		return
	}
	j.tryTheRest(ctx, brightest)
}

// tryTheRest is for a room where interpolation has failed. A denser grid may have fewer
// luminaires that fit, so it goes by those, and refuses the room only when none is left.
func (j *job) tryTheRest(ctx context.Context, brightest trial) {
	most := len(brightest.places)
	for i := len(j.candidates) - 1; i >= 0 && j.candidates[i].count > most && ctx.Err() == nil; i-- {
		most = max(most, len(j.trialOn(i).places))
	}
	for i := 0; i < len(j.candidates) && ctx.Err() == nil; i++ {
		needed := len(brightest.places) + 1
		if brightest.least > 0 {
			needed = max(needed, int(float64(len(brightest.places))*float64(j.target/brightest.least)))
		}
		if needed > most || j.candidates[i].count < needed {
			continue
		}
		t := j.trialOn(i)
		if len(t.places) < needed {
			continue
		}
		if j.keepIfEnough(ctx, &t) {
			return
		}
		brightest = t
	}
	j.refuse(j.whyNot(&brightest, most))
}

// whyNot takes the brightest trial, and the most luminaires that fit.
func (j *job) whyNot(brightest *trial, most int) string {
	if len(brightest.places) == 0 {
		return "has no place on its ceiling where the luminaire fits"
	}
	lux := float64(brightest.least) * float64(most) / float64(len(brightest.places))
	return fmt.Sprintf("cannot reach %.6g lx: as many of this luminaire as fit give about %.0f lx", j.target, lux)
}

// countWanted measures a trial, and returns about the count that would just reach the target.
func (j *job) countWanted(ctx context.Context, t *trial) float64 {
	count := float64(j.candidates[t.candidate].count)
	if len(t.places) == 0 {
		return count + max(count/4, 1)
	}
	if !t.measured {
		j.measure(ctx, t)
	}
	return count * float64(j.target/t.least)
}

// nextCandidate returns the one between two that is worth measuring. Those that are
// not plain count only once the best gives too much, or when no other is left.
func (j *job) nextCandidate(low, high int, wanted float64, best *trial) (next int, found bool) {
	const worthTrying = 0.95
	for i := low + 1; i < high; i++ {
		c := &j.candidates[i]
		if !c.plain && !best.exceeds && i < len(j.candidates)-1 {
			continue
		}
		next, found = i, true
		if float64(c.count) >= wanted {
			break
		}
	}
	if best.reaches && !best.exceeds && float64(j.candidates[next].count) < worthTrying*wanted {
		return 0, false
	}
	return next, found
}
