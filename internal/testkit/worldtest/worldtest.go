// Package worldtest turns the scenes that tests build into what the light and the building work on.
package worldtest

import (
	"testing"

	"lumenwalk/internal/base/geom"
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

// Geometry is World with what a building and its meters also need.
func Geometry(t testing.TB, f *ts.File) *world.Geometry {
	t.Helper()
	return world.NewGeometry(Scene(t, f).Instances)
}

// Room returns a room whose floor is some rectangles at a height of 0, each as x0, z0, x1, z1.
func Room(name string, rectangles ...[4]float64) world.Room {
	room := world.Room{Name: name, Bounds: geom.EmptyBox()}
	for _, r := range rectangles {
		low, high := geom.V(r[0], 0, r[1]), geom.V(r[2], 0, r[3])
		room.Floor = append(room.Floor, geom.Triangle{low, geom.V(r[2], 0, r[1]), high}, geom.Triangle{low, high, geom.V(r[0], 0, r[3])})
		room.Bounds = room.Bounds.Grow(low).Grow(high)
		room.AreaM2 += (r[2] - r[0]) * (r[3] - r[1])
	}
	return room
}
