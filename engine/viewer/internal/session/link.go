package session

import (
	"slices"

	"lumenwalk/internal/files/findfile"
	"lumenwalk/internal/format/media"
	"lumenwalk/internal/format/modelfile"
	"lumenwalk/internal/format/sidecar"
)

// Drop opens a file. Of an IFC model that is dropped on another, it first asks whether they are one building.
func (s *Session) Drop(path string) {
	if s.Walk != nil && isIFC(s.Name) && isIFC(path) && !findfile.Same(s.Name, path) {
		s.Dropped = path
		return
	}
	s.Open(path)
}

func isIFC(path string) bool {
	head, err := media.Head(path)
	kind := modelfile.KindOf(path, head)
	return err == nil && (kind == modelfile.IFC || kind == modelfile.ZippedIFC)
}

// TakeDropped links the dropped model to the open one, as an edit, or else opens it in its place.
func (s *Session) TakeDropped(link bool) {
	path := s.Dropped
	s.Dropped = ""
	if !link || s.Walk == nil {
		s.Open(path)
		return
	}
	s.Walk.Editor.Edit("", func(d *sidecar.Document) {
		links := sidecar.LinksOf(d)
		if name := d.Relative(path); !slices.Contains(links, name) {
			sidecar.SetLinks(d, append(slices.Clip(links), name))
		}
	})
}

// followLinks reads the models again once an edit, or its Undo, has changed which they are.
func (s *Session) followLinks() {
	if s.Walk == nil {
		return
	}
	links := sidecar.LinksOf(s.Walk.Stage.Document())
	if !slices.Equal(links, s.links) {
		s.links = links
		s.reload()
	}
}
