package container

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrvideo/luv"
)

// threeFrames returns a file whose packets are "frame 0" to "frame 2", half a second apart.
func threeFrames(t *testing.T) []byte {
	t.Helper()
	var file bytes.Buffer
	w := NewWriter(&file, Header{Version: Version, Width: 16, Height: 8, Bits: luv.MinBits, FPS: 2})
	for i := range 3 {
		info := FrameInfo{Seconds: unit.Seconds(i) / 2, FOV: 60, Annotation: []param.Assignment{{Name: "age", Value: fmt.Sprint(i)}}}
		if err := w.WriteFrame(info, i == 0, fmt.Append(nil, "frame ", i)); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.End(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func describe(file []byte) string {
	index, err := Scan(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return err.Error()
	}
	var text string
	for i, f := range index.Frames {
		data, err := index.Packets[i].Read(bytes.NewReader(file), nil)
		if err != nil {
			data = []byte("lost")
		}
		text += fmt.Sprintf("%s at %g, age %s; ", data, f.Seconds, f.Annotation[0].Value)
	}
	return fmt.Sprint(text, "complete: ", index.Complete)
}

func TestDamageCostsOnlyTheFramesThatItHits(t *testing.T) {
	whole := threeFrames(t)
	second := bytes.Index(whole, []byte("frame 1"))
	flipped := func(at int) []byte {
		file := slices.Clone(whole)
		file[at] ^= 1
		return file
	}
	const first, last = "frame 0 at 0, age 0; ", "frame 2 at 1, age 2; complete: true"
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"none":            {whole, first + "frame 1 at 0.5, age 1; " + last},
		"a packet":        {flipped(second), first + "lost at 0.5, age 1; " + last},
		"a record's head": {flipped(second - 10), first + "lost at 0.5, age 1; " + last},
		"cut short":       {whole[:second+3], first + "complete: false"},
		"the header":      {flipped(20), "the header is damaged"},
	} {
		if got := describe(c.file); got != c.want {
			t.Errorf("%s: %s\nwant %s", name, got, c.want)
		}
	}
}
