package gltf

import (
	"fmt"
	"math"

	"lumenwalk/internal/base/geom"
)

// trs is a node's place in its parent.
type trs struct {
	translation, scale [3]float64
	rotation           [4]float64
}

var identityTRS = trs{scale: [3]float64{1, 1, 1}, rotation: [4]float64{3: 1}}

// matrix normalises the rotation: quantized and interpolated ones are not unit.
func (t *trs) matrix() geom.Mat4 {
	q := unitQuaternion(t.rotation)
	return geom.TRS(vec(t.translation), geom.Quat{X: q[0], Y: q[1], Z: q[2], W: q[3]}, vec(t.scale))
}

func vec(v [3]float64) geom.Vec3 { return geom.V(v[0], v[1], v[2]) }

func unitQuaternion(q [4]float64) [4]float64 {
	length := math.Hypot(math.Hypot(q[0], q[1]), math.Hypot(q[2], q[3]))
	if length < 1e-12 {
		return identityTRS.rotation
	}
	return [4]float64{q[0] / length, q[1] / length, q[2] / length, q[3] / length}
}

func (l *loader) readLocals() error {
	l.motion.locals = make([]trs, len(l.doc.Nodes))
	for i := range l.doc.Nodes {
		var err error
		l.motion.locals[i], err = l.doc.Nodes[i].local()
		if err != nil {
			return fmt.Errorf("node %d: %w", i, err)
		}
	}
	return nil
}

// transformNodes finds where each node is in the world, and whether it moves.
func (l *loader) transformNodes() error {
	m := l.motion
	m.worlds, l.moving = make([]geom.Mat4, len(l.placed)), make([]bool, len(l.placed))
	for i, p := range l.placed {
		n := movingNode{placedNode: p, placed: i, matrix: l.doc.Nodes[p.node].matrix()}
		if !m.place(n) {
			return malformed("node %d: its transform has numbers beyond %g", p.node, maxMagnitude)
		}
		l.moving[i] = p.parent != notPlaced && l.moving[p.parent] ||
			l.varying[target{index: p.node, path: "translation"}] ||
			l.varying[target{index: p.node, path: "rotation"}] ||
			l.varying[target{index: p.node, path: "scale"}]
		if l.moving[i] {
			m.nodes = append(m.nodes, n)
		}
	}
	return nil
}

func (n *node) local() (trs, error) {
	t := identityTRS
	var matrix geom.Mat4
	for _, p := range []struct {
		name       string
		from, into []float64
	}{
		{"translation", n.Translation, t.translation[:]}, {"rotation", n.Rotation, t.rotation[:]},
		{"scale", n.Scale, t.scale[:]}, {"matrix", n.Matrix, matrix[:]},
	} {
		if len(p.from) != 0 && len(p.from) != len(p.into) {
			return t, malformed("its %s has %d numbers, not %d", p.name, len(p.from), len(p.into))
		}
		copy(p.into, p.from)
	}
	return t, nil
}

// matrix returns nil if the node has none, or the identity that some exporters
// write beside a translation, rotation and scale.
func (n *node) matrix() *geom.Mat4 {
	if len(n.Matrix) == 0 || geom.Mat4(n.Matrix) == geom.Identity() {
		return nil
	}
	return (*geom.Mat4)(n.Matrix)
}

func affine(m geom.Mat4) geom.Mat4 {
	return geom.FromAxes(m.Column(0), m.Column(1), m.Column(2), m.Column(3))
}

// compose returns outer·inner, or outer and false if the scene may not hold that.
func compose(outer, inner geom.Mat4) (geom.Mat4, bool) {
	product := outer.Mul(inner)
	for i, v := range product {
		if !moderate(v) {
			return outer, false
		}
		// An axis whose square underflows could not be normalised.
		if math.Abs(v) < 1e-30 {
			product[i] = 0
		}
	}
	return product, true
}
