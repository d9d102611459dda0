package hdrvideo

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"lumenwalk/internal/format/hdrvideo/ffmpeg"
	"lumenwalk/internal/format/hdrvideo/luv"

	ts "lumenwalk/internal/testkit/testscene"
)

func encodeMKV(t testing.TB, width, height, frames, quality int) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), `-a:b='c' \%d é.mkv`)
	w, err := NewMatroskaWriter(path, Options{FPS: testFPS, Quality: quality})
	must(t, err)
	record(t, w, width, height, frames)
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func TestBestMatroskaIsLossless(t *testing.T) {
	ts.Slow(t)
	for i, got := range decodeAll(t, open(t, encodeMKV(t, 33, 21, 2, 100))) {
		var want Planes
		luv.LoadEven(&want, scene(33, 21, i), &luv.Clipped{})
		if !reflect.DeepEqual(got, want) {
			t.Errorf("frame %d differs", i)
		}
	}
}

// releasedMatroska was written by the first release.
const releasedMatroska = "../../../cmd/lumenwalk/testdata/f145d4b/walk.mkv"

func TestReleasedMatroskaStillDecodes(t *testing.T) {
	r, err := Open(releasedMatroska)
	must(t, err)
	defer r.Close()
	hash := sha256.New()
	for _, p := range decodeAll(t, r) {
		fmt.Fprintf(hash, "%d %d %d\n", p.Luma, p.U, p.V)
	}
	if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != "defc9c43e6c4597b" || r.Warnings != nil {
		t.Errorf("the planes hash to %s, with the warnings %q", got, r.Warnings)
	}
}

func TestBrokenMatroska(t *testing.T) {
	ts.Slow(t)
	data := encodeMKV(t, 64, 64, 12, 0)
	want := decodeAll(t, open(t, data))

	r := open(t, data[:len(data)*2/3])
	got := decodeAll(t, r)
	if len(got) < 4 || len(got) > 9 || !reflect.DeepEqual(got, want[:len(got)]) || len(r.Warnings) != 1 {
		t.Errorf("a cut file has %d frames, with warnings %q", len(got), r.Warnings)
	}

	refused(t, data[:40], "ffmpeg failed")
	refused(t, bytes.Replace(data, []byte(indexTag), []byte("SOMEBODY_ELSE_S"), 1), "not written by Lumenwalk")

	// Each key frame starts a cluster. Wipe the start of the second.
	cluster := []byte("\x1f\x43\xb6\x75")
	at := bytes.Index(data, cluster) + 1
	at += bytes.Index(data[at:], cluster)
	r = open(t, patched(data, at, make([]byte, 40)...))
	var p Planes
	for i := range want {
		err, shown := r.Decode(i, &p), i
		if i/testFPS == 1 {
			shown = testFPS - 1
		}
		if errors.Is(err, ErrDamaged) != (shown != i) || !reflect.DeepEqual(p, want[shown]) {
			t.Errorf("frame %d is not the picture of frame %d, with the error %v", i, shown, err)
		}
	}
}

func TestMatroskaSaysWhatToInstall(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	refused(t, []byte(matroskaMagic+strings.Repeat("\x00", 99)), ffmpeg.ErrMissing.Error())
}
