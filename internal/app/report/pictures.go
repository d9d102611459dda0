package report

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"math"
	"slices"

	"lumenwalk/engine"
	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/scene"
	"lumenwalk/scene/stage"
	"lumenwalk/tonemap"
)

// MostViews is how many viewpoints are pictured, unless the user names more.
const MostViews = 6

const mostMoments = 3

var viewSize, momentSize = image.Pt(800, 450), image.Pt(560, 420)

// View is a viewpoint as an adapted eye sees it, and in false colour.
type View struct {
	Name              string
	Seen, FalseColour *image.NRGBA
	// LowLog and HighLog are the ends of the false colour scale.
	LowLog, HighLog float64
}

// Moment is a bad one of a route.
type Moment struct {
	// Age is that of the observer that it is bad for. Stretch is nil if all can be seen.
	Age     unit.Years
	Step    stage.RouteStep
	Stretch *stage.RouteStretch
	// Sights has a picture for each observer, and one for an eye that is used to the place.
	Sights []Sight
	// Mark is where the step's thing is in them, in shares of the width and the height.
	Mark geom.Vec3
}

// Sight is a picture with its caption.
type Sight struct {
	Caption string
	Picture *image.NRGBA
}

func (r *Report) takePictures(ctx context.Context, s *stage.Stage, request *Request, progress func(float64)) error {
	cameras := request.Views
	if cameras == nil {
		cameras = s.Scene.Cameras[:min(len(s.Scene.Cameras), MostViews)]
	}
	if len(cameras) == 0 {
		cameras = []scene.Camera{s.Start()}
	}
	r.Views, r.Moments = make([]View, len(cameras)), worstMoments(r.Route)
	taken := 0
	take := func(camera scene.Camera, size image.Point, develop func(*darkroom)) error {
		// A tour's dimmers may need a solution of their own.
		err := cmp.Or(ctx.Err(), s.Solve(ctx, nil))
		if err != nil {
			return err
		}
		progress(float64(taken) / float64(len(r.Views)+len(r.Moments)))
		taken++
		return request.OnDevice(func(d *engine.Device) error { return shoot(d, s, camera, size, develop) })
	}
	for i, camera := range slices.Clone(cameras) {
		r.Views[i].Name = cmp.Or(camera.Name, fmt.Sprint("View ", i+1))
		err := take(camera, viewSize, r.Views[i].develop)
		if err != nil {
			return err
		}
	}
	defer s.EndTour()
	for i := range r.Moments {
		m := &r.Moments[i]
		camera := m.aim(s.Follow(new(request.Way.At(m.Step.Seconds))))
		s.Pose(m.Step.Seconds)
		err := take(camera, momentSize, func(dark *darkroom) { m.develop(dark, r.Route) })
		if err != nil {
			return err
		}
	}
	return nil
}

// darkroom makes pictures of one frame.
type darkroom struct {
	device   *engine.Device
	shot     *pipeline.Shot
	frame    *engine.Frame
	settings param.Values
}

func shoot(d *engine.Device, s *stage.Stage, camera scene.Camera, size image.Point, develop func(*darkroom)) error {
	shot := pipeline.Shot{Stage: s, Camera: camera, Renderer: engine.NewRenderer(d, &s.Settings)}
	defer shot.Renderer.Delete()
	defer shot.Frame.Delete()
	s.Update(camera)
	shot.Draw(engine.View{Size: size})
	dark := &darkroom{device: d, shot: &shot, frame: &shot.Frame, settings: s.Settings}
	dark.settings.View.Mode = param.Seen
	// The reader's display is unknown.
	dark.settings.Display = param.Defaults().Display
	develop(dark)
	return d.Err()
}

// picture is that of an eye in some state, or with none, of one that is adapted to the frame.
func (d *darkroom) picture(settings param.Values, state *stage.RouteStep) *image.NRGBA {
	w := pipeline.NewWatcher(d.device, &settings)
	defer w.Delete()
	w.Waits, w.Shot = true, d.shot
	if state != nil {
		w.Arriving = false
		w.First().Resume(tonemap.ResumeObserver(&w.First().Settings, state.State))
	}
	w.Look(d.frame, 0, 0)
	return w.Show(d.frame)[0].Read()
}

