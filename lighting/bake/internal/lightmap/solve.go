package lightmap

import (
	"context"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/lamplight"
	"lumenwalk/lighting/bake/internal/patches"
	"lumenwalk/lighting/bake/internal/radiosity"
	"lumenwalk/lighting/internal/pathtracer"
)

// Request is what to solve.
type Request struct {
	Lighting *Lighting
	// Earlier, if not nil, gives the groups that have not changed, and the direct light of the lamps that have not.
	Earlier *Solution
	// Eye tells where somebody is watching from, or is nil while nobody is. Show then gets ever
	// better solutions, with what is in sight first. Neither changes the result.
	Eye  func() *geom.Vec3
	Show func(*Solution)
	// Sketched is set if a sketch is on show, which is better than coarse light alone.
	Sketched bool
}

// solver is one call of Solve.
type solver struct {
	*Model
	Request
	transport *pathtracer.Transport
	sky       *radiosity.Sky
	// kept has the parts that need no solving, and nil for the groups.
	kept    []*Part
	groups  []*group
	slots   map[string]int32
	sunless []bool
	// lamps bakes those of the groups that are awaited.
	lamps   *lamplight.Baker
	awaited []*group
}

// group is one that is being solved.
type group struct {
	name string
	// place is its index in the lighting.
	place int
	// lamplight and sunlight are nil if it has no such lights. direct is nil until lamplight is exact.
	lamplight, sunlight *patches.Field[baked.Lux]
	direct              *baked.Layer
	// glow is what the clusters have straight from its emitters.
	glow []clusterLux
	// coarse is its indirect light, and usualLux that where most of it falls.
	coarse   radiosity.Field
	usualLux float32
}

type clusterLux struct {
	cluster int32
	lux     baked.Lux
}

// step is a part of a bake, and the share of the whole that is done after it.
type step struct {
	done float64
	run  func(ctx context.Context)
}

// Solve bakes the light, and the same on any number of cores. It tells ctx's tracker of its progress.
func (m *Model) Solve(ctx context.Context, r Request) (solution *Solution, err error) {
	s := &solver{Model: m, Request: r}
	err = inTurn(ctx, append(s.coarseSteps(),
		step{0.45, s.lightTheView},
		step{0.7, func(ctx context.Context) { s.bakeLamps(ctx, s.awaited) }},
		step{1, func(ctx context.Context) { solution = s.refineAll(ctx) }},
	))
	return solution, err
}

func (s *solver) coarseSteps() []step {
	return []step{
		{0.25, s.sortGroups},
		{0.3, s.findSunlight},
		{0.35, s.findLamps},
		{0.35, s.findGlow},
		{0.4, func(ctx context.Context) { s.bounce(ctx, s.groups) }},
	}
}

// inTurn begins no step once ctx has ended, as each first allocates its tables.
func inTurn(ctx context.Context, steps []step) error {
	for _, step := range steps {
		if ctx.Err() == nil {
			step.run(task.Towards(ctx, step.done))
		}
	}
	return ctx.Err()
}

func (s *solver) light(l *Lighting) *pathtracer.Transport {
	return pathtracer.New(s.unlit.Model, pathtracer.Lighting{Lights: l.Lights, Specular: l.Specular, Indirect: true})
}

