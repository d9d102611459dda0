// Package desktop asks the user's system for its folders, dialogs and programs.
package desktop

import (
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/term"

	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/internal/files/findfile"
)

// OutputFolder returns where screenshots, recordings and the like go. That is
// the working folder if the user chose it, by a terminal or by opening a file
// there, and otherwise Lumenwalk among the user's documents, which it creates.
func OutputFolder() string {
	working, err := os.Getwd()
	if err == nil && isChosen(working) && atomicfile.Check(filepath.Join(working, ".lumenwalk")) == nil {
		return working
	}
	documents, err := documentsFolder()
	if err != nil {
		return working
	}
	folder := filepath.Join(documents, "Lumenwalk")
	_ = os.MkdirAll(folder, 0o777) // saving there will name the cause
	return folder
}

// isChosen is false for the folders that a menu or an icon starts a program in.
func isChosen(folder string) bool {
	if term.IsTerminal(int(os.Stdin.Fd())) {
		return true
	}
	home, _ := os.UserHomeDir()
	program, _ := os.Executable()
	for _, given := range append(systemFolders(), home, filepath.Dir(program)) {
		if findfile.Same(folder, given) {
			return false
		}
	}
	return true
}

// Open shows a file or a folder in the system's program for it, and does not wait for that.
func Open(path string) error {
	// An absolute path cannot be taken for an option or an address.
	absolute, err := filepath.Abs(path)
	if err != nil {
		return atomicfile.Named(path, err)
	}
	_, err = os.Stat(absolute)
	if err != nil {
		return atomicfile.Named(path, err)
	}
	err = launch(absolute)
	if err != nil {
		return fmt.Errorf("%s: cannot be shown: %w", path, err)
	}
	return nil
}

// Manual returns the first page of the manual that was installed with a program, or "".
func Manual(program string) string {
	for _, folder := range []string{"manual", "../share/doc/lumenwalk/manual"} {
		page := filepath.Join(filepath.Dir(program), folder, "index.html")
		_, err := os.Stat(page)
		if err == nil {
			return page
		}
	}
	return ""
}

// FileQuestion is what ChooseFile asks.
type FileQuestion struct {
	// Folder is shown first.
	Folder string
	// Extensions, such as ".ifc", are those of the files that are listed at first.
	Extensions []string
	// Owner is the handle of the window that the dialog belongs to on Windows, or 0.
	Owner uintptr
}

const (
	ownFiles = "Files that Lumenwalk opens"
	allFiles = "All files"
)
