package gltf

import (
	"cmp"
	"fmt"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene"
)

func (l *loader) addInstances() error {
	for i, p := range l.placed {
		if n := &l.doc.Nodes[p.node]; n.Mesh != nil {
			if err := l.addNodeInstances(i, n); err != nil {
				return err
			}
		}
	}
	if len(l.scene.Instances) == 0 {
		l.warn("the scene has no triangles")
	}
	return nil
}

func (l *loader) addNodeInstances(placed int, n *node) error {
	parts, err := l.mesh(*n.Mesh)
	if err != nil {
		return err
	}
	node := l.placed[placed].node
	copies, err := l.copies(n)
	if err != nil {
		return fmt.Errorf("node %d: EXT_mesh_gpu_instancing: %w", node, err)
	}
	for _, p := range parts {
		d, deforms, err := l.newDeformer(node, p)
		if err != nil {
			return fmt.Errorf("node %d: %w", node, err)
		}
		in := scene.Instance{Name: cmp.Or(n.Name, l.doc.Meshes[*n.Mesh].Name), Mesh: p.mesh, Animated: deforms}
		if d != nil {
			in.Mesh = d.mesh
		}
		if d != nil && d.skeleton != nil {
			// The joints alone place a skinned mesh.
			in.WorldFromMesh = d.mirror
			l.scene.Instances = append(l.scene.Instances, in)
		} else {
			l.addCopies(in, placed, copies)
		}
	}
	return nil
}

func (l *loader) addCopies(in scene.Instance, placed int, copies []geom.Mat4) {
	for _, nodeFromMesh := range copies {
		in.WorldFromMesh, _ = compose(l.motion.worlds[placed], nodeFromMesh)
		if l.moving[placed] {
			in.Animated = true
			at := rider{index: len(l.scene.Instances), placed: placed}
			l.motion.instances = append(l.motion.instances, movingInstance{rider: at, nodeFromMesh: nodeFromMesh})
		}
		l.scene.Instances = append(l.scene.Instances, in)
	}
}

var (
	instanceAttributes = [3]string{"TRANSLATION", "ROTATION", "SCALE"}
	singleCopy         = []geom.Mat4{geom.Identity()}
)

// copies returns the place, within its node, of each copy of a mesh.
func (l *loader) copies(n *node) ([]geom.Mat4, error) {
	if n.Extensions.Instancing == nil {
		return singleCopy, nil
	}
	count := int(l.doc.copyCount(n))
	t := identityTRS
	fields := [3][]float64{t.translation[:], t.rotation[:], t.scale[:]}
	var sources [3]*elements
	for i, name := range instanceAttributes {
		index, ok := n.Extensions.Instancing.Attributes[name]
		if !ok {
			continue
		}
		var err error
		sources[i], err = l.accessor(index, len(fields[i]))
		if err != nil {
			return nil, err
		}
		if sources[i].count != count {
			return nil, malformed("%s has %d elements for %d instances", name, sources[i].count, count)
		}
	}
	copies := make([]geom.Mat4, count)
	for c := range copies {
		for i, e := range sources {
			if e != nil {
				e.read(c, fields[i])
			}
		}
		copies[c] = t.matrix()
	}
	return copies, nil
}
