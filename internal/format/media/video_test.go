package media

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo/ffmpeg"

	ts "lumenwalk/internal/testkit/testscene"
)

var older = []byte("an older file")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func greyFrame(nits float32, at unit.Seconds) Frame {
	m := hdrimage.New(21, 13)
	for i := range m.Pix {
		m.Pix[i] = nits
	}
	m.FOV, m.Projection = 180, hdrimage.AngularFisheye
	return Frame{Image: m, Seconds: at, Annotation: []param.Assignment{{Name: "age", Value: "70"}}}
}

// begin writes a frame at each time, of 10, 100, 1000... cd/m² or all orange.
func begin(t *testing.T, name string, times ...unit.Seconds) *Output {
	t.Helper()
	out, err := NewOutput(name, 0, VideoOptions{FPS: 10})
	must(t, err)
	for i, at := range times {
		if out.HDR {
			must(t, out.WriteHDR(greyFrame(float32(math.Pow10(i+1)), at)))
		} else {
			must(t, out.Write(orange(21, 13)))
		}
	}
	return out
}

func orange(width, height int) *image.NRGBA {
	m := image.NewNRGBA(image.Rect(0, 0, width, height))
	draw.Draw(m, m.Rect, image.NewUniform(color.NRGBA{230, 120, 30, 255}), image.Point{}, draw.Src)
	return m
}

// play checks the decade of each frame's luminance.
func play(t *testing.T, names []string, decades ...int) (*Input, []Frame) {
	t.Helper()
	in, err := OpenInput(names, 2)
	must(t, err)
	var frames []Frame
	var got []int
	for f, err := range in.Frames() {
		must(t, err)
		frames, got = append(frames, f), append(got, int(math.Round(math.Log10(float64(f.Luminance(20, 12))))))
	}
	if !slices.Equal(got, decades) || in.Count != len(got) {
		t.Fatalf("%d frames have the decades %v, want %v", in.Count, got, decades)
	}
	return in, frames
}

func onlyFile(t *testing.T, name string) {
	t.Helper()
	if entries, _ := os.ReadDir("."); len(entries) != 1 || entries[0].Name() != name {
		t.Errorf("the folder holds %v, want only %s", entries, name)
	}
}

func TestInputsFollowEachOther(t *testing.T) {
	ts.Slow(t)
	t.Chdir(t.TempDir())
	must(t, begin(t, "a.hdrv", 5, 5.125, 5.5).Close())
	must(t, begin(t, "-b:%d.MKV", 40, 41).Close())
	must(t, os.Rename("a.hdrv", "a.dat"))
	must(t, begin(t, "c.pfm", 0).Close())
	in, frames := play(t, []string{"a.dat", "c.pfm", "-b:%d.MKV"}, 1, 2, 3, 1, 1, 2)
	for i, want := range []unit.Seconds{5, 5.125, 5.5, 5.75, 6.25, 7.25} {
		if f := frames[i]; f.Seconds != want || i != 3 && (f.FOV != 180 || f.Projection != hdrimage.AngularFisheye || len(f.Annotation) != 1) {
			t.Errorf("frame %d is at %g s, with %g° and %v", i, f.Seconds, f.FOV, f.Annotation)
		}
	}
	if in.FPS != 4 || in.Warnings() != nil {
		t.Errorf("the rate is %g, with warnings %q", in.FPS, in.Warnings())
	}
}

func TestDamagedFramesRepeatTheLastGoodOne(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, begin(t, "a.hdrv", 0, 0.3, 0.6, 0.9).Close())
	data := contents(t, "a.hdrv")
	data[bytes.Index(data, []byte("\xffRECP"))+40]++
	must(t, os.WriteFile("a.hdrv", data, 0o600))
	in, _ := play(t, []string{"a.hdrv"}, 1, 1, 1, 4)
	if w := in.Warnings(); len(w) != 1 || !strings.HasPrefix(w[0], "a.hdrv: frame 1 is damaged") {
		t.Errorf("the warnings are %q", w)
	}
}

func TestRecordingPlaysBeforeItEnds(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a.hdrv", older, 0o600))
	must(t, begin(t, "a.hdrv").Abort())
	if !bytes.Equal(contents(t, "a.hdrv"), older) {
		t.Error("a run with no frames touched the older file")
	}
	out := begin(t, "a.hdrv", 0, 0.1, 0.2)
	for _, step := range []func() error{out.wait, out.Abort, out.Close} {
		must(t, step())
		if in, _ := play(t, []string{"a.hdrv"}, 1, 2, 3); len(in.Warnings()) != 1 {
			t.Errorf("the warnings are %q", in.Warnings())
		}
		onlyFile(t, "a.hdrv")
	}
}

func TestAbortKeepsTheOlderFile(t *testing.T) {
	for _, name := range []string{"a.mkv", "a.mp4"} {
		t.Chdir(t.TempDir())
		must(t, os.WriteFile(name, older, 0o600))
		must(t, begin(t, name, 0, 1).Abort())
		if begin(t, name).Close() == nil || !bytes.Equal(contents(t, name), older) {
			t.Errorf("%s was replaced", name)
		}
		onlyFile(t, name)
	}
}

