package scenepass

import (
	"context"
	"image"
	"maps"

	"github.com/go-gl/gl/v4.5-core/gl"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/scene"
)

// surroundings is a picture of all that lies round the eye, which a moving view's reflections are taken from.
type surroundings struct {
	tracing task.Task[*baked.Surroundings]
	shown   *baked.Surroundings
	texture gpu.Texture
	// The last picture was asked for from this place, in this light.
	at      geom.Vec3
	light   *baked.Light
	dimmers map[string]float64
}

// follow asks for a new picture when the last is out of date, and takes up one that has come.
func (u *surroundings) follow(d *pass.Device, s *scene.Scene, light *baked.Light, eye geom.Vec3) {
	const staleMetres = 1.5
	if traced, arrived := u.tracing.Poll(); arrived {
		u.show(d, traced.Value)
	}
	if u.tracing.Running() || light == u.light && eye.Sub(u.at).Len() < staleMetres && maps.Equal(s.Dimmers, u.dimmers) {
		return
	}
	u.ask(s, light, eye)
}

func (u *surroundings) ask(s *scene.Scene, light *baked.Light, eye geom.Vec3) {
	u.at, u.light, u.dimmers = eye, light, maps.Clone(s.Dimmers)
	lit := world.CopyLight(s)
	lit.Baked = light
	u.tracing.Start(func(ctx context.Context, _ func(*baked.Surroundings)) (*baked.Surroundings, error) {
		return light.Tracer.Surround(ctx, &lit, eye), nil
	})
}

func (u *surroundings) show(d *pass.Device, picture *baked.Surroundings) {
	u.shown = picture
	if picture == nil {
		return
	}
	u.texture.Allocate(gpu.Layout{Size: image.Pt(baked.SurroundingsPx, baked.SurroundingsPx), Format: gpu.RGBA32F, Mipmaps: true})
	if d.Software() {
		u.texture.Set(gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_NEAREST)
	}
	for level, texels := range picture.Levels {
		gpu.WriteLevel(&u.texture, level, texels)
	}
}

// serves reports whether a material shows more of its surroundings than their mean.
func (u *surroundings) serves(m *material) bool { return u.shown != nil && m.isShiny() }

func (u *surroundings) bind() {
	if u.shown != nil {
		u.texture.Bind(13)
	}
}

// describe sets the uniforms of reflection.glsl.
func (u *surroundings) describe(p *gpu.Program, eye geom.Vec3) {
	at, lux := u.shown.At.Sub(eye), &u.shown.Lux
	p.Vec3("surroundingsAt", at.X, at.Y, at.Z)
	p.Vec3("luxAlong", lux[0][0], lux[0][1], lux[0][2])
	p.Vec3("luxAgainst", lux[1][0], lux[1][1], lux[1][2])
}

func (u *surroundings) delete() {
	u.tracing.Cancel()
	u.texture.Delete()
	*u = surroundings{}
}
