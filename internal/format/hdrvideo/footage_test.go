package hdrvideo

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/format/hdrimage"

	ts "lumenwalk/internal/testkit/testscene"
)

const (
	pqTags  = " -color_trc smpte2084 -color_primaries bt2020 -colorspace bt2020nc "
	hlgTags = " -color_trc arib-std-b67 -color_primaries bt2020 -colorspace bt2020nc "
	// exactHEVC keeps every code, and has open groups as cameras do.
	exactHEVC = " -c:v libx265 -x265-params log-level=error:lossless=1:keyint=8:min-keyint=8:scenecut=0:b-adapt=0:bframes=3 "

	shotWidth, shotHeight = 96, 64
)

// yCbCr is a pixel's codes.
type yCbCr [3]uint16

func grey(luma uint16) yCbCr { return yCbCr{luma, 512, 512} }

// rawShot returns frames in yuv420p10le.
func rawShot(frames int, paint func(frame, x, y int) yCbCr) (raw []byte) {
	for frame := range frames {
		for plane, step := range []int{1, 2, 2} {
			for y := 0; y < shotHeight; y += step {
				for x := 0; x < shotWidth; x += step {
					raw = binary.LittleEndian.AppendUint16(raw, paint(frame, x, y)[plane])
				}
			}
		}
	}
	return raw
}

// shoot encodes raw frames. The tags go on both sides, so that no ffmpeg converts the codes.
func shoot(t *testing.T, raw []byte, tags, output string) []byte {
	t.Helper()
	return transcode(t, raw, "-f rawvideo -pix_fmt yuv420p10le -s 96x64 -framerate 25"+tags, tags+output)
}

func plain(c yCbCr) []byte { return rawShot(2, func(_, _, _ int) yCbCr { return c }) }

func firstPicture(t *testing.T, r *Reader) *hdrimage.Image {
	t.Helper()
	var p Planes
	must(t, r.Decode(0, &p))
	return p.Image()
}

// The values are those of BT.2100's formulas. 203 cd/m² is the reference white.
func TestFootageIsInNits(t *testing.T) {
	ts.Slow(t)
	for name, c := range map[string]struct {
		codes        yCbCr
		tags, output string
		nits         float64
		warning      string
	}{
		"PQ white":         {codes: grey(573), tags: pqTags, output: exactHEVC + "-f mp4", nits: 203.7},
		"PQ peak":          {codes: grey(940), tags: pqTags, output: exactHEVC + "-f mov", nits: 10000},
		"PQ in full range": {codes: grey(769), tags: pqTags + "-color_range pc ", output: exactHEVC + "-f matroska", nits: 998.9},
		"PQ in 4:2:2":      {codes: grey(573), tags: pqTags, output: exactHEVC + "-pix_fmt yuv422p10le -f mov", nits: 203.7},
		"PQ in VP9":        {codes: grey(512), tags: pqTags, output: "-c:v libvpx-vp9 -lossless 1 -f webm", nits: 103.4},
		"HLG white":        {codes: grey(721), tags: hlgTags, output: exactHEVC + "-f mov", nits: 203.2, warning: "display of 1000 cd/m²"},
		"HLG in 8 bits":    {codes: grey(940), tags: hlgTags, output: "-pix_fmt yuv420p -c:v libx264 -qp 0 -f mp4", nits: 1000, warning: "HLG"},
		"no primaries":     {codes: grey(573), tags: " -color_trc smpte2084 -colorspace bt2020nc ", output: exactHEVC + "-f mp4", nits: 203.7, warning: "BT.2020 is assumed"},
	} {
		t.Run(name, func(t *testing.T) {
			data := shoot(t, plain(c.codes), c.tags, c.output)
			r := open(t, data)
			got := float64(firstPicture(t, r).Luminance(40, 30))
			if math.Abs(got/c.nits-1) > 0.003 || math.Abs(r.Frames[1].MeanLog-math.Log10(c.nits)) > 0.001 {
				t.Errorf("got %g cd/m² and a mean of 10^%g, want %g", got, r.Frames[1].MeanLog, c.nits)
			}
			warnings := strings.Join(r.Warnings, "\n")
			if !Is(data[:8]) || (warnings == "") != (c.warning == "") || !strings.Contains(warnings, c.warning) {
				t.Errorf("the warnings are %q", warnings)
			}
		})
	}
}

