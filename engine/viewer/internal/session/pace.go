package session

import (
	"image"
	"math"
	"time"
)

// scales are the shares of the window's size that a moving view is drawn at.
// The second is a draft, which on a software renderer the first is already.
var scales = []float64{1, 1, 0.75, 0.5, 0.35, 0.25}

// Pace keeps a slow renderer responsive: it lowers the quality while the view
// moves, and draws it in full once it stands still.
type Pace struct {
	Adaptive bool
	// FrameTime is that of recent frames, smoothed.
	FrameTime time.Duration
	// RefreshTime is how long the display shows a frame, or 0 if that is unknown.
	RefreshTime time.Duration

	software bool
	// level indexes scales, and applies while the view moves. leastLevel applies
	// always, and is raised when memory runs out.
	level, leastLevel int
	// slow and quick count such frames in a row.
	slow, quick int
	// sinceRaised counts the frames since the quality went up, from 1. relapses
	// counts how often in a row it soon had to come down again.
	sinceRaised, relapses int
	moving                bool
	moved                 time.Time
	// changed is set if the last frame was shaded anew, and resized if at a new size.
	changed, resized bool
	// told is set once the user knows that the quality is lowered.
	told bool
}

// Scale returns the share of the window's size that is being drawn.
func (p *Pace) Scale() float64 {
	if p.Moving() {
		return scales[max(p.level, p.leastLevel)]
	}
	return scales[p.leastLevel]
}

// Moving reports whether the view has moved lately, so that a draft will do.
func (p *Pace) Moving() bool { return p.moving && p.Adaptive }

// Slow reports whether frames of full quality have been too slow.
func (p *Pace) Slow() bool { return p.level > 0 }

// Move tells that the view is about to move.
func (p *Pace) Move() {
	p.resized = p.resized || !p.moving && p.level > 0
	p.moving, p.moved = true, time.Now()
}

// settle has the next frame drawn in full.
func (p *Pace) settle() { p.moved = time.Time{} }

// saveMemory lowers the resolution of all frames, and reports false if it is the lowest.
func (p *Pace) saveMemory() bool {
	if p.leastLevel == len(scales)-1 {
		return false
	}
	p.leastLevel = max(p.leastLevel, 1) + 1
	return true
}

func (p *Pace) forgetMemory() { p.leastLevel = 0 }

func (p *Pace) size(full image.Point) image.Point {
	if time.Since(p.moved) > 250*time.Millisecond+p.FrameTime {
		p.moving = false
	}
	scaled := func(px int) int { return int(math.Ceil(float64(px) * p.Scale())) }
	return image.Pt(scaled(full.X), scaled(full.Y))
}

func (p *Pace) drew(changed bool) { p.changed = changed }

// took notes how long a frame took, and picks the quality of the next moving
// one. It reports when that is lowered for the first time.
func (p *Pace) took(d time.Duration) (news bool) {
	const tooSlow, target = 70 * time.Millisecond, 50 * time.Millisecond
	// A frame in full takes up to this many times as long as a draft.
	const fullCost = 4
	// So many quick frames earn a better quality, and twice as many after each relapse.
	const proof, mostRelapses = 20, 6
	p.FrameTime += (d - p.FrameTime) / 4
	// A frame that makes new textures or shaders says little about the next.
	if !p.Moving() || !p.changed || p.resized {
		p.resized = false
		return false
	}
	if p.software {
		p.level = max(p.level, 1)
	}
	better := max(p.level-1, 0)
	wider := scales[better] / scales[p.level]
	growth := wider * wider
	if better == 0 {
		growth = fullCost
	}
	// A frame that waited for vsync may have been of any speed. Only trying tells.
	keptUp := !p.software && d < p.RefreshTime*5/4
	switch {
	case d > tooSlow:
		p.slow, p.quick = p.slow+1, 0
	case keptUp || float64(d)*growth < float64(target):
		p.slow, p.quick = 0, p.quick+1
	default:
		p.slow, p.quick = 0, 0
	}
	if p.sinceRaised > 0 {
		p.sinceRaised++
	}
	if p.sinceRaised > proof {
		p.sinceRaised, p.relapses = 0, 0
	}
	if p.quick >= proof<<p.relapses && p.level > 0 {
		p.level, p.quick, p.resized, p.sinceRaised = better, 0, true, 1
	}
	if p.slow < 2 || p.level == len(scales)-1 {
		return false
	}
	if p.sinceRaised > 0 {
		p.sinceRaised, p.relapses = 0, min(p.relapses+1, mostRelapses)
	}
	p.level, p.slow, p.resized = p.level+1, 0, true
	news, p.told = !p.told, true
	return news
}
