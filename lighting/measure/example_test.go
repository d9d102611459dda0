package measure_test

import (
	"context"
	"fmt"
	"log"

	"lumenwalk/lighting/measure"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
	"lumenwalk/scene/gltf"
	"lumenwalk/tonemap"
)

// Measure the direct light 2 m under a lamp of 100 cd.
func Example() {
	file, err := gltf.Load("../../scene/building/testdata/flat.gltf")
	if err != nil {
		log.Fatal(err)
	}
	settings := tonemap.DefaultSettings()
	snapshot := building.Of(building.NewGeometry(file.Scene.Instances)).Snapshot(file.Scene, &settings)
	sensor := measure.Sensor{Position: scene.Vec3{X: -2, Y: 0.5}, Normal: scene.Vec3{Y: 1}}
	found, err := measure.NewMeter(snapshot).Survey(context.Background(), []measure.Sensor{sensor}, 0.05, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f lx\n", found.Readings[0].Direct)
	// Output: 25.0 lx
}