// The signals are the codes of R′G′B′ for Rec. 709's red and yellow in BT.2020.
func TestFootageKeepsItsColours(t *testing.T) {
	ts.Slow(t)
	for name, c := range map[string]struct {
		tags    string
		signals [3]float64
		want    [3]float32
	}{
		"PQ red":     {tags: pqTags, signals: [3]float64{531, 351, 257}, want: [3]float32{203, 0, 0}},
		"PQ yellow":  {tags: pqTags, signals: [3]float64{569, 572, 381}, want: [3]float32{203, 203, 0}},
		"HLG yellow": {tags: hlgTags, signals: [3]float64{713, 719, 316}, want: [3]float32{200, 200, 0}},
	} {
		luma := 0.2627*c.signals[0] + 0.678*c.signals[1] + 0.0593*c.signals[2]
		cb := 512 + (c.signals[2]-luma)/1.8814*896/876
		cr := 512 + (c.signals[0]-luma)/1.4746*896/876
		codes := yCbCr{uint16(luma + 0.5), uint16(cb + 0.5), uint16(cr + 0.5)}
		got := *firstPicture(t, open(t, shoot(t, plain(codes), c.tags, exactHEVC+"-f mp4"))).At(40, 30)
		if !slices.EqualFunc(got[:], c.want[:], func(a, b float32) bool { return max(a-b, b-a) < 5 }) {
			t.Errorf("%s is %v, want %v", name, got, c.want)
		}
	}
}

// turned sets the matrix in an MP4's track header, as a phone does.
func turned(data []byte, xx, xy, yx, yy int32) []byte {
	const matrixOffset, one = 44, 1 << 16
	matrix, _ := binary.Append(nil, binary.BigEndian, []int32{xx * one, xy * one, 0, yx * one, yy * one})
	return patched(data, bytes.LastIndex(data, []byte("tkhd"))+matrixOffset, matrix...)
}

func TestFootageIsTurnedUpright(t *testing.T) {
	ts.Slow(t)
	data := shoot(t, rawShot(1, func(_, x, y int) yCbCr {
		if x < 8 && y < 8 {
			return grey(940)
		}
		return grey(64)
	}), pqTags, exactHEVC+"-f mov")
	for name, c := range map[string]struct {
		data        []byte
		width, x, y int
	}{
		"upright":       {data: data, width: 96},
		"clockwise":     {data: turned(data, 0, 1, -1, 0), width: 64, x: 63},
		"upside down":   {data: turned(data, -1, 0, 0, -1), width: 96, x: 95, y: 63},
		"anticlockwise": {data: turned(data, 0, -1, 1, 0), width: 64, y: 95},
		"mirrored":      {data: turned(data, -1, 0, 0, 1), width: 96, x: 95},
	} {
		m := firstPicture(t, open(t, c.data))
		if m.Width != c.width || m.Luminance(c.x, c.y) < 9000 {
			t.Errorf("%s: the picture is %d wide, and its lamp is not at %d, %d", name, m.Width, c.x, c.y)
		}
	}
}

func TestFootageGetsSquarePixels(t *testing.T) {
	r := open(t, shoot(t, plain(grey(573)), pqTags, exactHEVC+"-vf setsar=4/3 -f mp4"))
	if m := firstPicture(t, r); m.Width != 128 || m.Height != 64 || math.Abs(float64(m.Luminance(127, 63))-203.7) > 0.6 {
		t.Errorf("the picture is %d×%d, with %g cd/m²", m.Width, m.Height, m.Luminance(m.Width-1, m.Height-1))
	}
}

// brightening has a texture, so that its packets are large enough to damage.
func brightening(frames int) []byte {
	return rawShot(frames, func(frame, x, y int) yCbCr { return grey(uint16(300 + 15*frame + x*y*(frame+3)%7)) })
}

func TestFootageSeeksToEveryFrame(t *testing.T) {
	ts.Slow(t)
	// The gaps are uneven, and the clock does not start at 0.
	const uneven = "-vf setpts=(50+N+min(floor(N*N/10)\\,10))/25/TB "
	passthrough := strings.Join(passthroughOption(t), " ") + " "
	for _, format := range []string{"mp4", "matroska"} {
		t.Run(format, func(t *testing.T) {
			// ffmpeg 7 writes the last frame of an MP4 as one to discard.
			r := open(t, shoot(t, brightening(21), pqTags, exactHEVC+uneven+passthrough+"-f "+format))
			if len(r.Frames) < 20 || math.Abs(float64(r.Frames[19].Seconds)-1.16) > 1e-3 || r.Warnings != nil {
				t.Fatalf("opened %+v", r)
			}
			want := decodeAll(t, r)
			var got Planes
			for _, i := range []int{19, 16, 15, 13, 9, 8, 7, 5, 0, 17} {
				must(t, r.Decode(i, &got))
				if !reflect.DeepEqual(got, want[i]) || i > 0 && got.Luma[0] <= want[i-1].Luma[0] {
					t.Errorf("frame %d differs after a seek", i)
				}
			}
		})
	}
}

