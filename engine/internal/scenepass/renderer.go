// Package scenepass shades a scene into a frame: shadows, depth, surfaces, sky,
// openings and glass, a file for each.
package scenepass

import (
	"image"
	"maps"
	"math"
	"slices"

	"github.com/go-gl/gl/v4.5-core/gl"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
	"lumenwalk/scene"
	"lumenwalk/tonemap"
	"lumenwalk/tonemap/vision"
)

// View is engine.View.
type View struct {
	Camera      scene.Camera
	Size        image.Point
	Faintest    unit.Nits
	Illuminance bool
	Draft       bool
	Slow        bool
	Live        bool
	Section     Section
	Prompt      bool
	Filmed      bool
}

// IsLive reports whether someone is waiting for the view.
func (v *View) IsLive() bool { return v.Live || v.Draft }

// Renderer shades scenes in cd/m². It keeps what it can from one frame to the
// next, and notices for itself what has changed in the scene, except that a
// material must be replaced, not changed in place.
type Renderer struct {
	device   *pass.Device
	settings *tonemap.Settings
	model    model
	budget   lightBudget
	choice   choice
	lightmap lightmap
	suns     suns
	lamps    lamps
	sky      skyPass
	openings openingPass
	lens     lens
	band     band
	slicer   slicer
	sight    sight
	painter  painter
	caster   caster

	traced       traced
	surroundings surroundings
	// refined is set once the last view is as good as it gets, and resting unless that was a draft.
	refined, resting bool
	// sampled is set if the frame takes several samples a pixel.
	sampled bool

	// qualityLevel indexes qualityLevels.
	qualityLevel int
	multisamples bool
	// target is what is shaded into: samples, or with no antialiasing the frame itself.
	target  *gpu.Target
	samples gpu.Target
	// The objects in view, in the order that they are shaded. Dense ones have
	// so many triangles for their pixels that they skip the depth pass.
	dense, opaque, translucent []*object

	last    drawing
	lights  []lighting.Light
	dimmers map[string]float64
}

// drawing is all that a frame depends on, apart from the model and the lights.
type drawing struct {
	View
	shading  param.Shading
	smooth   bool
	relief   bool
	quality  *quality
	sky      lighting.Sky
	frame    *pass.Frame
	revision int
}

// NewRenderer returns a renderer that reads s at each use.
func NewRenderer(d *pass.Device, s *tonemap.Settings) Renderer {
	multisamples := gpu.OffersSamples(gpu.RGBA32F, pass.EdgeSamples) && gpu.OffersSamples(gpu.Depth, pass.EdgeSamples)
	return Renderer{device: d, settings: s, multisamples: multisamples}
}

// EMin returns the E_min of the last frame.
func (r *Renderer) EMin() unit.Lux { return r.last.shading.EMin }

// Draw shades a view of a scene into a frame. If nothing has changed since it
// last drew that frame, it does nothing and reports false.
func (r *Renderer) Draw(f *pass.Frame, s *scene.Scene, v View) bool {
	if gpu.RanOutOfMemory(r.device.Context) {
		// That was another's texture, which drawing again would not mend.
		defer r.device.Fail(gpu.ErrOutOfMemory)
	}
	before := r.qualityLevel
	drew := r.drawIfChanged(f, s, v)
	for drew && gpu.RanOutOfMemory(r.device.Context) {
		f.Delete()
		if !r.lowerQuality() {
			// Nothing helped, so the frame is too large, and a smaller one gets a fresh start.
			r.qualityLevel = before
			r.device.Fail(gpu.ErrOutOfMemory)
			f.Begin(vision.NewGrid(1, 1, v.Camera.FOV, true), false)
			return true
		}
		r.drawIfChanged(f, s, v)
	}
	if r.qualityLevel > before {
		gpu.Note(r.device.Context, "the graphics card is short of memory, so "+qualityLevels[r.qualityLevel].loss)
	}
	return drew
}

func (r *Renderer) isSlow(v *View) bool { return v.Slow || r.device.Software() }

// plan returns what a view is to be drawn with.
func (r *Renderer) plan(f *pass.Frame, s *scene.Scene, v View) drawing {
	shading := r.settings.Shading
	if shading.EMin == param.AutoEMin {
		shading.EMin = autoEMin(v.Faintest, r.settings.Eye.Observer, shining(s))
	}
	shading.Ambient += s.Ambient
	draft := v.Draft && r.isSlow(&v)
	shading.Antialias = shading.Antialias && !draft && r.canAntialias()
	return drawing{
		View:     View{Camera: v.Camera, Size: v.Size, Illuminance: v.Illuminance, Draft: draft, Section: v.Section, Filmed: v.Filmed},
		shading:  shading,
		smooth:   r.settings.Shading.Antialias,
		relief:   r.settings.View.Mode == param.Visibility,
		quality:  &qualityLevels[r.qualityLevel],
		sky:      s.Sky,
		frame:    f,
		revision: f.Revision,
	}
}

