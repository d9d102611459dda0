package fingerprint

import "testing"

type leaf struct {
	on   bool
	data []float32
}

type tree struct {
	name   string
	count  int8
	leaves []*leaf
	levels map[string]float64
	other  any
}

func sample() *tree {
	a, b := &leaf{data: make([]float32, 1<<16)}, &leaf{on: true}
	return &tree{leaves: []*leaf{a, b, a}, levels: map[string]float64{"a": 1, "b": 2, "c": 3}, other: int32(0)}
}

func TestEveryChangeChangesTheFingerprint(t *testing.T) {
	seen := map[Sum]string{Of(sample()): "nothing"}
	if seen[Of(sample())] == "" {
		t.Error("equal values differ")
	}
	for name, change := range map[string]func(*tree){
		"a string":              func(v *tree) { v.name = "x" },
		"a number":              func(v *tree) { v.count = -1 },
		"a flag":                func(v *tree) { v.leaves[0].on = true },
		"one of many numbers":   func(v *tree) { v.leaves[0].data[54321] = 1e-30 },
		"a length":              func(v *tree) { v.leaves[1].data = []float32{0} },
		"which leaf is shared":  func(v *tree) { v.leaves[2] = v.leaves[1] },
		"a pointer that is nil": func(v *tree) { v.leaves[2] = nil },
		"values swapped":        func(v *tree) { v.levels["a"], v.levels["b"] = 2, 1 },
		"a dynamic type":        func(v *tree) { v.other = uint32(0) },
	} {
		v := sample()
		change(v)
		if other := seen[Of(v)]; other != "" {
			t.Errorf("%s looks like %s", name, other)
		}
		seen[Of(v)] = name
	}
}

func TestWhatCannotBeSeenIsRefused(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("a function got a fingerprint")
		}
	}()
	Of(&tree{other: func() {}})
}
