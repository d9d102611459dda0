package scenepass

import (
	"context"
	"fmt"
	"image"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/scene"
)

// reflections is what the surfaces of one view mirror, found by rays.
type reflections struct {
	tracing task.Task[*baked.Reflections]
	// ready is set while the texture is the present view's. It has the panes' rows if withPanes is.
	ready, withPanes bool
	texture          gpu.Texture
}

// forget drops those of the last view.
func (r *reflections) forget() {
	r.tracing.Cancel()
	r.ready = false
}

// begin sends the rays for a view, unless they are on their way.
func (r *reflections) begin(s *scene.Scene, light *baked.Light, view *drawing) {
	if r.tracing.Running() {
		return
	}
	lit, camera, size := world.CopyLight(s), view.Camera, view.Size
	lit.Baked, lit.Ambient = light, view.shading.Ambient
	r.tracing.Start(func(ctx context.Context, _ func(*baked.Reflections)) (*baked.Reflections, error) {
		return light.Tracer.Reflect(ctx, &lit, camera, size), nil
	})
}

// collect waits for the rays.
func (r *reflections) collect(d *pass.Device, size image.Point) {
	_ = r.tracing.Wait(context.Background()) // only a context can fail it
	traced, _ := r.tracing.Poll()
	found, fault := traced.Value, traced.Err
	if fault != nil {
		gpu.Note(d.Context, fmt.Sprintf("the reflections could not be traced, and are approximate: %v", fault))
	}
	if found == nil {
		return
	}
	rows := min(len(found.Pixels)/size.X, d.MaxTexturePx/size.Y*size.Y)
	r.ready, r.withPanes = true, rows > size.Y
	r.texture.Allocate(gpu.Layout{Size: image.Pt(size.X, rows), Format: gpu.RG32UI})
	gpu.WriteRows(&r.texture, rows, found.Pixels)
}

// covers reports whether a material's reflection has been traced.
func (r *reflections) covers(m *material) bool {
	return r.ready && (r.withPanes || m.features&pass.Pane == 0)
}

func (r *reflections) bind() {
	if r.ready {
		r.texture.BindTexels(7)
	}
}

func (r *reflections) delete() {
	r.forget()
	r.texture.Delete()
}
