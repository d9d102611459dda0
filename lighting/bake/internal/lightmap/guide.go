package lightmap

import "math"

// guideCells is how many cells a guide has along each side.
const guideCells = 10

// guide is path guiding by a directional histogram, for one block's rays. Its cells divide the unit square that
// maps to the cosine-weighted hemisphere.
type guide struct {
	// squares sums the rays' squared worth, over their density.
	squares [guideCells * guideCells]float32
}

func (g *guide) learn(u, v float64, worth, density float32) {
	g.squares[min(int(v*guideCells), guideCells-1)*guideCells+min(int(u*guideCells), guideCells-1)] += worth * worth / density
}

// warp draws points of the unit square as dense as a guide advises.
type warp struct {
	// rows and cols hold cumulative chances: of the rows, and within each row.
	rows [guideCells + 1]float64
	cols [guideCells][guideCells + 1]float64
}

func (w *warp) follow(g *guide) {
	// Some rays go everywhere, so that what has been missed is found.
	const evenShare, blur = 0.3, 0.04
	var amounts [guideCells][guideCells]float64
	sum := 1e-30
	for row := range guideCells {
		for col := range guideCells {
			squares := g.squares[row*guideCells+col]
			for r := max(row-1, 0); r <= min(row+1, guideCells-1); r++ {
				for c := max(col-1, 0); c <= min(col+1, guideCells-1); c++ {
					squares += blur * g.squares[r*guideCells+c]
				}
			}
			amounts[row][col] = math.Sqrt(float64(squares))
			sum += amounts[row][col]
		}
	}
	for row := range guideCells {
		for col, amount := range &amounts[row] {
			w.cols[row][col+1] = w.cols[row][col] + evenShare/(guideCells*guideCells) + (1-evenShare)*amount/sum
		}
		w.rows[row+1] = w.rows[row] + w.cols[row][guideCells]
	}
}

// draw moves an evenly drawn point, and returns the density there.
func (w *warp) draw(u, v float64) (x, y float64, density float32) {
	y, rowDensity := invert(&w.rows, v)
	x, colDensity := invert(&w.cols[min(int(y*guideCells), guideCells-1)], u)
	return x, y, float32(rowDensity * colDensity)
}

func invert(cumulative *[guideCells + 1]float64, share float64) (place, density float64) {
	goal, cell := share*cumulative[guideCells], 0
	for cell < guideCells-1 && cumulative[cell+1] <= goal {
		cell++
	}
	chance := cumulative[cell+1] - cumulative[cell]
	return (float64(cell) + (goal-cumulative[cell])/chance) / guideCells, guideCells * chance / cumulative[guideCells]
}
