package main

import (
	"encoding/csv"
	"os"
	"strconv"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

// withRooms moves to a folder that also holds hall.gltf, an unlit room, and yard.gltf, one with no roof.
func withRooms(t *testing.T) {
	inFolder(t)
	var hall, yard ts.File
	matt := ts.Matt(0.5)
	hall.Room(matt, geom.V(-3, 0, -2), geom.V(3, 2.8, 2))
	ts.Write(t, ".", "hall.gltf", string(hall.Bytes()))
	yard.Floor(matt, 0, 2.2)
	for _, side := range []float64{-2.2, 2} {
		yard.Box(matt, geom.V(-2.2, 0, side), geom.V(2.2, 2.6, side+0.2))
		yard.Box(matt, geom.V(side, 0, -2), geom.V(side+0.2, 2.6, 2))
	}
	ts.Write(t, ".", "yard.gltf", string(yard.Bytes()))
}

// onlyRoom returns the cells of a table's one row, by the names of its columns.
func onlyRoom(t *testing.T, line string) map[string]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(lumenwalk(t, line))).ReadAll()
	if err != nil || len(rows) != 2 {
		t.Fatalf("%s: %q: %v", line, rows, err)
	}
	cells := map[string]string{}
	for i, name := range rows[0] {
		cells[name] = rows[1][i]
	}
	return cells
}

func expectRoomLux(t *testing.T, flags string, laid map[string]string, lux float64) {
	t.Helper()
	room := onlyRoom(t, "rooms hall.gltf "+flags)
	mean, _ := strconv.ParseFloat(room["mean_lx"], 64)
	if room["luminaires"] != laid["luminaires"] || mean < lux || mean > 1.5*lux || room["targets"] != "1" || room["missed"] != "" {
		t.Errorf("for %v lx, the layout %v has the figures %v", lux, laid, room)
	}
}

func TestLayoutAddsToSettingsAndRoomsChecksThem(t *testing.T) {
	ts.Slow(t)
	withRooms(t)
	ts.Write(t, ".", "hall.lumenwalk.toml", "# mine\nage = 70\n")
	laid := onlyRoom(t, "layout hall.gltf --luminaire downlight --lux 300 --maintenance-factor 0.7 -o hall.lumenwalk.toml")
	expectRoomLux(t, "", laid, 300)
	saved, _ := os.ReadFile("hall.lumenwalk.toml")
	if !strings.Contains(string(saved), "# mine\nage = 70") {
		t.Errorf("the file has become:\n%s", saved)
	}
	// A second file takes out the luminaires of the first.
	laid = onlyRoom(t, "layout hall.gltf --lux 240 --room 1 -o dim.toml")
	expectRoomLux(t, "--settings dim.toml", laid, 240)
	laid = onlyRoom(t, "layout hall.gltf --luminaire batten --settings dim.toml -o batten.toml")
	expectRoomLux(t, "--settings batten.toml", laid, 240)
}

func TestALayoutThatFailsSaysWhyAndChangesNothing(t *testing.T) {
	withRooms(t)
	const settings = "# mine\nage = 70\n"
	ts.Write(t, ".", "keep.toml", settings)
	for line, want := range map[string]string{
		"hall.gltf --lux 500 --room Attic":         `1 hall.gltf: no room "Attic"`,
		"yard.gltf --lux 500":                      `1 yard.gltf: the room "Room 1" has no ceiling`,
		"hall.gltf --lux 100000":                   `1 hall.gltf: the room "Room 1" cannot reach 100000 lx`,
		"floor.gltf --lux 500":                     "1 floor.gltf: has no rooms",
		"hall.gltf --lux 500 --luminaire none.ies": "1 none.ies: ",
		"hall.gltf --lux -5":                       "2 --lux",
		"hall.gltf":                                "2 needs --lux",
	} {
		for _, output := range []string{"keep.toml", "new.toml"} {
			code, stdout, stderr := try("layout " + line + " -o " + output)
			if strconv.Itoa(code) != want[:1] || !strings.Contains(stderr, want[2:]) || strings.Count(stderr, "\n") != 1 || stdout != "" {
				t.Errorf("%s: exit %d: %s%s", line, code, stdout, stderr)
			}
		}
	}
	kept, _ := os.ReadFile("keep.toml")
	_, err := os.Stat("new.toml")
	if string(kept) != settings || err == nil {
		t.Errorf("the settings are %q, and new.toml gives %v", kept, err)
	}
}
