package route_test

import (
	"context"
	"fmt"
	"log"

	"lumenwalk/lighting/bake"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
	"lumenwalk/scene/gltf"
	"lumenwalk/scene/stage"
	"lumenwalk/tonemap"
	"lumenwalk/tonemap/route"
)

// Follow a young and an old observer through a doorway, in light that does not change.
func Example() {
	ctx := context.Background()
	file, err := gltf.Load("../../scene/building/testdata/flat.gltf")
	if err != nil {
		log.Fatal(err)
	}
	s, settings := file.Scene, tonemap.DefaultSettings()
	geometry := building.NewGeometry(s.Instances)
	flat, baker := building.Of(geometry), bake.New(s, geometry, "", func(warning string) { fmt.Println(warning) })
	// Direct light alone needs no wait for a bake.
	lit := baker.Illuminate(flat.Snapshot(s, &settings))
	at := func(_ context.Context, _ scene.Seconds, m *stage.TourMoment) (building.Snapshot, scene.Camera, error) {
		return lit, scene.LookAt(m.Eye, m.Eye.Add(m.Forward), scene.DefaultFOV), nil
	}
	way, err := flat.FindWay(ctx, scene.Vec3{X: -1}, scene.Vec3{X: 1}, 1)
	if err != nil {
		log.Fatal(err)
	}
	followed, err := route.Follow(ctx, lit, at, way, route.Options{Ages: []tonemap.Years{25, 80}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, course := range followed.Courses {
		fmt.Printf("at %g years: %d steps, %d stretches where something is not seen\n", course.Age, len(course.Steps), len(course.Stretches))
	}
	// Output:
	// at 25 years: 21 steps, 0 stretches where something is not seen
	// at 80 years: 21 steps, 0 stretches where something is not seen
}
