package tonemap

import (
	"math"

	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/vision"
)

// retina is a frame as it reaches the back of the eye.
type retina struct {
	grid vision.Grid
	// cells is the frame on the fine grid.
	frame, cells *plane
	// direct is the share of a pixel's light that is not scattered.
	direct float64
	// veil is the scattered light on the fine grid. Its fourth value is the
	// local log luminance: the cell's mean with the veil.
	veil *plane
}

// newRetina takes a nil field where only the picture dazzles.
func newRetina(picture *hdrimage.Image, s *Settings, field *vision.Field) *retina {
	r := &retina{grid: vision.PictureGrid(picture)}
	filter := model.FilterRGB(s.Eye.Filter)
	r.frame = newPlane(picture.Width, picture.Height, func(x, y int) texel {
		p := hdrimage.Clean(*picture.At(x, y))
		return texel{float64(p[0]), float64(p[1]), float64(p[2]), 1}.filtered(filter)
	})
	cells, centroids := cellMeans(r.frame, r.grid)
	model := vision.NewVeil(s.Glare, s.Eye.Age, r.grid)
	r.cells, r.direct = cells, model.Direct()

	var source *plane
	if model.Peaked {
		source = localMaxima(localMaxima(cells, 1, 0), 0, 1)
	} else {
		source = centred(cells, centroids)
	}
	spread, outside := scatter(source, model.Weights), outsideVeil(field, filter)
	r.veil = newPlane(cells.cols, cells.rows, func(x, y int) texel {
		// The fourth value of spread is the part of the kernel inside the
		// frame. Making up the rest keeps a uniform field uniform.
		cell, veil := cells.at(x, y), spread.at(x, y)
		if model.Peaked {
			veil = veil.times(model.Total / veil[3])
		} else {
			veil = veil.plus(max(model.Total-veil[3], 0), cell)
		}
		// Thresholds were measured on even fields, so only stray light beyond theirs counts.
		stray := outside.bilinear((float64(x)+0.5)*float64(outside.cols)/float64(cells.cols), (float64(y)+0.5)*float64(outside.rows)/float64(cells.rows))
		for c := range 3 {
			veil[c] += max(stray[c]-stray[3]*cell[c], 0)
		}
		veil[3] = toLog(veil.plus(r.direct, cell).luminance())
		return veil
	})
	return r
}

// outsideVeil returns vision.Field.Veil behind a filter, or no light for no field.
func outsideVeil(field *vision.Field, filter [3]float64) *plane {
	if field == nil {
		return &plane{cols: 1, rows: 1, texels: make([]texel, 1)}
	}
	return newPlane(vision.FieldCols, vision.FieldRows, func(x, y int) texel {
		return widen(field.Veil[y*vision.FieldCols+x]).filtered(filter)
	})
}

func widen(t [4]float32) texel {
	return texel{float64(t[0]), float64(t[1]), float64(t[2]), float64(t[3])}
}

// cellMeans averages by area, so a lamp's light is the same in any position.
// The centroids tell where in each cell its light lies, from −½ to ½.
func cellMeans(frame *plane, g vision.Grid) (means *plane, centroids [][2]float64) {
	cols, rows := g.Fine()
	w, h := float64(frame.cols)/float64(cols), float64(frame.rows)/float64(rows)
	means = newPlane(cols, rows, func(col, row int) (sum texel) {
		left, top := float64(col)*w, float64(row)*h
		var momentX, momentY float64
		for y := math.Floor(top); y < top+h; y++ {
			for x := math.Floor(left); x < left+w; x++ {
				x0, x1, y0, y1 := max(x-left, 0)/w, min(x+1-left, w)/w, max(y-top, 0)/h, min(y+1-top, h)/h
				light := frame.at(int(x), int(y)).times((x1 - x0) * (y1 - y0))
				sum, momentX, momentY = sum.plus(1, light), momentX+light.luminance()*(x0+x1-1)/2, momentY+light.luminance()*(y0+y1-1)/2
			}
		}
		total := max(sum.luminance(), 1e-30)
		centroids = append(centroids, [2]float64{momentX / total, momentY / total})
		return sum
	})
	return means, centroids
}

