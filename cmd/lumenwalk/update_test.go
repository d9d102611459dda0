package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
)

// meanwhile is a context that does something, once, when a command first looks at it.
type meanwhile struct {
	context.Context
	atErr func()
}

func (m meanwhile) Done() <-chan struct{} { return nil }
func (m meanwhile) Err() error            { m.atErr(); return nil }

// atWrite does something when a command writes to it.
type atWrite func()

func (do atWrite) Write(p []byte) (int, error) { do(); return len(p), nil }

func runWhile(t *testing.T, ctx context.Context, line string) (stderr string) { //nolint:revive // t comes first in tests
	t.Helper()
	var errs strings.Builder
	if code := run(ctx, strings.Fields(line), io.Discard, &errs); code != 0 {
		t.Fatalf("%s: exit %d: %s", line, code, errs.String())
	}
	return errs.String()
}

func TestRepairsKeepWhatIsAddedMeanwhile(t *testing.T) {
	t.Chdir(t.TempDir())
	var f ts.File
	f.Room(ts.Matt(0.5), geom.V(-300, 0, -200), geom.V(300, 280, 200))
	f.Point("Lamp", 100, geom.V(0, 220, 0))
	ts.Write(t, ".", "a.gltf", string(f.Bytes()))
	// The warning about this entry comes after the settings are read, and before they are written.
	ts.Write(t, ".", "out.toml", "age = 70\n[[material]]\nname = 'Absent'\nreflectance = 0.3\n")
	add := sync.OnceFunc(func() {
		_ = atomicfile.Write("out.toml", func(w io.Writer) error {
			_, err := io.WriteString(w, "age = 71\n# new\nnight = false\n")
			return err
		})
	})
	if code := run(t.Context(), strings.Fields("check a.gltf -o out.toml"), io.Discard, atWrite(add)); code != 0 {
		t.Fatalf("exit %d", code)
	}
	written, _ := os.ReadFile("out.toml")
	for _, want := range []string{"age = 71", "# new", "night", "unit = 0.01"} {
		if !strings.Contains(string(written), want) {
			t.Errorf("no %q in %s", want, written)
		}
	}
}

func TestOfTwoLayoutsAtOnceNeitherIsLostNorMixed(t *testing.T) {
	t.Chdir(t.TempDir())
	ts.Write(t, ".", "a.ifc", ts.IFCRooms(2))
	s, err := loadScene("a.ifc", &settingsFlags{})
	if err != nil {
		t.Fatal(err)
	}
	rooms := s.Rooms()
	layout := func(room, lux int, output string) string {
		lastWord := rooms[room].Name[strings.LastIndex(rooms[room].Name, " ")+1:]
		return fmt.Sprintf("layout a.ifc --room %s --height 2.5 --lux %d -o %s", lastWord, lux, output)
	}
	count := func(path string, room int) (lights int) {
		d, err := sidecar.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		return len(slices.DeleteFunc(d.Lights, func(l sidecar.Light) bool { return l.Layout != rooms[room].Name }))
	}
	lumenwalk(t, layout(0, 200, "alone.toml"))
	for _, existing := range []bool{false, true} {
		output := fmt.Sprint(existing, ".toml")
		if existing {
			ts.Write(t, ".", output, "age = 70\n")
		}
		var other int
		others := sync.OnceFunc(func() {
			try(layout(1, 200, output))
			try(layout(0, 900, output))
			other = count(output, 1)
		})
		stderr := runWhile(t, meanwhile{t.Context(), others}, layout(0, 200, output))
		if other == 0 || count(output, 1) != other || count(output, 0) != count("alone.toml", 0) || !strings.Contains(stderr, "changed meanwhile") {
			t.Errorf("the rooms have %d and %d lights, and it says %q", count(output, 0), count(output, 1), stderr)
		}
	}
}

func TestSettingsThatAreSpoiltMeanwhileAreSetAside(t *testing.T) {
	withRooms(t)
	ts.Write(t, ".", "out.toml", "age = 70\n")
	spoil := sync.OnceFunc(func() { ts.Write(t, ".", "out.toml", "age = [half typed") })
	stderr := runWhile(t, meanwhile{t.Context(), spoil}, "layout hall.gltf --lux 100 -o out.toml")
	aside, _ := os.ReadFile("out.toml.1.bak")
	d, err := sidecar.Load("out.toml")
	if err != nil || len(d.Lights) == 0 || string(aside) != "age = [half typed" || !strings.Contains(stderr, "out.toml.1.bak") {
		t.Errorf("%v; %q is set aside, and it says %q", err, aside, stderr)
	}
}
