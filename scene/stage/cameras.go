package stage

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lumenwalk/internal/base/prose"
	"lumenwalk/scene"
)

// viewpoints chooses among a model's cameras.
type viewpoints struct {
	model   *model
	notes   *notebook
	checker *checker
	// overview is the view from outside, once Start has chosen that.
	overview scene.Camera
}

// Start returns the first viewpoint, or finds a good one: standing inside a
// building, or looking at anything else from outside.
func (v *viewpoints) Start() scene.Camera {
	cameras := v.model.scene.Cameras
	if i := slices.IndexFunc(cameras, v.isWorthStarting); i >= 0 {
		return cameras[i]
	}
	if v.checker.doubtsUnit() {
		// No height of the eye is right yet.
		v.overview = v.model.Building().Overview()
		return v.overview
	}
	view, inside := v.model.Building().FirstView(v.model.scene.Lights)
	if !inside {
		v.overview = view
	}
	return view
}

// Camera returns the viewpoint of that name, in any letter case, or of that
// number, counted from 1.
func (v *viewpoints) Camera(name string) (scene.Camera, error) {
	plain := strings.NewReplacer("-", " ", "_", " ")
	var names []string
	for _, c := range v.model.scene.Cameras {
		names = append(names, c.Name)
	}
	i := slices.Index(names, name)
	if i < 0 {
		i = slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(plain.Replace(n), plain.Replace(name)) })
	}
	if n, err := strconv.Atoi(name); i < 0 && err == nil && n <= len(names) {
		i = n - 1
	}
	switch {
	case i >= 0:
		return v.model.scene.Cameras[i], nil
	case len(names) == 0:
		return scene.Camera{}, fmt.Errorf("%s: no camera %q: the scene has none", v.notes.path, name)
	case len(names) > 12:
		return scene.Camera{}, fmt.Errorf("%s: no camera %q; the nearest is %q", v.notes.path, name, prose.Nearest(name, names))
	}
	return scene.Camera{}, fmt.Errorf("%s: no camera %q; it has %q", v.notes.path, name, names)
}

// isWorthStarting passes over Blender's default camera, if it was left staring at a floor or a wall.
func (v *viewpoints) isWorthStarting(c scene.Camera) bool {
	const blenderFOV = 22.895
	untouched := c.Name == "Camera" && math.Abs(float64(c.FOV)-blenderFOV) < 0.005
	if !untouched || !v.model.Building().IsBlank(c) {
		return true
	}
	v.notes.note("its default camera sees one flat surface, so the view starts elsewhere; --camera Camera chooses it")
	return false
}
