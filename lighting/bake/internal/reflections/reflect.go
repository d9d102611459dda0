package reflections

import (
	"context"
	"image"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/pathtracer"
	"lumenwalk/scene"
)

const (
	// leastAlbedo is that below which a reflection is not worth rays.
	leastAlbedo = 0.012
	// mirrorAlbedo is that from which a surface shows little but its reflection.
	mirrorAlbedo = 0.2
	// sharpAlpha is the width of lobe up to which a pixel's own few rays give a clean picture.
	sharpAlpha = 0.03
)

// picture is one view's reflections on their way.
type picture struct {
	*lit
	ctx     context.Context
	camera  scene.Camera
	size    image.Point
	focalPx float64
	nodes   nodes
}

// Reflect finds what the surfaces in a view mirror, and the same on any number
// of cores. It returns nil if nothing is glossy, or ctx ends.
func (t *Tracer) Reflect(ctx context.Context, s *scene.Scene, camera scene.Camera, size image.Point) *baked.Reflections {
	looks := t.world().Looks
	hasPanes := slices.ContainsFunc(looks, func(l world.Look) bool { return world.IsPane(l.Material) })
	if !hasPanes && !slices.ContainsFunc(looks, func(l world.Look) bool { return l.Roughness < 1 || l.MetalRoughMap.Texture != nil }) {
		return nil
	}
	p := &picture{lit: t.lit(s, s.Lights), ctx: ctx, camera: camera, size: size}
	if p.lit == nil {
		return nil
	}
	p.focalPx = float64(size.Y) / 2 / math.Tan(geom.Radians(float64(camera.FOV))/2)
	count := size.X * size.Y
	out := &baked.Reflections{Pixels: make([]baked.Reflection, count, 2*count)}
	panes := out.Pixels[count : 2*count]
	const rowsAtOnce = 32
	task.Parallel(size.Y, rowsAtOnce, func(top, bottom int) {
		w := worker{picture: p, viewer: p.newViewer()}
		for i := top * size.X; i < bottom*size.X && (i%size.X > 0 || ctx.Err() == nil); i++ {
			out.Pixels[i], panes[i] = w.pixel(image.Pt(i%size.X, i/size.X))
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	if slices.ContainsFunc(panes, func(r baked.Reflection) bool { return r != baked.Reflection{} }) {
		out.Pixels = out.Pixels[:2*count]
	}
	return out
}

// worker finds pixels' reflections, on one goroutine.
type worker struct {
	*picture
	viewer *pathtracer.Viewer
	close  nodes
	// around holds for each part of a lobe the nodes round the last pixel that needed any.
	around [3]neighbourhood
}

// toward returns the direction at a place in pixels from the top left.
func (p *picture) toward(col, row float64) geom.Vec3 {
	half := float64(p.size.Y) / 2
	return p.camera.Toward((col-float64(p.size.X)/2)/half, 1-row/half)
}

func (w *worker) surfacesAt(col, row float64) (opaque pathtracer.GlossyHit, panes []pathtracer.GlossyHit) {
	return w.viewer.FirstSurfaces(w.camera.Position(), w.toward(col, row))
}

func (w *worker) pixel(at image.Point) (onOpaque, onPane baked.Reflection) {
	dir := w.toward(float64(at.X)+0.5, float64(at.Y)+0.5)
	opaque, panes := w.viewer.FirstSurfaces(w.camera.Position(), dir)
	depthPerMetre := dir.Dot(w.camera.Forward())
	if len(panes) > 0 {
		// The nearest pane shows what all of them mirror.
		var nits lighting.RGB
		for i := range panes {
			nits = nits.Add(w.viewer.Reflected(&panes[i], w.sampling(panes[i].Lobe, 1, at)).Scale(panes[i].Albedo / panes[0].Albedo))
		}
		onPane = baked.NewReflection(nits, panes[0].Metres*depthPerMetre)
	}
	if opaque.Albedo >= leastAlbedo {
		onOpaque = baked.NewReflection(w.mirrored(&opaque, at), opaque.Metres*depthPerMetre)
	}
	return onOpaque, onPane
}

func (w *worker) sampling(lobe pathtracer.Lobe, rays int, at image.Point) pathtracer.ReflectionSampling {
	// Interleaved sampling: 4×4 neighbours share one sequence in Morton order, so their blend is well stratified.
	turn := at.X&1 | at.Y&1<<1 | at.X&2<<1 | at.Y&2<<2
	seed := ray.Hash(uint32(at.Y<<16 + at.X))
	return pathtracer.ReflectionSampling{Lobe: lobe, Rays: uint32(rays), First: uint32(turn * rays), Seed: seed, PixelRadians: 1 / w.focalPx}
}

// mirrored blends a blurred reflection from nodes, as far as those lie on the same surface.
func (w *worker) mirrored(s *pathtracer.GlossyHit, at image.Point) lighting.RGB {
	if s.Lobe.IsPerfect() {
		return w.image(s, at)
	}
	nits, known := w.blurred(s, at)
	if known == 1 {
		return nits
	}
	rays := 0
	switch {
	case s.Albedo >= mirrorAlbedo:
		rays = 16
	case s.Lobe.Alpha <= sharpAlpha:
		rays = 4
	}
	return nits.Scale(known).Add(w.viewer.Reflected(s, w.sampling(s.Lobe, rays, at)).Scale(1 - known))
}

// image returns a perfect mirror's reflection. Where that is all there is to see, its edges are smoothed.
func (w *worker) image(s *pathtracer.GlossyHit, at image.Point) lighting.RGB {
	sampling := w.sampling(s.Lobe, 1, at)
	nits := w.viewer.Reflected(s, sampling)
	if s.Albedo < mirrorAlbedo {
		return nits
	}
	count := 1.0
	for _, offset := range [4][2]float64{{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}} {
		other, _ := w.surfacesAt(float64(at.X)+offset[0], float64(at.Y)+offset[1])
		if other.Lobe == s.Lobe && math.Abs(other.Metres-s.Metres) < s.Metres/20 {
			nits, count = nits.Add(w.viewer.Reflected(&other, sampling)), count+1
		}
	}
	return nits.Scale(1 / count)
}
