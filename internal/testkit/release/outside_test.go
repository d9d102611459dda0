package release

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/srgb"
	ts "lumenwalk/internal/testkit/testscene"
)

const root = "../../.."

// outsideModule makes a module of one program that depends on this one.
func outsideModule(t *testing.T) (dir string) {
	read := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	here, err := filepath.Abs(root)
	if err != nil {
		t.Fatal(err)
	}
	dir = t.TempDir()
	module := strings.Replace(read(root+"/go.mod"), "module lumenwalk", "module example.org/outside", 1)
	ts.Write(t, dir, "go.mod", module+fmt.Sprintf("\nrequire lumenwalk v0.0.0\nreplace lumenwalk => %q\n", here))
	ts.Write(t, dir, "go.sum", read(root+"/go.sum"))
	ts.Write(t, dir, "main.go", read("testdata/outside/main.go"))
	return dir
}

func TestAProgramInAnotherModule(t *testing.T) {
	ts.Slow(t)
	run := exec.Command("go", "run", ".")
	run.Dir = outsideModule(t)
	out, err := run.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	var lux, nits, level float64
	if _, err := fmt.Sscanf(string(out), "%f lx\n%f cd/m²\nlevel %f", &lux, &nits, &level); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	ts.Near(t, "800 cd at 2 m", lux, 200, 0.003)
	ts.Near(t, "on a reflectance of 0.5", nits, 200*0.5/math.Pi, 0.003)
	ts.Near(t, "a uniform field at a key of 0.18", level, 255*srgb.Encode(0.18), 0.015)
}

func TestEveryTypeInTheAPIHasAPublicName(t *testing.T) {
	a := describeAPI(t)
	for _, named := range a.reached {
		if !a.nameable[named.Obj()] {
			t.Errorf("another module cannot name %s", named)
		}
	}
}

// eachFile parses the module's Go files.
func eachFile(t *testing.T, visit func(path string, file *ast.File, positions *token.FileSet)) {
	positions := token.NewFileSet()
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(positions, path, nil, 0)
		if err == nil {
			visit(filepath.ToSlash(path), file, positions)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestExamplesNeedNothingInternal(t *testing.T) {
	eachFile(t, func(path string, file *ast.File, _ *token.FileSet) {
		hasExample := slices.ContainsFunc(file.Decls, func(d ast.Decl) bool {
			f, isFunc := d.(*ast.FuncDecl)
			return isFunc && strings.HasPrefix(f.Name.Name, "Example")
		})
		needsInternal := slices.ContainsFunc(file.Imports, func(i *ast.ImportSpec) bool { return strings.Contains(i.Path.Value, "/internal/") })
		if hasExample && (needsInternal || !strings.HasSuffix(file.Name.Name, "_test")) {
			t.Errorf("the example in %s would not compile in another module", path)
		}
	})
}

func TestNoAssignmentHidesInAnIf(t *testing.T) {
	eachFile(t, func(_ string, file *ast.File, positions *token.FileSet) {
		ast.Inspect(file, func(n ast.Node) bool {
			if branch, isIf := n.(*ast.IfStmt); isIf {
				if step, assigns := branch.Init.(*ast.AssignStmt); assigns && step.Tok != token.DEFINE {
					t.Errorf("%s: give the assignment a line of its own", positions.Position(step.Pos()))
				}
			}
			return true
		})
	})
}
