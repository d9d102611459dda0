package obj

import (
	"errors"
	"fmt"
	"strings"

	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/paint"
)

// readMap reads options, such as "-s 2 2 1", and then a file's name.
func (l *library) readMap(text string) (m scene.Map) {
	if text == "" {
		return m
	}
	scale, offset := [3]float64{1, 1, 1}, [3]float64{}
	for strings.HasPrefix(text, "-") && strings.ContainsAny(text, " \t") {
		var option string
		option, text = firstWord(text)
		switch option {
		case "-s":
			text = takeNumbers(text, scale[:])
		case "-o":
			text = takeNumbers(text, offset[:])
		case "-t", "-mm":
			text = takeNumbers(text, make([]float64, 3))
		default:
			_, text = firstWord(text)
		}
	}
	m.Texture = l.texture(text)
	// OBJ's v runs upwards, and the mesh's has been turned to run down.
	m.Transform = [6]float32{float32(scale[0]), 0, float32(offset[0]), 0, float32(scale[1]), float32(1 - scale[1] - offset[1])}
	return m
}

// takeNumbers fills as much of values as text starts with.
func takeNumbers(text string, values []float64) (rest string) {
	for i := range values {
		word, after := firstWord(text)
		n, err := numbers(word, 1)
		if err != nil {
			break
		}
		values[i], text = n.values[0], after
	}
	return text
}

// texture returns nil, with a warning, for a picture that cannot be read.
func (l *library) texture(name string) *scene.Texture {
	path := l.locate(name)
	t, known := l.textures[path]
	if known && path != "" {
		return t
	}
	t, err := l.decodeTexture(path)
	if err != nil {
		l.warn(atomicfile.Named(fmt.Sprintf("the texture %.160q is not drawn", name), err).Error())
	}
	l.textures[path] = t
	return t
}

func (l *library) decodeTexture(path string) (*scene.Texture, error) {
	const maxBytes = 512 << 20
	data, err := l.readSource(path, maxBytes)
	if err != nil {
		return nil, err
	}
	picture, err := paint.OpenPicture(data)
	if err != nil {
		return nil, err
	}
	if picture.Pixels > min(paint.MaxPixels, paint.MaxTotalPixels-l.pixels) {
		return nil, errors.New("it has more pixels than the limit")
	}
	l.pixels += picture.Pixels
	decoded, err := picture.Decode()
	if err != nil {
		return nil, err
	}
	return &scene.Texture{Image: decoded}, nil
}
