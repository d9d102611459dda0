package release

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// publicPackages loads the packages that another module can import.
func publicPackages(t *testing.T) (public []*types.Package) {
	list, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}}\t{{.Export}}", "lumenwalk/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	exports := map[string]string{}
	var paths []string
	for line := range strings.Lines(string(list)) {
		path, export, _ := strings.Cut(strings.TrimRight(line, "\r\n"), "\t")
		exports[path] = export
		if strings.HasPrefix(path, "lumenwalk/") && !isInternal(path) && !strings.HasPrefix(path, "lumenwalk/cmd/") {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for _, path := range paths {
		p, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		public = append(public, p)
	}
	return public
}

func isInternal(path string) bool { return strings.Contains(path+"/", "/internal/") }

// api lists all that a program in another module can write: the exported names,
// and the fields and methods of every type that those lead to, internal or not.
type api struct {
	facts []string
	// labels holds a type's name in the release that first offered it, so that a type may move
	// or be renamed behind an alias.
	labels map[*types.TypeName]string
	// reached holds the module's types that are mentioned, and nameable those with a public name.
	reached  []*types.Named
	nameable map[*types.TypeName]bool
}

func describeAPI(t *testing.T) *api {
	a := &api{labels: map[*types.TypeName]string{}, nameable: map[*types.TypeName]bool{}}
	labelOf := map[string]string{}
	for _, fact := range Promised(t, "api.txt") {
		if alias, isType := strings.CutPrefix(fact, "type "); isType {
			name, label, _ := strings.Cut(alias, " = ")
			labelOf[name] = label
		}
	}
	var objects []types.Object
	for _, p := range publicPackages(t) {
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				objects = append(objects, p.Scope().Lookup(name))
			}
		}
	}
	for _, o := range objects {
		named, isNamed := types.Unalias(o.Type()).(*types.Named)
		if _, isType := o.(*types.TypeName); !isType || !isNamed {
			continue
		}
		a.nameable[named.Obj()] = true
		if label, promised := labelOf[publicName(o)]; promised {
			a.labels[named.Obj()] = label
		}
	}
	for _, o := range objects {
		a.addObject(o)
	}
	// Members lead to more types, so the list grows on the way.
	for done := 0; done != len(a.reached); done++ {
		a.addMembers(a.reached[done])
	}
	return a
}

func publicName(o types.Object) string {
	return strings.TrimPrefix(o.Pkg().Path(), "lumenwalk/") + "." + o.Name()
}

func (a *api) add(format string, args ...any) {
	a.facts = append(a.facts, fmt.Sprintf(format, args...))
}

func (a *api) addObject(o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		a.add("const %s %s = %s", publicName(o), a.spell(o.Type()), o.Val())
	case *types.Var:
		a.add("var %s %s", publicName(o), a.spell(o.Type()))
	case *types.Func:
		a.add("func %s %s", publicName(o), a.spell(o.Type()))
	case *types.TypeName:
		a.add("type %s = %s", publicName(o), a.spell(o.Type()))
	}
}

func (a *api) addMembers(named *types.Named) {
	label := a.spell(named)
	if types.Comparable(named) {
		a.add("%s is comparable", label)
	}
	if fields, isStruct := named.Underlying().(*types.Struct); isStruct {
		for f := range fields.Fields() {
			if f.Exported() {
				a.add("%s has field %s %s", label, f.Name(), a.spell(f.Type()))
			}
		}
	} else {
		a.add("%s is %s", label, a.spell(named.Underlying()))
	}
	for prefix, receiver := range map[string]types.Type{"": named, "*": types.NewPointer(named)} {
		for m := range types.NewMethodSet(receiver).Methods() {
			if m.Obj().Exported() {
				a.add("%s%s has method %s %s", prefix, label, m.Obj().Name(), a.spell(m.Type()))
			}
		}
	}
}

// spell writes a type without parameters' names or internal folders, which may change.
func (a *api) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return a.spellNamed(t)
	case *types.Pointer:
		return "*" + a.spell(t.Elem())
	case *types.Slice:
		return "[]" + a.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), a.spell(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", a.spell(t.Key()), a.spell(t.Elem()))
	case *types.Signature:
		return "func" + a.spellTuple(t.Params(), t.Variadic()) + a.spellTuple(t.Results(), false)
	case *types.Interface:
		var methods []string
		for m := range t.Methods() {
			methods = append(methods, m.Name()+" "+a.spell(m.Type()))
		}
		return "interface{" + strings.Join(methods, "; ") + "}"
	default:
		return t.String()
	}
}

func (a *api) spellNamed(t *types.Named) string {
	o := t.Obj()
	if o.Pkg() == nil || !strings.HasPrefix(o.Pkg().Path(), "lumenwalk/") {
		return t.String()
	}
	if !slices.Contains(a.reached, t) {
		a.reached = append(a.reached, t)
	}
	if label, released := a.labels[o]; released {
		return label
	}
	return o.Pkg().Name() + "·" + o.Name()
}

func (a *api) spellTuple(tuple *types.Tuple, variadic bool) string {
	var parts []string
	for v := range tuple.Variables() {
		parts = append(parts, a.spell(v.Type()))
	}
	if variadic {
		parts[len(parts)-1] += "..."
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func TestTheReleasedAPIRemains(t *testing.T) { Check(t, "api.txt", describeAPI(t).facts) }

func TestALostFactIsFound(t *testing.T) {
	if got := missing([]string{"func a", "func b"}, []string{"func b", "func c"}); !slices.Equal(got, []string{"func a"}) {
		t.Errorf("missing = %q", got)
	}
}
