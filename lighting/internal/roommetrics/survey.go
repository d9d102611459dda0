package roommetrics

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/meter"
	"lumenwalk/lighting/internal/pathtracer"
	"lumenwalk/lighting/internal/workplane"
)

// surveyor holds what the rooms of one survey share.
type surveyor struct {
	*Site
	electric, overcast *meter.Meter
	// outdoors is the overcast sky's illuminance on open ground.
	outdoors unit.Lux
	lampsIn  map[string][]world.Lamp
}

// Survey returns the figures of some of a site's rooms. progress may be nil.
func Survey(ctx context.Context, site *Site, chosen []world.Room, progress func(done float64)) ([]Figures, error) {
	s := surveyor{Site: site, lampsIn: site.LampsByRoom()}
	var lights []lighting.Light
	for i := range site.Lamps {
		lights = append(lights, site.Lamps[i].Light)
	}
	s.electric = site.Meter(lights, site.Switches)
	s.overcast, s.outdoors = site.overcastMeter()

	all := make([]Figures, len(chosen))
	err := EachRoom(ctx, len(chosen), progress, func(i int) error { return s.measure(ctx, &chosen[i], &all[i]) })
	if err != nil {
		return nil, err
	}
	return all, nil
}

// EachRoom does some work for each index, on all cores, and returns the first error.
func EachRoom(ctx context.Context, count int, progress func(done float64), work func(i int) error) (first error) {
	var mutex sync.Mutex
	done := 0
	task.Parallel(count, 1, func(i, _ int) {
		err := ctx.Err()
		if err == nil {
			err = work(i)
		}
		mutex.Lock()
		defer mutex.Unlock()
		done++
		if first == nil {
			first = err
		}
		if progress != nil && first == nil {
			progress(float64(done) / float64(count))
		}
	})
	return first
}

// LampsByRoom lists the lamps that are in no room under "".
func (s *Site) LampsByRoom() map[string][]world.Lamp {
	all, byRoom := s.Rooms(), map[string][]world.Lamp{}
	for _, l := range s.Lamps {
		name := ""
		i := world.RoomHolding(s.World(), all, l.Position())
		if i >= 0 {
			name = all[i].Name
		}
		if name != l.Layout && isOverItsLayout(&l, all) {
			name = l.Layout
		}
		byRoom[name] = append(byRoom[name], l)
	}
	return byRoom
}

// isOverItsLayout finds the lamp of a tall room that hangs in the space of a gallery.
func isOverItsLayout(l *world.Lamp, all []world.Room) bool {
	return slices.ContainsFunc(all, func(r world.Room) bool {
		floor, within := world.FloorAt(r.Floor, l.Position())
		return r.Name == l.Layout && within && floor < l.Position().Y
	})
}

// overcastMeter measures under the CIE overcast sky alone, which gives open ground 7π/9 of its zenith's luminance.
func (s *Site) overcastMeter() (*meter.Meter, unit.Lux) {
	const skyGroup = "\x00sky" // no group of the user's
	noon := time.Date(2026, time.March, 21, 12, 0, 0, 0, time.UTC)
	sky := lighting.Daylight{Time: noon, Overcast: true, GroundReflectance: 0.2}.Sky()
	light := pathtracer.Lighting{Sky: sky, SkyGroup: skyGroup, Dimmers: s.AllOff()}
	return s.meterIn(light), unit.Lux(7 * math.Pi / 9 * sky.Luminance(geom.V(0, 1, 0)).Luminance())
}

func (s *surveyor) measure(ctx context.Context, room *world.Room, f *Figures) error {
	*f = Figures{Name: room.Name, Storey: room.Storey, AreaM2: room.AreaM2}
	f.Retarget(s.Targets)
	s.power(f)
	f.Grid = workplane.GridOf(s.World(), room, s.PlaneHeight(room.Name))
	if len(f.Grid.Sensors) == 0 {
		f.warn("no point of the work plane is clear of walls and furniture")
		return nil
	}
	s.doubt(room, f)
	err := s.illuminance(ctx, f)
	if err == nil && f.Mean.Value > 0 {
		err = s.glare(ctx, f)
	}
	if err != nil {
		return err
	}
	return s.daylight(ctx, f)
}

func (f *Figures) warn(format string, args ...any) {
	f.Warnings = append(f.Warnings, fmt.Sprintf(format, args...))
}

func (s *surveyor) power(f *Figures) {
	var watts float64
	rated, dimmed := true, false
	for _, l := range s.lampsIn[f.Name] {
		f.Luminaires++
		watts += l.Watts
		rated = rated && l.Rated
		dimmed = dimmed || s.Switches[l.Group] != 1
	}
	if rated && f.AreaM2 > 0 {
		f.WattsPerM2.set(watts / f.AreaM2)
	}
	if dimmed {
		f.warn("the dimmers count as they are set, which is not fully on")
	}
}

