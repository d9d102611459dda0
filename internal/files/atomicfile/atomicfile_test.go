package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"
)

func text(s string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, werr := io.WriteString(w, s)
		return errors.Join(werr, err)
	}
}

func TestFailureKeepsTheOlderFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.txt")
	if err := Write(path, text("old", nil)); err != nil {
		t.Fatal(err)
	}
	if err := Write(path, text("new", errors.New("boom"))); err == nil || err.Error() != path+": boom" {
		t.Errorf("error = %v", err)
	}
	got, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(dir)
	if string(got) != "old" || len(entries) != 1 {
		t.Errorf("left %q and %d files", got, len(entries))
	}
}

func TestMissingFolderNamesTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "no", "a.txt")
	if err := Write(path, text("", nil)); err == nil || err.Error() != path+": no such file or directory" {
		t.Errorf("error = %v", err)
	}
}

func TestLinkAndPermissionsSurvive(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "a"), filepath.Join(dir, "b")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link), Write(link, text("new", nil))); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile(target)
	info, _ := os.Stat(target)
	if string(got) != "new" || info.Mode().Perm() != 0o600 {
		t.Errorf("target holds %q with mode %v", got, info.Mode())
	}
}

func TestLockedUpdatesLoseNothingAndLeaveNothing(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "count")
	var wg sync.WaitGroup
	for range 12 {
		wg.Go(func() {
			err := Locked(path, func() error {
				before, _ := os.ReadFile(path)
				time.Sleep(time.Millisecond)
				return os.WriteFile(path, append(before, 'x'), 0o644)
			})
			if err != nil {
				t.Error(err)
			}
		})
	}
	wg.Wait()
	text, _ := os.ReadFile(path)
	if left, _ := os.ReadDir(dir); len(text) != 12 || len(left) != 1 {
		t.Errorf("%d updates, in %v", len(text), left)
	}
}
