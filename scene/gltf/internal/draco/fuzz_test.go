package draco

import (
	"os"
	"slices"
	"testing"
)

func FuzzStream(f *testing.F) {
	for _, name := range []string{"sequential", "edgebreaker"} {
		data, err := os.ReadFile("testdata/quad-" + name + ".drc")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		const limit = 100
		m, err := decode(data, []uint32{0}, limit, limit)
		if err != nil {
			return
		}
		outside := slices.ContainsFunc(m.Indices, func(i uint32) bool { return int(i) >= m.Points })
		if outside || m.Points > limit || len(m.Indices) > 3*limit || len(m.Indices)%3 != 0 {
			t.Errorf("%d points have the indices %v", m.Points, m.Indices)
		}
	})
}
