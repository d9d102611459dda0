// Package scenetest holds what the tests of all readers of models check.
package scenetest

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene"
)

// Check fails a test unless a scene is as package scene promises, and each warning is one line.
func Check(t *testing.T, s *scene.Scene, warnings []string) {
	t.Helper()
	if strings.ContainsAny(strings.Join(warnings, ""), "\r\n") {
		t.Errorf("a warning is not one line: %q", warnings)
	}
	seen := map[*scene.Mesh]bool{}
	for _, in := range s.Instances {
		checkFinite(t, "an instance", in.WorldFromMesh[:]...)
		if !seen[in.Mesh] {
			seen[in.Mesh] = true
			checkMesh(t, in.Mesh)
			checkMaterial(t, in.Mesh.Material)
		}
	}
	for _, l := range s.Lights {
		checkRigid(t, l.WorldFromLight)
		checkFinite(t, "a light", l.Color.Luminance(), float64(l.Intensity), float64(l.Illuminance), float64(l.Range), float64(l.OuterCone))
	}
	for _, c := range s.Cameras {
		checkRigid(t, c.WorldFromCamera)
		checkFinite(t, "a camera", 1/float64(c.FOV))
	}
}

func checkFinite[T float32 | float64](t *testing.T, what string, numbers ...T) {
	for _, v := range numbers {
		if !(math.Abs(float64(v)) <= math.MaxFloat32) {
			t.Fatalf("%s holds %v", what, v)
		}
	}
}

func checkRigid(t *testing.T, m geom.Mat4) {
	checkFinite(t, "a frame", m[:]...)
	if math.Abs(m.Det()-1) > 1e-6 {
		t.Fatalf("%v is not rigid", m)
	}
}

func checkMesh(t *testing.T, m *scene.Mesh) {
	n := len(m.Positions)
	if len(m.Indices) == 0 || len(m.Indices)%3 != 0 || int(slices.Max(m.Indices)) >= n || len(m.Normals) != n {
		t.Fatalf("%d indices and %d normals do not fit %d positions", len(m.Indices), len(m.Normals), n)
	}
	for _, count := range []int{len(m.UVs[0]), len(m.UVs[1]), len(m.Colors)} {
		if count != 0 && count != n {
			t.Fatalf("an attribute has %d entries for %d positions", count, n)
		}
	}
	for i := range n {
		checkFinite(t, "a position", m.Positions[i][:]...)
		if length := geom.FromFloat32(m.Normals[i]).Len(); !(math.Abs(length-1) < 1e-4) {
			t.Fatalf("a normal has length %v", length)
		}
	}
	for _, uv := range slices.Concat(m.UVs[:]...) {
		checkFinite(t, "a UV", uv[:]...)
	}
	for _, c := range m.Colors {
		checkFinite(t, "a colour", c[:]...)
	}
}

func checkMaterial(t *testing.T, m *scene.Material) {
	checkFinite(t, fmt.Sprintf("material %q", m.Name), m.BaseColor.Luminance(), m.Emissive.Luminance(),
		m.Metallic, m.Roughness, m.Alpha, m.AlphaCutoff, m.Transmission, m.NormalScale, m.OcclusionStrength)
	for _, laid := range []scene.Map{m.BaseColorMap, m.EmissiveMap, m.MetalRoughMap, m.NormalMap, m.OcclusionMap} {
		checkFinite(t, "a texture transform", laid.Transform[:]...)
		if laid.Texture == nil {
			continue
		}
		if img := laid.Texture.Image; img.Rect.Empty() || img.Stride != 4*img.Rect.Max.X || laid.UVSet > 1 {
			t.Fatalf("a map on set %d has bounds %v and stride %d", laid.UVSet, img.Rect, img.Stride)
		}
	}
}