// sortGroups takes what it can from the earlier solution.
func (s *solver) sortGroups(context.Context) {
	l, e := s.Lighting, s.Earlier
	s.transport, s.slots, s.kept = s.light(l), map[string]int32{}, make([]*Part, len(l.Groups))
	// What comes from the cache has a map of its own.
	if e != nil && e.Map != s.Map && (e.Soup != s.Soup || !slices.Equal(e.Map.Tiles, s.Map.Tiles) || !slices.Equal(e.Map.Blends, s.Map.Blends)) {
		e = nil
	}
	var before *pathtracer.Transport
	if e != nil && e.Soup == s.Soup && e.Lighting.Specular == l.Specular {
		before, s.sunless = s.light(e.Lighting), e.Sunless
	}
	for place, name := range l.Groups {
		g := &group{name: name, place: place}
		if part := e.withLampsOf(l, name); part != nil {
			if before != nil && part.Finished && l.HasDaylightOf(e.Lighting, name) && s.transport.GlowsAs(before, name) {
				s.kept[place] = part
				continue
			}
			if e.network == s.network && part.lamplight != nil {
				g.direct, g.lamplight = part.Direct, part.lamplight
			}
		}
		s.slots[name], s.groups = int32(len(s.groups)), append(s.groups, g)
		if g.direct == nil && len(l.LampsOf(name)) > 0 {
			s.awaited = append(s.awaited, g)
		}
	}
	if _, solved := s.slots[l.SkyGroup]; solved {
		s.sky = radiosity.NewSky(l.Sky)
	}
	if before == nil || !slices.Equal(l.Suns(), e.Lighting.Suns()) {
		s.sunless = nil
	}
}

// withLampsOf returns a group's part, if the solution is not nil and has the same lamps in it.
func (s *Solution) withLampsOf(l *Lighting, group string) *Part {
	if s == nil || !l.HasLampsOf(s.Lighting, group) {
		return nil
	}
	return s.Part(group)
}

func (s *solver) findLamps(ctx context.Context) {
	var names []string
	for _, g := range s.awaited {
		names = append(names, g.name)
	}
	s.lamps = lamplight.New(ctx, s.Surface, s.transport, names)
	for i, g := range s.awaited {
		g.lamplight = s.lamps.Fields[i]
	}
}

// bakeLamps bakes some of the awaited groups, and bounces their light anew.
func (s *solver) bakeLamps(ctx context.Context, groups []*group) {
	job := lamplight.Job{Wanted: make([]bool, len(s.awaited))}
	var wanted []*group
	for i, g := range s.awaited {
		job.Wanted[i] = g.direct == nil && slices.Contains(groups, g)
		if job.Wanted[i] {
			wanted = append(wanted, g)
		}
	}
	if wanted == nil {
		return
	}
	job.IndirectLux = func(awaited, cluster int32) float32 {
		g := s.awaited[awaited]
		return g.coarse.At(cluster).Sum() + s.faintShare()*g.usualLux/10
	}
	for i, layer := range s.lamps.Bake(ctx, job) {
		if layer != nil && ctx.Err() == nil {
			s.awaited[i].direct = layer
		}
	}
	s.bounce(ctx, wanted)
}

// solution joins the parts that were kept, and those of the groups.
func (s *solver) solution(parts []*Part) *Solution {
	out := &Solution{Map: s.Map, Parts: slices.Clone(s.kept), Sunless: s.sunless, Soup: s.Soup, Lighting: s.Lighting, network: s.network}
	for i, g := range s.groups {
		out.Parts[g.place] = parts[i]
	}
	return out
}

// partOf returns a group's part with some coarse light, and as yet no fine indirect light.
func (s *solver) partOf(g *group, coarse radiosity.Field) *Part {
	part := &Part{Direct: g.direct, Indirect: &baked.Layer{Group: g.name}}
	if g.direct != nil {
		part.lamplight = g.lamplight
	} else if g.lamplight != nil && s.awaitsMany() {
		part.Direct = g.roughLayer()
	}
	pages := slices.DeleteFunc(slices.Clone(coarse), func(page *baked.Run) bool { return page == nil || page.IsBlack() })
	part.Indirect.Clusters = slices.Grow(part.Indirect.Clusters, len(pages))
	for _, page := range pages {
		part.Indirect.Clusters = append(part.Indirect.Clusters, *page)
	}
	for mover := s.StillClusters; mover < int32(len(s.Clusters)); mover++ {
		part.Movers = append(part.Movers, coarse.At(mover))
	}
	return part
}
