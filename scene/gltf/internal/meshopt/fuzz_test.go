package meshopt

import (
	"os"
	"testing"
)

func FuzzStream(f *testing.F) {
	modes := []string{"ATTRIBUTES", "TRIANGLES", "INDICES"}
	filters := []string{"NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR"}
	for _, version := range []string{"v0", "v1"} {
		data, err := os.ReadFile("testdata/attributes-" + version + ".bin")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data, uint16(sampleCount), uint8(sampleStride), uint8(0), uint8(0))
	}
	f.Add(append([]byte{0xe1, 0xf0}, make([]byte, 16)...), uint16(3), uint8(2), uint8(1), uint8(0))
	f.Add(append([]byte{0xd1}, make([]byte, 7)...), uint16(3), uint8(4), uint8(2), uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, count uint16, strideBytes, mode, filter uint8) {
		out, err := Decode(data, int(count), int(strideBytes), modes[int(mode)%len(modes)], filters[int(filter)%len(filters)])
		if err == nil && len(out) != int(count)*int(strideBytes) {
			t.Errorf("%d elements of %d bytes take %d", count, strideBytes, len(out))
		}
	})
}
