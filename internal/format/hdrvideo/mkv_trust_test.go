package hdrvideo

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo/ffmpeg"

	ts "lumenwalk/internal/testkit/testscene"
)

// wrapFFmpeg puts a script first on the PATH. It finds the true program in $real.
func wrapFFmpeg(t *testing.T, script string) {
	t.Helper()
	program, err := exec.LookPath("ffmpeg")
	must(t, err)
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "ffmpeg"), fmt.Appendf(nil, "#!/bin/sh\nreal='%s'\n%s\n", program, script), 0o700))
	t.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// stretching returns a script that takes the codes for limited range, when it
// encodes with arguments that match a pattern.
func stretching(pattern string) string {
	return `case "$*" in ` + pattern + `) ;; *) exec "$real" "$@" ;; esac
for a; do
	shift
	[ "$a" != -c:v ] || set -- "$@" -vf scale=in_range=tv:out_range=pc:flags=accurate_rnd,format=yuv444p12le,format=yuv420p12le
	set -- "$@" "$a"
done
exec "$real" "$@"`
}

func TestMatroskaChecksItsFirstFrame(t *testing.T) {
	ts.Slow(t)
	for name, c := range map[string]struct {
		pattern    string
		foundEarly bool
	}{
		"always":            {pattern: "*libx265*", foundEarly: true},
		"at this size only": {pattern: "*96x64*libx265*"},
	} {
		t.Run(name, func(t *testing.T) {
			wrapFFmpeg(t, stretching(c.pattern))
			folder := t.TempDir()
			w, err := NewMatroskaWriter(filepath.Join(folder, "a.mkv"), Options{})
			must(t, err)
			early := w.Write(scene(96, 64, 0), 0, nil)
			err = w.Close()
			if (early != nil) != c.foundEarly || err == nil || !strings.HasPrefix(err.Error(), "this ffmpeg alters the luminance") {
				t.Errorf("writing gives %v, and closing %v", early, err)
			}
			if left, _ := os.ReadDir(folder); len(left) > 0 {
				t.Errorf("%v is left", left)
			}
		})
	}
}

// noise is the picture that loses the most: every pixel has its own decade and colour.
func noise(decades float32) *hdrimage.Image {
	random := rand.New(rand.NewPCG(1, 2))
	m := hdrimage.New(64, 64)
	for i := range m.Pix {
		m.Pix[i] = float32(uint64(1) << int(3.3*decades*random.Float32()))
	}
	return m
}

func TestHonestLossInMatroskaRaisesNoAlarm(t *testing.T) {
	ts.Slow(t)
	halfBlack := scene(64, 64, 0)
	clear(halfBlack.Pix[:len(halfBlack.Pix)/2])
	for _, quality := range []int{1, 90} {
		for name, m := range map[string]*hdrimage.Image{"faint noise": noise(1), "strong noise": noise(8), "half black": halfBlack} {
			path := filepath.Join(t.TempDir(), "a.mkv")
			w, err := NewMatroskaWriter(path, Options{Quality: quality})
			must(t, err)
			must(t, w.Write(m, 0, nil))
			must(t, w.Close())
			data, err := os.ReadFile(path)
			must(t, err)
			if warnings := open(t, withoutChecksum(data)).Warnings; warnings != nil {
				t.Errorf("%s at quality %d: %q", name, quality, warnings)
			}
		}
	}
}

func passthroughOption(t *testing.T) []string {
	t.Helper()
	option, err := ffmpeg.Passthrough()
	must(t, err)
	return option
}

func TestAnFFmpegWithoutVsyncPlays(t *testing.T) {
	ts.Slow(t)
	data := encodeMKV(t, 64, 64, 3, 0)
	want := decodeAll(t, open(t, data))
	option := passthroughOption(t)
	wrapFFmpeg(t, `case "$*" in
*"-h long"*) printf 'Options:\n-fps_mode\n'; exit ;;
*-vsync*) echo "Unrecognized option 'vsync'." >&2; exit 8 ;;
esac
for a; do
	shift
	[ "$a" != -fps_mode ] || a=`+option[0]+`
	set -- "$@" "$a"
done
exec "$real" "$@"`)
	if !reflect.DeepEqual(decodeAll(t, open(t, data)), want) {
		t.Error("the frames differ")
	}
}

// withoutChecksum returns a recording as the first release wrote it with ffmpeg 5.
func withoutChecksum(data []byte) []byte {
	data = regexp.MustCompile(`Lavc\d\d`).ReplaceAll(data, []byte("Lavc59"))
	return bytes.Replace(data, []byte(checksumTag), bytes.Repeat([]byte("X"), len(checksumTag)), 1)
}

func TestMatroskaFromAStretchingFFmpegIsDoubted(t *testing.T) {
	ts.Slow(t)
	data := bytes.ReplaceAll(withoutChecksum(encodeMKV(t, 64, 64, 1, 0)), []byte("Lavc59"), []byte("Lavc61"))
	if w := open(t, data).Warnings; len(w) != 1 || !strings.Contains(w[0], "ffmpeg 7 or later") {
		t.Errorf("the warnings are %q", w)
	}
}

// transcode puts a file through ffmpeg, with options for its input and its output.
func transcode(t *testing.T, data []byte, input, output string) []byte {
	t.Helper()
	from, to := filepath.Join(t.TempDir(), "from"), filepath.Join(t.TempDir(), "to")
	must(t, os.WriteFile(from, data, 0o600))
	_, err := ffmpeg.Output(0, strings.Fields(input), []string{"-i", from}, strings.Fields(output), []string{to})
	must(t, err)
	data, err = os.ReadFile(to)
	must(t, err)
	return data
}

func TestTagsOfReencodedMatroskaAreNotTrusted(t *testing.T) {
	ts.Slow(t)
	const x265 = "-f matroska -c:v libx265 -x265-params log-level=error"
	current := encodeMKV(t, 64, 64, 9, 0)
	for age, data := range map[string][]byte{"current": current, "first release": withoutChecksum(current)} {
		t.Run(age, func(t *testing.T) {
			refused(t, transcode(t, data, "", "-f matroska -c:v libx264 -pix_fmt yuv420p"), "re-encoded (it is no longer HEVC)")
			refused(t, transcode(t, data, "", x265+" -pix_fmt yuv420p10le"), "re-encoded (it no longer has 12 bits")
			refused(t, transcode(t, data, "", x265+" -s 128x128"), "re-encoded (its frames have another size)")
			for _, output := range []string{x265, x265 + ":info=0 -vf lutyuv=y=val/2"} {
				r := open(t, transcode(t, data, "", output))
				if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "re-encoded") {
					t.Errorf("after %s the warnings are %q", output, r.Warnings)
				}
			}
			copied := open(t, transcode(t, data, "", "-f matroska -c copy"))
			if copied.Warnings != nil || !reflect.DeepEqual(decodeAll(t, copied), decodeAll(t, open(t, data))) {
				t.Errorf("a plain copy differs, with the warnings %q", copied.Warnings)
			}
		})
	}
	cut := open(t, transcode(t, current, "-ss 1.25", "-f matroska -c copy -avoid_negative_ts make_zero"))
	if !strings.Contains(strings.Join(cut.Warnings, ""), "not as it was recorded") {
		t.Errorf("without its start, the warnings are %q", cut.Warnings)
	}
}
