package findfile

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAFileIsFoundHoweverAnExporterSpeltIt(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"Büro Wand.png", "100%.png"} {
		if err := os.WriteFile(filepath.Join(dir, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	wall := filepath.Join(dir, "Büro Wand.png")
	for uri, want := range map[string]string{
		"B%C3%BCro%20Wand.png":   wall,
		"BU\u0308RO WAND.PNG":    wall,
		`Q:\maps\Büro Wand.png`:  wall,
		`.\Büro Wand.png`:        wall,
		"100%.png":               filepath.Join(dir, "100%.png"),
		"textures/Büro Wand.png": "",
	} {
		finder := Finder{Dir: dir}
		got := finder.Locate(uri)
		found, _ := os.Stat(got)
		wanted, _ := os.Stat(want)
		if got != want && !os.SameFile(found, wanted) {
			t.Errorf("%q is %q, want %q", uri, got, want)
		}
	}
}

func TestOnlyAnArchiveHasMembers(t *testing.T) {
	for path, want := range map[string][2]string{
		"range.ZIP#wide.ldt": {"range.ZIP", "wide.ldt"},
		"lamp.gldf#2":        {"lamp.gldf", "2"},
		"lamp #2.ies":        {"lamp #2.ies", ""},
	} {
		if file, member := SplitMember(path); [2]string{file, member} != want {
			t.Errorf("%q is %q in %q", path, member, file)
		}
	}
}
