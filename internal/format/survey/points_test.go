package survey

import (
	"math"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/files/table"
)

func parsePoints(text string) (*Points, error) {
	t, err := table.Decode([]byte(text), pointsSchema)
	if err != nil {
		return nil, err
	}
	return pointsOf(t)
}

func TestOnePointInManySpreadsheets(t *testing.T) {
	const header, row = "name,x,y,z,nx,ny,nz\n", "1.5,0.75,-3,0,1,0"
	for _, c := range []struct{ text, name, warning string }{
		{text: "name,x,y,z,nx,ny,nz,note\nDesk 1," + row + ",", name: "Desk 1"},
		{text: "name,x,y,z,nx,ny,nz,note\nDesk 1," + row, name: "Desk 1"},
		{text: header + `"Desk, ""north""" , ` + row, name: `Desk, "north"`},
		{text: header + "#2," + row, name: "#2"},
		{text: header + "Desk #2," + row + ",,", name: "Desk #2"},
		{text: header + "#A," + row, name: "#A", warning: "line 2 is read as a row"},
		{text: header + "# Old,1,1,1,0,1,0\nA," + row, name: "A", warning: "line 2 is left out as a comment"},
		{text: header + "A," + row + " # by the door", name: "A"},
		{text: header + "Ground floor,,,,,,\nA," + row, name: "A", warning: "line 2 has no numbers"},
		{text: header + "A," + row + "\nTotal," + row, name: "A", warning: "line 3 is left out as a total"},
		{text: header + "A," + row + "\nSum:,1.5,,,,,", name: "A", warning: "line 3 is left out as a total"},
		{text: header + ",mm,cm,m,-,-,-\n,1500,75,-3,0,1,0"},
		{text: "#,x,y,z,nx,ny,nz\n7," + row, name: "7"},
		{text: "sep=;\nSurvey 21.12.2026, 3 rooms, 14 15;;\n;;\nRoom;X [mm];Y in mm;z_mm;Normal X;Normal Y;Normal Z\nHall, east;1500;750,0;-3000;0;1;0", name: "Hall, east"},
		{text: "Position (mm),,,Normal,,\nx,y,z,x,y,z\n1500,750,-3000,0,1,0"},
		{text: "x,z,y,dx,dz,dy\n1.5,-3,0.75,0,0,1"},
		{text: "x (m) y (m) z (m) nx ny nz\n1.5 0.75 -3 0 1 0"},
		{text: "x y z nx ny nz\n" + row},
		{text: "x,y,z,nx,ny,nz\n1.5 0.75 -3 0 1 0"},
		{text: "name\tnote\tx\ty\tz\tnx\tny\tnz\nDesk 1\t\t1,5\t0,75\t-3\t0\t1\t0", name: "Desk 1"},
		{text: "name x y z nx ny nz\n\"Desk 1\" 1.5 0.75 -3 0 1 0", name: "Desk 1"},
		{text: "# x z y nx nz ny\n1.5 -3 0.75 0 0 1"},
		{text: "# columns: x y z nx ny nz\n#1 2 3 0 1 0\n1.5 0.75 -3 0 1 0 # desk 2\n# 4 5 6 0 1 0"},
		{text: "# x z y\n" + row, warning: "line 1 is taken as a comment"},
		{text: "Points of the second floor office\n1.5 0.75 -3 0 1 0", warning: "line 1 is taken as a title"},
		{text: "All in mm\n" + row, warning: `line 1 mentions "mm"`},
		{text: header + "\xd1\xf2\xee\xeb," + row, name: "Ñòîë", warning: "the text seems to be in a code page"},
		{text: header + "Gr\xf6\xdfe," + row, name: "Größe"},
		{text: "#1," + row, name: "#1"},
		{text: "i,x,y,z,nx,ny,nz,w\n7," + row + ",9"},
		{text: header + "A," + row + "\n#B,1,,3,0,1,0", name: "A", warning: "line 3 is left out as a comment"},
		{text: "A 1.5 0.75 -3 0 1 0\n# 4 5 6 0 1 0", name: "A", warning: "line 2 is left out as a comment"},
		{text: "Desk 1," + row, name: "Desk 1"},
		{text: "Desk #1," + row, name: "Desk #1"},
		{text: "1.5,0.75,-3  0,1,0"},
		{text: "1.5 0.75 -3\t0 1 0"},
		{text: "```csv\n" + row + "\n```"},
	} {
		p, err := parsePoints(c.text)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		s := p.Sensors[0]
		if s.Position.Sub(geom.V(1.5, 0.75, -3)).Len() > 1e-12 || s.Normal != geom.V(0, 1, 0) || !slices.Equal(p.Names, []string{c.name}) {
			t.Errorf("%q gives %v, named %q", c.text, p.Sensors, p.Names)
		}
		warnings := strings.Join(p.Warnings, "\n")
		if !strings.HasPrefix(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%q warns %q", c.text, warnings)
		}
	}
}

func TestDoubtfulTablesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"x,z,y,a,b,c\n1,2,3,0,1,0":                           "line 1: the header has no column nx",
		"x z y a b c\n1 2 3 0 1 0":                           "line 1: the header has no column nx",
		"east,north,up,a,b,c\n1,2,3,0,1,0":                   "line 1: the header has no column x",
		"x (yd),y,z,nx,ny,nz\n1,2,3,0,1,0":                   `line 1: "yd" is not a known unit`,
		"name,x,y,z,nx,ny,nz,note\nDesk, 1,1,2,3,0,1,0,":     "line 2: 9 values, where the header has 8",
		"name,x,y,z,nx,ny,nz\nDesk 1,1,,3,0,1,0":             "line 2: the cell in the column y is empty",
		"name,x,y,z,nx,ny,nz\n#2,1,,3,0,1,0":                 "line 2: the cell in the column y is empty",
		"name,x,y,z,nx,ny,nz\n7 1,1,,3,0,1,0":                "line 2: the cell in the column y is empty",
		"name,x,y,z,nx,ny,nz\nDesk 1,1,3,0,1,0":              "line 2: 6 values",
		"name x y z nx ny nz\nDesk 1 1 2 3 0 1 0":            "line 2: 8 values",
		"x;y;z;nx;ny;nz\n1,5;2;0;1;0":                        "line 2: 5 values",
		"7,1,2,3,0,1,0":                                      "line 1: 7 values",
		"7,1,,3,0,1,0":                                       "line 1: 7 values",
		"x (mm);y (mm);z (mm);nx;ny;nz\n1.500;750,5;0;0;1;0": "thousands separator",
	} {
		_, err := parsePoints(text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestNamesReachTheCSVAsText(t *testing.T) {
	var csv strings.Builder
	err := WriteCSV(&csv, make([]Reading, 2), NameDetail([]string{"=A1, b"}))
	const want = "total_lx,name\n0,0,0,0,0,0,0,0,0,\"'=A1, b\"\n0,0,0,0,0,0,0,0,0,\n"
	if err != nil || !strings.HasSuffix(csv.String(), want) {
		t.Errorf("%v\n%s", err, csv.String())
	}
}

func FuzzPoints(f *testing.F) {
	f.Add("Title\nname;x (mm);y;z;nx;ny;nz\n\"a\nb\";1,5;2;3;0;1;0\n#2;1;2;3;0;1;0\nTotal;;;;;;\n")
	f.Add("# x y z nx ny nz\n1 2 3 0 1 0 # a\n1,2,3 0,1,0\n")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := parsePoints(text)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\r\n") {
				t.Fatalf("the error has several lines: %q", err)
			}
			return
		}
		for _, s := range p.Sensors {
			if !s.Position.Finite() || math.Abs(s.Normal.Len()-1) > 1e-6 {
				t.Fatalf("the sensor is %v", s)
			}
		}
	})
}