func TestFailingFFmpegKeepsTheOlderFile(t *testing.T) {
	programs := t.TempDir()
	t.Setenv("PATH", programs)
	for script, cause := range map[string]string{
		"kill -9 $$": "signal: killed",
		"echo '[mp4 @ 0x55] No space left' >&2; echo more >&2; exit 1": "No space left",
	} {
		must(t, os.WriteFile(filepath.Join(programs, "ffmpeg"), []byte("#!/bin/sh\n"+script), 0o700))
		for _, name := range []string{"a.mkv", "a.mp4"} {
			t.Chdir(t.TempDir())
			must(t, os.WriteFile(name, older, 0o600))
			err := begin(t, name, 0).Close()
			if err == nil || err.Error() != name+": ffmpeg failed: "+cause || !bytes.Equal(contents(t, name), older) {
				t.Errorf("%s: the error is %v", name, err)
			}
			onlyFile(t, name)
		}
	}
}

func TestOnlyStandardFilesNeedFFmpeg(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("PATH", "")
	for _, name := range []string{"a.mkv", "a.mp4"} {
		if _, err := NewOutput(name, 0, VideoOptions{}); !errors.Is(err, ffmpeg.ErrMissing) {
			t.Errorf("%s gives %v", name, err)
		}
	}
	must(t, begin(t, "a.hdrv", 0).Close())
	play(t, []string{"a.hdrv"}, 1)
	onlyFile(t, "a.hdrv")
}

func TestMP4KeepsColoursAtAnOddSize(t *testing.T) {
	t.Chdir(t.TempDir())
	out := begin(t, "a.mp4", 0, 1, 2)
	if err := out.Write(orange(22, 13)); err == nil || !strings.HasPrefix(err.Error(), "a.mp4: a frame of 22×13") {
		t.Errorf("another size gives %v", err)
	}
	must(t, out.Close())
	got, err := ffmpeg.Output(1<<20, ffmpeg.Input("mp4", "a.mp4"), strings.Fields("-f rawvideo -pix_fmt rgba pipe:1"))
	must(t, err)
	want := bytes.Repeat(orange(22, 14).Pix, 3)
	if !slices.EqualFunc(got, want, func(a, b byte) bool { return max(a, b)-min(a, b) <= 4 }) {
		t.Errorf("got %d bytes of %v, want %d of %v", len(got), got[:4], len(want), want[:4])
	}
}

func TestMP4StatesItsColours(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, begin(t, "a.mp4", 0).Close())
	tags, _, err := ffmpeg.Probe(1<<10, ffmpeg.Input("mp4", "a.mp4"),
		strings.Fields("-show_entries stream=color_range,color_space,color_transfer,color_primaries -of csv=p=0"))
	must(t, err)
	if string(tags) != "tv,bt709,iec61966-2-1,bt709\n" {
		t.Errorf("the tags are %q", tags)
	}
}

func TestFootageIsAnInput(t *testing.T) {
	t.Chdir(t.TempDir())
	const tags = " -color_trc smpte2084 -color_primaries bt2020 -colorspace bt2020nc "
	// In PQ, 8-bit code 127 is about 100 cd/m².
	must(t, os.WriteFile("raw", bytes.Repeat([]byte{127}, 2*32*32*3/2), 0o600))
	_, err := ffmpeg.Output(0, strings.Fields("-f rawvideo -s 32x32"+tags+"-i raw"+tags+"-c:v libx264 a.mov"))
	must(t, err)
	if in, _ := play(t, []string{"a.mov"}, 2, 2); math.Abs(in.FPS-25) > 1e-9 || in.Warnings() != nil {
		t.Errorf("the rate is %g, with warnings %q", in.FPS, in.Warnings())
	}
}

// convert copies frames up to a limit, and aborts there.
func convert(t *testing.T, names []string, to string, limit int) error {
	in, err := OpenInput(names, 2)
	must(t, err)
	out := begin(t, to)
	for f, err := range in.Frames() {
		must(t, err)
		if err := out.WriteHDR(f); err != nil || f.index+1 == limit {
			return errors.Join(err, out.Abort())
		}
	}
	return out.Close()
}

func TestOutputSparesItsInputs(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, begin(t, "f%d.pfm", 0, 1).Close())
	must(t, begin(t, "a.hdrv", 0, 1, 2).Close())
	must(t, convert(t, []string{"f1.pfm", "./a.hdrv"}, "a.hdrv", 2))
	play(t, []string{"a.hdrv"}, 1, 2, 3)
	must(t, convert(t, []string{"f1.pfm", "./a.hdrv"}, "a.hdrv", -1))
	play(t, []string{"a.hdrv"}, 2, 1, 2, 3)

	must(t, convert(t, []string{"f%d.pfm"}, "f%d.pfm", -1))
	if convert(t, []string{"f1.pfm", "f0.pfm"}, "f%d.pfm", -1) == nil {
		t.Error("a picture is replaced before it is read")
	}
	play(t, []string{"f%d.pfm"}, 1, 2)
}

func TestClippedPixelsAreReported(t *testing.T) {
	t.Chdir(t.TempDir())
	out := begin(t, "a.hdrv", 0)
	must(t, out.WriteHDR(greyFrame(1e9, 1)))
	must(t, out.Close())
	if w := out.Warnings(); len(w) != 1 || !strings.HasPrefix(w[0], "a.hdrv: 273 of the pixels (50%) lay above") {
		t.Errorf("the warnings are %q", w)
	}
}

func TestFullDiskIsReported(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("/dev/full", "a.hdrv"))
	if err := begin(t, "a.hdrv", 0, 1).Close(); err == nil || err.Error() != "a.hdrv: no space left on device" {
		t.Errorf("the error is %v", err)
	}
	onlyFile(t, "a.hdrv")
}
