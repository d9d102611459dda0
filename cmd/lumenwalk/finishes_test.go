package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
)

func TestFinishesListsAndDresses(t *testing.T) {
	t.Chdir(t.TempDir())
	if list := lumenwalk(t, "finishes"); strings.Count(list, "\n") < 20 || !strings.Contains(list, "\noak ") {
		t.Errorf("the list is %s", list)
	}
	ts.Write(t, ".", "a.ifc", ts.IFCRooms(2))
	ts.Write(t, ".", "a.lumenwalk.toml", "# mine\nage = 70\n")
	lumenwalk(t, "check a.ifc -o a.lumenwalk.toml")
	if d, err := sidecar.Load("a.lumenwalk.toml"); err != nil || d.Model != nil {
		t.Fatalf("check has written %+v, %v", d, err)
	}
	size := func() string { return regexp.MustCompile(`size_m.*`).FindString(lumenwalk(t, "info a.ifc")) }
	bare := size()
	lumenwalk(t, "finishes a.ifc -o a.lumenwalk.toml")
	if dressed := size(); dressed != bare || bare == "" {
		t.Errorf("with a ground, %q becomes %q", bare, dressed)
	}
	written, _ := os.ReadFile("a.lumenwalk.toml")
	for _, want := range []string{"# mine", "age = 70", "ground = 2.9", "finish = 'grass'"} {
		if !strings.Contains(string(written), want) {
			t.Errorf("no %q in %s", want, written)
		}
	}
	lumenwalk(t, "finishes a.ifc -o a.lumenwalk.toml")
	if again, _ := os.ReadFile("a.lumenwalk.toml"); string(again) != string(written) {
		t.Errorf("a second run leaves %s", again)
	}
	for line, want := range map[string]int{"finishes a.ifc": exitBadUsage, "finishes a.ifc -o a.ifc": exitBadInput} {
		if code, _, stderr := try(line); code != want || strings.Count(stderr, "\n") != 1 {
			t.Errorf("%s: exit %d: %s", line, code, stderr)
		}
	}
}

func TestEveryCommandWithASceneTakesAnOption(t *testing.T) {
	t.Chdir(t.TempDir())
	ts.Write(t, ".", "a.ifc", ts.IFCRooms(1))
	ts.Write(t, ".", "a.lumenwalk.toml", "[[option]]\nname = 'Evening'")
	for _, c := range append(newRoot().Commands(), newRoot()) {
		if (strings.Contains(c.Use, "SCENE") || c.Name() == "info" || c.Name() == "lumenwalk") && c.Flags().Lookup("option") == nil {
			t.Errorf("%s has no --option", c.Name())
		}
	}
	for _, line := range []string{"info a.ifc", "check a.ifc", "rooms a.ifc", "render a.ifc -o a.png"} {
		if code, _, stderr := try(line + " --option Night"); code != exitBadInput || !strings.Contains(stderr, `no option "Night"; it has ["Evening"]`) {
			t.Errorf("%s: exit %d: %s", line, code, stderr)
		}
	}
	lumenwalk(t, "finishes a.ifc --option evening -o a.lumenwalk.toml")
	if d, err := sidecar.Load("a.lumenwalk.toml"); err != nil || len(d.Objects) != 0 || len(d.Options[0].Objects) == 0 {
		t.Errorf("dressing an option has written %+v, %v", d, err)
	}
}
