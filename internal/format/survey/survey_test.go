package survey

import (
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/testkit/testscene"
)

func TestPointsHoweverTheyWereSaved(t *testing.T) {
	const plain = "1.5 0.75 -2 0 2 0\n0 0 0 -1 0 0 # a wall\n"
	variants := testscene.AsSaved(plain)
	for name, text := range map[string]string{
		"tabs":           strings.ReplaceAll(plain, " ", "\t"),
		"CSV":            "x,y,z,nx,ny,nz\n1.5,0.75,-2,0,2,0\n0, 0, 0, -1, 0, 0\n",
		"German":         "Messpunkte 2026;;;;;\n\"x\";\"y\";\"z\";\"nx\";\"ny\";\"nz\"\n1,5;0,75;−2;0;2;0\n0;0;0;-1;0;0\n;;;;;\n",
		"decimal commas": "1,5 0,75 -2 0 2 0\n0 0 0 -1 0 0",
		"quoted":         `"1,5","0,75","-2","0","2","0"` + "\n0,0,0,-1,0,0",
	} {
		variants[name] = []byte(text)
	}
	want := []Sensor{{geom.V(1.5, 0.75, -2), geom.V(0, 1, 0)}, {geom.Vec3{}, geom.V(-1, 0, 0)}}
	for name, data := range variants {
		if got, err := LoadPoints(testscene.Write(t, t.TempDir(), "p.txt", string(data))); err != nil || !slices.Equal(got.Sensors, want) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "no line has",
		"0 0 0":                    "line 1: 3 values",
		"1,5,0,75,2,0,1,0":         "line 1: 8 values",
		"0 0 0 0 1 0\n0 0 0 0 0 0": "line 2: the normal",
		"0 0 nan 0 1 0":            `"nan" is not`,
		"0 0 0 0 1 0\nx y z a b c": `line 2: "x" is not`,
	} {
		if _, err := parsePoints(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestSummaryAndFiles(t *testing.T) {
	readings := []Reading{{Direct: 100, Indirect: 50}, {Sensor{Position: geom.V(0.5, 0, 0)}, 400, 50}}
	if s := Summarise(readings); s != (Summary{300, 150, 450, 0.5}) {
		t.Errorf("summary = %v", s)
	}
	var csv strings.Builder
	if err := WriteCSV(&csv, readings); err != nil || !strings.HasSuffix(csv.String(), "total_lx\n0,0,0,0,0,0,100,50,150\n0.5,0,0,0,0,0,400,50,450\n") {
		t.Errorf("%v\n%s", err, csv.String())
	}
	plan := Plan(readings, 0.5)
	if dim, bright := plan.NRGBAAt(405, 88), plan.NRGBAAt(455, 88); bright.R != 255 || dim.R > 120 {
		t.Errorf("the cells are %v and %v", dim, bright)
	}
}

func TestAHeaderNamesTheColumns(t *testing.T) {
	got, err := parsePoints("Desk,NY,nx,nz,x,y,z\nA,1,0,0,2,0.75,3\n")
	if want := (Sensor{geom.V(2, 0.75, 3), geom.V(0, 1, 0)}); err != nil || len(got.Sensors) != 1 || got.Sensors[0] != want {
		t.Errorf("%v, %v", got, err)
	}
	if _, err := parsePoints("id,x,y,z,nx,ny,nz\n7,2,,3,0,1,0"); err == nil || !strings.Contains(err.Error(), "line 2: the cell in the column y is empty") {
		t.Errorf("an empty cell: %v", err)
	}
	if _, err := parsePoints("#REF!,0,0,0,1,0\n0,0,0,0,1,0"); err == nil {
		t.Error("a failed cell passed for a comment")
	}
}