func TestTrimmedFootageStartsAtItsCut(t *testing.T) {
	ts.Slow(t)
	data := shoot(t, brightening(20), pqTags, exactHEVC+"-f mp4")
	want := decodeAll(t, open(t, data))[10:]
	r := open(t, transcode(t, data, "-ss 0.4", "-c copy -f mov"))
	if !reflect.DeepEqual(decodeAll(t, r), want) || r.Warnings != nil {
		t.Errorf("%d frames are not the last ten, with the warnings %q", len(r.Frames), r.Warnings)
	}
	var got Planes
	must(t, r.Decode(7, &got))
	if !reflect.DeepEqual(got, want[7]) {
		t.Error("a frame differs after a seek")
	}
}

// After a cut, the first frames release others that the decoder never had.
func TestFootageInOpenH264IsNotTakenForDamaged(t *testing.T) {
	ts.Slow(t)
	const openGroups = "-c:v libx264 -x264-params open-gop=1:keyint=9:min-keyint=9:scenecut=0:b-adapt=0:bframes=3 -f mp4"
	data := shoot(t, brightening(24), pqTags, openGroups)
	want := decodeAll(t, open(t, data))[10:]
	r := open(t, transcode(t, data, "-ss 0.4", "-c copy -f mp4"))
	if r.Warnings != nil || !reflect.DeepEqual(decodeAll(t, r), want) {
		t.Errorf("the frames differ, with the warnings %q", r.Warnings)
	}
}

func TestBrokenFootage(t *testing.T) {
	ts.Slow(t)
	refused(t, shoot(t, plain(grey(573)), " -color_trc bt709 ", exactHEVC+"-f mp4"), "not HDR10 or HLG (its transfer is bt709)")
	refused(t, shoot(t, plain(grey(573)), pqTags+"-colorspace bt2020c ", exactHEVC+"-f mp4"), "matrix bt2020c is not supported")
	refused(t, transcode(t, make([]byte, 9000), "-f s16le", "-f mp4"), "holds no video")

	data := shoot(t, brightening(24), pqTags, exactHEVC+"-f mp4")
	refused(t, data[:len(data)/2], "moov atom not found")
	want := decodeAll(t, open(t, data))
	for _, format := range []string{"mp4 -movflags +faststart", "matroska"} {
		whole := transcode(t, data, "", "-c copy -f "+format)
		if r := open(t, whole[:len(whole)*2/3]); r.Warnings == nil {
			t.Errorf("%s: a cut file has no warning", format)
		}
	}

	// Each packet starts with its length. This wipes that of one or more.
	r := open(t, patched(data, len(data)/2, bytes.Repeat([]byte{0xff}, len(data)/16)...))
	lost := 0
	for i := range want {
		var got Planes
		err := r.Decode(i, &got)
		if errors.Is(err, ErrDamaged) {
			lost++
		} else if !reflect.DeepEqual(got, want[i]) {
			t.Errorf("frame %d is wrong, with the error %v", i, err)
		}
	}
	if lost == 0 || lost == len(want) || r.Warnings == nil {
		t.Errorf("%d frames are lost, with the warnings %q", lost, r.Warnings)
	}
}

func TestMeansOfLongFootageAreEstimated(t *testing.T) {
	ts.Slow(t)
	const flatAndLarge = " -vf scale=1920:1280 -c:v libx264 -preset ultrafast -g 9 -sc_threshold 0 -f mp4"
	raw := rawShot(28, func(frame, _, _ int) yCbCr { return grey(uint16(500 + 10*frame)) })
	r := open(t, shoot(t, raw, pqTags, flatAndLarge))
	if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "estimated from 4 of the 28 frames") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
	var p Planes
	must(t, r.Decode(13, &p))
	if want := meanLog(p.Image()); math.Abs(r.Frames[13].MeanLog-want) > 0.02 {
		t.Errorf("a frame between two that were measured has %g, want %g", r.Frames[13].MeanLog, want)
	}
}
