package paint

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lumenwalk/lighting"
	"lumenwalk/scene"
)

func TestTransparencyMakesAFilmOrClearGlass(t *testing.T) {
	blue := lighting.RGB{R: 0.1, G: 0.3, B: 0.9}
	film, glass := Lambertian("", blue), Lambertian("", blue)
	SeeThrough(&film, 0.25)
	SeeThrough(&glass, 0.75)
	if film.AlphaMode != scene.Blend || film.Alpha != 0.75 || film.BaseColor != blue {
		t.Errorf("the film is %+v", film)
	}
	if glass.Transmission != 1 || glass.Roughness != 0 || glass.BaseColor != lighting.Grey(0.75) {
		t.Errorf("the glass is %+v", glass)
	}
}

func TestAPictureKeepsTheColourOfClearTexels(t *testing.T) {
	want := &image.NRGBA{Pix: []uint8{200, 100, 50, 0, 1, 2, 3, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)}
	var file bytes.Buffer
	if err := png.Encode(&file, want); err != nil {
		t.Fatal(err)
	}
	picture, err := OpenPicture(file.Bytes())
	if err != nil || picture.Pixels != 2 {
		t.Fatal(picture.Pixels, err)
	}
	if got, err := picture.Decode(); !reflect.DeepEqual(got, want) {
		t.Error(got, err)
	}
	if _, err := OpenPicture([]byte("GIF89a")); !strings.Contains(fmt.Sprint(err), "not PNG, JPEG or WebP") {
		t.Error(err)
	}
}

func TestVideoRangeIsStretchedToFullRange(t *testing.T) {
	m := &image.YCbCr{Y: []uint8{0, 16, 235}, Cb: []uint8{128}, Cr: []uint8{240}}
	toFullRange(m)
	if !slices.Equal(m.Y, []uint8{0, 0, 255}) || m.Cb[0] != 128 || m.Cr[0] != 255 {
		t.Errorf("%+v", m)
	}
}
