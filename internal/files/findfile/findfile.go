// Package findfile finds the file that a path inside another file means.
package findfile

import (
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Finder resolves paths from one folder.
type Finder struct {
	Dir string
	// listings maps a folder, then a folded name, to the name on disk.
	listings map[string]map[string]string
}

// Locate returns the file that uri means, or "". Exporters forget to escape
// names, and leave in paths of the author's machine whose file now lies beside
// the model.
func (f *Finder) Locate(uri string) string {
	spellings := []string{uri}
	if unescaped, err := url.PathUnescape(uri); err == nil && unescaped != uri {
		spellings = []string{unescaped, uri}
	}
	for _, name := range spellings {
		name = strings.ReplaceAll(name, `\`, "/")
		if hasDrive := len(name) > 2 && name[1:3] == ":/"; hasDrive || path.IsAbs(name) {
			if _, err := os.Stat(name); err == nil {
				return filepath.Clean(name)
			}
			name = path.Base(name)
		}
		if found := f.follow(path.Clean(name)); found != "" {
			return found
		}
	}
	return ""
}

// follow walks a relative path, ignoring case and Unicode composition as
// Windows and macOS do wherever the exact name is missing.
func (f *Finder) follow(relative string) string {
	current := f.Dir
	for name := range strings.SplitSeq(relative, "/") {
		if _, err := os.Lstat(filepath.Join(current, name)); err != nil && !errors.Is(err, fs.ErrPermission) {
			name = f.listing(current)[folded(name)]
			if name == "" {
				return ""
			}
		}
		current = filepath.Join(current, name)
	}
	return current
}

func (f *Finder) listing(dir string) map[string]string {
	names, ok := f.listings[dir]
	if !ok {
		names = map[string]string{}
		entries, _ := os.ReadDir(dir) // a folder that cannot be read has no match
		for _, entry := range entries {
			names[folded(entry.Name())] = entry.Name()
		}
		if f.listings == nil {
			f.listings = map[string]map[string]string{}
		}
		f.listings[dir] = names
	}
	return names
}

func folded(name string) string { return strings.ToLower(norm.NFC.String(name)) }

// Same reports whether two paths lead to one file or folder, which exists.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
