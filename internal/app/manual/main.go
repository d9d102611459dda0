// Manual turns the README and docs into the web pages that the packages carry.
// It runs in the repository's root, and takes the folder to make.
package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"os"
	"path/filepath"
)

//go:embed page.html
var layout string

func main() {
	err := errors.New("name the folder to make")
	if len(os.Args) == 2 {
		err = write(os.DirFS("."), os.Args[1])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "manual:", err)
		os.Exit(1)
	}
}

// write fails if a link leads nowhere.
func write(repository fs.FS, folder string) error {
	pages, err := readPages(repository)
	if err != nil {
		return err
	}
	err = checkLinks(repository, pages)
	if err != nil {
		return err
	}
	err = copyAttachments(repository, folder)
	if err != nil {
		return err
	}
	frame := template.Must(template.New("page").Parse(layout))
	for _, shown := range pages {
		var text bytes.Buffer
		err = frame.Execute(&text, struct {
			Shown *page
			All   []*page
		}{Shown: shown, All: pages})
		if err != nil {
			return err
		}
		err = os.WriteFile(filepath.Join(folder, shown.Address), text.Bytes(), 0o644)
		if err != nil {
			return err
		}
	}
	return nil
}

// copyAttachments copies the licence, and the folders of pictures and examples.
func copyAttachments(repository fs.FS, folder string) error {
	entries, err := fs.ReadDir(repository, docs)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if !entry.IsDir() {
			continue
		}
		files, err := fs.Sub(repository, docs+"/"+entry.Name())
		if err != nil {
			return err
		}
		err = os.CopyFS(filepath.Join(folder, entry.Name()), files)
		if err != nil {
			return err
		}
	}
	terms, err := fs.ReadFile(repository, licence)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, addressOf(licence)), terms, 0o644)
}
