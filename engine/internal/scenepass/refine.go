package scenepass

import "lumenwalk/scene"

// A live view is drawn twice: at once, and again when it has stood still for
// long enough to have its rays traced and its edges sampled.

// tracesRays reports whether rays can add to the last view.
func (r *Renderer) tracesRays() bool {
	return r.lightmap.light != nil && !r.last.Illuminance && !r.last.Section.On && (r.reflects() || r.last.shading.ContactShadows)
}

func (r *Renderer) reflects() bool { return r.model.hasSpecular && r.last.shading.Specular }

// refine takes a view as far as it can go now, and reports whether that gives a new picture.
func (r *Renderer) refine(s *scene.Scene, v *View, changed bool) bool {
	if changed {
		r.refined = false
		r.traced.forget()
	}
	if r.refined {
		return false
	}
	live, slow := v.IsLive(), r.isSlow(v)
	// While lamps wait for their bake, a slow renderer would spend its cores on drawing them forward.
	// Rough light is not worth refining on any.
	waits := live && slow && s.Baking || r.budget.takesRough
	r.resting = !v.Draft && !waits
	switch {
	case !r.tracesRays():
		// Only a slow renderer has left anything out.
		r.refined = !live || !slow || !changed && r.resting || r.last.Illuminance
	case !live || !changed && r.resting:
		r.traced.begin(s, r.lightmap.light, &r.last, r.reflects())
		r.refined = !live || r.traced.tracing.Ready()
		if r.refined {
			r.traced.collect(r.device, v.Size)
		}
	case r.reflects():
		r.surroundings.follow(r.device, s, r.lightmap.light, v.Camera.Position())
	}
	r.lamps.lowQuality = r.last.Draft || slow && !r.refined
	r.sampled = r.last.shading.Antialias && !r.lamps.lowQuality
	return changed || r.refined
}

// Unrefined reports whether the last view can be taken further, now or once its rays have been traced.
func (r *Renderer) Unrefined() bool { return r.resting && !r.refined }

// Refinable reports whether drawing the last view again would take it further.
func (r *Renderer) Refinable() bool {
	return r.Unrefined() && (!r.traced.tracing.Running() || r.traced.tracing.Ready())
}
