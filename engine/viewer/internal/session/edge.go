package session

import (
	"image"
	"math"

	"lumenwalk/engine"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/overlay"
	"lumenwalk/tonemap"
	"lumenwalk/tonemap/vision"
)

// EdgeProbe tells how visible a chosen edge is, and when it will become so.
type EdgeProbe struct {
	// Choosing is set while the next click picks the edge.
	Choosing, Chosen bool
	// At is in shares of the picture. Dark and Bright are its two sides, with glare.
	At           geom.Vec3
	Dark, Bright unit.Nits
	// Size is that of the thing that it belongs to.
	Size unit.Arcminutes
	// Level is the step over the threshold, now.
	Level float64
	// Wait is the eye's time until it shows, if it ever does.
	Wait unit.Seconds
	Ever bool
}

func (e *EdgeProbe) choose(eye *engine.Eye, at geom.Vec3) {
	var light engine.Frame
	defer light.Delete()
	eye.Light(&light)
	m := light.Read()
	edge := overlay.EdgeNear(m, image.Pt(int(at.X*float64(m.Width)), int(at.Y*float64(m.Height))))
	*e = EdgeProbe{
		Chosen: true,
		At:     geom.V((float64(edge.At.X)+0.5)/float64(m.Width), (float64(edge.At.Y)+0.5)/float64(m.Height), 0),
		Dark:   edge.Dark,
		Bright: edge.Bright,
		Size:   edge.Size(m, light.Grid().PxPerDegree),
	}
}

func (e *EdgeProbe) update(settings *param.Values, r *vision.Report) {
	if !e.Chosen {
		return
	}
	forThing := *settings
	// The two sides were read behind any goggles.
	forThing.Eye.TargetSize, forThing.Eye.Filter = e.Size, param.NoFilter
	observer := tonemap.ResumeObserver(&forThing, r.State)
	e.Level = observer.VisibilityLevel(e.Dark, e.Bright)
	e.Wait, e.Ever = observer.SecondsUntilVisible(e.Dark, e.Bright, unit.Nits(math.Pow(10, r.Histogram.MeanLog)))
}
