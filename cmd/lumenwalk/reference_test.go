package main

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/format/media"
)

var updateLooks = flag.Bool("update", false, "write the reference pictures in testdata/looks again")

// shrunk averages squares of 4×4 pixels, which evens out noise and the drivers' ways with edges.
func shrunk(m *image.NRGBA) *image.NRGBA {
	const side = 4
	small := image.NewNRGBA(image.Rectangle{Max: m.Rect.Size().Div(side)})
	for i := range small.Pix {
		x, y, sum := i/4%small.Rect.Dx()*side, i/4/small.Rect.Dx()*side, 0
		for k := range side * side {
			sum += int(m.Pix[m.PixOffset(x+k%side, y+k/side)+i%4])
		}
		small.Pix[i] = uint8((sum + side*side/2) / (side * side))
	}
	return small
}

// differenceOf returns "" for pictures that are alike: in the mean, and in all but a few places.
func differenceOf(got, want *image.NRGBA) string {
	const meanLevels, rareLevels = 2, 12
	if got.Rect != want.Rect {
		return fmt.Sprintf("its size is %v", got.Rect.Size())
	}
	var apart []float64
	var mean float64
	for i := range got.Pix {
		if i%4 != 3 {
			apart = append(apart, math.Abs(float64(got.Pix[i])-float64(want.Pix[i])))
			mean += apart[len(apart)-1] / float64(len(got.Pix)/4*3)
		}
	}
	slices.Sort(apart)
	if rare := apart[len(apart)*99/100]; mean > meanLevels || rare > rareLevels {
		return fmt.Sprintf("it is %.1f levels off in the mean, and %g at the 99th percentile", mean, rare)
	}
	return ""
}

func referencePath(place string) string {
	return filepath.Join("testdata", "looks", strings.ToLower(strings.ReplaceAll(place, " ", "-"))+".png")
}

func readReference(t *testing.T, place string) *image.NRGBA {
	t.Helper()
	text, _ := os.ReadFile(referencePath(place))
	stored, err := png.Decode(bytes.NewReader(text))
	if err != nil {
		t.Fatal(place, err)
	}
	m := image.NewNRGBA(stored.Bounds())
	draw.Draw(m, m.Rect, stored, image.Point{}, draw.Src)
	return m
}

func expectPicture(t *testing.T, place string, seen *image.NRGBA) {
	t.Helper()
	if *updateLooks {
		if err := media.WritePicture(referencePath(place), shrunk(seen)); err != nil {
			t.Fatal(err)
		}
	}
	if difference := differenceOf(shrunk(seen), readReference(t, place)); difference != "" {
		t.Errorf("%s is not as in %s: %s", place, referencePath(place), difference)
	}
}

func TestAPictureWithTheRightLevelsInTheWrongPlacesIsNoticed(t *testing.T) {
	for _, place := range []string{"Cellar", "Corridor", "Study", "Living room", "Terrace", "Street"} {
		right, shifted := readReference(t, place), readReference(t, place)
		const twoPixels = 8
		shifted.Pix = slices.Concat(right.Pix[twoPixels:], right.Pix[:twoPixels])
		if differenceOf(right, right) != "" || differenceOf(shifted, right) == "" {
			t.Errorf("%s passes when it is moved aside", place)
		}
	}
}
