package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"lumenwalk/internal/format/media"
)

// outputFlags say where frames go.
type outputFlags struct {
	name         string
	fps, quality float64
	edgeBlocks   bool
}

func (f *outputFlags) register(c *cobra.Command) {
	f.fps = 30
	c.Flags().StringVarP(&f.name, "output", "o", "", "`file` to write; for a sequence, a video or a name with %d or %04d")
	c.Flags().Var(numberFlag(&f.fps, "number", 1e-4, 1000), "fps", "frames a second of a sequence")
	c.Flags().Var(numberFlag(&f.quality, "number", 1, 100), "quality", "quality of a video, from 1 to 100 (default: visually lossless)")
	c.Flags().BoolVar(&f.edgeBlocks, "edge-blocks", true, "code sharp edges of a .hdrv apart, which stops ringing")
}

// open checks that the output can take the frames and spares the inputs, and starts it.
func (f *outputFlags) open(frames frameRange, inputs ...string) (*media.Output, error) {
	if _, err := media.CheckOutput(f.name, frames.end-frames.first); err != nil {
		return nil, usageError{error: err}
	}
	err := media.CheckFiles(f.name, frames.first, frames.end, inputs...)
	if err != nil {
		return nil, err
	}
	out, err := media.NewOutput(f.name, frames.first, media.VideoOptions{FPS: f.fps, Quality: int(f.quality), NoEdgeBlocks: !f.edgeBlocks})
	interrupts.output.Store(out)
	return out, err
}

// format checks the output's name before any work is done.
func (f *outputFlags) format(c *cobra.Command) (media.Format, error) {
	if err := require(c, "output"); err != nil {
		return media.Format{}, err
	}
	format, err := media.FormatOf(f.name)
	if err != nil {
		return format, usageError{error: err}
	}
	return format, nil
}

// finish closes an output, and returns the first error of the run.
func finish(c *cobra.Command, out *media.Output, err error) error {
	if err != nil {
		return cmp.Or(err, out.Abort())
	}
	begin(c, "finishing the file")
	err = out.Close()
	if err == nil {
		warn(c, out.Warnings())
	}
	return err
}
