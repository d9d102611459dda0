package scenepass

import (
	"math"

	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/geom"
)

const (
	mostEntries = 4 << 20
)

// clusters is clustered forward shading (Olsson, Billeter and Assarsson, 2012). It cuts the view into tiles of the
// picture, in slices of depth, and lists for each the lamps that reach it. The lists have no fixed length, so
// there is no cap on lamps.
type clusters struct {
	lens       *lens
	cols, rows int
	// slice = sliceScale·log2(depth) + sliceOffset.
	sliceScale, sliceOffset float64
	depths                  [pass.ClusterSlices + 1]float64
	runs                    []clusterRun
	// lists holds where each cluster's list starts, followed by the lists.
	lists []int32
}

// clusterRun is neighbours in a row that one lamp reaches.
type clusterRun struct{ first, end, lamp int32 }

// begin spreads the slices over the depths of the vicinity, and stretches the
// first and the last to the scene's bounds. More lamps get smaller tiles, unless
// many of them are reaching each point.
func (c *clusters) begin(l *lens, vicinity, bounds geom.Box, lamps int, reaching float64) {
	fineness := geom.Clamp(int(math.Ceil(math.Sqrt(float64(lamps)/50))), 1, 5)
	for fineness > 1 && square(float64(fineness))*16*9*pass.ClusterSlices*reaching > mostEntries {
		fineness--
	}
	seen, whole := vicinity.Transformed(l.cameraFromWorld), bounds.Transformed(l.cameraFromWorld)
	far := max(-seen.Min.Z, 1) * 1.01
	near := geom.Clamp(-seen.Max.Z, 0.5, far/2)
	far = min(far, 2000*near)
	c.lens, c.cols, c.rows, c.runs = l, 16*fineness, 9*fineness, c.runs[:0]
	c.sliceScale = pass.ClusterSlices / math.Log2(far/near)
	c.sliceOffset = -c.sliceScale * math.Log2(near)
	for i := 1; i <= pass.ClusterSlices; i++ {
		c.depths[i] = math.Exp2((float64(i) - c.sliceOffset) / c.sliceScale)
	}
	// The first slice would otherwise reach from the eye, and be wide.
	c.depths[0] = geom.Clamp(-whole.Max.Z*0.99, 0, near)
	c.depths[pass.ClusterSlices] = max(far, -whole.Min.Z*1.01)
}

// add lists a lamp in the clusters that it reaches, and reports whether there are any.
func (c *clusters) add(b beam, lamp int32) bool {
	b.apex, b.axis = c.lens.cameraFromWorld.Point(b.apex), c.lens.cameraFromWorld.Direction(b.axis)
	width, height := float64(c.lens.size.X)/c.lens.focalPx/float64(c.cols), float64(c.lens.size.Y)/c.lens.focalPx/float64(c.rows)
	before := len(c.runs)
	for slice := range pass.ClusterSlices {
		near, far := c.depths[slice], c.depths[slice+1]
		left := square(b.reach) - square(max(near+b.apex.Z, -b.apex.Z-far, 0))
		for row := 0; row < c.rows && left > 0; row++ {
			y, halfHeight := span(height*(float64(c.rows)/2-float64(row+1)), height, near, far)
			leftInRow := left - square(max(math.Abs(y-b.apex.Y)-halfHeight, 0))
			if leftInRow <= 0 {
				continue
			}
			// The columns that the sphere covers, at either depth, less those at the ends that the cone misses.
			column := func(tangent float64) int {
				return int(geom.Clamp(math.Floor(tangent/width+float64(c.cols)/2), -1, float64(c.cols)))
			}
			low, high, nearest := b.apex.X-math.Sqrt(leftInRow), b.apex.X+math.Sqrt(leftInRow), max(near, 1e-9)
			first, last := max(column(min(low/nearest, low/far)), 0), min(column(max(high/nearest, high/far)), c.cols-1)
			misses := func(col int) bool {
				x, halfWidth := span(width*(float64(col)-float64(c.cols)/2), width, near, far)
				return b.misses(geom.V(x, y, -(near+far)/2), geom.V(halfWidth, halfHeight, (far-near)/2).Len())
			}
			for first <= last && misses(first) {
				first++
			}
			for first < last && misses(last) {
				last--
			}
			if start := (slice*c.rows + row) * c.cols; first <= last {
				c.runs = append(c.runs, clusterRun{first: int32(start + first), end: int32(start + last + 1), lamp: lamp})
			}
		}
	}
	return len(c.runs) > before
}

// span returns the middle and half the extent of a tile between two depths.
func span(tangent, width, near, far float64) (middle, half float64) {
	low, high := tangent*near, (tangent+width)*far
	if tangent < 0 {
		low = tangent * far
	}
	if tangent+width < 0 {
		high = (tangent + width) * near
	}
	return (low + high) / 2, (high - low) / 2
}

func square(x float64) float64 { return x * x }

// end sorts the runs into lists, each in the order that lamps were added.
func (c *clusters) end() {
	count, entries := c.cols*c.rows*pass.ClusterSlices, 0
	for _, r := range c.runs {
		entries += int(r.end - r.first)
	}
	// The shader reads one entry past a list's end.
	c.lists = append(c.lists[:0], make([]int32, count+1+entries+1)...)
	c.lists[0] = int32(count + 1)
	for _, r := range c.runs {
		for cluster := r.first; cluster < r.end; cluster++ {
			c.lists[cluster]++
		}
	}
	for i := range count {
		c.lists[i+1] += c.lists[i]
	}
	for i := len(c.runs) - 1; i >= 0; i-- {
		for r, cluster := c.runs[i], c.runs[i].first; cluster < r.end; cluster++ {
			c.lists[cluster]--
			c.lists[c.lists[cluster]] = r.lamp
		}
	}
}
