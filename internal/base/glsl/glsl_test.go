package glsl

import "testing"

func TestAMatrixIsWrittenByColumns(t *testing.T) {
	var d Declarations
	d.Mat3("M", [3][3]float64{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}})
	if want := "const mat3 M = mat3(vec3(1, 4, 7), vec3(2, 5, 8), vec3(3, 6, 9));\n"; d.String() != want {
		t.Errorf("got %q", d.String())
	}
}
