package gltf

import (
	"testing"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/testkit/scenetest"
)

// checkInvariants checks what package scene promises, at several times, and
// leaves the scene at time zero.
func checkInvariants(t *testing.T, f *File) {
	t.Helper()
	scenetest.Check(t, f.Scene, f.Warnings)
	if a := f.Scene.Animation; a != nil {
		for _, share := range []unit.Seconds{0.3, 0.8, 0} {
			a.Pose(f.Scene, share*a.Duration())
			scenetest.Check(t, f.Scene, nil)
		}
	}
}
