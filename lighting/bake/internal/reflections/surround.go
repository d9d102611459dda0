package reflections

import (
	"context"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/pathtracer"
	"lumenwalk/scene"
)

// Surround finds what lies round a point, in the light that stands still. It returns nil if ctx ends.
func (t *Tracer) Surround(ctx context.Context, s *scene.Scene, at geom.Vec3) *baked.Surroundings {
	const side, farthestMetres, lampParts = baked.SurroundingsPx, 1e4, 64
	l := t.lit(s, stillLights(s))
	if l == nil {
		return nil
	}
	texels := make([][4]float32, side*side)
	task.Parallel(len(texels), 16*side, func(lo, hi int) {
		viewer := l.newViewer()
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			dir, _ := unfold(i, side)
			nits, metres := viewer.Luminance(at, dir)
			texels[i] = [4]float32{float32(nits.R), float32(nits.G), float32(nits.B), float32(min(metres, farthestMetres))}
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	// The rasteriser draws the highlights of the other lights.
	held := map[string]bool{}
	for lamp := range l.light.Lamps {
		held[lamp.Name] = true
	}
	l.NewEye(at).Sightings(lampParts, func(source pathtracer.Sighted, parts []world.Sighting) {
		for i := 0; i < len(parts) && source.Lamp && held[source.Name]; i++ {
			addLux(texels, parts[i].Toward, parts[i].Lux)
		}
	})
	out := &baked.Surroundings{At: at, Levels: [][][4]float32{texels}}
	for width := side; width > 1; width /= 2 {
		out.Levels = append(out.Levels, halved(out.Levels[len(out.Levels)-1], width))
	}
	sumLux(out)
	return out
}

// unfold returns the direction of a texel and its solid angle.
func unfold(texel, side int) (dir geom.Vec3, steradians float64) {
	x, z := (float64(texel%side)+0.5)/float64(side)*2-1, (float64(texel/side)+0.5)/float64(side)*2-1
	dir = baked.OctahedralDirection(x, z)
	length := dir.Len()
	return dir.Scale(1 / length), 4 / (float64(side*side) * length * length * length)
}

func addLux(texels [][4]float32, dir geom.Vec3, lux lighting.RGB) {
	i := baked.OctahedralTexel(dir, baked.SurroundingsPx)
	_, steradians := unfold(i, baked.SurroundingsPx)
	nits, t := lux.Scale(1/steradians), &texels[i]
	t[0], t[1], t[2] = t[0]+float32(nits.R), t[1]+float32(nits.G), t[2]+float32(nits.B)
}

// halved blurs over 4×4 texels. Distances are averaged as their inverses, so that the sky does not outweigh a wall.
func halved(texels [][4]float32, side int) [][4]float32 {
	weights := [4]float32{0.125, 0.375, 0.375, 0.125}
	out := make([][4]float32, side*side/4)
	for i := range out {
		sum := &out[i]
		for k := range 16 {
			col, row := geom.Clamp(i%(side/2)*2-1+k%4, 0, side-1), geom.Clamp(i/(side/2)*2-1+k/4, 0, side-1)
			t, weight := &texels[row*side+col], weights[k%4]*weights[k/4]
			*sum = [4]float32{sum[0] + weight*t[0], sum[1] + weight*t[1], sum[2] + weight*t[2], sum[3] + weight/max(t[3], 1e-3)}
		}
		sum[3] = 1 / sum[3]
	}
	return out
}

func sumLux(s *baked.Surroundings) {
	const level = 3
	for i, t := range s.Levels[level] {
		dir, steradians := unfold(i, baked.SurroundingsPx>>level)
		lux := lighting.RGB{R: float64(t[0]), G: float64(t[1]), B: float64(t[2])}.Luminance() * steradians
		for axis, cosine := range [3]float64{dir.X, dir.Y, dir.Z} {
			s.Lux[0][axis] += lux * max(cosine, 0)
			s.Lux[1][axis] += lux * max(-cosine, 0)
		}
	}
}
