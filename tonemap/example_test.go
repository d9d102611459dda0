package tonemap_test

import (
	"fmt"

	"lumenwalk/tonemap"
)

func ExampleObserver() {
	settings := tonemap.DefaultSettings()
	eye := tonemap.NewObserver(&settings, 10000)
	eye.Watch(0.00001, 600)
	cone, rod := eye.Thresholds(0.00001)
	fmt.Printf("after ten minutes: cones %.2g, rods %.2g cd/m²\n", cone, rod)
	// Output: after ten minutes: cones 0.0058, rods 0.069 cd/m²
}
