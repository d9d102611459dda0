package vision

import (
	"math"
	"sort"

	"lumenwalk/internal/base/param"
)

// FullWeight is the weight of a cell that counts in full. Weights are whole
// numbers, so that a shader can add them atomically.
const FullWeight = 1024

// Tap asks for a foveal cell to be read into a slot of the sample array. The
// first slots mirror the cells; the pool's follow.
type Tap struct{ Slot, Cell, Weight uint32 }

// Meter decides which foveal cells drive adaptation (Scheel §5.1).
type Meter struct {
	settings param.Meter
	grid     Grid
	taps     []Tap
	// cumulative holds the running sum of the pattern over the cells.
	cumulative []float64
	drawn      int
}

// Taps returns the taps for the next frame, the number of slots in use, and
// whether the taps differ from the last frame's. With fill the whole pool is
// renewed. The slice is valid until the next call.
func (m *Meter) Taps(p param.Meter, g Grid, fill bool) (taps []Tap, slots int, changed bool) {
	p.CursorX, p.CursorY = Gaze(p)
	cells, pool := g.Cols*g.Rows, int(p.Pool)
	fill = fill || p.Pool != m.settings.Pool || g != m.grid
	changed = p != m.settings || g != m.grid
	if changed {
		m.settings, m.grid = p, g
		m.weighCells()
	}
	m.taps = m.taps[:cells]
	renewed := min(int(p.PoolRenewal), pool)
	if fill {
		renewed = pool
	}
	for range renewed {
		m.taps = append(m.taps, Tap{Slot: uint32(cells + m.drawn%pool), Cell: uint32(m.Cell(m.drawn % pool)), Weight: FullWeight})
		m.drawn++
	}
	return m.taps, cells + pool, changed || pool > 0
}

// Cell returns the cell of the i-th sample of the pattern. A golden-ratio sequence
// spreads any run of samples evenly, so each frame's part covers the view.
func (m *Meter) Cell(i int) int {
	_, u := math.Modf((float64(i) + 0.5) * math.Phi)
	return sort.SearchFloat64s(m.cumulative, u*m.cumulative[len(m.cumulative)-1])
}

func (m *Meter) weighCells() {
	m.taps, m.cumulative = m.taps[:0], m.cumulative[:0]
	total := 0.0
	for cell := range m.grid.Cols * m.grid.Rows {
		w := m.pattern(cell%m.grid.Cols, cell/m.grid.Cols)
		total += w
		m.cumulative = append(m.cumulative, total)
		if m.settings.Pool > 0 {
			w = 0
		}
		m.taps = append(m.taps, Tap{Slot: uint32(cell), Cell: uint32(cell), Weight: uint32(math.Round(w * FullWeight))})
	}
}

// pattern returns a cell's weight, from 0 to 1.
func (m *Meter) pattern(col, row int) float64 {
	cols, rows := float64(m.grid.Cols), float64(m.grid.Rows)
	dx, dy := float64(col)+0.5-m.settings.CursorX*cols, float64(row)+0.5-m.settings.CursorY*rows
	switch m.settings.Pattern {
	case param.Center:
		// A Gaussian with 75% of its weight on the central 15% of the view.
		return math.Exp(math.Log(0.25) * math.Pi * (dx*dx/(cols*cols) + dy*dy/(rows*rows)) / 0.15)
	case param.Spot, param.Cursor:
		// The soft rim keeps the nearest cell in, and a moving spot smooth.
		return min(max(float64(m.settings.SpotSize)/2+0.5-math.Hypot(dx, dy), 0), 1)
	}
	return 1
}

// Seed returns the weight that each histogram bin starts with (Scheel §6).
func Seed(p param.Meter) float64 {
	if p.Pool == 0 {
		return 0
	}
	return p.BinSeed * FullWeight
}

// Gaze returns where the eye looks, in shares of the picture from its top left.
func Gaze(p param.Meter) (x, y float64) {
	if p.Pattern == param.Cursor {
		return p.CursorX, p.CursorY
	}
	return 0.5, 0.5
}
