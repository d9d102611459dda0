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

// traced is what rays add to one still view: what its surfaces mirror, and the detail that its baked light lacks.
type traced struct {
	tracing task.Task[tracing]
	// mirrors is set while reflections is the present view's. That has the panes' rows if withPanes is.
	mirrors, withPanes bool
	// detailSpacingPx is 0 unless detail is the present view's.
	detailSpacingPx     int
	reflections, detail gpu.Texture
}

// tracing is the rays' result. Either part may be nil.
type tracing struct {
	reflections *baked.Reflections
	detail      *baked.Detail
}

// forget drops those of the last view.
func (t *traced) forget() {
	t.tracing.Cancel()
	t.mirrors, t.detailSpacingPx = false, 0
}

// begin sends the rays for a view, unless they are on their way.
func (t *traced) begin(s *scene.Scene, light *baked.Light, view *drawing, reflects bool) {
	if t.tracing.Running() {
		return
	}
	lit, gathers := world.CopyLight(s), view.shading.ContactShadows
	seen := baked.View{Camera: view.Camera, Size: view.Size, Filmed: view.Filmed}
	lit.Baked, lit.Ambient = light, view.shading.Ambient
	t.tracing.Start(func(ctx context.Context, _ func(tracing)) (found tracing, err error) {
		if gathers {
			found.detail = light.Tracer.Gather(ctx, &lit, seen)
		}
		if reflects {
			found.reflections = light.Tracer.Reflect(ctx, &lit, seen.Camera, seen.Size)
		}
		return found, nil
	})
}

// collect waits for the rays.
func (t *traced) collect(d *pass.Device, size image.Point) {
	_ = t.tracing.Wait(context.Background()) // only a context can fail it
	result, _ := t.tracing.Poll()
	if result.Err != nil {
		gpu.Note(d.Context, fmt.Sprintf("the reflections could not be traced, and are approximate: %v", result.Err))
	}
	if found := result.Value.reflections; found != nil {
		rows := min(len(found.Pixels)/size.X, d.MaxTexturePx/size.Y*size.Y)
		t.mirrors, t.withPanes = true, rows > size.Y
		t.reflections.Allocate(gpu.Layout{Size: image.Pt(size.X, rows), Format: gpu.RG32UI})
		gpu.WriteRows(&t.reflections, rows, found.Pixels)
	}
	if found := result.Value.detail; found != nil {
		t.detailSpacingPx = found.SpacingPx
		t.detail.Allocate(gpu.Layout{Size: found.Size, Format: gpu.RG32UI})
		gpu.WriteRows(&t.detail, found.Size.Y, found.Nodes)
	}
}

// covers reports whether a material's reflection has been traced.
func (t *traced) covers(m *material) bool {
	return t.mirrors && (t.withPanes || m.features&pass.Pane == 0)
}

// details reports whether the gather has seen a material.
func (t *traced) details(m *material) bool { return t.detailSpacingPx > 0 && m.features&pass.Pane == 0 }

func (t *traced) bind() {
	if t.mirrors {
		t.reflections.BindTexels(7)
	}
	if t.detailSpacingPx > 0 {
		t.detail.BindTexels(2)
	}
}

func (t *traced) delete() {
	t.forget()
	t.reflections.Delete()
	t.detail.Delete()
}
