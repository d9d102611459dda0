package draco

import (
	"encoding/binary"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
)

// quads returns a square of side 2, facing +Z, as draco_encoder 1.5.5 writes it
// with `-cl 0` and with `-cl 7 --metadata`.
func quads(t *testing.T) (streams [][]byte) {
	for _, name := range []string{"sequential", "edgebreaker"} {
		data, err := os.ReadFile("testdata/quad-" + name + ".drc")
		if err != nil {
			t.Fatal(err)
		}
		streams = append(streams, data)
	}
	return streams
}

func TestDecode(t *testing.T) {
	for _, data := range quads(t) {
		m, err := decode(data, []uint32{0}, 4, 2)
		if err != nil {
			t.Fatal(err)
		}
		a := m.Attributes[0]
		var p [4][3]float32
		if _, err := binary.Decode(a.Data, binary.LittleEndian, &p); err != nil || a.ComponentType != 5126 || a.Components != 3 {
			t.Fatalf("positions: %+v, %v", a, err)
		}
		var area float32
		for corners := range slices.Chunk(m.Indices, 3) {
			a, b, c := p[corners[0]], p[corners[1]], p[corners[2]]
			area += ((b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0])) / 2
		}
		if math.Abs(float64(area)-4) > 1e-3 {
			t.Errorf("signed area = %v, want 4", area)
		}
	}
}

func TestBadStreamsAreErrors(t *testing.T) {
	for _, data := range quads(t) {
		for length := range data {
			if _, err := decode(data[:length], []uint32{0}, 4, 2); err == nil {
				t.Errorf("%d of %d bytes were accepted", length, len(data))
			}
		}
		if _, err := decode(data, nil, 4, 1); err == nil || !strings.Contains(err.Error(), "larger than declared") {
			t.Errorf("too many triangles: %v", err)
		}
		if _, err := decode(data, []uint32{9}, 4, 2); err == nil || !strings.Contains(err.Error(), "attribute 9") {
			t.Errorf("missing attribute: %v", err)
		}
	}
}