func (r *Renderer) drawIfChanged(f *pass.Frame, s *scene.Scene, v View) bool {
	s = r.budget.fit(s, &v, r.isSlow(&v))
	now := r.plan(f, s, v)
	replaced, changed := r.model.sync(r.device, s, now.quality)
	relit := r.lightmap.sync(s, r.choice.update(s, &r.model, v.IsLive(), r.budget.takesRough), now.quality, now.shading.Shadows)
	changed = changed || relit || now != r.last || !slices.Equal(r.lights, s.Lights) || !maps.Equal(r.dimmers, s.Dimmers)
	r.last = now
	if !r.refine(s, &v, changed) {
		return false
	}
	if y := r.device.Yield; y != nil {
		y.Refines = !changed
	}
	r.lens = newLens(&v.Camera, v.Size)
	r.lens.section = v.Section
	r.lights = append(r.lights[:0], s.Lights...)
	if !maps.Equal(r.dimmers, s.Dimmers) {
		r.dimmers = maps.Clone(s.Dimmers)
	}

	gl.Enable(gl.DEPTH_TEST)
	gl.DepthFunc(gl.GEQUAL)
	r.model.findVicinity(r.lens.origin)
	r.sight.look(r.device, &r.model, &r.lens.viewpoint, isSeen, math.Inf(1))
	r.caster.device, r.caster.model, r.caster.painter = r.device, &r.model, &r.painter
	r.suns.update(&r.caster, s, r.lens.origin, &r.last, replaced, r.lamps.lowQuality)
	r.lamps.baked = r.lightmap.light
	r.lamps.update(&r.caster, s, &r.lens, &r.sight, &r.last, replaced)
	r.device.Lap("shadows")
	if !r.device.Yield.Pause() || !r.shadeBands(f, s, !changed || !v.IsLive()) {
		// What was to be refined is still there, in the frame that is on show.
		r.refined = false
		r.last.revision = f.Revision
		if changed {
			r.last.frame = nil
		}
		gl.Disable(gl.DEPTH_TEST)
		return false
	}
	r.last.revision = f.Revision
	return true
}

// shadeBands reports false if the frame was dropped half done.
func (r *Renderer) shadeBands(f *pass.Frame, s *scene.Scene, still bool) bool {
	r.begin(f)
	r.slicer.beginFrame(still, r.lamps.forward)
	height := r.last.Size.Y
	for top := 0; top < height; top = r.band.area.Max.Y {
		rows := r.slicer.beginBand(r.device, min(r.target.Size().Y, height-top))
		r.band = r.lens.band(top, rows, r.sampled)
		gl.Enable(gl.DEPTH_TEST)
		r.drawDepth()
		r.shade(s)
		gl.Disable(gl.DEPTH_TEST)
		gpu.Scissor(image.Rectangle{})
		r.resolve(f)
		if !r.slicer.endBand(r.device, rows, height) {
			return false
		}
	}
	return true
}

func (r *Renderer) begin(f *pass.Frame) {
	v := &r.last
	f.Begin(vision.NewGrid(v.Size.X, v.Size.Y, v.Camera.FOV, true), false)
	f.Edges, f.Jagged, f.HasRelief = r.sampled, v.smooth && !r.sampled, v.relief
	r.target = &f.Target
	if f.Edges {
		r.target = &r.samples
		r.samples.Allocate(gpu.Layout{Size: image.Pt(v.Size.X, bandRows(v.Size)), Format: gpu.RGBA32F, Samples: pass.EdgeSamples})
	}
	r.target.AddDepth()
}

// resolve puts the band into the frame.
func (r *Renderer) resolve(f *pass.Frame) {
	d, v := r.device, &r.last
	area := r.band.area
	if f.Edges {
		d.Begin("resolve.frag", 0, &f.Target).Float("bandTop", float64(r.band.top))
		r.samples.Color.Bind(0)
		d.CoverArea(area)
	}
	if f.HasRelief {
		f.Relief.Allocate(gpu.Layout{Size: v.Size, Format: gpu.R32F})
		d.Begin("relief.frag", pass.Edges.When(f.Edges), &f.Relief).Float("bandTop", float64(r.band.top))
		r.target.Depth.Bind(0)
		d.CoverArea(area)
	}
	d.Lap("resolve")
}

// Delete frees the renderer's memory. It can draw again.
func (r *Renderer) Delete() {
	r.model.delete()
	r.lightmap.delete()
	r.traced.delete()
	r.surroundings.delete()
	r.suns.delete()
	r.lamps.delete()
	r.sky.panorama.Delete()
	r.samples.Delete()
	r.painter.list.Delete()
	*r = Renderer{device: r.device, settings: r.settings, qualityLevel: r.qualityLevel, multisamples: r.multisamples}
}
