package onwindows

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

// listed is a package as go list describes it.
type listed struct {
	ImportPath, Dir   string
	GoFiles, CgoFiles []string
	ImportMap         map[string]string
	Module            struct{ Main bool }
}

// forWindows returns our packages and all that they need, each after its imports.
func forWindows(t *testing.T) (packages []listed) {
	list := exec.Command("go", "list", "-deps", "-json=ImportPath,Dir,GoFiles,CgoFiles,ImportMap,Module", "lumenwalk/...")
	list.Env = append(os.Environ(), "GOOS=windows", "GOARCH=amd64", "CGO_ENABLED=1")
	list.Stderr = t.Output()
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listed
		err := decoder.Decode(&p)
		if err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}

// imports gives a package those that were checked before it.
type imports struct {
	checked map[string]*types.Package
	renamed map[string]string
}

func (i imports) Import(path string) (*types.Package, error) {
	if i.renamed[path] != "" {
		path = i.renamed[path]
	}
	return i.checked[path], nil
}

// inventConstants gives each constant that comes from C a number of its own,
// so that it can size an array or be a map's key.
func inventConstants(file *ast.File) {
	for node := range ast.Preorder(file) {
		group, isGroup := node.(*ast.GenDecl)
		if !isGroup || group.Tok != token.CONST {
			continue
		}
		for place, spec := range group.Specs {
			values := spec.(*ast.ValueSpec).Values
			if len(values) == 1 && strings.HasPrefix(types.ExprString(values[0]), "C.") {
				values[0] = &ast.BasicLit{Kind: token.INT, Value: strconv.Itoa(place)}
			}
		}
	}
}

// Compiling would need the cross-built libraries and ten minutes. This needs neither, but does not read C.
func TestTheCodeForWindowsIsWellTyped(t *testing.T) {
	ts.Slow(t)
	positions := token.NewFileSet()
	checked := map[string]*types.Package{"unsafe": types.Unsafe}
	for _, p := range forWindows(t) {
		if p.ImportPath == "unsafe" {
			continue
		}
		var files []*ast.File
		for _, name := range slices.Concat(p.GoFiles, p.CgoFiles) {
			file, err := parser.ParseFile(positions, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			inventConstants(file)
			files = append(files, file)
		}
		config := types.Config{
			Importer:         imports{checked: checked, renamed: p.ImportMap},
			FakeImportC:      true,
			IgnoreFuncBodies: !p.Module.Main,
			Error: func(err error) {
				// All of C's types are invalid here.
				if p.Module.Main && !strings.Contains(err.Error(), "with invalid type") {
					t.Error(err)
				}
			},
		}
		checked[p.ImportPath], _ = config.Check(p.ImportPath, positions, files, nil) // Error has had them all
	}
	if checked["lumenwalk/cmd/lumenwalk"].Scope().Lookup("borrowConsole") == nil {
		t.Error("the files for Windows were not among those checked")
	}
}
