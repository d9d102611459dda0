// Package worldtest turns the scenes that tests build into what the light and the building work on.
package worldtest

import (
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
	"lumenwalk/scene/gltf"
)

// Scene reads a scene that a test has built.
func Scene(t testing.TB, f *ts.File) *scene.Scene {
	t.Helper()
	file, err := gltf.Decode(f.Bytes(), "")
	if err != nil {
		t.Fatal(err)
	}
	return file.Scene
}

// World readies such a scene for rays.
func World(t testing.TB, f *ts.File) *world.World {
	t.Helper()
	return world.NewWorld(world.NewSoup(Scene(t, f).Instances))
}
