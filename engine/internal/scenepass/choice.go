package scenepass

import (
	"slices"

	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// choice is the part of a scene's baked light that is drawn. Baked light has no
// shadows of moving things, so where there is time, the lamps that would cast
// any are drawn forward. So are those whose light is still rough.
type choice struct {
	whole, light *baked.Light
	// forward holds the groups that are left out. next is scratch for it.
	forward, next []string
}

// update returns nil for a scene without baked light.
func (c *choice) update(s *scene.Scene, m *model, live, takesRough bool) *baked.Light {
	whole, _ := s.Baked.(*baked.Light)
	if whole == nil {
		*c = choice{}
		return nil
	}
	c.next = c.next[:0]
	for _, layer := range whole.Layers {
		if layer.Rough && !takesRough {
			c.next = append(c.next, layer.Group)
		}
	}
	for i := 0; i < len(s.Lights) && !live; i++ {
		l := &s.Lights[i]
		group, held := whole.Lamps[*l]
		if held && s.Level(l.Group) > 0 && !slices.Contains(c.next, group) && lightsMover(l, whole, m) {
			c.next = append(c.next, group)
		}
	}
	if whole != c.whole || !slices.Equal(c.next, c.forward) {
		c.whole, c.light = whole, whole.Without(c.next)
		c.forward, c.next = c.next, c.forward
	}
	return c.light
}

func lightsMover(l *lighting.Light, light *baked.Light, m *model) bool {
	return slices.ContainsFunc(m.unbaked, func(o *object) bool {
		inRange := l.Range == 0 || o.box.Distance(l.Position()) < float64(l.Range)
		return o.mesh.charts == nil && inRange && light.Tracer.Sees(l, o.box.Center())
	})
}
