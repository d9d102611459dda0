package models

import (
	"archive/zip"
	"encoding/binary"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/modelfile"
	"lumenwalk/internal/testkit/scenetest"
	ts "lumenwalk/internal/testkit/testscene"
)

// zipped takes names and contents in turn.
func zipped(t *testing.T, members ...string) string {
	var data strings.Builder
	archive := zip.NewWriter(&data)
	for member := range slices.Chunk(members, 2) {
		w, err := archive.Create(member[0])
		if err == nil {
			_, err = io.WriteString(w, member[1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	err := archive.Close()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// asSaved returns a text in the forms that editors and systems leave it in.
func asSaved(text string) map[string]string {
	wide, _ := binary.Append([]byte{0xff, 0xfe}, binary.LittleEndian, utf16.Encode([]rune(text)))
	return map[string]string{
		"plain":        text,
		"BOM":          "\ufeff" + text,
		"CRLF":         strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(text, "\n", "\r"),
		"blank lines":  "\n" + strings.ReplaceAll(text, "\n", " \n\n\t"),
		"Windows-1252": strings.ReplaceAll(text, "ü", "\xfc"),
		"UTF-16":       string(wide),
		"Ctrl-Z":       text + "\x1a",
	}
}

func open(t *testing.T, name, content string) *Model {
	t.Helper()
	path := ts.Write(t, t.TempDir(), name, content)
	m, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	scenetest.Check(t, m.Scene, m.Warnings)
	if m.Sources[0] != path {
		t.Errorf("the sources are %q", m.Sources)
	}
	return m
}

func TestIFCAsPeopleSaveIt(t *testing.T) {
	text := ts.IFCRooms(1)
	archive := zipped(t, "__MACOSX/._a.ifc", "", "readme.txt", "", "model/a.IFC", text)
	files := map[string]string{"a.ifcZIP": archive, "a.zip": archive, "zipped.ifc": archive, "no extension": text}
	for form, content := range asSaved(text) {
		files[form+".IFC"] = content
	}
	for name, content := range files {
		m := open(t, name, content)
		if m.Building.Rooms[0].Name != "0 Küche" || len(m.Scene.Instances) != 5 || m.Warnings != nil {
			t.Errorf("%s: %q, %d instances, %q", name, m.Building.Rooms[0].Name, len(m.Scene.Instances), m.Warnings)
		}
	}
}

func TestOBJAsPeopleSaveIt(t *testing.T) {
	for form, content := range asSaved("o Küche\nv 0 0 0\nv 1 0 0\nv 0 2 0\nf 1 2 3\n") {
		s := open(t, "a.OBJ", content).Scene
		if s.Instances[0].Name != "Küche" || s.Bounds().Size() != geom.V(1, 2, 0) {
			t.Errorf("%s: %q, %v", form, s.Instances[0].Name, s.Bounds())
		}
	}
}

func TestNamesInAnotherCodePageGetAWarning(t *testing.T) {
	m := open(t, "a.ifc", strings.ReplaceAll(ts.IFCRooms(1), "Küche", "\xca\xf3\xf5\xed\xff"))
	if len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], "code page") {
		t.Errorf("%q", m.Warnings)
	}
}

func refused(t *testing.T, path, want string) {
	t.Helper()
	_, err := Load(path)
	if err == nil || !strings.HasPrefix(err.Error(), path+": ") || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
		t.Errorf("%v, want %q", err, want)
	}
}

func TestRefusalsNameTheFileAndTheCause(t *testing.T) {
	text := ts.IFCRooms(1)
	archive := zipped(t, "a.ifc", text)
	for name, c := range map[string]struct{ content, want string }{
		"a.SKP":        {content: "x", want: "SketchUp model; in SketchUp, choose File > Export"},
		"a.3dm":        {content: "x", want: "Rhino model; in Rhino"},
		"a.rvt":        {content: "x", want: "Revit project; in Revit, choose File > Export > IFC"},
		"a.ifc":        {content: "<html>", want: "does not start with ISO-10303-21"},
		"empty.ifc":    {want: "is empty"},
		"cut.ifczip":   {content: archive[:len(archive)/2], want: "cut short"},
		"two.ifczip":   {content: zipped(t, "a.ifc", text, "b.ifc", text[:99]), want: `"b.ifc" in the archive: malformed IFC`},
		"bomb.ifczip":  {content: zipped(t, "a.ifc", strings.Repeat(" ", 20<<20)), want: "more than the limit"},
		"wrong.ifczip": {content: archive[:100] + "damage" + archive[106:], want: "cannot be unpacked"},
		"a.fbx":        {content: "no model", want: "assimp cannot read it as FBX"},
	} {
		refused(t, ts.Write(t, t.TempDir(), name, c.content), c.want)
	}
}

func TestALargeFileIsJudgedByItsEnds(t *testing.T) {
	for name, start := range map[string]string{"a.ifc": ts.IFC(""), "a.obj": ""} {
		path := ts.Write(t, t.TempDir(), name, start+strings.Repeat("v 1 2 3\n", 1<<16)+"v 1")
		err := checkEnds(path, modelfile.KindOf(path, nil))
		if err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAnOversizedFileIsNotRead(t *testing.T) {
	for _, name := range []string{"a.ifc", "a.obj"} {
		path := ts.Write(t, t.TempDir(), name, "x")
		err := os.Truncate(path, maxBytes+1)
		if err != nil {
			t.Fatal(err)
		}
		refused(t, path, "more than the limit")
	}
}
