//go:build wine

package onwindows

import (
	"encoding/base64"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lumenwalk/internal/format/hdrimage"
	ts "lumenwalk/internal/testkit/testscene"
)

// sameLight compares two pictures value by value.
func (u user) sameLight(fromWindows, fromLinux string) {
	u.Helper()
	got, err := hdrimage.Read(fromWindows)
	u.must(err)
	want, err := hdrimage.Read(fromLinux)
	u.must(err)
	var meanShare, worstShare, total float64
	for i, value := range want.Pix {
		share := math.Abs(float64(got.Pix[i]-value)) / max(math.Abs(float64(value)), 1e-6)
		meanShare += share / float64(len(want.Pix))
		worstShare = max(worstShare, share)
		total += float64(value)
	}
	u.Logf("%s is %.2g%% from Linux's on average, and %.2g%% at worst", filepath.Base(fromWindows), 100*meanShare, 100*worstShare)
	if !(meanShare < 0.01 && total > 0) {
		u.Fail()
	}
}

func TestTheHouseIsRenderedAsOnLinux(t *testing.T) {
	u := newUser(t)
	u.onWindows("render", "builtin:house", "--size", "320x180", "-o", withDrive(u.in("house.exr")))
	u.onLinux("render", "builtin:house", "--size", "320x180", "-o", "house.exr")
	u.sameLight(u.in("house.exr"), "house.exr")
}

func TestBothProgramsShareTheirBakedLight(t *testing.T) {
	u := newUser(t)
	t.Setenv("LUMENWALK_CACHE", withDrive(u.in("cache")))
	hall := withDrive(u.hall())
	for _, program := range []string{u.exe(), u.com()} {
		u.run("wine", program, "render", hall, "--size", "32x18", "-o", "a.exr")
	}
	bakes, _ := filepath.Glob(u.in("cache/*.bounce"))
	if len(bakes) != 1 {
		t.Errorf("the cache holds %q", bakes)
	}
}

func (u user) fixture(path string) string {
	u.Helper()
	data, err := os.ReadFile(filepath.Join(repository, "internal", "format", path))
	u.must(err)
	return string(data)
}

func dracoGLTF(stream string) string {
	return fmt.Sprintf(`{"asset": {"version": "2.0"}, "extensionsRequired": ["KHR_draco_mesh_compression"],
		"buffers": [{"byteLength": %d, "uri": "data:application/octet-stream;base64,%s"}],
		"bufferViews": [{"buffer": 0, "byteLength": %[1]d}],
		"accessors": [{"type": "VEC3", "componentType": 5126, "count": 4}, {"type": "SCALAR", "componentType": 5123, "count": 6}],
		"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1,
			"extensions": {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}}}]}],
		"nodes": [{"mesh": 0}], "scenes": [{"nodes": [0]}]}`, len(stream), base64.StdEncoding.EncodeToString([]byte(stream)))
}

func TestFormatsOpenFromAFolderInAnyScript(t *testing.T) {
	u := newUser(t)
	for name, content := range map[string]string{
		"räume.ifc": ts.IFCRooms(2),
		"板.gltf":    dracoGLTF(u.fixture("draco/testdata/quad-edgebreaker.drc")),
		"свет.exr":  u.fixture("openexr/testdata/piz.exr"),
	} {
		path := ts.Write(t, u.project, name, content)
		got := u.onWindows("info", "--json", withDrive(path))
		want := u.onLinux("info", "--json", path)
		if got != want {
			t.Errorf("%s is\n%s\nand on Linux\n%s", name, got, want)
		}
	}
	u.onWindows("convert", withDrive(u.in("свет.exr")), "-o", withDrive(u.in("clip.hdrv")))
	u.onWindows("convert", withDrive(u.in("clip.hdrv")), "-o", withDrive(u.in("frame.pfm")))
	u.onLinux("convert", u.in("clip.hdrv"), "-o", "frame.pfm")
	u.sameLight(u.in("frame.pfm"), "frame.pfm")
}

func TestBothProgramsGiveExitCodesAndUTF8(t *testing.T) {
	u := newUser(t)
	t.Chdir(u.project)
	ts.Write(t, ".", "a.exr", u.fixture("openexr/testdata/piz.exr"))
	ts.Write(t, ".", "a.stl", "solid a\nendsolid a\n")
	for _, program := range []string{u.exe(), u.com()} {
		for _, c := range []struct {
			line, says string
			code       int
		}{
			{line: "--version", says: "lumenwalk version", code: 0},
			{line: `info C:\計画.ifc`, says: `lumenwalk: C:\計画.ifc: no such file`, code: 1},
			{line: "convert a.exr -o a.mkv", says: "ffmpeg.org beside lumenwalk.exe", code: 1},
			{line: "info a.stl", says: "assimp.exe and its DLLs beside lumenwalk.exe", code: 1},
			{line: "rendr", says: `the nearest is "render"`, code: 2},
		} {
			code, stdout, stderr := u.try("wine", append([]string{program}, strings.Fields(c.line)...)...)
			if code != c.code || !strings.Contains(stdout+stderr, c.says) {
				t.Errorf("%s %s: exit %d, %q, %q", filepath.Base(program), c.line, code, stdout, stderr)
			}
		}
	}
}

func TestAnOldDriverIsNamed(t *testing.T) {
	u := newUser(t)
	t.Setenv("MESA_GL_VERSION_OVERRIDE", "3.3")
	code, _, stderr := u.try("wine", u.com(), "render", "builtin:ping-pong", "--indirect=false", "-o", "a.png")
	if code != 1 || !strings.Contains(stderr, "found only OpenGL 3.3") || !strings.Contains(stderr, "install the newest driver") {
		t.Errorf("exit %d: %s", code, stderr)
	}
}
