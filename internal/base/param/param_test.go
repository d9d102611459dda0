package param

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write docs/parameters.md")

func TestValuesOverrideTheirPresetInAnyOrder(t *testing.T) {
	v := Defaults()
	if err := v.Apply([]Assignment{{"Display-Peak", " 80"}, {"display", "Projector"}, {"age", "30"}, {"age", "40"}}); err != nil {
		t.Fatal(err)
	}
	if v.Display.Peak != 80 || v.Display.Gamma != 1.8 || v.Eye.Age != 40 {
		t.Errorf("%+v, age %v", v.Display, v.Eye.Age)
	}
	// The monitor's own black has to be listed, or the preset would replace it.
	v.Display.Black, v.Shading.EMin = 1, 0
	again := Defaults()
	if err := again.Apply(v.Changes(Defaults())); err != nil || again != v {
		t.Errorf("%v: %v", v.Changes(Defaults()), err)
	}
	if got := v.Annotation(); !slices.Equal(got, []Assignment{{"age", "40"}}) {
		t.Errorf("annotation = %v", got)
	}
}

func TestBadValuesAreRefused(t *testing.T) {
	for _, a := range []Assignment{{"age", "NaN"}, {"age", "4"}, {"pool", "1.5"}, {"night", "maybe"}, {"glare", "x"}, {"e_min", "-1"}, {"agee", "30"}} {
		if v := Defaults(); v.Apply([]Assignment{a}) == nil || v != Defaults() {
			t.Errorf("%v was taken", a)
		}
	}
}

func TestTheManualListsTheTable(t *testing.T) {
	page, group := `# Parameters

A parameter is one value that changes how the light is worked out, who looks at it, or how it
is shown. The defaults suit most work; `+"`age`"+` and `+"`display`"+` are the ones most often changed.

Set one with `+"`--set name=value`"+`, at the top of a [settings file](settings.md), or with its
slider. `+"`lumenwalk params`"+` prints this list. A flag wins over `+"`--settings`"+`, and that over
the file beside the scene.

<!-- Written by: go test ./internal/base/param -update -->
`, ""
	for _, p := range new(Values).Table() {
		if p.Group != group {
			group = p.Group
			page += "\n## " + group + "\n\n| Name | Default | Takes | Meaning |\n|---|---|---|---|\n"
		}
		page += fmt.Sprintf("| `%s` | %s | %s | %s |\n", p.Name, p.Default, p.Takes(), strings.ToUpper(p.Help[:1])+p.Help[1:])
	}
	const path = "../../../docs/parameters.md"
	if *update {
		_ = os.WriteFile(path, []byte(page), 0o644)
	}
	if have, _ := os.ReadFile(path); string(have) != page {
		t.Error("docs/parameters.md is out of date; run go test ./internal/base/param -update")
	}
}
