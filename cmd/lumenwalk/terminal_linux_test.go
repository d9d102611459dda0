package main

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	ts "lumenwalk/internal/testkit/testscene"
)

// onTerminal runs a command whose short output goes to a pseudo-terminal.
func onTerminal(t *testing.T, line string) string {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer screen.Close()
	_ = unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0) // opening would fail
	number, _ := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	run(t.Context(), strings.Fields(line), terminal, io.Discard)
	_ = terminal.Close()
	shown, _ := io.ReadAll(screen) // it ends with an error, as the other side is closed
	return string(shown)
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
