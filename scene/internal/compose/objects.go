package compose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lumenwalk/internal/base/prose"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// Object is an instance of the model, as settings refer to it.
type Object struct {
	// Name may be shared, and Label is the object's alone: the name, with " #2" for the second that has it.
	Name, Label              string
	hidden, passable, marked bool
}

// objectsOf labels the instances, and names their materials if need be.
func objectsOf(instances []scene.Instance) []Object {
	const unnamed = "Unnamed"
	total, passed := map[string]int{}, map[string]int{}
	for _, in := range instances {
		total[cmp.Or(in.Name, unnamed)]++
	}
	objects := make([]Object, len(instances))
	materials := 0
	for i, in := range instances {
		name := cmp.Or(in.Name, unnamed)
		label := name
		// A label must not be another's name, nor be taken for a pattern.
		for total[label] > 0 && (label != name || total[name] > 1 || strings.Contains(name, "*")) {
			passed[name]++
			label = fmt.Sprintf("%s #%d", name, passed[name])
		}
		objects[i] = Object{Name: name, Label: label}
		if in.Mesh.Material.Name == "" {
			materials++
			in.Mesh.Material.Name = fmt.Sprintf("%s #%d", unnamed, materials)
		}
	}
	return objects
}

// objects returns the model's objects as the settings have them.
func (c *Composer) objects(documents []*sidecar.Document) []Object {
	objects := slices.Clone(c.labelled)
	for _, d := range documents {
		for _, entry := range d.Objects {
			named := c.objectsNamed(entry.Name)
			if named == nil {
				c.Note("%s names object %q, which the model lacks; the nearest is %q", d.Path, entry.Name, c.nearestObject(entry.Name))
			}
			for _, i := range named {
				objects[i].hidden = *cmp.Or(entry.Hidden, &objects[i].hidden)
				objects[i].passable = *cmp.Or(entry.Passable, &objects[i].passable)
				objects[i].marked = *cmp.Or(entry.Marked, &objects[i].marked)
			}
		}
	}
	return objects
}

func (c *Composer) objectsNamed(pattern string) (indices []int) {
	i, isLabel := c.byLabel[pattern]
	if isLabel {
		return []int{i}
	}
	for i, o := range c.labelled {
		if sidecar.Matches(pattern, o.Name) {
			indices = append(indices, i)
		}
	}
	return indices
}

func (c *Composer) nearestObject(name string) string {
	var names []string
	for _, o := range c.labelled {
		names = append(names, o.Name)
	}
	return prose.Nearest(name, names)
}

// Source returns the index in the model, and in Objects, of one of Instances.
func (g *Geometry) Source(instance int) int { return g.sources[instance] }

// roleOf returns what the settings say of one of Instances.
func (g *Geometry) roleOf(instance int) world.Role {
	object := g.Objects[g.sources[instance]]
	saysPassable := func(entry sidecar.Object) bool {
		return entry.Passable != nil && (entry.Name == object.Label || sidecar.Matches(entry.Name, g.Instances[instance].Name))
	}
	locked := !object.passable && slices.ContainsFunc(g.recipe.objects, saysPassable)
	return world.Role{Object: object.Name, Passable: object.passable, Locked: locked, Marked: object.marked}
}
