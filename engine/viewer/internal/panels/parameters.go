package panels

import (
	"math"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/prose"
)

// bind has the parameters' widgets edit some settings.
func (p *toolkit) bind(settings *param.Values) {
	if p.tabled != settings {
		p.table, p.tabled = settings.Table(), settings
	}
}

// params draws the widgets of some parameters of the table.
func (p *toolkit) params(names ...string) {
	for _, name := range names {
		q, err := p.table.Find(name)
		if err != nil {
			panic(err) // the name is a typing error
		}
		p.param(q)
	}
}

func (p *toolkit) param(q *param.Param) {
	label := prose.Capital(strings.ReplaceAll(q.Name, "_", " "))
	switch {
	case q.Toggle != nil:
		p.check(label, "", q.Toggle)
	case q.Choice != nil:
		if i := choose(p.row(label), *q.Choice, q.Choices); i >= 0 {
			p.messages.Failed(q.Set(q.Choices[i]))
		}
	default:
		p.number(q, p.row(label))
	}
	if imgui.IsItemHovered() {
		p.explain(q.Name, q.Name+": "+q.Help+". Right-click for the default, "+q.Default+".")
		if imgui.IsMouseClickedBool(imgui.MouseButtonRight) {
			p.messages.Failed(q.Set(q.Default))
		}
	}
}

func (p *toolkit) number(q *param.Param, id string) {
	lo, hi := q.Usual()
	if q.Keyword != "" {
		word := *q.Number == q.KeywordValue
		if p.check(q.Keyword+id, q.Help, &word) {
			*q.Number = q.KeywordValue
			if !word {
				*q.Number = math.Sqrt(max(lo, hi*1e-5) * hi)
			}
		}
		if word {
			return
		}
		imgui.SameLine()
		imgui.SetNextItemWidth(-1)
	}
	if x := *q.Number; slide(id, &x, scale{lo: lo, hi: hi, unit: q.Unit, log: q.Log}) {
		*q.Number = geom.Clamp(x, q.Min, q.Max)
		if q.Whole {
			*q.Number = math.Round(*q.Number)
		}
	}
}
