// Package chart holds the course of the eye's thresholds over time, and draws it.
package chart

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap/vision"
)

// Moment is the eye at one time.
type Moment struct {
	Seconds unit.Seconds
	// Cone and Rod are the thresholds. A saturated system's is infinite.
	Cone, Rod unit.Nits
	// FieldLog and RodPigment tell dark adaptation from a change of the light.
	FieldLog, RodPigment float64
}

// MomentOf returns what a course keeps of an eye.
func MomentOf(t unit.Seconds, s vision.State, thresholds vision.Thresholds) Moment {
	return Moment{Seconds: t, Cone: thresholds.Cone, Rod: thresholds.Rod, FieldLog: s.MeanLog, RodPigment: s.Rod.Pigment}
}

func (m Moment) observer() unit.Nits { return min(m.Cone, m.Rod) }

func isFinite(l unit.Nits) bool { return l > 0 && !math.IsInf(float64(l), 0) }

// Point is a measured threshold.
type Point struct {
	Seconds   unit.Seconds
	Threshold unit.Nits
}

// Course is moments in order of time.
type Course struct {
	Moments []Moment
	// Data are drawn with the course.
	Data []Point
}

// mostPoints bounds a course: when it is full, every second point goes.
const mostPoints = 2048

// Add appends a moment, unless it is too close to the last to be seen apart.
func (c *Course) Add(m Moment) {
	n := len(c.Moments)
	if n > 0 && m.Seconds-c.Moments[n-1].Seconds <= (c.Moments[n-1].Seconds-c.Moments[0].Seconds)/mostPoints {
		return
	}
	if n == mostPoints {
		for i := range n / 2 {
			c.Moments[i] = c.Moments[2*i]
		}
		c.Moments = c.Moments[:n/2]
	}
	c.Moments = append(c.Moments, m)
}

func (c *Course) countBefore(t unit.Seconds) int {
	return sort.Search(len(c.Moments), func(i int) bool { return c.Moments[i].Seconds >= t })
}

// DropBefore forgets the moments before a time.
func (c *Course) DropBefore(t unit.Seconds) {
	c.Moments = slices.Delete(c.Moments, 0, c.countBefore(t))
}

// Since returns the course from a time on, which becomes its zero.
func (c *Course) Since(t unit.Seconds) *Course {
	later := &Course{Moments: slices.Clone(c.Moments[c.countBefore(t):])}
	for i := range later.Moments {
		later.Moments[i].Seconds -= t
	}
	return later
}

// Clock writes a time as minutes and seconds.
func Clock(t unit.Seconds) string { return fmt.Sprintf("%d:%02d", int(t)/60, int(t)%60) }

// Stopwatch writes the eye's time since the light changed, and the speed of its clock.
func Stopwatch(t unit.Seconds, speed float64) string {
	if speed == 1 {
		return Clock(max(t, 0))
	}
	return fmt.Sprintf("%s   clock ×%.0f", Clock(max(t, 0)), speed)
}
