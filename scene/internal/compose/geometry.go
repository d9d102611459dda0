package compose

import (
	"cmp"
	"math"
	"reflect"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/faces"
	"lumenwalk/scene/internal/glazing"
)

type geometryRecipe struct {
	model         sidecar.Model
	materials     [][]sidecar.Material
	objects       []sidecar.Object
	emissiveScale float64
}

// Geometry is a world.Geometry with what leads back to the model and its settings.
type Geometry struct {
	*world.Geometry
	// Objects holds one for each of the model's instances, hidden or not.
	Objects []Object
	// Finishes holds what the settings say of each material, by its name.
	Finishes map[string]sidecar.Material
	// Faces tells what was mended. It is nil if they were not examined.
	Faces *faces.Report

	// sources holds the index in the model of each of Instances.
	sources []int
	recipe  geometryRecipe
	// movers holds the index in the model of each instance that moves.
	movers []int
}

// Correction returns what the settings say of the model's unit and its up.
func (g *Geometry) Correction() sidecar.Model { return g.recipe.model }

func recipeOf(in Inputs) geometryRecipe {
	recipe := geometryRecipe{emissiveScale: in.EmissiveScale}
	for _, d := range in.Documents {
		recipe.materials = append(recipe.materials, d.Materials)
		recipe.objects = append(recipe.objects, d.Objects...)
		if d.Model != nil {
			recipe.model = *d.Model
		}
	}
	return recipe
}

func worldFromModel(correction sidecar.Model) geom.Mat4 {
	scale := float64(cmp.Or(correction.Unit, 1))
	turn := geom.Quat{W: 1}
	if correction.Up == "z" {
		turn = geom.AxisAngle(geom.V(1, 0, 0), -math.Pi/2)
	}
	return geom.TRS(geom.Vec3{}, turn, geom.V(scale, scale, scale))
}

// geometry returns what the settings ask for, which may be the last one again.
func (c *Composer) geometry(inputs Inputs) (*Geometry, error) {
	recipe := recipeOf(inputs)
	if c.last != nil && reflect.DeepEqual(recipe, c.last.recipe) {
		return c.last, nil
	}
	materials, err := c.materials(inputs)
	if err != nil {
		return nil, err
	}
	g := &Geometry{recipe: recipe, Objects: c.objects(inputs.Documents)}
	g.Geometry = &world.Geometry{Path: c.Path, Declared: c.Building, WorldFromModel: worldFromModel(recipe.model)}
	g.Finishes = map[string]sidecar.Material{}
	for _, m := range materials {
		g.Finishes[m.Name] = m.finish
	}
	finisher := finisher{Composer: c, materials: materials, own: map[ownFinish]*surface{}}
	var still []scene.Instance
	shared := map[finishedMesh]*scene.Mesh{}
	for i, in := range c.Model.Instances {
		if isSet(g.Objects[i].Set.Hidden) || materials[in.Mesh.Material].hidden() {
			continue
		}
		// The label leads back to the model from the parts that an instance is split into.
		in.Name = g.Objects[i].Label
		in.WorldFromMesh = g.WorldFromModel.Mul(in.WorldFromMesh)
		finished := finishedMesh{mesh: in.Mesh, surface: finisher.surfaceOf(in.Mesh.Material, g.Objects[i].Set)}
		if in.Animated {
			// What moves gets a mesh of its own, to hold its own indirect light.
			in.Mesh = finished.build()
			g.Instances = append(g.Instances, in)
			g.movers = append(g.movers, i)
			g.MoverPlaces = append(g.MoverPlaces, in.Mesh.Bounds().Transformed(in.WorldFromMesh).Center())
			continue
		}
		if shared[finished] == nil {
			shared[finished] = finished.build()
		}
		in.Mesh = shared[finished]
		still = append(still, in)
	}
	still = c.fitWindows(g, still)
	still = c.mend(g, glazing.Settle(still), inputs)
	g.Instances = append(g.Instances, still...)
	for i := range g.Instances {
		source := c.byLabel[g.Instances[i].Name]
		g.sources = append(g.sources, source)
		g.Instances[i].Name = c.Model.Instances[source].Name
		g.Roles = append(g.Roles, g.roleOf(i))
	}
	return g, nil
}
