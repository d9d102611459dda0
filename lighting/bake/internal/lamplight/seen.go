package lamplight

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/patches"
	"lumenwalk/lighting/bake/internal/umbra"
)

// sight is a lamp that a cluster may see.
type sight struct {
	lamp int32
	// clear is set if surely nothing comes between them.
	clear bool
}

// branch is a node of a binary tree over the clusters, whose order keeps neighbours together.
type branch struct {
	middle, half ray.Vec
	first, end   int32
	// second is the index of its second half. The first follows it.
	second int32
}

func appendBranches(tree []branch, clusters []patches.Cluster, first, end int32) []branch {
	at := len(tree)
	tree = append(tree, branch{middle: clusters[first].Middle, half: clusters[first].Half, first: first, end: end})
	if end == first+1 {
		return tree
	}
	// They part where their keys first differ, which is along a plane.
	middle := first + 1
	for middle < end-1 && (clusters[middle].Key^clusters[first].Key) < (clusters[middle].Key^clusters[end-1].Key) {
		middle++
	}
	tree = appendBranches(tree, clusters, first, middle)
	second := len(tree)
	tree = appendBranches(tree, clusters, middle, end)
	a, b := &tree[at+1], &tree[second]
	low, high := a.middle.Sub(a.half).Min(b.middle.Sub(b.half)), a.middle.Add(a.half).Max(b.middle.Add(b.half))
	tree[at].middle, tree[at].half, tree[at].second = low.Lerp(high, 0.5), high.Sub(low).Scale(0.5), int32(second)
	return tree
}

// findSeen lists for each cluster the lamps that are not proved to be hidden from it. A whole
// wing is dismissed at once, so a lamp costs what it lights, however large the building is.
func (b *Baker) findSeen(ctx context.Context) {
	b.seen = make([][]sight, len(b.Clusters))
	if len(b.lamps) == 0 || b.StillClusters == 0 {
		return
	}
	tree := appendBranches(make([]branch, 0, 2*b.StillClusters), b.Clusters, 0, b.StillClusters)
	reached := make([][]int32, len(b.lamps))
	task.For(ctx, len(b.lamps), 1, func(i, _ int) {
		v := lampView{Baker: b, lamp: &b.lamps[i], clipper: umbra.NewClipper(b.World)}
		reached[i] = v.reached(tree)
	})
	for lamp, clusters := range reached {
		for _, cluster := range clusters {
			b.seen[cluster] = append(b.seen[cluster], sight{lamp: int32(lamp)})
		}
	}
	patches.Each(ctx, len(b.seen), 16, func(cluster int32) {
		for k := range b.seen[cluster] {
			own := &b.seen[cluster][k]
			own.clear = b.isClear(cluster, &b.lamps[own.lamp])
		}
	})
}

// lampView looks out from a lamp.
type lampView struct {
	*Baker
	lamp    *lamp
	clipper *umbra.Clipper
	// met holds the clusters that rays from all over the lamp have met, in their order.
	met     []int32
	outline [4]ray.Vec
}

// reached returns all clusters that the middle of the lamp's face may light, and those in its penumbra.
func (v *lampView) reached(tree []branch) []int32 {
	v.shoot()
	// A sketch can do without the beams that rays miss, and the proofs are most of the work.
	clusters := v.met
	if !v.Sketch {
		v.clipper.Aim(v.lamp.from(v.face()))
		clusters = v.appendReached(nil, tree, 0)
	}
	if v.lamp.Radius == 0 && !v.Sketch {
		return clusters
	}
	// A penumbra lies beside what is lit.
	asked := make(map[int32]bool, 2*len(clusters))
	for _, cluster := range clusters {
		asked[cluster] = true
	}
	ask := func(cluster int32) {
		if !asked[cluster] && v.isSeenFrom(&v.Clusters[cluster]) {
			clusters = append(clusters, cluster)
		}
		asked[cluster] = true
	}
	for done := 0; done < len(clusters); {
		for _, cluster := range v.Clusters[clusters[done]].LinkedFrom {
			ask(cluster)
		}
		done++
	}
	return clusters
}

func (v *lampView) face() ray.Vec { return v.lamp.Point(0, 0, -1) }

func (v *lampView) shoot() {
	rays := uint32(512)
	if v.lamp.Radius > 0 {
		rays *= 4
	}
	for k := range rays {
		x, y := ray.Sequence{}.At(k)
		rise := 1 - 2*y
		dir := ray.Narrow(ray.Heading(float64(x)).Scale(math.Sqrt(float64(1 - rise*rise)))).Add(ray.Vec{Y: rise})
		x, y = ray.NewSequence(1).At(ray.Shuffle(k, rays))
		from := v.lamp.Point(1.4*x-0.7, 1.4*y-0.7, 0).Add(dir.Scale(optics.LampNear + v.lamp.Extent(dir)*float32(baked.Side(!v.lamp.IsFlat()))))
		if !v.lamp.MayLight(from.Add(dir.Scale(4*v.lamp.Radius+0.1)), 0) {
			continue
		}
		if h, found := v.FirstOpaque(ray.Ray{Origin: from, Dir: dir, Length: ray.Far}, func(h ray.Hit) bool { return h.T < optics.FixtureRadius }); found {
			if patch := v.PatchAt(&h, from.Add(dir.Scale(h.T-v.Lift()))); patch != patches.NoPatch {
				v.met = append(v.met, v.Patches[patch].Cluster)
			}
		}
	}
	v.met = patches.SortedSet(v.met)
}

