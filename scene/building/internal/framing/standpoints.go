package framing

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
)

// headMetres is the least height that can be stood in.
const headMetres = world.EyeHeight + 0.1

// standpoint is a place to stand, and how much of a room is seen from it.
type standpoint struct {
	eye   ray.Vec
	score float64
}

// standpointsIn spreads places over the largest rooms, which need no floor that is drawn.
func standpointsIn(w *world.World, declared []world.Room) (places []standpoint) {
	const mainRooms, perRoom, liftMetres = 6, 32, 0.15
	// In a terrace or a block of flats, one of each room will do.
	alike := func(a, b world.Room) bool {
		return math.Abs(a.AreaM2-b.AreaM2) < 0.01 && math.Abs(a.Bounds.Min.Y-b.Bounds.Min.Y) < 0.01
	}
	largest := slices.CompactFunc(world.LargestFirst(declared), alike)
	largest = largest[:min(len(largest), mainRooms)]
	for _, room := range largest {
		floorless := world.Floorless(w, &room)
		// With no floors, only the lowest rooms have the ground to show for one.
		isBelow := func(other world.Room) bool { return other.Bounds.Min.Y < room.Bounds.Min.Y-headMetres }
		if floorless && slices.ContainsFunc(largest, isBelow) {
			continue
		}
		for _, p := range world.ScatterOver(room.Floor, perRoom) {
			floor := w.Local(p)
			feet, eye := floor.Add(ray.Up.Scale(liftMetres)), floor.Add(ray.Up.Scale(world.EyeHeight))
			if w.Blocked(ray.Between(feet, floor.Add(ray.Up.Scale(headMetres)))) || !floorless && !isWideFloor(w, floor) {
				continue
			}
			score := roominess(w, eye)
			if score > 0 {
				places = append(places, standpoint{eye: eye, score: score})
			}
		}
	}
	return places
}

// standpoints drops rays through the scene, and keeps the floors that they
// meet where there is room to stand, with walls round it.
func standpoints(w *world.World) (places []standpoint) {
	const drops, floors, levelCosine = 384, 12, 0.9998
	box := geom.EmptyBox()
	for i := range w.Vertices {
		// What lies far beyond the building would spread the drops too thinly.
		if p := w.Vertices[i].Position; p.Len() <= 1.01*w.Radius {
			box = box.Grow(p.Wide())
		}
	}
	if size := box.Size(); box.Empty() || min(size.X, size.Z) < 2.5 || size.Y < headMetres {
		return nil
	}
	for i := range uint32(drops) {
		u, v := ray.Sobol(i, 1)
		from := ray.Narrow(geom.V(box.Min.X+box.Size().X*float64(u), box.Max.Y+1, box.Min.Z+box.Size().Z*float64(v)))
		for range floors {
			h, hit := w.Nearest(ray.Ray{Origin: from, Dir: ray.Down, Length: ray.Far})
			if !hit {
				break
			}
			floor := w.Point(h)
			from = floor.Sub(ray.Up.Scale(0.01))
			eye := floor.Add(ray.Up.Scale(world.EyeHeight))
			cramped := w.Blocked(ray.Between(floor.Add(ray.Up.Scale(0.01)), floor.Add(ray.Up.Scale(headMetres))))
			if cramped || w.Facing(h).Y < levelCosine || w.SeesInside(h) || !isWideFloor(w, floor) {
				continue
			}
			// The lower floors are the likelier way in.
			if room := roominess(w, eye); room > 0 {
				places = append(places, standpoint{eye: eye, score: room / (1 + 0.5*(float64(floor.Y)-box.Min.Y))})
			}
		}
	}
	return places
}

// isWideFloor tells a floor from a seat, a sill, a tread and a slope.
func isWideFloor(w *world.World, floor ray.Vec) bool {
	const bearings, reachMetres, unevenMetres = 6, 0.45, 0.12
	for k := range bearings {
		aside := floor.Add(ray.Narrow(ray.Heading(float64(k) / bearings).Scale(reachMetres)))
		if !w.Blocked(ray.Between(aside.Add(ray.Up.Scale(unevenMetres)), aside.Sub(ray.Up.Scale(unevenMetres)))) {
			return false
		}
	}
	return true
}

// roominess sums the distances to the walls. It is 0 next to one, or with too
// few of them: under a ceiling, windows may take more of the way round.
func roominess(w *world.World, eye ray.Vec) (room float64) {
	const bearings, hillsideLean, plumbLean = 16, 0.2, 0.03
	walls, plumb, wanted := 0, 0, bearings*7/8
	if isCovered(w, eye) {
		wanted = bearings * 5 / 8
	}
	for k := range bearings {
		wall, hit := w.Nearest(ray.Ray{Origin: eye, Dir: ray.Narrow(ray.Heading((float64(k) + 0.3) / bearings)), Length: 60})
		if !hit || w.SeesInside(wall) {
			continue
		}
		if wall.T < 0.5 {
			return 0
		}
		lean := float64(w.Facing(wall).Y)
		if lean < hillsideLean {
			walls, room = walls+1, room+float64(min(wall.T, 12))
		}
		if math.Abs(lean) < plumbLean {
			plumb++
		}
	}
	// Some walls of a room are plumb, even in an attic. Those of a gorge are not.
	if walls < wanted || plumb < bearings*3/8 {
		return 0
	}
	return room
}

func isCovered(w *world.World, eye ray.Vec) bool {
	return w.Blocked(ray.Ray{Origin: eye, Dir: ray.Up, Length: 10})
}