// Doubts tells what is missing that a room's illuminance depends on.
func (s *Site) Doubts(room *world.Room) (doubts []string) {
	if !s.Settings.Shading.Indirect {
		doubts = append(doubts, "indirect light is off, so the figures leave it out")
	}
	if world.Floorless(s.World(), room) {
		doubts = append(doubts, "the model has no floor here, so none reflects light, and light passes between the storeys")
	}
	return doubts
}

// doubt tells what the model lacks that the figures depend on.
func (s *surveyor) doubt(room *world.Room, f *Figures) {
	const samples, deskMetres = 16, 0.8
	f.Warnings = append(f.Warnings, s.Doubts(room)...)
	open := 0
	for _, p := range world.ScatterOver(room.Floor, samples) {
		// From the desk's height, as eaves may be lower than a head.
		_, roofed := s.World().FirstSurface(s.World().RayFrom(p.Add(geom.V(0, deskMetres, 0)), geom.V(0, 1, 0)))
		if !roofed {
			open++
		}
	}
	if open > samples/4 {
		f.warn("the model is open to the sky here, which raises the daylight factor")
	}
}

func (s *surveyor) illuminance(ctx context.Context, f *Figures) error {
	// A room that only stray light reaches would take all the time, so the paths are bounded.
	effort := meter.Effort{Error: 0.03, LeastPaths: 256, MostPaths: 4096, Bounded: true}
	const notableShare, notableLux = 0.05, 0.5
	found, err := s.electric.Measure(ctx, f.Grid.Sensors, effort, nil)
	if err != nil {
		return err
	}
	darkest := 0
	for i, r := range found.Readings {
		f.Lux = append(f.Lux, r.Total()*unit.Lux(s.MaintenanceFactor()))
		if f.Lux[i] < f.Lux[darkest] {
			darkest = i
		}
	}
	sum := survey.Summarise(found.Readings)
	f.Mean.set(float64(sum.Mean) * s.MaintenanceFactor())
	f.Minimum.set(float64(sum.Min) * s.MaintenanceFactor())
	f.Maximum.set(float64(sum.Max) * s.MaintenanceFactor())
	if sum.Mean > 0 {
		f.Uniformity.set(sum.Uniformity)
	}
	if found.Errors[darkest] > max(notableShare*sum.Min, notableLux) {
		f.warn("the minimum is known only to ±%.2g lx", found.Errors[darkest])
	}
	f.Warnings = append(f.Warnings, found.Warnings...)
	return nil
}

func (s *surveyor) glare(ctx context.Context, f *Figures) error {
	const headingCount = 8
	along, across := f.Grid.ColumnStep.Unit(), f.Grid.RowStep.Unit()
	var headings []geom.Vec3
	for k := range headingCount {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / headingCount)
		headings = append(headings, along.Scale(cos).Add(across.Scale(sin)))
	}
	worst, err := s.electric.WorstGlare(ctx, seats(&f.Grid), headings)
	if err != nil {
		return err
	}
	f.Warnings = append(f.Warnings, worst.Warnings...)
	if len(worst.Rating.Sources) > 0 || len(worst.Warnings) == 0 {
		f.UGR.set(worst.Rating.UGR)
		f.WorstView = worst.View
	}
	return nil
}

// seats returns the eyes of seated people at the grid's corners, the middles of its sides, and its centre.
func seats(g *workplane.Grid) (eyes []geom.Vec3) {
	const eyeMetres = 1.2
	for k := range 9 {
		col, row := k%3*(g.Size.X-1)/2, k/3*(g.Size.Y-1)/2
		nearest, least := 0, math.Inf(1)
		for i, cell := range g.Cells {
			cells := math.Hypot(float64(cell.X-col), float64(cell.Y-row))
			if cells < least {
				nearest, least = i, cells
			}
		}
		eye := g.Sensors[nearest].Position.Add(geom.V(0, eyeMetres-float64(g.Height), 0))
		if !slices.Contains(eyes, eye) {
			eyes = append(eyes, eye)
		}
	}
	return eyes
}

func (s *surveyor) daylight(ctx context.Context, f *Figures) error {
	wanted := Precision{Share: 0.04, Lux: 0.0002 * s.outdoors}
	mean, within, err := Mean(ctx, s.overcast, f.Grid.Sensors, wanted)
	if err != nil {
		return err
	}
	f.DaylightFactor.set(100 * float64(mean/s.outdoors))
	if within > 2*max(mean*unit.Lux(wanted.Share), wanted.Lux) {
		f.warn("the daylight factor is known only to ±%.2g", 100*within/s.outdoors)
	}
	return nil
}
