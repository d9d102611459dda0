package radiosity

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/patches"
	"lumenwalk/lighting/internal/pathtracer"
)

func TestAnEvenlyLitRoomSumsAllBouncesAndTheNextStaysDark(t *testing.T) {
	var f ts.File
	f.Room(ts.Matt(0.5), geom.V(-4, 0, -2), geom.V(4, 3, 2))
	f.Quad(ts.TwoSided(ts.Matt(0.5)), geom.V(0.37, 1.5, 0), geom.V(0, 0, 2), geom.V(0, 1.5, 0))
	w := worldtest.World(t, &f)
	s, err := patches.New(t.Context(), w, nil, true)
	if err != nil {
		t.Fatal(err)
	}
	isLit := func(cluster int32) bool { return float64(s.Clusters[cluster].Centre.Point.X)+w.Origin.X > 0.37 }
	network := Trace(t.Context(), s, pathtracer.New(pathtracer.NewModel(w), pathtracer.Lighting{}))
	reflectance := baked.Lux{0.1, 0.5, 0.9}
	solver := network.NewSolver(s, slices.Repeat([]Color{{Reflectance: reflectance}}, len(s.Clusters)))
	for cluster := range s.StillClusters {
		if isLit(cluster) {
			solver.Receive(cluster, baked.Lux{1, 1, 1})
		}
	}
	solver.Settle(t.Context(), Accuracy{Near: 1e-4}, nil)
	field := solver.Take(nil)
	for cluster := range s.StillClusters {
		for channel, lux := range field.At(cluster) {
			if want := 1 / float64(1-reflectance[channel]); isLit(cluster) && cluster%16 == 0 {
				ts.Near(t, fmt.Sprint("cluster ", cluster), float64(lux), want, 0.004)
			} else if !isLit(cluster) && lux != 0 {
				t.Fatalf("cluster %d has %g lx behind the wall", cluster, lux)
			}
		}
	}
}

func TestNoisyFormFactorsCannotMakeLight(t *testing.T) {
	// Two clusters see each other three times over. A third sees them as it should.
	s := &patches.Surface{Clusters: make([]patches.Cluster, 3), StillClusters: 3}
	network := &Network{
		grey:   [][]factor[float32]{{{other: 1, share: 3}, {other: 2, share: 0.5}}, {{other: 0, share: 3}, {other: 2, share: 0.5}}, nil},
		tinted: make([][]factor[baked.Lux], 3),
		rays:   mostRays,
	}
	reflectance := baked.Lux{0.2, 0.3, 0.6}
	colors := slices.Repeat([]Color{{Reflectance: reflectance}}, 3)
	network.Damp(s, colors)
	solver := network.NewSolver(s, colors)
	solver.Receive(0, baked.Lux{1, 1, 1})
	solver.Settle(t.Context(), Accuracy{Near: 1e-6}, nil)
	ts.Near(t, "the sum of the bounces", float64(solver.Take(nil).At(0)[2]), 1/(1-0.98*0.98), 0.01)
	if colors[2].Reflectance != reflectance {
		t.Errorf("the third cluster reflects %v", colors[2].Reflectance)
	}
}

func TestSmoothingDoesNotCarryLightDownAFalloff(t *testing.T) {
	const count = 12
	s := &patches.Surface{Clusters: make([]patches.Cluster, count), StillClusters: count}
	for i := range int32(count - 1) {
		s.Clusters[i].Links = append(s.Clusters[i].Links, patches.Link{To: i + 1, Weight: 0.5})
		s.Clusters[i+1].Links = append(s.Clusters[i+1].Links, patches.Link{To: i, Weight: 0.5})
	}
	solver := (&Network{rays: leastRays}).NewSolver(s, nil)
	luxAt := func(cluster int32) float64 { return 1000 * math.Pow(3, -float64(cluster)) }
	for i := range int32(count) {
		solver.Receive(i, baked.Lux{1, 1, 1}.Scale(float32(luxAt(i))))
	}
	field := solver.TakeToShow()
	// A plain blur would give each 1.8 times its light.
	for i := int32(4); i < count-4; i++ {
		ts.Near(t, fmt.Sprint("cluster ", i), float64(field.At(i)[0]), luxAt(i), 0.01)
	}
}
