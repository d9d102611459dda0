package gltf

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"strings"

	"lumenwalk/internal/task"
	"lumenwalk/scene/internal/paint"
)

var errKTX2 = errors.New("KTX2 textures are not read: the materials' plain colours are used")

// imageJob is one image on its way from bytes to pixels.
type imageJob struct {
	index   integer
	data    []byte
	picture paint.Picture
	image   *image.NRGBA
	err     error
}

// decodeImages adds the wanted images that it lacks to images. One that cannot
// be read gives a warning and nil; only passing a limit is an error.
func (l *loader) decodeImages(wanted []integer, images map[integer]*image.NRGBA) error {
	var jobs []*imageJob
	for _, index := range wanted {
		if _, seen := images[index]; seen {
			continue
		}
		images[index] = nil
		job := &imageJob{index: index}
		job.data, job.err = l.blobBytes(&l.doc.Images[index], maxFileBytes)
		if job.err == nil {
			job.err = job.readHeader()
		}
		if err := l.spendPixels(job.picture.Pixels, 1); err != nil {
			return fmt.Errorf("image %d: %w", index, err)
		}
		jobs = append(jobs, job)
	}
	task.Parallel(len(jobs), 1, func(i, _ int) {
		if job := jobs[i]; job.err == nil {
			job.image, job.err = job.picture.Decode()
		}
	})
	for _, job := range jobs {
		images[job.index] = job.image
		l.warnOfImage(job)
	}
	return nil
}

func (l *loader) spendPixels(pixels, images int) error {
	if err := within(pixels, maxImagePixels, "pixels in one image"); err != nil {
		return err
	}
	l.pixels += pixels * images
	return within(l.pixels, maxTotalPixels, "pixels in all images")
}

func (l *loader) warnOfImage(job *imageJob) {
	uri := l.doc.Images[job.index].URI
	switch {
	case job.err == nil:
	case errors.Is(job.err, errKTX2):
		l.warn("%v", job.err)
	case job.data != nil && uri != "" && !strings.HasPrefix(uri, "data:"):
		l.warn("image %d is not drawn: %s: %v", job.index, quoted(uri), job.err)
	default:
		l.warn("image %d is not drawn: %v", job.index, job.err)
	}
}

func (j *imageJob) readHeader() error {
	if bytes.HasPrefix(j.data, []byte("\xabKTX")) {
		return errKTX2
	}
	var err error
	j.picture, err = paint.OpenPicture(j.data)
	return err
}
