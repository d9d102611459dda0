package report

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"image"
	"image/jpeg"
	"io"
	"path/filepath"
	"strings"

	"lumenwalk/internal/base/prose"
	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/scene/stage"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	styles string
)

// The template escapes all that comes from files. Only the styles and our own pictures pass as they are.
var pageTemplate = template.Must(template.New("page").Funcs(template.FuncMap{
	"styles":   func() template.CSS { return template.CSS(styles) },
	"picture":  embedded,
	"figure":   cellOf,
	"mean":     meanCell,
	"polar":    func(t stage.LuminaireType) *drawing { return polarCurve(&t.Light) },
	"legend":   legend,
	"sentence": sentence,
	"base":     filepath.Base,
	"number":   func(index int) int { return index + 1 },
	"percent":  func(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) },
}).Parse(pageText))

// page is a report with its drawings.
type page struct {
	*Report
	Summary                []string
	LightPlans, RoutePlans []*drawing
	Timeline               *drawing
	// Types is the part of the schedule that is listed, and Unlisted counts the lamps of the rest.
	Types    []stage.LuminaireType
	Unlisted int
}

// Save writes the page whole, or leaves an older file as it was.
func (r *Report) Save(name string) error { return atomicfile.Write(name, r.Write) }

// Write writes the page.
func (r *Report) Write(w io.Writer) error {
	const mostTypes = 60
	p := page{Report: r, Summary: r.summary(), LightPlans: r.lightPlans(), Types: r.Schedule[:min(len(r.Schedule), mostTypes)]}
	for _, t := range r.Schedule[len(p.Types):] {
		p.Unlisted += t.Count
	}
	if r.Route != nil {
		p.RoutePlans, p.Timeline = r.routePlans(), timeline(r.Route)
	}
	return pageTemplate.Execute(w, p)
}

func embedded(picture *image.NRGBA) (template.URL, error) {
	var file bytes.Buffer
	err := jpeg.Encode(&file, picture, &jpeg.Options{Quality: 92})
	return template.URL("data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(file.Bytes())), err
}

// cell is a figure in the rooms' table.
type cell struct {
	Value, Target string
	Missed        bool
}

func cellOf(f stage.Figure, decimals int) cell {
	c := cell{Value: "–", Missed: f.Missed()}
	if f.Known {
		c.Value = fmt.Sprintf("%.*f", decimals, f.Value)
	}
	if f.Known && decimals == 0 && f.Value > 0 && f.Value < 9.5 {
		c.Value = fmt.Sprintf("%.2g", f.Value)
	}
	switch {
	case f.Target > 0 && f.AtMost:
		c.Target = fmt.Sprint("≤ ", f.Target)
	case f.Target > 0:
		c.Target = fmt.Sprint("≥ ", f.Target)
	}
	return c
}

// meanCell marks a room that is unlit, with a target or without, in a building that has lamps.
func meanCell(f stage.RoomFigures, r *Report) cell {
	c := cellOf(f.Mean, 0)
	c.Missed = c.Missed || r.Lamps != nil && isUnlit(&f)
	return c
}

// sentence makes one of a message's line. A line whose subject was the scene's file gets one again.
func sentence(line string) string {
	if strings.HasPrefix(line, "has ") || strings.HasPrefix(line, "is ") {
		line = "the model " + line
	}
	return prose.Sentence(line)
}
