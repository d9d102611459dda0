package building_test

import (
	"context"
	"fmt"
	"log"

	"lumenwalk/scene"
	"lumenwalk/scene/building"
	"lumenwalk/scene/gltf"
)

// Find the rooms of a model that declares none, and a way from one to the other.
func Example() {
	file, err := gltf.Load("testdata/flat.gltf")
	if err != nil {
		log.Fatal(err)
	}
	flat := building.Of(building.NewGeometry(file.Scene.Instances))
	for _, room := range flat.Rooms() {
		fmt.Printf("%s: %.0f m²\n", room.Name, room.AreaM2)
	}
	way, err := flat.FindWay(context.Background(), scene.Vec3{X: -2}, scene.Vec3{X: 2}, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the way takes %.0f s\n", way.Duration())
	// Output:
	// Room 1: 20 m²
	// Room 2: 14 m²
	// the way takes 4 s
}
