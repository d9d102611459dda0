//go:build wine

package onwindows

import (
	"debug/pe"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lumenwalk/internal/files/desktop"
	ts "lumenwalk/internal/testkit/testscene"
)

func TestTheProgramsDeclareThemselvesToWindows(t *testing.T) {
	u := newUser(t)
	for program, subsystem := range map[string]uint16{u.exe(): pe.IMAGE_SUBSYSTEM_WINDOWS_GUI, u.com(): pe.IMAGE_SUBSYSTEM_WINDOWS_CUI} {
		file, err := pe.Open(program)
		u.must(err)
		defer file.Close()
		if file.OptionalHeader.(*pe.OptionalHeader64).Subsystem != subsystem {
			t.Errorf("%s is of the wrong subsystem", program)
		}
		for section, words := range map[string][]string{
			".edata": {"NvOptimusEnablement", "AmdPowerXpressRequestHighPerformance"},
			".rsrc":  {"PerMonitorV2", "asInvoker", "GLFW_ICON", "ProductVersion"},
		} {
			data, err := file.Section(section).Data()
			u.must(err)
			// Some are in UTF-16.
			text := strings.ReplaceAll(string(data), "\x00", "")
			for _, word := range words {
				if !strings.Contains(text, word) {
					t.Errorf("%s lacks %s", program, word)
				}
			}
		}
	}
	if desktop.Manual(u.exe()) == "" {
		t.Error("the manual is missing")
	}
	for _, library := range []string{"openexr", "imath", "draco", "meshoptimizer", "zlib", "imgui", "go-gl-glfw-v3.3-glfw", "go"} {
		if !exists(filepath.Join(u.unpacked, "licences", library+".txt")) {
			t.Errorf("the licence of %s is missing", library)
		}
	}
}

func TestTheInstallerInstallsAndRemovesOnlyItsOwn(t *testing.T) {
	u := newUser(t)
	folder := u.profile("AppData/Local/Programs/Lumenwalk")
	shortcut := u.profile("AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Lumenwalk.lnk")
	registry := func() string { return strings.ToLower(u.run("wine", "reg", "query", `HKCU\Software`, "/s")) }
	u.run("wine", "reg", "add", `HKCU\Software\Classes\.ifc\OpenWithProgids`, "/v", "Another.Viewer", "/f")

	u.run("wine", built(t, "_setup.exe"), "/S")
	u.run("diff", "-r", "-x", "uninstall.exe", u.unpacked, folder)
	version := u.run("wine", filepath.Join(folder, "lumenwalk.com"), "--version")
	offered := u.run("wine", "reg", "query", `HKCU\Software\Classes\.ifc\OpenWithProgids`)
	if version != u.onLinux("--version") || !exists(shortcut) || !strings.Contains(offered, "Lumenwalk.File") {
		t.Errorf("it is %q, with a shortcut: %v, and .ifc opens with %s", version, exists(shortcut), offered)
	}

	ts.Write(t, folder, "ffmpeg.exe", "the user's own")
	u.run("wine", filepath.Join(folder, "uninstall.exe"), "/S")
	// The uninstaller goes on in a copy of itself.
	u.until("the registry forgets it", func() bool { return !strings.Contains(registry(), `\uninstall\lumenwalk`) })
	left, err := os.ReadDir(folder)
	u.must(err)
	after := registry()
	if len(left) != 1 || exists(shortcut) || strings.Contains(after, "lumenwalk.file") || !strings.Contains(after, "another.viewer") {
		t.Errorf("it left %v, the shortcut: %v, and\n%s", left, exists(shortcut), after)
	}
}
