// Package lightmap bakes the diffuse light of all that stands still, for each group of lights apart.
//
//  1. Suns and lamps light the patches directly (sunlight.go, and package lamplight).
//  2. Radiosity carries that, the sky and emitters from cluster to cluster, for all bounces (bounce.go).
//  3. Where a group matters, each patch gathers that coarse light with rays of its own (refine.go, gather.go).
//  4. The result is smoothed, and spread over texels (filter.go, interpolate.go).
package lightmap

import (
	"context"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/patches"
	"lumenwalk/lighting/bake/internal/radiosity"
	"lumenwalk/lighting/internal/pathtracer"
)

// Model is all that is known of a world whatever its light. It is safe on any goroutine, and never changes.
type Model struct {
	*patches.Surface
	movers   []geom.Vec3
	specular bool
	unlit    *pathtracer.Transport
	network  *radiosity.Network
	// colors has one for each patch.
	colors, clusterColors []radiosity.Color
}

// Prepare readies a world. movers are the places of things that move, which get light but cast none.
// It takes over what still holds of an earlier model, which may be nil. It gives up if ctx ends.
func Prepare(ctx context.Context, w *world.World, movers []geom.Vec3, specular bool, earlier *Model) (*Model, error) {
	if earlier != nil && earlier.World == w && earlier.specular == specular {
		return earlier, nil
	}
	return prepare(ctx, w, movers, specular, earlier, false)
}

// Sketch shows a first light round the eye, in a fraction of the time that Prepare takes. It needs no Earlier.
func Sketch(ctx context.Context, w *world.World, movers []geom.Vec3, r Request) {
	ctx = task.Prelude(ctx, 0.08)
	if m, err := prepare(ctx, w, movers, r.Lighting.Specular, nil, true); err == nil {
		s := &solver{Model: m, Request: r}
		_ = inTurn(ctx, append(s.coarseSteps(), step{1, s.sketchTheView})) // what follows a sketch notices that ctx has ended
	}
}

// Fits reports whether a world can take over the model's tiles. The model may be nil.
func (m *Model) Fits(w *world.World, movers []geom.Vec3) bool {
	return m != nil && m.Shape == w.Shape && slices.Equal(m.movers, movers)
}

func prepare(ctx context.Context, w *world.World, movers []geom.Vec3, specular bool, earlier *Model, sketch bool) (m *Model, err error) {
	m = &Model{movers: movers, specular: specular}
	m.unlit = pathtracer.New(pathtracer.NewModel(w), pathtracer.Lighting{Specular: specular})
	if earlier.Fits(w, movers) {
		m.Surface = earlier.In(w)
		if m.unlit.PassesLightAs(earlier.unlit) {
			m.network = earlier.network
		}
	} else {
		m.Surface, err = patches.New(task.Towards(ctx, 0.1), w, movers, sketch)
	}
	if err != nil {
		return nil, err
	}
	if m.network == nil {
		m.network = radiosity.Trace(task.Towards(ctx, 0.25), m.Surface, m.unlit)
	}
	m.findColors(ctx)
	if ctx.Err() == nil {
		m.network.Damp(m.Surface, m.clusterColors)
	}
	return m, ctx.Err()
}

func (m *Model) findColors(ctx context.Context) {
	m.colors, m.clusterColors = make([]radiosity.Color, len(m.Patches)), make([]radiosity.Color, len(m.Clusters))
	task.For(ctx, int(m.StillClusters), 256, func(lo, hi int) {
		ofLook := map[int32]radiosity.Color{}
		for i := m.Clusters[lo].First; i < m.Clusters[hi-1].End; i++ {
			p := &m.Patches[i]
			look := m.LookOf(p)
			color, known := ofLook[look]
			switch {
			case known:
			case look >= 0 && isEven(&m.Looks[look]):
				color = m.meanColor(i, 1)
				ofLook[look] = color
			default:
				const mostSpots = 16
				color = m.meanColor(i, uint32(geom.Clamp(math.Ceil(float64(mostSpots*p.M2/(m.Finest*m.Finest))), 2, mostSpots)))
			}
			m.colors[i] = color
		}
		for i := lo; i < hi; i++ {
			m.clusterColors[i] = m.colorOf(&m.Clusters[i])
		}
	})
}

// isEven reports whether a look is opaque, and the same all over.
func isEven(look *world.Look) bool {
	return look.BaseColorMap.Texture == nil && look.MetalRoughMap.Texture == nil && !look.HasColors && !look.Translucent() && look.DiffuseTransmission == 0
}

func (m *Model) meanColor(patch int32, spots uint32) (mean radiosity.Color) {
	for k := range spots {
		u, v := ray.NewSequence(uint32(patch)).At(k)
		spot := m.Spread(&m.Patches[patch], u, v)
		h := m.HitAt(spot.Triangle, spot.Point, spot.Back)
		reflected, passed := m.unlit.Diffuse(h)
		mean.Reflectance.Add(reflected, 1/float32(spots))
		if passed != (baked.Lux{}) && m.Material(h.Triangle).DoubleSided {
			h.Back = !h.Back
			mean.Transmittance.Add(passed, 1/float32(spots))
			mean.Twin = m.PatchAt(&h, spot.Point)
		}
	}
	return mean
}

func (m *Model) colorOf(c *patches.Cluster) (mean radiosity.Color) {
	var passedM2 baked.Lux
	var most float32
	for i := c.First; i < c.End; i++ {
		own, m2 := &m.colors[i], m.Patches[i].M2
		mean.Reflectance.Add(own.Reflectance, m2/(c.M2+1e-30))
		passedM2.Add(own.Transmittance, m2)
		if passed := own.Transmittance.Sum() * m2; passed > most {
			most, mean.Twin = passed, m.Patches[own.Twin].Cluster
		}
	}
	// The other side may be a cluster of another size. It must not gain light from being smaller.
	mean.Transmittance = passedM2.Scale(1 / (max(m.Clusters[mean.Twin].M2, c.M2) + 1e-30))
	return mean
}
