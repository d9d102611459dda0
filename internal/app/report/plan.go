package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/overlay"
	"lumenwalk/scene/stage"
)

// sheet is the plan of a storey, with −Z at the top.
type sheet struct {
	drawing
	storey *stage.Storey
	// corner of the world lies at origin.
	corner   geom.Vec3
	origin   point
	perMetre float64
}

const sheetWidth = 1000

func (s *sheet) at(p geom.Vec3) point {
	return point{X: s.origin.X + (p.X-s.corner.X)*s.perMetre, Y: s.origin.Y + (p.Z-s.corner.Z)*s.perMetre}
}

func (s *sheet) segments(class, colour string, lines [][2]geom.Vec3) {
	strokes := s.shape(class, colour)
	for _, l := range lines {
		strokes.through(s.at(l[0]), s.at(l[1]))
	}
}

// newSheet draws the floors of a storey, with room for some box too.
func newSheet(storey *stage.Storey, also geom.Box) *sheet {
	const highest, footer = 820, 64
	bounds := storey.Bounds.Union(also)
	metres := bounds.Size()
	s := &sheet{storey: storey, corner: bounds.Min, perMetre: min(sheetWidth/metres.X, highest/metres.Z)}
	s.origin.X = (sheetWidth - metres.X*s.perMetre) / 2
	s.Size = point{X: sheetWidth, Y: metres.Z*s.perMetre + footer}
	s.Title = fmt.Sprintf("%s, %+.1f m", storey.Name, math.Round(storey.Elevation*10)/10+0)
	for i := range storey.Rooms {
		floor := s.shape("floor", "")
		for _, t := range storey.Rooms[i].Floor {
			floor.through(s.at(t[0]), s.at(t[1]), s.at(t[2]), s.at(t[0]))
		}
	}
	return s
}

func (s *sheet) drawWalls() {
	s.segments("door", "", s.storey.Doors)
	s.segments("glass", "", s.storey.Glass)
	s.segments("wall", "", s.storey.Walls)
	metres := math.Pow(10, math.Floor(math.Log10(200/s.perMetre)))
	left, right := point{X: 4, Y: s.Size.Y - 40}, point{X: 4 + metres*s.perMetre, Y: s.Size.Y - 40}
	s.shape("scale", "").through(left, right)
	s.label("start", point{X: right.X + 8, Y: right.Y}, fmt.Sprintf("%g m", metres))
}

// nameRooms writes each room's name, or where that does not fit, its row in the table.
func (s *sheet) nameRooms(numbers map[string]int) {
	const perLetter = 7.5
	for i := range s.storey.Rooms {
		room := &s.storey.Rooms[i]
		text := room.Name
		if perLetter*float64(len([]rune(text))) > room.Bounds.Size().X*s.perMetre {
			text = fmt.Sprintf("[%d]", numbers[room.Name])
		}
		s.label("room", s.at(s.middleOf(room)), text)
	}
}

// middleOf stays inside a room that bends, or that holds others.
func (s *sheet) middleOf(room *stage.PlanRoom) geom.Vec3 {
	if found, _ := s.storey.RoomAt(room.Bounds.Center()); found == room {
		return room.Bounds.Center()
	}
	largest := slices.MaxFunc(room.Floor, func(a, b geom.Triangle) int { return cmp.Compare(geom.Area(a), geom.Area(b)) })
	return geom.Centroid(largest)
}

func (s *sheet) drawIsolines(rooms []*stage.RoomFigures) {
	var highest unit.Lux
	for _, room := range rooms {
		highest = max(highest, unit.Lux(room.Maximum.Value))
	}
	var levels []unit.Lux
	lines := map[unit.Lux][][][2]geom.Vec3{}
	for _, level := range levelsBelow(highest) {
		for _, room := range rooms {
			if line := isoline(room, level); line != nil {
				lines[level] = append(lines[level], line)
			}
		}
		if lines[level] != nil {
			levels = append(levels, level)
		}
	}
	key := point{X: 4, Y: s.Size.Y - 14}
	for i, level := range levels {
		colour, text := levelColour(i, len(levels)), overlay.Number(float64(level))
		s.segments("isoline", colour, slices.Concat(lines[level]...))
		for _, line := range lines[level] {
			s.labelIsoline(line, colour, text)
		}
		if i == len(levels)-1 {
			text += " lx"
		}
		key = s.key("isoline key", colour, key, text)
	}
}

// levelColour runs from blue through green to red, and is dark enough for paper throughout.
func levelColour(level, of int) string {
	const blueDegrees = 250
	return fmt.Sprintf("hsl(%.0f 75%% 40%%)", blueDegrees*(1-float64(level)/float64(max(of-1, 1))))
}

// labelIsoline writes on a line that is long enough, at its first place that is clear of other labels.
func (s *sheet) labelIsoline(line [][2]geom.Vec3, colour, text string) {
	const leastLength, clearX, clearY = 90, 34, 15
	length := 0.0
	for _, segment := range line {
		length += segment[1].Sub(segment[0]).Len() * s.perMetre
	}
	if length < leastLength {
		return
	}
	for i := range line {
		at := s.at(line[(i+len(line)/3)%len(line)][0])
		covers := func(l label) bool {
			return math.Abs(l.X-at.X) < max(clearX, 4*float64(len(l.Text))+14) && math.Abs(l.Y-at.Y) < clearY
		}
		if !slices.ContainsFunc(s.Labels, covers) {
			s.Labels = append(s.Labels, label{point: at, Class: "level", Colour: colour, Text: text})
			return
		}
	}
}

func (r *Report) roomNumbers() map[string]int {
	numbers := map[string]int{}
	for i := range r.Rooms {
		numbers[r.Rooms[i].Name] = i + 1
	}
	return numbers
}

// lightPlans returns one for each storey.
func (r *Report) lightPlans() (plans []*drawing) {
	numbers := r.roomNumbers()
	for i := range r.Storeys {
		s := newSheet(&r.Storeys[i], geom.EmptyBox())
		var rooms []*stage.RoomFigures
		for _, room := range s.storey.Rooms {
			rooms = append(rooms, &r.Rooms[numbers[room.Name]-1])
		}
		s.nameRooms(numbers)
		s.drawIsolines(rooms)
		s.drawWalls()
		lamps := s.shape("lamp", "")
		for _, lamp := range r.Lamps {
			if &r.Storeys[pipeline.StoreyAt(r.Storeys, lamp.Y-0.05)] == s.storey {
				lamps.through(s.at(lamp), s.at(lamp))
			}
		}
		s.label("end", point{X: sheetWidth - 4, Y: s.Size.Y - 40}, "Dots are luminaires")
		plans = append(plans, &s.drawing)
	}
	return plans
}
