package meshopt

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"os"
	"slices"
	"testing"
)

// The streams and filter inputs here come from meshoptimizer 1.3's encoder.

const sampleCount, sampleStride = 300, 20

// sample is what the files in testdata hold. It spans two blocks, and makes
// the encoder use every channel mode.
func sample() (data []byte) {
	le := binary.LittleEndian
	for i := range uint32(sampleCount) {
		data = le.AppendUint32(data, i*2654435761)
		data = le.AppendUint16(le.AppendUint16(data, uint16(i*37)), uint16(60000-i*101))
		data = le.AppendUint32(data, i*7%32<<13)
		spike := byte(i % 7)
		if i%50 == 0 {
			spike = 200
		}
		data = append(data, byte(i>>3), byte(i%3), 7, spike, byte(i%2*255), byte(i*i%61), 0, 0)
	}
	return data
}

func TestAttributes(t *testing.T) {
	for _, version := range []string{"v0", "v1"} {
		data, err := os.ReadFile("testdata/attributes-" + version + ".bin")
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Decode(data, sampleCount, sampleStride, "ATTRIBUTES", "NONE"); err != nil || !bytes.Equal(got, sample()) {
			t.Errorf("%s: wrong values, error %v", version, err)
		}
		for length := 0; length < len(data); length += 7 {
			if _, err := Decode(data[:length], sampleCount, sampleStride, "ATTRIBUTES", ""); err == nil {
				t.Errorf("%s: %d of %d bytes were accepted", version, length, len(data))
			}
		}
	}
}

func unhex(text string) []byte {
	data, _ := hex.DecodeString(text)
	return data
}

func TestIndices(t *testing.T) {
	for mode, stream := range map[string]string{"TRIANGLES": "e1f010007687566778a9866589689801690000", "INDICES": "d100040400020800000000"} {
		if got, err := Decode(unhex(stream), 6, 2, mode, ""); err != nil || !bytes.Equal(got, []byte{0, 0, 1, 0, 2, 0, 2, 0, 1, 0, 3, 0}) {
			t.Errorf("%s: got %v, %v", mode, got, err)
		}
	}
}

func TestFilters(t *testing.T) {
	// The specification allows one unit in the last place.
	withinOne := func(a, b byte) bool { return max(a, b)-min(a, b) <= 1 }
	for _, c := range []struct{ filter, input, want string }{
		{"OCTAHEDRAL", "7f497f00", "4c009a00"},                 // (0.6, 0, −0.8)
		{"QUATERNION", "00009c6c0000ff7f", "0000cc4c00006666"}, // (0, 0.6, 0, 0.8)
		{"EXPONENTIAL", "00d0fff3", "0000c0bf"},                // −1.5
		{"COLOR", "73b4f3ff", "3466ccff"},                      // (0.2, 0.4, 0.8, 1) in 8 bits
		{"COLOR", "330734fb33ffcc0c", "43336666cccc8999"},      // (0.2, 0.4, 0.8, 0.6) in 12 bits
	} {
		data := unhex(c.input)
		applyFilter(data, len(data), c.filter)
		if !slices.EqualFunc(data, unhex(c.want), withinOne) {
			t.Errorf("%s: got %x, want %s", c.filter, data, c.want)
		}
	}
}

func TestParametersThatTheLibraryAssertsAreErrors(t *testing.T) {
	for _, c := range []struct {
		count, strideBytes int
		mode, filter       string
	}{
		{0, 4, "ATTRIBUTES", ""}, {1, 0, "ATTRIBUTES", ""}, {1, 6, "ATTRIBUTES", ""}, {1, 260, "ATTRIBUTES", ""},
		{4, 2, "TRIANGLES", ""}, {3, 3, "INDICES", ""}, {3, 4, "POINTS", ""}, {1 << 28, 4, "ATTRIBUTES", ""},
		{1, 12, "ATTRIBUTES", "OCTAHEDRAL"}, {1, 4, "ATTRIBUTES", "QUATERNION"}, {3, 2, "INDICES", "EXPONENTIAL"},
	} {
		if _, err := Decode(make([]byte, 64), c.count, c.strideBytes, c.mode, c.filter); err == nil || errors.Is(err, errDamaged) {
			t.Errorf("%+v: error %v", c, err)
		}
	}
}