// isSeenFrom sends rays between the corners of the lamp's box and spots of a cluster.
func (v *lampView) isSeenFrom(c *patches.Cluster) bool {
	const inside = 0.95
	if !v.lamp.MayLight(c.Middle, c.Half.Len()) || v.facesAway(c) {
		return false
	}
	for k := range uint32(2 + 2*int(2*c.Fullness())) {
		x, y := ray.Sequence{}.At(k)
		spot := v.SpreadOver(c, x+0.1, y+0.1)
		for corner := range 4 {
			x, y := inside*float32(corner&1*2-1), inside*float32(corner&2-1)
			if passed, _ := v.lamp.ShadowBetween(spot.Point, v.lamp.Point(x, y, x*y)); passed.Sum() > 0 {
				return true
			}
		}
	}
	return false
}

func (l *lamp) from(point ray.Vec) umbra.Source {
	return umbra.Source{At: point, Shadow: func(from ray.Vec) (baked.Lux, int32) { return l.ShadowFrom(point, from) }}
}

func (v *lampView) appendReached(clusters []int32, tree []branch, at int32) []int32 {
	n := &tree[at]
	isLeaf := n.second == 0
	next, _ := slices.BinarySearch(v.met, n.first)
	isMet := next < len(v.met) && v.met[next] < n.end
	switch {
	case !isMet && (!v.lamp.MayLight(n.middle, n.half.Len()) || isLeaf && v.facesAway(&v.Clusters[n.first]) || v.isHidden(n)):
		return clusters
	case isLeaf && !isMet && v.areTilesHidden(&v.Clusters[n.first]):
		return clusters
	case isLeaf:
		return append(clusters, n.first)
	}
	return v.appendReached(v.appendReached(clusters, tree, at+1), tree, n.second)
}

func (v *lampView) facesAway(c *patches.Cluster) bool {
	for i := c.First; i < c.End; i++ {
		p := &v.Patches[i]
		tile, isTile := v.OnlyTile(p)
		height := v.lamp.Centre.Sub(p.Centre.Point).Dot(p.Centre.Plane) + v.lamp.Extent(p.Centre.Plane)
		if height > 0 || (!isTile || !v.IsFlat(tile)) && height > -0.8*v.lamp.Centre.Sub(p.Centre.Point).Len() {
			return false
		}
	}
	return true
}

// areTilesHidden is for a cluster whose box is not proved dark, as that reaches through a wall or has too many shadows on it.
func (v *lampView) areTilesHidden(c *patches.Cluster) bool {
	const mostShadows = 12
	hidden := true
	for i := c.First; i < c.End && hidden; i++ {
		v.EachMember(&v.Patches[i], func(tile int32, _ float32) {
			hidden = hidden && tile >= 0
			if hidden {
				v.Outline(tile, &v.outline, func(polygon []ray.Vec) { hidden = hidden && v.clipper.Hides(polygon, mostShadows) })
			}
		})
	}
	return hidden
}

// isHidden reports whether a rectangle that covers a box, as the lamp's face sees it, lies in shadow.
func (v *lampView) isHidden(n *branch) bool {
	// A proof that fails is wasted, and few leaves are quicker to ask one by one.
	mostShadows := 4 + bits.Len32(uint32(n.end-n.first))
	face := v.face()
	offset, half := n.middle.Sub(face).Array(), n.half.Add(ray.Vec{X: 1, Y: 1, Z: 1}.Scale(v.Lift())).Array()
	// The rectangle lies in one of the box's sides. From the far side the box shrinks onto it by some factor.
	axis, shrink := 0, float32(0)
	for k := range offset {
		if own := (ray.Abs(offset[k]) - half[k]) / (ray.Abs(offset[k]) + half[k]); own > shrink {
			axis, shrink = k, own
		}
	}
	if shrink == 0 {
		return false
	}
	var cover [4]ray.Vec
	for i, turn := range [4][2]float32{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
		var p [3]float32
		p[axis] = offset[axis] * (1 - half[axis]/ray.Abs(offset[axis]))
		for side, sign := range turn {
			k := (axis + 1 + side) % 3
			edge := offset[k] + sign*half[k]
			p[k] = sign * ray.Max(sign*edge, sign*edge*shrink)
		}
		cover[i] = face.Add(ray.Vec{X: p[0], Y: p[1], Z: p[2]})
	}
	return v.clipper.Hides(cover[:], mostShadows)
}
