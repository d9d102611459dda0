package ugr

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
)

const (
	// Pixels above peakLuminance form their own sources, so that the sun is not
	// averaged into the sky round it.
	peakLuminance unit.Nits = 50000

	// Bright pixels gather in cells of 0.05 rad, whatever the picture's size. Cells
	// up to two apart merge, which stands for evalglare's search area of 0.2 rad.
	glareCells, mergeCells = 63, 2
)

// patch sums bright pixels.
type patch struct {
	// solidAngle is Σω, light ΣLω, and moment ΣLω·direction.
	solidAngle, light float64
	moment            geom.Vec3
}

func (p *patch) add(q patch) {
	p.solidAngle, p.light, p.moment = p.solidAngle+q.solidAngle, p.light+q.light, p.moment.Add(q.moment)
}

type patchGrid [glareCells][glareCells]patch

// visualField is the light that reaches the eye, from sources and from the rest.
type visualField struct {
	direct, indirect unit.Lux
	bright, peaks    patchGrid
}

func surveyField(picture *hdrimage.Image, lens fisheye, threshold unit.Nits) *visualField {
	f := &visualField{}
	for row := range picture.Height {
		for col := range picture.Width {
			luminance := picture.Luminance(col, row)
			if !(luminance > 0 && luminance <= math.MaxFloat64) {
				continue
			}
			dir, solidAngle, projected := lens.pixel(col, row)
			lux := unit.Lux(float64(luminance) * projected)
			if luminance <= threshold || solidAngle == 0 {
				f.indirect += lux
				continue
			}
			f.direct += lux
			light := float64(luminance) * solidAngle
			f.cell(dir, luminance).add(patch{solidAngle: solidAngle, light: light, moment: dir.Scale(light)})
		}
	}
	return f
}

func (f *visualField) cell(dir geom.Vec3, luminance unit.Nits) *patch {
	grid := &f.bright
	if luminance > peakLuminance {
		grid = &f.peaks
	}
	index := func(angle float64) int { return geom.Clamp(int((angle/math.Pi+0.5)*glareCells), 0, glareCells-1) }
	x, y := angularPlane(dir)
	return &grid[index(y)][index(x)]
}

// patches empties the grids into one patch for each source.
func (f *visualField) patches() []patch {
	var sources []patch
	for _, grid := range []*patchGrid{&f.peaks, &f.bright} {
		for row := range glareCells {
			for col := range glareCells {
				var source patch
				grid.drain(row, col, &source)
				if source.solidAngle > 0 {
					sources = append(sources, source)
				}
			}
		}
	}
	return sources
}

// drain moves a cell, and all that are linked to it, into source.
func (g *patchGrid) drain(row, col int, source *patch) {
	if g[row][col].solidAngle == 0 {
		return
	}
	source.add(g[row][col])
	g[row][col] = patch{}
	for r := max(row-mergeCells, 0); r <= min(row+mergeCells, glareCells-1); r++ {
		for c := max(col-mergeCells, 0); c <= min(col+mergeCells, glareCells-1); c++ {
			g.drain(r, c, source)
		}
	}
}
