package modelfile

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

func zipped(t *testing.T, name string, members ...string) (path string) {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, member := range members {
		w, err := archive.Create(member)
		if err == nil {
			_, err = io.WriteString(w, "text of "+member)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return ts.Write(t, t.TempDir(), name, data.String())
}

func TestAFileIsJudgedByItsStartAndThenByItsName(t *testing.T) {
	for _, c := range []struct {
		path, head string
		want       Kind
	}{
		{"a.obj", "\ufeff/* note */ ISO-10303-21;", IFC},
		{"a.OBJ", "v 0 0 0", OBJ},
		{"a.ifc", "PK", ZippedIFC},
		{"a.fbx", "", Convertible},
		{"a.rvt", "", Native},
		{"a.glb", "glTF", Unknown},
		{zipped(t, "a.zip", "house.IFC"), "PK", ZippedIFC},
		{zipped(t, "a.zip", "notes.txt"), "PK", Unknown},
	} {
		if got := KindOf(c.path, []byte(c.head)); got != c.want {
			t.Errorf("%s is of kind %d, want %d", c.path, got, c.want)
		}
	}
}

func TestAnArchiveMustHoldIFCFilesWithinTheLimit(t *testing.T) {
	one := zipped(t, "a.ifczip", "__MACOSX/._a.ifc", "a.ifc", "notes.txt")
	if files, err := UnzipIFC(one, 100); len(files) != 1 || string(files[0].Data) != "text of a.ifc" {
		t.Errorf("%q, %v", files, err)
	}
	for path, want := range map[string]string{
		one:                                     "more than the limit of 5",
		zipped(t, "b.ifczip", "notes.txt"):      "holds 0 .ifc files",
		ts.Write(t, t.TempDir(), "c.zip", "PK"): "cut short",
	} {
		if _, err := UnzipIFC(path, 5); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}
