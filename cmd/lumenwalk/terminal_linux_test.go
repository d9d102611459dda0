package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

// openTerminal returns the two sides of a pseudo-terminal.
func openTerminal(t *testing.T) (screen, terminal *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = screen.Close() })
	_ = unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0) // opening would fail
	number, _ := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	terminal, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	return screen, terminal
}

// onTerminal runs a command whose short output goes to a pseudo-terminal.
func onTerminal(t *testing.T, line string) string {
	screen, terminal := openTerminal(t)
	run(t.Context(), strings.Fields(line), terminal, io.Discard)
	_ = terminal.Close()
	shown, _ := io.ReadAll(screen) // it ends with an error, as the other side is closed
	return string(shown)
}

// interrupt runs the program until its terminal has shown two different lines
// about a step, and then presses Ctrl-C. The work must be all but endless.
func interrupt(t *testing.T, line, step string) {
	t.Helper()
	screen, terminal := openTerminal(t)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	program := exec.CommandContext(ctx, os.Args[0], strings.Fields(line)...)
	program.Env, program.Stderr = append(os.Environ(), asProgram+"=1"), terminal
	if err := program.Start(); err != nil {
		t.Fatal(err)
	}
	_ = terminal.Close()
	lines, seen := bufio.NewReader(screen), map[string]bool{}
	for len(seen) < 2 {
		shown, err := lines.ReadString('\r')
		if err != nil {
			t.Fatalf("%s: of %s it showed only %v", line, step, seen)
		}
		if strings.HasPrefix(shown, step) {
			seen[strings.TrimSpace(shown)] = true
		}
	}
	_ = program.Process.Signal(os.Interrupt) // Wait tells if it has gone
	rest, _ := io.ReadAll(lines)
	_ = program.Wait()
	if program.ProcessState.ExitCode() != exitInterrupted || strings.Count(string(rest), "lumenwalk: interrupted") != 1 {
		t.Errorf("%s: %v, after %q", line, program.ProcessState, rest)
	}
}

func TestLongStepsShowProgressAndHeedCtrlC(t *testing.T) {
	ts.Slow(t)
	t.Chdir(t.TempDir())
	var stack, hall ts.File
	for i := range 1000 {
		stack.Point(fmt.Sprint("Lamp", i), 1e4, geom.V(float64(i%30)/10, 2, float64(i/30)/10))
		stack.Floor(ts.With(ts.With(ts.Matt(0.5), "alphaMode", "BLEND"), "pbrMetallicRoughness", ts.Object{"baseColorFactor": []float64{1, 1, 1, 0.1}}), -float64(i)/1000, 10)
	}
	hall.Room(ts.Matt(0.5), geom.V(-150, 0, -150), geom.V(150, 3, 150))
	for at := -120.0; at < 150; at += 30 {
		hall.Box(ts.Matt(0.5), geom.V(at, 0, -150), geom.V(at+1, 3, 150))
		hall.Box(ts.Matt(0.5), geom.V(-150, 0, at), geom.V(150, 3, at+1))
	}
	ts.Write(t, ".", "stack.gltf", string(stack.Bytes()))
	ts.Write(t, ".", "hall.gltf", string(hall.Bytes()))
	ts.Write(t, ".", "a.mp4", "older")
	ts.Write(t, ".", "walk.toml", "[[key]]\neye = [0, 3, 0]\ntarget = [0, 0, 0.1]\n[[key]]\nseconds = 9")

	// One frame of this is a call to the driver that takes many minutes.
	interrupt(t, "render stack.gltf --indirect=false --shadows=false --tour walk.toml -o a.mp4", "drawing")
	interrupt(t, "layout hall.gltf --lux 500 -o hall.toml", "layout")
	kept, _ := os.ReadFile("a.mp4")
	if left, _ := os.ReadDir("."); string(kept) != "older" || len(left) != 4 {
		t.Errorf("it leaves %v, and the film is %q", left, kept)
	}
}

func TestInfoListsRoomsForPeopleAndKeepsItsLineForScripts(t *testing.T) {
	inFolder(t)
	ts.Write(t, ".", "a.ifc", ts.IFCRooms(2))
	shown := onTerminal(t, "info a.ifc")
	if !regexp.MustCompile(`rooms +2\r\n( +\S.* m²\r\n){2}$`).MatchString(shown) {
		t.Errorf("a terminal shows %q", shown)
	}
	piped := lumenwalk(t, "info a.ifc")
	if !regexp.MustCompile(`rooms +\[\{"name":.*\]\n$`).MatchString(piped) {
		t.Errorf("a script gets %q", piped)
	}
}
