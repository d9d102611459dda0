package main

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

// rowsOf returns each row of a CSV by its header's names.
func rowsOf(t *testing.T, text string) (rows []map[string]string) {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, name := range records[0] {
			row[name] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func numberIn(t *testing.T, row map[string]string, name string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(row[name], 64)
	if err != nil {
		t.Fatal(name, err)
	}
	return x
}

func TestARouteInAUniformFieldEqualsAdapt(t *testing.T) {
	ts.Slow(t)
	t.Chdir(t.TempDir())
	var f ts.File
	f.Room(ts.Glowing(0.01), geom.V(-9, 0, -9), geom.V(9, 3, 9))
	ts.Write(t, ".", "even.gltf", string(f.Bytes()))
	ts.Write(t, ".", "walk.toml", "[[key]]\neye = [0, 1.6, 0]\ntarget = [0, 1.6, -9]\nclock = 100\n[[key]]\nseconds = 6\neye = [0, 1.6, -3]")
	for _, age := range []int{25, 80} {
		flags := fmt.Sprint(" --from 5000 --age ", age)
		text := lumenwalk(t, "route even.gltf --set specular=false --tour walk.toml --fps 0.5 --thresholds"+flags)
		if !strings.HasPrefix(text, "seconds,x,y,z,adaptation_cd_m2,ahead_cd_m2,veil_cd_m2,threshold_contrast,") {
			t.Fatal(text)
		}
		want := rowsOf(t, lumenwalk(t, "adapt --to 0.01 --at 0,200,400,600"+flags))
		rows := rowsOf(t, text)
		if len(rows) != len(want) {
			t.Fatal(text)
		}
		for i, row := range rows {
			ts.Near(t, "adaptation", numberIn(t, row, "adaptation_cd_m2"), 0.01, 1e-3)
			ts.Near(t, "threshold", numberIn(t, row, "threshold_contrast")*numberIn(t, row, "ahead_cd_m2"), numberIn(t, want[i], "threshold"), 1e-3)
			ts.Near(t, "cones", numberIn(t, row, "cone_threshold_cd_m2"), numberIn(t, want[i], "cone"), 1e-3)
			ts.Near(t, "rods", numberIn(t, row, "rod_threshold_cd_m2"), numberIn(t, want[i], "rod"), 1e-3)
			if numberIn(t, row, "veil_cd_m2") != 0 || numberIn(t, row, "seconds") != 2*float64(i) || numberIn(t, row, "z") != -float64(i) {
				t.Error(row)
			}
		}
	}
}

func TestARoutesPathIsSavedAndItsNamesStayText(t *testing.T) {
	ts.Slow(t)
	t.Chdir(t.TempDir())
	var f ts.File
	f.Room(ts.Glowing(10), geom.V(-4, 0, -2), geom.V(4, 3, 2))
	f.Box(ts.Glowing(10), geom.V(1, 0, 0.8), geom.V(1.5, 1, 1.3))
	f.Name("=SUM(1,2)")
	ts.Write(t, ".", "hall.gltf", string(f.Bytes()))
	ts.Write(t, ".", "hall.lumenwalk.toml", "[[object]]\nname = \"=SUM*\"\nmarked = true")
	code, steps, said := try("route hall.gltf --start -3,0,0 --end 3,0,0 --save-tour way.toml")
	if code != 0 || !strings.Contains(said, "1 stretch falls below visibility level 2") || !strings.Contains(said, "too much like") {
		t.Fatal(code, said)
	}
	if !slices.ContainsFunc(rowsOf(t, steps), func(row map[string]string) bool { return row["thing"] == "'=SUM(1,2)" }) {
		t.Error(steps)
	}
	if again := lumenwalk(t, "route hall.gltf --tour way.toml"); again != steps {
		t.Error("the saved tour gives other figures")
	}
	stretches := rowsOf(t, lumenwalk(t, "route hall.gltf --tour way.toml --stretches"))
	if len(stretches) != 1 || stretches[0]["cause"] != "contrast" || stretches[0]["thing"] != "'=SUM(1,2)" {
		t.Error(stretches)
	}
}
