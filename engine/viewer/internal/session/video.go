package session

import (
	"errors"
	"image"
	"math"
	"slices"
	"sort"

	"lumenwalk/engine"
	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo"
	"lumenwalk/tonemap"
)

// Video is the player.
type Video struct {
	Lens
	*hdrvideo.Reader
	Playing, Loop bool
	// Annotated applies the operator and the parameters that the author chose.
	Annotated bool
	Speed     float64
	// Blur is how long the light of a frame lingers, as motion blur.
	Blur unit.Seconds
	// Index is the frame that is shown, and Seconds the playing time from the first.
	Index   int
	Seconds unit.Seconds

	planes  hdrvideo.Planes
	decoder *engine.Decoder
	whole   engine.Frame
	// decoded is the frame in whole, or -1.
	decoded    int
	sought     bool
	annotation []param.Assignment
	// chosen is the user's own settings, which annotations start from.
	chosen param.Values
	warned bool

	watcher  *pipeline.Watcher
	messages *Messages
}

func newVideo(r *hdrvideo.Reader, lens Lens, watcher *pipeline.Watcher, messages *Messages) *Video {
	messages.Warn(r.Warnings...)
	return &Video{
		Lens:      lens,
		Reader:    r,
		Playing:   true,
		Loop:      true,
		Annotated: true,
		Speed:     1,
		decoder:   engine.NewDecoder(lens.device),
		decoded:   -1,
		chosen:    *lens.settings,
		watcher:   watcher,
		messages:  messages,
	}
}

func (v *Video) timeOf(i int) unit.Seconds { return v.Frames[i].Seconds - v.Frames[0].Seconds }

// Duration returns the time of the last frame.
func (v *Video) Duration() unit.Seconds { return v.timeOf(len(v.Frames) - 1) }

func (v *Video) indexAt(t unit.Seconds) int {
	return max(sort.Search(len(v.Frames), func(i int) bool { return v.timeOf(i) > t })-1, 0)
}

// Seek goes to a time, and gives the observers the adaptation that they would have there.
func (v *Video) Seek(t unit.Seconds) {
	v.Seconds = geom.Clamp(t, 0, v.Duration())
	v.Index, v.sought = v.indexAt(v.Seconds), true
}

// Step pauses, and goes some frames on or back.
func (v *Video) Step(frames int) {
	v.Playing = false
	v.Seek(v.timeOf(geom.Clamp(v.Index+frames, 0, len(v.Frames)-1)))
}

// Toggle plays or pauses. At the end it starts again.
func (v *Video) Toggle() {
	v.Playing = !v.Playing
	if v.Playing && v.Seconds >= v.Duration() {
		v.Seek(0)
	}
}

func (v *Video) update(t *tick) bool {
	if v.Playing && v.decoded >= 0 {
		v.Seconds += t.dt * unit.Seconds(v.Speed)
		// The last frame gets its share of time too.
		if end := v.Duration() * (1 + 1/unit.Seconds(len(v.Frames))); v.Seconds > end && v.Loop {
			v.Seek(0)
		} else if v.Seconds > end {
			v.Seconds, v.Playing = v.Duration(), false
		}
		v.Index = v.indexAt(v.Seconds)
	}
	if annotation := v.Frames[v.Index].Annotation; v.Annotated && !slices.Equal(annotation, v.annotation) {
		v.annotate(annotation)
	}
	if v.sought {
		v.restoreAdaptation()
	}
	return v.steer(t) || v.Playing && len(v.Frames) > 1
}

// annotate changes the parameters that differ between two shots, except those
// that the user set when opening the video.
func (v *Video) annotate(annotation []param.Assignment) {
	chosen := v.chosen.Changes(param.Defaults())
	with := func(annotation []param.Assignment) param.Values {
		values := param.Defaults()
		values.ApplyKnown(slices.Concat(annotation, chosen))
		return values
	}
	next := with(annotation)
	v.settings.ApplyKnown(next.Changes(with(v.annotation)))
	v.annotation = annotation
}

// restoreAdaptation replays the stored means, which needs no decoding.
func (v *Video) restoreAdaptation() {
	mean := func(i int) unit.Nits {
		return unit.Nits(math.Pow(10, v.Frames[i].MeanLog) * v.settings.Shading.PictureScale)
	}
	for _, watching := range v.watcher.Each() {
		o := tonemap.NewObserver(&watching.Settings, mean(0))
		for i := 1; i <= v.Index; i++ {
			o.Watch(mean(i), (v.timeOf(i)-v.timeOf(i-1))*v.clockUpTo(i))
		}
		watching.Resume(o)
	}
}

// clockUpTo returns the speed of the eye's clock as it was recorded, from the frame before one.
func (v *Video) clockUpTo(i int) unit.Seconds {
	return unit.Seconds(hdrvideo.ClockOf(v.Frames[min(i, len(v.Frames)-1)].Annotation))
}

// eyeTime makes the eye live in the video's time.
func (v *Video) eyeTime(dt unit.Seconds) unit.Seconds {
	if !v.Playing {
		return 0
	}
	return dt * unit.Seconds(v.Speed) * v.clockUpTo(v.Index+1)
}

func (v *Video) aspect(window image.Point) float64 { return v.fit(window, image.Pt(v.Width, v.Height)) }

func (v *Video) draw(view engine.View) (*engine.Frame, bool) {
	fresh := v.Index != v.decoded
	if fresh {
		v.decode()
	}
	v.sought = false
	return v.crop(&v.whole, view.Size, 1, fresh)
}

func (v *Video) decode() {
	switch err := v.Decode(v.Index, &v.planes); {
	case errors.Is(err, hdrvideo.ErrDamaged) && !v.warned:
		v.warned = true
		v.messages.Warn(err.Error())
	case err != nil && !errors.Is(err, hdrvideo.ErrDamaged):
		v.Playing = !v.messages.Failed(err)
		if v.planes.Luma == nil {
			v.whole.Load(hdrimage.New(v.Width, v.Height), 1)
			v.decoded = v.Index
			return
		}
	}
	share := 1.0
	if v.Blur > 0 && v.decoded >= 0 && !v.sought {
		share = -math.Expm1(-float64((v.timeOf(v.Index) - v.timeOf(v.decoded)) / v.Blur))
	}
	v.decoder.Decode(&v.whole, &v.planes, v.FOV, share)
	v.decoded = v.Index
}

func (v *Video) close() {
	_ = v.Close() // nothing was written
	v.release()
}

func (v *Video) release() {
	v.decoder.Delete()
	v.whole.Delete()
	v.Lens.release()
	v.decoded = -1
}
