package layout

import (
	"maps"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/lighting/internal/workplane"
)

// mostInRoom bounds a room's luminaires.
const mostInRoom = 2000

// pattern is rows of luminaires in a zone. The zero value has none.
type pattern struct {
	// Each of rows has columns, and the middle one of three has extra more: −1, 0 or 1.
	rows, columns, extra int
	// stretch is a cell's longer side over its shorter, or 1 if the zone is too narrow for a better one.
	stretch float64
}

func (p pattern) count() int { return p.rows*p.columns + p.extra }

// isPlain reports whether a designer would choose it freely. The others only bridge the gaps between those.
func (p pattern) isPlain() bool {
	const few, mostStretchOfFew, mostStretch = 12, 2.3, 1.6
	return p.extra == 0 && (p.stretch <= mostStretch || p.count() <= few && p.stretch <= mostStretchOfFew)
}

func (p pattern) isBetterThan(other pattern) bool {
	if p.isPlain() != other.isPlain() {
		return p.isPlain()
	}
	return p.stretch < other.stretch
}

// zone is a rectangle of a room, whose Length is its longer side. Rows and luminaires run along that.
type zone struct{ workplane.Frame }

func zoneOf(f workplane.Frame) zone {
	if f.Width > f.Length {
		f.Along, f.Across = f.Across, f.Along
		f.Length, f.Width = f.Width, f.Length
	}
	return zone{Frame: f}
}

// patterns returns those that fit, from the fewest luminaires up.
func (z *zone) patterns(size footprint) (listed []pattern) {
	const widestGap = 1.15
	best := z.bestPatterns(size)
	var bridge []pattern
	last := 0
	for _, count := range slices.Sorted(maps.Keys(best)) {
		if !best[count].isPlain() {
			bridge = append(bridge, best[count])
			continue
		}
		if float64(count) > widestGap*float64(last) {
			listed = append(listed, bridge...)
		}
		listed = append(listed, best[count])
		bridge, last = nil, count
	}
	return append(listed, bridge...)
}

// bestPatterns returns the most regular pattern for each number of luminaires that has one.
func (z *zone) bestPatterns(size footprint) map[int]pattern {
	const closestMetres, gapMetres, mostStretch, mostStaggered = 0.5, 0.04, 4, 6
	mostColumns := max(int(z.Length/max(size.length+gapMetres, closestMetres)), 1)
	mostRows := max(int(z.Width/max(size.width+gapMetres, closestMetres)), 1)
	best := map[int]pattern{}
	offer := func(p pattern) {
		along := z.Length * float64(p.rows) / float64(p.count())
		across := z.Width / float64(p.rows)
		p.stretch = max(along/across, across/along)
		if p.rows == 1 && across < along {
			p.stretch = 1
		}
		held, taken := best[p.count()]
		if p.stretch <= mostStretch && (!taken || p.isBetterThan(held)) {
			best[p.count()] = p
		}
	}
	for rows := 1; rows <= min(mostRows, mostInRoom); rows++ {
		for columns := 1; columns <= min(mostColumns, mostInRoom/rows); columns++ {
			offer(pattern{rows: rows, columns: columns})
			if rows == 3 && columns > 1 && columns < min(mostColumns, mostStaggered) {
				offer(pattern{rows: rows, columns: columns, extra: -1})
				offer(pattern{rows: rows, columns: columns, extra: 1})
			}
		}
	}
	return best
}

// cells returns the middles of a pattern's cells, and the shortest side of one.
func (z *zone) cells(p pattern) (middles []geom.Vec3, sideMetres float64) {
	for row := range p.rows {
		columns := p.columns
		if row == 1 {
			columns += p.extra
		}
		// A shorter row keeps the pitch of the longer, which staggers them.
		pitch := z.Length / float64(p.columns+max(p.extra, 0))
		for column := range columns {
			along := z.Length/2 + (float64(column)-float64(columns-1)/2)*pitch
			middles = append(middles, z.At(along, (float64(row)+0.5)*z.Width/float64(p.rows)))
		}
		sideMetres = min(pitch, z.Width/float64(p.rows))
	}
	return middles, sideMetres
}

// candidate is a pattern for each of a room's zones.
type candidate struct {
	patterns []pattern
	count    int
	plain    bool
}

// candidatesOf returns ever denser candidates. Each gives more to the zone that has fewest for its area.
func candidatesOf(zones []zone, size footprint) (candidates []candidate) {
	left := make([][]pattern, len(zones))
	for i := range zones {
		left[i] = zones[i].patterns(size)
	}
	present := candidate{patterns: make([]pattern, len(zones))}
	for present.count < mostInRoom {
		neediest, least := -1, math.Inf(1)
		for i := range zones {
			if len(left[i]) == 0 {
				continue
			}
			density := float64(present.patterns[i].count()+left[i][0].count()) / (zones[i].Length * zones[i].Width)
			if density < least {
				neediest, least = i, density
			}
		}
		if neediest < 0 {
			break
		}
		next := left[neediest][0]
		left[neediest] = left[neediest][1:]
		present.count += next.count() - present.patterns[neediest].count()
		present.patterns = slices.Clone(present.patterns)
		present.patterns[neediest] = next
		present.plain = next.isPlain()
		candidates = append(candidates, present)
	}
	return candidates
}
