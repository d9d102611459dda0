package bake_test

import (
	"context"
	"fmt"
	"log"

	"lumenwalk/lighting/bake"
	"lumenwalk/scene/building"
	"lumenwalk/scene/gltf"
	"lumenwalk/tonemap"
)

// Bake a scene's light, so that a renderer can draw it.
func Example() {
	file, err := gltf.Load("testdata/floor.gltf")
	if err != nil {
		log.Fatal(err)
	}
	s, settings := file.Scene, tonemap.DefaultSettings()
	baker := bake.New(s, building.NewGeometry(s.Instances), "", func(warning string) { fmt.Println(warning) })
	fmt.Println("baked:", s.Baked != nil)
	if err := baker.Wait(context.Background(), &settings.Shading, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Println("baked:", s.Baked != nil)
	// Output:
	// baked: false
	// baked: true
}
