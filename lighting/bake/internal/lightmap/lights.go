package lightmap

import (
	"maps"
	"slices"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// mostGroups is how many groups get a solution of their own. The rest share
// one, at their present levels, and are solved again when those change.
const mostGroups = 16

// Lighting is all that lights a scene and stands still, sorted into groups.
type Lighting struct {
	// Groups names the solutions. The shared one is "".
	Groups []string
	// Levels holds the level of each group that is in the shared solution.
	Levels   map[string]float64
	Lights   []lighting.Light
	Sky      lighting.Sky
	SkyGroup string
	// Without Specular every surface but glass is Lambertian.
	Specular bool
}

// LightingOf returns the static lighting of a scene.
func LightingOf(s *scene.Scene, specular bool) *Lighting {
	l := &Lighting{Sky: s.Sky, SkyGroup: s.SkyGroup, Specular: specular, Levels: map[string]float64{}}
	note := func(group string) {
		if len(l.Groups) >= mostGroups-1 && !slices.Contains(l.Groups, group) {
			l.Levels[group], group = s.Level(group), ""
		}
		if !slices.Contains(l.Groups, group) {
			l.Groups = append(l.Groups, group)
		}
	}
	if s.Sky != nil {
		note(s.SkyGroup)
	}
	for _, light := range s.Lights {
		if !light.Animated {
			l.Lights = append(l.Lights, light)
			note(light.Group)
		}
	}
	for i := range s.Instances {
		if in := &s.Instances[i]; !in.Animated && in.Mesh.Material.Emissive.Luminance() > 0 {
			note(in.Mesh.Material.Group)
		}
	}
	return l
}

// Holds reports whether the levels in the shared solution are still the scene's.
func (l *Lighting) Holds(s *scene.Scene) bool {
	for group, level := range l.Levels {
		if s.Level(group) != level {
			return false
		}
	}
	return true
}

// Equal reports whether two lightings have the same solution.
func (l *Lighting) Equal(other *Lighting) bool {
	return l.Sky == other.Sky && l.Specular == other.Specular &&
		slices.Equal(l.Groups, other.Groups) && slices.Equal(l.Lights, other.Lights) && maps.Equal(l.Levels, other.Levels)
}

// add adds light of a group to a row, which has an entry for each solution.
func (l *Lighting) add(row []baked.Lux, group string, c lighting.RGB) {
	at, level := l.slot(group)
	row[at] = row[at].Plus(narrow(c), float32(level))
}

// slot returns a group's place in a row, and the factor on its light there.
func (l *Lighting) slot(group string) (at int, level float64) {
	if i := slices.Index(l.Groups, group); i >= 0 {
		return i, 1
	}
	return max(slices.Index(l.Groups, ""), 0), l.Levels[group]
}

// LampsOf returns the lamps whose light is in the solution for a group.
func (l *Lighting) LampsOf(group string) (lamps []lighting.Light) {
	for _, light := range l.Lights {
		if at, _ := l.slot(light.Group); light.Kind != lighting.Directional && l.Groups[at] == group {
			lamps = append(lamps, light)
		}
	}
	return lamps
}

// Suns returns the directional lights.
func (l *Lighting) Suns() []lighting.Light {
	return slices.DeleteFunc(slices.Clone(l.Lights), func(light lighting.Light) bool { return light.Kind != lighting.Directional })
}

// Agrees reports whether two lightings have the same solution for a group.
func (l *Lighting) Agrees(other *Lighting, group string) bool {
	own := func(all *Lighting) []lighting.Light {
		return slices.DeleteFunc(slices.Clone(all.Lights), func(light lighting.Light) bool {
			at, _ := all.slot(light.Group)
			return all.Groups[at] != group
		})
	}
	sameSky := l.Sky == other.Sky && l.SkyGroup == other.SkyGroup || group != l.SkyGroup && group != other.SkyGroup
	sameLevels := group != "" || maps.Equal(l.Levels, other.Levels)
	return l.Specular == other.Specular && sameSky && sameLevels &&
		slices.Contains(l.Groups, group) && slices.Contains(other.Groups, group) && slices.Equal(own(l), own(other))
}

// skyMap is the sky on an octahedron unfolded into a square, whose cells are
// found without trigonometry.
type skyMap [skyCells * skyCells]lighting.RGB

const skyCells = 64

func newSkyMap(sky lighting.Sky) *skyMap {
	m, samples := new(skyMap), 2
	if sky == nil {
		return m
	}
	if _, detailed := sky.(lighting.Panorama); detailed {
		samples = 24
	}
	task.Parallel(len(m), skyCells, func(lo, hi int) {
		for cell := lo; cell < hi; cell++ {
			for i := range samples * samples {
				place := func(whole, part int) float64 {
					return (float64(whole)+(float64(part)+0.5)/float64(samples))/skyCells*2 - 1
				}
				x, z := place(cell%skyCells, i%samples), place(cell/skyCells, i/samples)
				m[cell] = m[cell].Add(sky.Luminance(baked.OctahedralDirection(x, z).Unit()).Scale(1 / float64(samples*samples)))
			}
		}
	})
	return m
}

func skyCell(dir ray.Vec) int32 { return int32(baked.OctahedralTexel(dir.Wide(), skyCells)) }
