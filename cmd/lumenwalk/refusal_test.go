package main

import (
	"fmt"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

func TestARefusalIsTrueAndCountsAsAFailure(t *testing.T) {
	ts.Slow(t)
	t.Chdir(t.TempDir())
	// In this room, some denser grids have fewer luminaires that fit.
	var f ts.File
	f.Room(ts.Matt(0.5), geom.V(-2, 0, -1.375), geom.V(2, 2.6, 1.375))
	ts.Write(t, ".", "a.gltf", string(f.Bytes()))
	code, _, stderr := try("layout a.gltf --lux 20000 -o none.toml")
	var most float64
	_, said, _ := strings.Cut(stderr, "give about ")
	if _, err := fmt.Sscan(said, &most); err != nil || code != exitBadInput {
		t.Fatal(code, stderr)
	}
	for share := 0.3; share < 0.95; share += 0.1 {
		if code, _, stderr := try(fmt.Sprintf("layout a.gltf --lux %.0f -o %.1f.toml", share*most, share)); code != 0 {
			t.Errorf("%v lx can be had, and yet: %s", most, stderr)
		}
	}
	if code, _, _ := try(fmt.Sprintf("layout a.gltf --lux %.0f -o more.toml", 1.1*most)); code == 0 {
		t.Errorf("more than %v lx can be had", most)
	}

	f.Room(ts.Matt(0.5), geom.V(3, 0, -3), geom.V(9, 2.6, 3))
	ts.Write(t, ".", "two.gltf", string(f.Bytes()))
	ts.Write(t, ".", "two.toml", "room = [{name = 'Room 1', lux = 100}]")
	ts.Write(t, ".", "long.ies", "IESNA:LM-63-2002\nTILT=NONE\n1 -1 1 2 1 1 2 0.2 4.5 0\n1 1 30\n0 90\n0\n900 0\n")
	laid := lumenwalk(t, "layout two.gltf --luminaire long.ies --lux 100 -o two.toml")
	figures := lumenwalk(t, "rooms two.gltf --settings two.toml")
	if strings.Count(laid, "refused") != 1 || strings.Count(figures, ",1,lux\n") != 1 {
		t.Errorf("the layout\n%s\nhas the figures\n%s", laid, figures)
	}
}
