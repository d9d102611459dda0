package layout_test

import (
	"context"
	"fmt"
	"log"

	"lumenwalk/lighting/layout"
	"lumenwalk/scene/stage"
)

// Light a room to 300 lx with panels on its ceiling.
func Example() {
	flat, err := stage.Open(stage.Source{Path: "../../scene/building/testdata/flat.gltf"})
	if err != nil {
		log.Fatal(err)
	}
	request := layout.Request{Luminaire: "builtin:panel", Lux: 300}
	laid, err := layout.Lay(context.Background(), flat.Snapshot(), flat.Building().Rooms()[1:], request, nil)
	if err != nil {
		log.Fatal(err)
	}
	flat.Close()
	room := laid.Rooms[0]
	fmt.Printf("%s: %d luminaires, target %s\n", room.Name, room.Luminaires, room.Outcome)
	// Output: Room 2: 2 luminaires, target met
}
