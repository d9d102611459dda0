package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
)

func TestEveryLinkOfTheManualLeadsSomewhere(t *testing.T) {
	folder := t.TempDir()
	err := write(os.DirFS("../../.."), folder)
	if err != nil {
		t.Fatal(err)
	}
	pages, _ := filepath.Glob(filepath.Join(folder, "*.html"))
	if len(pages) < 20 {
		t.Fatalf("there are %d pages", len(pages))
	}
	reference := regexp.MustCompile(`(?:href|src)="([^"#:]+)(?:#([^"]+))?"`)
	for _, page := range pages {
		text, _ := os.ReadFile(page)
		for _, found := range reference.FindAllStringSubmatch(string(text), -1) {
			target, err := os.ReadFile(filepath.Join(folder, found[1]))
			if err != nil || found[2] != "" && !strings.Contains(string(target), `id="`+found[2]+`"`) {
				t.Errorf("%s: %s leads nowhere", filepath.Base(page), found[0])
			}
		}
	}
}

func TestFaultsOfTheManualAreNamed(t *testing.T) {
	for front, want := range map[string]string{
		"nothing":                                          "docs/a.md: is not listed",
		"[a](docs/a.md) [b](docs/b.md)":                    "README.md: the manual has no docs/b.md",
		"[a](docs/a.md) [m](Makefile)":                     "README.md: the manual has no Makefile",
		"[a](docs/a.md#rooms-figures) ![](docs/a.md#lost)": "README.md: docs/a.md has no heading #lost",
	} {
		err := write(fstest.MapFS{readme: {Data: []byte(front)}, "docs/a.md": {Data: []byte("# Rooms' figures")}, "Makefile": {}}, t.TempDir())
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: %v", front, err)
		}
	}
}
