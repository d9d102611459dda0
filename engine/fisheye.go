package engine

import (
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/task"
	"lumenwalk/scene"
)

// Fisheye waits for the GPU and returns the half of the world in front of a
// camera as a square 180° angular fisheye, from five faces of a cube.
func (r *Renderer) Fisheye(s *scene.Scene, camera scene.Camera, sidePx int) *hdrimage.Image {
	// At the middle of a face its pixels are then as large as the fisheye's.
	facePx := max(int(float64(sidePx)*2/math.Pi), 8)
	var frame Frame
	defer frame.Delete()
	var faces [5]*hdrimage.Image
	var faceFromCamera [5]geom.Mat4
	for i, forward := range [5]geom.Vec3{{Z: -1}, {X: -1}, {X: 1}, {Y: -1}, {Y: 1}} {
		cameraFromFace := geom.Facing(geom.Vec3{}, forward)
		r.Draw(&frame, s, View{Camera: scene.Camera{WorldFromCamera: camera.WorldFromCamera.Mul(cameraFromFace), FOV: 90}, Size: image.Pt(facePx, facePx)})
		faces[i], faceFromCamera[i] = frame.Read(), cameraFromFace.Inverse()
	}

	out := hdrimage.New(sidePx, sidePx)
	out.Projection, out.FOV, out.HorizontalFOV = hdrimage.AngularFisheye, 180, 180
	out.Eye, out.Forward, out.Up = camera.Position(), camera.Forward(), camera.WorldFromCamera.Column(1)
	// Many samples a pixel keep the light of a small lamp.
	const across = 4
	task.Parallel(sidePx*sidePx, sidePx, func(lo, hi int) {
		for pixel := lo; pixel < hi; pixel++ {
			var sum [3]float32
			for k := range across * across {
				place := func(px, part int) float64 { return (float64(px)+(float64(part)+0.5)/across)/float64(sidePx)*2 - 1 }
				dir, face := fisheyeDirection(place(pixel%sidePx, k%across), -place(pixel/sidePx, k/across))
				d := faceFromCamera[face].Direction(dir)
				texel := func(t float64) int { return geom.Clamp(int((t/-d.Z+1)/2*float64(facePx)), 0, facePx-1) }
				for c, v := range faces[face].At(texel(d.X), texel(-d.Y)) {
					sum[c] += v / (across * across)
				}
			}
			x, y := float64(pixel%sidePx)+0.5, float64(pixel/sidePx)+0.5
			if half := float64(sidePx) / 2; math.Hypot(x-half, y-half) <= half {
				*out.At(pixel%sidePx, pixel/sidePx) = sum
			}
		}
	})
	return out
}

// fisheyeDirection maps the unit disc to the camera's frame, and names the face there.
func fisheyeDirection(x, y float64) (dir geom.Vec3, face int) {
	radius := max(math.Hypot(x, y), 1e-9)
	sin, cos := math.Sincos(min(radius, 1) * math.Pi / 2)
	dir = geom.V(x/radius*sin, y/radius*sin, -cos)
	for i, along := range [5]float64{cos, -dir.X, dir.X, -dir.Y, dir.Y} {
		if along >= max(cos, math.Abs(dir.X), math.Abs(dir.Y)) {
			face = i
		}
	}
	return dir, face
}
