package main

import (
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

const readme, docs, licence = "README.md", "docs", "LICENSE"

// page is one Markdown file as HTML.
type page struct {
	Title, Address string
	Body           template.HTML

	file    string
	anchors []string
	links   []link
}

// link leads to a file of the repository, and perhaps to a heading in it.
type link struct{ file, anchor string }

// addressOf returns where a file of the repository is among the pages.
func addressOf(file string) string {
	switch file {
	case readme:
		return "index.html"
	case licence:
		return "LICENSE.txt"
	}
	name, isPage := strings.CutSuffix(strings.TrimPrefix(file, docs+"/"), ".md")
	if isPage {
		return name + ".html"
	}
	return name
}

// readPages returns the README, and then the pages in the order of the contents at its end.
func readPages(repository fs.FS) ([]*page, error) {
	files, err := fs.Glob(repository, docs+"/*.md")
	if err != nil {
		return nil, err
	}
	front, err := readPage(repository, readme)
	if err != nil {
		return nil, err
	}
	places := map[string]int{}
	for i, l := range front.links {
		places[l.file] = i + 1
	}
	slices.SortFunc(files, func(a, b string) int { return cmp.Compare(places[a], places[b]) })
	pages := []*page{front}
	for _, file := range files {
		if places[file] == 0 {
			return nil, fmt.Errorf("%s: is not listed in %s", file, readme)
		}
		p, err := readPage(repository, file)
		if err != nil {
			return nil, err
		}
		pages = append(pages, p)
	}
	return pages, nil
}

func readPage(repository fs.FS, file string) (*page, error) {
	source, err := fs.ReadFile(repository, file)
	if err != nil {
		return nil, err
	}
	p := &page{file: file, Address: addressOf(file)}
	markdown := goldmark.New(goldmark.WithExtensions(extension.Table))
	tree := markdown.Parser().Parse(text.NewReader(source))
	p.prepare(tree, source)
	var body strings.Builder
	err = markdown.Renderer().Render(&body, source, tree)
	p.Body = template.HTML(body.String())
	return p, err
}

// prepare names the headings under a node, and points its links at the pages.
func (p *page) prepare(node ast.Node, source []byte) {
	switch n := node.(type) {
	case *ast.Heading:
		words := string(n.Lines().Value(source))
		p.Title = cmp.Or(p.Title, words)
		p.anchors = append(p.anchors, anchorOf(words))
		n.SetAttributeString("id", anchorOf(words))
	case *ast.Link:
		n.Destination = p.follow(n.Destination)
	case *ast.Image:
		n.Destination = p.follow(n.Destination)
	}
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		p.prepare(child, source)
	}
}

var punctuation = regexp.MustCompile(`[^\pL\pN _-]`)

// anchorOf follows GitHub, so that a link works both there and here.
func anchorOf(heading string) string {
	return strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
}

// follow notes a link, and returns its address among the pages.
func (p *page) follow(destination []byte) []byte {
	relative, anchor, hasAnchor := strings.Cut(string(destination), "#")
	if strings.Contains(relative, "://") {
		return destination
	}
	file := p.file
	if relative != "" {
		file = path.Join(path.Dir(p.file), relative)
	}
	p.links = append(p.links, link{file: file, anchor: anchor})
	if hasAnchor {
		return []byte(addressOf(file) + "#" + anchor)
	}
	return []byte(addressOf(file))
}

func checkLinks(repository fs.FS, pages []*page) error {
	anchors := map[string][]string{}
	for _, p := range pages {
		anchors[p.file] = p.anchors
	}
	var faults []error
	for _, p := range pages {
		for _, l := range p.links {
			_, err := fs.Stat(repository, l.file)
			carried := l.file == readme || l.file == licence || strings.HasPrefix(l.file, docs+"/")
			switch {
			case err != nil || !carried:
				faults = append(faults, fmt.Errorf("%s: the manual has no %s", p.file, l.file))
			case l.anchor != "" && !slices.Contains(anchors[l.file], l.anchor):
				faults = append(faults, fmt.Errorf("%s: %s has no heading #%s", p.file, l.file, l.anchor))
			}
		}
	}
	return errors.Join(faults...)
}
