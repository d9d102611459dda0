package pass

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/testkit/testscene"
)

func TestFeaturesHaveNames(t *testing.T) {
	if last := FirstOperator << (len(param.Operators) - 1); last != 1<<(len(featureNames)-1) {
		t.Errorf("the last feature is %#x, with %d names", last, len(featureNames))
	}
}

// Khronos's reference compiler is stricter than any one driver.
func TestShadersPassGlslang(t *testing.T) {
	testscene.Slow(t)
	names, err := fs.Glob(os.DirFS("../../../shaders"), "*.[vfc][ero][ram][tgp]")
	if err != nil || len(names) < 20 {
		t.Fatal(names, err)
	}
	dir := t.TempDir()
	var paths []string
	for _, name := range names {
		for i, v := range []Variant{{Shader: name}, {Shader: name, Features: ^Features(0), Suns: 2}} {
			stages, err := v.stages()
			if err != nil {
				t.Fatal(err)
			}
			paths = append(paths, testscene.Write(t, dir, fmt.Sprint(i, "-", filepath.Base(name)), stages[0].Source))
		}
	}
	if out, err := exec.Command("glslangValidator", paths...).CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}
