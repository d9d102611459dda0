package ifc

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/prose"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// cover is a slab, a roof or a ceiling.
type cover struct {
	bounds geom.Box
	isRoof bool
}

func (r *builder) addCover(p *product, instances []scene.Instance) {
	kind := kindOf(p.Entity)
	if len(instances) == 0 || !slices.Contains([]string{"Slab", "Roof", "Covering", "Plate", "Buildingelementproxy"}, kind) {
		return
	}
	for _, in := range instances {
		r.spend(len(in.Mesh.Positions))
	}
	isRoof := kind == "Roof" || p.At(8).Choice() == "ROOF" || len(p.ancestors) > 0 && kindOf(p.ancestors[0]) == "Roof"
	r.covers = append(r.covers, cover{bounds: (&scene.Scene{Instances: instances}).Bounds(), isRoof: isRoof})
}

// sortSpaces names the spaces, and tells the rooms from the other areas.
func (r *builder) sortSpaces() {
	b := &r.model.Building
	// Numbers that tell equal names apart follow the file's order, and count every space.
	taken := prose.Names{}
	former := make([]string, len(r.spaces))
	for i := range r.spaces {
		former[i] = taken.Unique(r.spaces[i].joined)
	}
	for i := range r.spaces {
		s := &r.spaces[i]
		if s.Name == s.joined {
			s.Name = former[i]
			continue
		}
		s.Name = taken.Unique(s.Name)
		if b.Renamed == nil {
			b.Renamed = map[string]string{}
		}
		b.Renamed[former[i]] = s.Name
	}
	spanning := r.spanningSpaces()
	for i := range r.spaces {
		s := &r.spaces[i]
		if spanning[s.record.ID] || isGrossArea(s) || r.isOutdoors(s) {
			b.Areas = append(b.Areas, s.Room)
			continue
		}
		b.Rooms = append(b.Rooms, s.Room)
		if s.AreaM2 == 0 {
			r.doubts.add("has no shape, so it gets that of the walls round it, if they can be told", nameOf(s.record))
		}
	}
}

// spaceTypeAt is the attribute that is IFC4's predefined type, and IFC2x3's inside or outside.
const spaceTypeAt = 9

var grossName = regexp.MustCompile(`(?i)gross (\w+ )?area|\b(GFA|BGF|BVO|BTA)\b|brutto|^provision ?for`)

func isGrossArea(s *space) bool {
	return s.record.At(spaceTypeAt).Choice() == "GFA" || grossName.MatchString(s.joined) || grossName.MatchString(s.record.At(4).Text())
}

// spanningSpaces returns the records of those that are mostly made up of several others, as a flat is of its rooms.
func (r *builder) spanningSpaces() map[int]bool {
	const leastHeld, leastShare = 2, 0.6
	spanning := map[int]bool{}
	var shaped []*space
	parts := map[int]int{}
	for i := range r.spaces {
		parts[r.relations.whole[r.spaces[i].record.ID].ID()]++
		if r.spaces[i].AreaM2 > 0 {
			shaped = append(shaped, &r.spaces[i])
		}
	}
	for i := range r.spaces {
		s := &r.spaces[i]
		spanning[s.record.ID] = parts[s.record.ID] > 0 && (s.AreaM2 == 0 || s.record.At(8).Choice() == "COMPLEX")
	}
	middleX := func(s *space) float64 { return s.Bounds.Center().X }
	slices.SortFunc(shaped, func(a, b *space) int { return cmp.Compare(middleX(a), middleX(b)) })
	for _, outer := range shaped {
		first, _ := slices.BinarySearchFunc(shaped, outer.Bounds.Min.X, func(s *space, x float64) int { return cmp.Compare(middleX(s), x) })
		held, heldM2 := 0, 0.0
		for _, inner := range shaped[first:] {
			if middleX(inner) > outer.Bounds.Max.X || !r.spend(1) {
				break
			}
			if inner.AreaM2 < outer.AreaM2 && r.holds(outer, inner) {
				held, heldM2 = held+1, heldM2+inner.AreaM2
			}
		}
		if held >= leastHeld && heldM2 >= leastShare*outer.AreaM2 {
			spanning[outer.record.ID] = true
		}
	}
	return spanning
}

const floorSamples = 16

// holds reports whether one space has nearly all of another's floor.
func (r *builder) holds(outer, inner *space) bool {
	const belowM, belowTopM, leastShare = 0.5, 1.5, 0.9
	floorY, middleZ := inner.Bounds.Min.Y, inner.Bounds.Center().Z
	lo, hi := outer.Bounds.Min, outer.Bounds.Max
	if floorY < lo.Y-belowM || floorY > max(hi.Y-belowTopM, lo.Y+belowM) || middleZ < lo.Z || middleZ > hi.Z {
		return false
	}
	if !r.spend(floorSamples * (len(outer.Floor) + len(inner.Floor))) {
		return false
	}
	outside := slices.DeleteFunc(world.ScatterOver(inner.Floor, floorSamples), func(p geom.Vec3) bool { return world.Holds(outer.Floor, p) })
	return float64(len(outside)) <= (1-leastShare)*floorSamples
}

var roofName = regexp.MustCompile(`(?i)(^|[^\pL])(roof(top)?|(flach)?dach(fläche)?|dak|toit(ure)?|cubierta|tetto|tak)($|[^\pL])`)

// isOutdoors reports whether a space is under the open sky, and is a roof or is declared to be outside.
// The sky alone would not do, as the roof may be in another file.
func (r *builder) isOutdoors(s *space) bool {
	const headroomM, underfootM = 1.5, 0.6
	named := roofName.MatchString(s.joined) || s.record.At(spaceTypeAt).Choice() == "EXTERNAL"
	if s.AreaM2 == 0 || !r.spend(len(r.covers)) {
		return false
	}
	middle := world.ScatterOver(s.Floor, 1)
	near := func(c *cover, p geom.Vec3) bool { return c.bounds.Distance(geom.V(p.X, c.bounds.Min.Y, p.Z)) == 0 }
	onRoof := len(middle) > 0 && slices.ContainsFunc(r.covers, func(c cover) bool {
		return c.isRoof && math.Abs(c.bounds.Max.Y-middle[0].Y) < underfootM && near(&c, middle[0])
	})
	if !named && !onRoof || !r.spend(floorSamples*len(r.covers)) {
		return false
	}
	open := slices.DeleteFunc(world.ScatterOver(s.Floor, floorSamples), func(p geom.Vec3) bool {
		return slices.ContainsFunc(r.covers, func(c cover) bool { return c.bounds.Max.Y > p.Y+headroomM && near(&c, p) })
	})
	return len(open) > floorSamples/2
}