func (v *View) develop(d *darkroom) {
	v.Seen = d.picture(d.settings, nil)
	measured := d.settings
	measured.View.Mode, measured.View.Isolines = param.Luminance, false
	v.LowLog, v.HighLog = decadesOf(d.frame.Read())
	measured.View.Low, measured.View.High = math.Pow(10, v.LowLog), math.Pow(10, v.HighLog)
	v.FalseColour = d.picture(measured, nil)
}

// decadesOf returns from two to five whole decades that hold nearly all of a picture.
func decadesOf(m *hdrimage.Image) (low, high float64) {
	const stride = 7
	var logs []float64
	for i := 0; i < m.Width*m.Height; i += stride {
		logs = append(logs, math.Log10(max(float64(m.Luminance(i%m.Width, i/m.Width)), 1e-4)))
	}
	slices.Sort(logs)
	high = math.Ceil(logs[len(logs)*99/100])
	return geom.Clamp(math.Floor(logs[len(logs)*2/100]), high-5, high-2), high
}

// worstMoments returns those of the worst stretches, in order of time. With no stretch, it returns the hardest moment.
func worstMoments(r *stage.Route) (moments []Moment) {
	if r == nil {
		return nil
	}
	var all []Moment
	for _, course := range r.Courses {
		for i, stretch := range course.Stretches {
			all = append(all, Moment{Age: course.Age, Step: stretch.Worst, Stretch: &course.Stretches[i]})
		}
	}
	slices.SortStableFunc(all, func(a, b Moment) int { return cmp.Compare(a.Step.VisibilityLevel, b.Step.VisibilityLevel) })
	for _, m := range all {
		// A thing is pictured once, though the way may pass it again. So is the floor.
		overlaps := func(kept Moment) bool {
			const sameMetres = 0.5
			isNear := m.Step.ThingAt.Sub(kept.Step.ThingAt).Len() < sameMetres
			again := m.Step.Thing == kept.Step.Thing && (isNear || m.Step.Thing == "floor")
			return again || m.Stretch.From <= kept.Stretch.To && kept.Stretch.From <= m.Stretch.To
		}
		if len(moments) < mostMoments && !slices.ContainsFunc(moments, overlaps) {
			moments = append(moments, m)
		}
	}
	slices.SortFunc(moments, func(a, b Moment) int { return cmp.Compare(a.Step.Seconds, b.Step.Seconds) })
	if moments == nil {
		return []Moment{hardestMoment(r)}
	}
	return moments
}

// hardestMoment is that of the least visible thing, or with no things, of the highest threshold.
func hardestMoment(r *stage.Route) Moment {
	ease := func(s *stage.RouteStep) float64 {
		switch {
		case r.Things == 0:
			return -s.ThresholdContrast
		case s.Thing == "":
			return math.Inf(1)
		}
		return s.VisibilityLevel
	}
	hardest := Moment{Age: r.Courses[0].Age, Step: r.Courses[0].Steps[0]}
	for _, course := range r.Courses {
		for _, step := range course.Steps {
			if ease(&step) < ease(&hardest.Step) {
				hardest = Moment{Age: course.Age, Step: step}
			}
		}
	}
	return hardest
}

// aim turns the route's camera most of the way to the moment's thing, which may lie below its picture.
func (m *Moment) aim(camera scene.Camera) scene.Camera {
	if m.Step.Thing == "" {
		return camera
	}
	const turn = 0.65
	eye := camera.Position()
	camera = scene.LookAt(eye, eye.Add(camera.Forward().Lerp(m.Step.ThingAt.Sub(eye).Unit(), turn)), camera.FOV)
	x, y, _ := camera.Project(m.Step.ThingAt)
	m.Mark = geom.V(0.5+x/2*float64(momentSize.Y)/float64(momentSize.X), 0.5-y/2, 0)
	return camera
}

func (m *Moment) develop(d *darkroom, r *stage.Route) {
	settings := d.settings
	for i := range r.Courses {
		course := &r.Courses[i]
		settings.Eye.Age = course.Age
		m.Sights = append(m.Sights, Sight{Caption: fmt.Sprintf("At age %g", course.Age), Picture: d.picture(settings, course.At(m.Step.Seconds))})
	}
	settings.Eye.Age = m.Age
	m.Sights = append(m.Sights, Sight{Caption: fmt.Sprintf("At age %g, once used to the place", m.Age), Picture: d.picture(settings, nil)})
}
