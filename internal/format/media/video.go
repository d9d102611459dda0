package media

import (
	"fmt"
	"image"
	"os"

	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/internal/format/hdrvideo"
)

// IsVideo reports whether a file that starts with head is a video.
func IsVideo(head []byte) bool { return hdrvideo.Is(head) }

// VideoOptions tune a video. The zero value is visually lossless, at 30 frames a second.
type VideoOptions = hdrvideo.Options

// video is a video file that is being written. One of hdr and display is set.
type video struct {
	file    *videoFile
	hdr     *hdrvideo.Writer
	display *mp4Writer
	size    image.Point
}

func newVideo(path string, o VideoOptions) (v *video, err error) {
	o, err = o.Resolve()
	if err != nil {
		return nil, err
	}
	v = &video{}
	v.file, err = newVideoFile(path)
	if err != nil {
		return nil, err
	}
	switch extension(path) {
	case ".hdrv":
		// A pipe cannot be opened a second time to append to it.
		info, statErr := os.Stat(path)
		v.file.direct = statErr != nil || atomicfile.Stored(info.Mode())
		v.hdr, err = hdrvideo.NewWriter(v.file, o)
	case ".mkv":
		v.hdr, err = hdrvideo.NewMatroskaWriter(v.file.draft, o)
	default:
		v.display, err = newMP4Writer(v.file.draft, o)
	}
	return v, err
}

// checkSize holds every frame to the size of the first.
func (v *video) checkSize(size image.Point) error {
	if v.size == (image.Point{}) {
		v.size = size
	}
	if size != v.size {
		return fmt.Errorf("a frame of %d×%d cannot join a video of %d×%d", size.X, size.Y, v.size.X, v.size.Y)
	}
	return nil
}

func (v *video) close() (err error) {
	defer v.file.release()
	if v.hdr != nil {
		err = v.hdr.Close()
	} else {
		err = v.display.close()
	}
	if err != nil {
		return err
	}
	return v.file.commit()
}

func (v *video) abort() {
	if v.hdr != nil {
		v.hdr.Abort()
	} else {
		v.display.abort()
	}
	v.file.release()
}
