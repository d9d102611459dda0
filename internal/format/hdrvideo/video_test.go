package hdrvideo

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"reflect"
	"slices"
	"testing"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo/container"
	"lumenwalk/internal/format/hdrvideo/luv"

	ts "lumenwalk/internal/testkit/testscene"
)

func TestFramesComeBack(t *testing.T) {
	ts.Slow(t)
	for format, encode := range map[string]func(testing.TB, int, int, int, int) []byte{"hdrv": encode, "mkv": encodeMKV} {
		for _, size := range [][2]int{{1, 1}, {75, 69}} {
			t.Run(fmt.Sprint(format, size), func(t *testing.T) {
				data := encode(t, size[0], size[1], 11, 0)
				r := open(t, data)
				if !Is(data[:8]) || [2]int{r.Width, r.Height} != size || r.FOV != 50 || r.FPS != testFPS || len(r.Frames) != 11 || r.Warnings != nil {
					t.Fatalf("opened %+v", r)
				}
				frames, beyond := decodeAll(t, r), 0
				for i, f := range r.Frames {
					want := scene(r.Width, r.Height, i)
					beyond += visiblePixels(want, frames[i].Image())
					if f.Seconds != secondsOf(i) || f.FOV != want.FOV || !slices.Equal(f.Annotation, shot(i)) || math.Abs(f.MeanLog-meanLog(want)) > 1e-6 {
						t.Errorf("frame %d is %+v", i, f)
					}
				}
				if allowed := map[string]int{"mkv": 11 * r.Width * r.Height / 1000}[format]; beyond > allowed {
					t.Errorf("%d pixels are over the threshold for 4′ off", beyond)
				}
				checkSeeks(t, r, frames)
			})
		}
	}
}

func checkSeeks(t *testing.T, r *Reader, want []Planes) {
	var got Planes
	for _, i := range []int{10, 6, 6, 7, 3, 0, 2, 9, 4} {
		must(t, r.Decode(i, &got))
		if !reflect.DeepEqual(got, want[i]) {
			t.Errorf("frame %d differs after a seek", i)
		}
	}
	if r.Decode(-1, &got) == nil || r.Decode(len(want), &got) == nil {
		t.Error("a frame outside the video decodes")
	}
}

// The fixtures must never be written anew: they stand for the files of users.
func TestVersion1StillDecodes(t *testing.T) {
	hash := sha256.New()
	for _, p := range decodeFixture(t, "version1.hdrv") {
		must(t, binary.Write(hash, binary.LittleEndian, p.Luma))
		hash.Write(p.U)
		hash.Write(p.V)
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)); got != "43fa9f65ba055cf3b073af998c0bd3bf6f0edc5c46e19cd66c5fcfb77cc167fa" {
		t.Errorf("the planes hash to %s", got)
	}
}

func TestVersion2StillDecodes(t *testing.T) {
	checkFineFixture(t, "version2.hdrv", "cb2e30c06b8a27bdd3c0e05a4f31d2841fab4d325b6381d0dbfd7b8eae9dd5df")
}

func TestVersion2MatroskaStillDecodes(t *testing.T) {
	checkFineFixture(t, "version2.mkv", "e896d656785a907ee46ba59918a758e1689bd60fd69fc62a734c2087d37da8db")
}

func decodeFixture(t *testing.T, name string) []Planes {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	must(t, err)
	r := open(t, data)
	if f := r.Frames[3]; f.Seconds != 7.75 || f.FOV != 53 || !slices.Equal(f.Annotation, shot(3)) || r.Warnings != nil {
		t.Errorf("frame 3 is %+v, with warnings %q", f, r.Warnings)
	}
	return decodeAll(t, r)
}

// checkFineFixture hashes each frame's luma, then its pairs of U and V.
func checkFineFixture(t *testing.T, name, want string) {
	t.Helper()
	hash := sha256.New()
	for _, p := range decodeFixture(t, name) {
		must(t, binary.Write(hash, binary.LittleEndian, p.Luma))
		for i := range p.U {
			u, v := luv.FineChroma(&p, i)
			must(t, binary.Write(hash, binary.LittleEndian, []uint16{u, v}))
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)); got != want {
		t.Errorf("the planes hash to %s", got)
	}
}

func TestMeanIsOverCellsOfADegree(t *testing.T) {
	m := hdrimage.New(40, 40)
	m.FOV = 10
	// On the left, each cell of 4×4 has one pixel of 1600 cd/m². The right is black.
	for i := range 50 {
		*m.At(i%5*4, i/5*4) = [3]float32{1600, 1600, 1600}
	}
	if got := meanLog(m); math.Abs(got-(2-6)/2.0) > 1e-6 {
		t.Errorf("got %g, want -2", got)
	}
}

func TestEverySecondHasAKeyFrame(t *testing.T) {
	for fps, want := range map[float64]int{0.2: 1, 1: 1, 23.976: 23, 30: 30, 1000: maxGroup} {
		var keys keySchedule
		for i := range 600 {
			if got := keys.next(unit.Seconds(5 + float64(i)/fps)); got != (i%want == 0) {
				t.Fatalf("at %g a second, frame %d: key is %v", fps, i, got)
			}
		}
	}
}

func TestPlayingHardlyAllocates(t *testing.T) {
	r := open(t, encode(t, 96, 80, 8, 0))
	var p Planes
	play := func() {
		for i := range r.Frames {
			must(t, r.Decode(i, &p))
		}
	}
	if got := testing.AllocsPerRun(3, play) / 8; got > 8 {
		t.Errorf("%g allocations a frame", got)
	}
}

func TestWriterRefuses(t *testing.T) {
	small := scene(8, 8, 0)
	for name, write := range map[string]func(*Writer) error{
		"another size":      func(w *Writer) error { return w.Write(scene(8, 9, 0), 2, nil) },
		"an earlier time":   func(w *Writer) error { return w.Write(small, 0.5, nil) },
		"no time":           func(w *Writer) error { return w.Write(small, unit.Seconds(math.NaN()), nil) },
		"a note of 2 lines": func(w *Writer) error { return w.Write(small, 2, []param.Assignment{{Name: "a", Value: "b\nc=d"}}) },
	} {
		var file bytes.Buffer
		w, err := NewWriter(&file, Options{})
		must(t, err)
		must(t, w.Write(small, 1, nil))
		if write(w) == nil || w.Close() == nil {
			t.Errorf("%s is taken", name)
		}
		if r := open(t, file.Bytes()); len(r.Frames) != 1 {
			t.Errorf("%s leaves %d frames", name, len(r.Frames))
		}
	}
	for _, o := range []Options{{Quality: 101}, {Quality: -1}, {FPS: -1}, {FPS: math.NaN()}} {
		if _, err := NewWriter(io.Discard, o); err == nil {
			t.Errorf("%+v is taken", o)
		}
	}
	w, err := NewWriter(io.Discard, Options{})
	must(t, err)
	if err := w.Close(); !errors.Is(err, ErrNoFrames) {
		t.Errorf("an empty video gives %v", err)
	}
	w, err = NewWriter(io.Discard, Options{})
	must(t, err)
	if w.Write(hdrimage.New(container.MaxSide+1, 1), 0, nil) == nil {
		t.Error("a frame past the limit is taken")
	}
}