// centred shares each cell's light with its neighbours so that its centroid is
// kept. A degree from a lamp, an eighth of a degree would change the veil by a third.
func centred(cells *plane, centroids [][2]float64) *plane {
	return newPlane(cells.cols, cells.rows, func(col, row int) (sum texel) {
		for y := max(row-1, 0); y <= min(row+1, cells.rows-1); y++ {
			for x := max(col-1, 0); x <= min(col+1, cells.cols-1); x++ {
				c := centroids[y*cells.cols+x]
				sum = sum.plus(max(1-math.Abs(float64(x-col)+c[0]), 0)*max(1-math.Abs(float64(y-row)+c[1]), 0), cells.at(x, y))
			}
		}
		sum[3] = 1
		return sum
	})
}

// localMaxima is Petit's maximum, along one axis. It slides over smoothed
// cells: a maximum over fixed blocks would double a lamp that straddles two.
func localMaxima(p *plane, dx, dy int) *plane {
	return newPlane(p.cols, p.rows, func(x, y int) (peak texel) {
		var before, after texel
		for i, w := range [4]float64{1.0 / 8, 3.0 / 8, 3.0 / 8, 1.0 / 8} {
			before = before.plus(w, p.at(x+(i-2)*dx, y+(i-2)*dy))
			after = after.plus(w, p.at(x+(i-1)*dx, y+(i-1)*dy))
		}
		for c := range peak {
			peak[c] = max(before[c], after[c])
		}
		return peak
	})
}

// scatter returns the weighted sum of p and its ever coarser blurs.
func scatter(p *plane, weights []float64) *plane {
	if len(weights) == 0 {
		return newPlane(p.cols, p.rows, func(int, int) texel { return texel{} })
	}
	wider := scatter(halve(p), weights[1:])
	return newPlane(p.cols, p.rows, func(x, y int) texel {
		return wider.bilinear((float64(x)+0.5)/2+1, (float64(y)+0.5)/2+1).plus(weights[0], p.at(x, y))
	})
}

// halve blurs and decimates. Outside p there is no light.
func halve(p *plane) *plane {
	binomial := [6]float64{1.0 / 32, 5.0 / 32, 10.0 / 32, 10.0 / 32, 5.0 / 32, 1.0 / 32}
	return newPlane(vision.Coarser(p.cols), vision.Coarser(p.rows), func(col, row int) (sum texel) {
		for j, wy := range binomial {
			for i, wx := range binomial {
				if x, y := 2*col-4+i, 2*row-4+j; x >= 0 && y >= 0 && x < p.cols && y < p.rows {
					sum = sum.plus(wx*wy, p.at(x, y))
				}
			}
		}
		return sum
	})
}

// veilAt returns the veil and the local log luminance at a pixel.
func (r *retina) veilAt(x, y int) texel { return r.veilBetween(float64(x)+0.5, float64(y)+0.5) }

// veilBetween is veilAt for any point, in pixels from the frame's corner.
func (r *retina) veilBetween(x, y float64) texel {
	return r.veil.bilinear(x*float64(r.veil.cols)/float64(r.frame.cols), y*float64(r.veil.rows)/float64(r.frame.rows))
}

func (r *retina) withGlare() *hdrimage.Image {
	out := hdrimage.New(r.frame.cols, r.frame.rows)
	for y := range out.Height {
		for x := range out.Width {
			t := r.veilAt(x, y).plus(r.direct, r.frame.at(x, y))
			*out.At(x, y) = [3]float32{float32(t[0]), float32(t[1]), float32(t[2])}
		}
	}
	return out
}

// sample reads one foveal cell.
func (r *retina) sample(tap vision.Tap) sample {
	const n = model.Subcells
	col, row := int(tap.Cell)%r.grid.Cols, int(tap.Cell)/r.grid.Cols
	s := sample{weight: float64(tap.Weight), darkestLog: math.Inf(1), peakLog: math.Inf(-1)}
	sum := 0.0
	for i := range n * n {
		logL := r.veil.at(col*n+i%n, row*n+i/n)[3]
		sum += math.Pow(10, logL)
		s.darkestLog, s.peakLog = min(s.darkestLog, logL), max(s.peakLog, logL)
	}
	s.meanLog = toLog(sum / (n * n))
	middle := r.cells.at(col*n+n/2-1, row*n+n/2-1).plus(1, r.cells.at(col*n+n/2, row*n+n/2))
	s.chroma = chromaOf([3]float64(middle[:3]))
	s.rodGainLog = math.Log10(r.veil.at(col*n+n/2, row*n+n/2).plus(r.direct/2, middle).rodGain())
	return s
}
