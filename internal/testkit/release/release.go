// Package release checks that what earlier releases offered is still there.
//
// A release's offer is a list of facts, one a line. Each release has a folder
// in testdata with what it added, which never changes; testdata/since grows with
// each later addition.
package release

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The releases' commits, which name their folders.
const (
	First  = "f145d4b"
	Second = "a8fc670"
)

// Promised returns all the facts of a list, the oldest first.
func Promised(t *testing.T, list string) []string {
	t.Helper()
	return slices.Concat(Facts(t, First, list), Facts(t, Second, list), Facts(t, "since", list))
}

var record = flag.Bool("record", false, "add what is newly offered to testdata/since")

// Check fails for each released fact that is no longer offered, and for each
// new one that has not been recorded as a promise.
func Check(t *testing.T, list string, offered []string) {
	t.Helper()
	released := Promised(t, list)
	for _, fact := range missing(released, offered) {
		t.Errorf("released, and now gone or changed: %s", fact)
	}
	added := missing(offered, released)
	if !*record {
		for _, fact := range added {
			t.Errorf("new; if it is to last, run this test with -record: %s", fact)
		}
		return
	}
	path := filepath.Join("testdata", "since", list)
	since := slices.Concat(Facts(t, "since", list), added)
	slices.Sort(since)
	text := strings.Join(slices.Compact(since), "\n") + "\n"
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		t.Fatal(err)
	}
}

// Facts returns the lines of a list. Only "since" may lack it.
func Facts(t *testing.T, folder, list string) []string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", folder, list))
	if err != nil && (folder != "since" || !errors.Is(err, fs.ErrNotExist)) {
		t.Fatal(err)
	}
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
}

// missing returns the wanted facts that are not among the others.
func missing(wanted, others []string) []string {
	present := map[string]bool{}
	for _, fact := range others {
		present[fact] = true
	}
	return slices.DeleteFunc(slices.Clone(wanted), func(fact string) bool { return present[fact] })
}
