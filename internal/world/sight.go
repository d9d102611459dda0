package world

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// RayFrom returns the ray from a point of the world.
func (s *Soup) RayFrom(origin, dir geom.Vec3) ray.Ray {
	return ray.Ray{Origin: s.Local(origin), Dir: ray.Narrow(dir), Length: ray.Far}
}

// RayAlong is RayFrom for a ray that ends after some metres.
func (s *Soup) RayAlong(origin, dir geom.Vec3, metres float64) ray.Ray {
	return ray.Ray{Origin: s.Local(origin), Dir: ray.Narrow(dir), Length: float32(metres)}
}

// ViewRay returns the ray through a point of a camera's picture, whose top is y = 1.
func (s *Soup) ViewRay(c scene.Camera, x, y float64) ray.Ray {
	return s.RayFrom(c.Position(), c.Toward(x, y))
}

// SeesInside reports whether a hit is on the back of a one-sided surface.
func (s *Soup) SeesInside(h ray.Hit) bool {
	return h.Back && !s.Material(h.Triangle).DoubleSided
}

// Sees reports whether a light's middle is in sight of a point, through glass and its own shade.
func (w *World) Sees(l *lighting.Light, p ray.Vec) bool {
	toLight, metres, _ := l.Incident(p.Wide().Add(w.Origin), 0)
	r := ray.Ray{Origin: p, Dir: ray.Narrow(toLight), Length: float32(min(metres-optics.LampNear, ray.Far))}
	return w.Transmittance(r, func(h ray.Hit) bool { return r.Length-h.T < optics.FixtureRadius }).Luminance() > 0
}
