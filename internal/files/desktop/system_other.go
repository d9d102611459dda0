//go:build !windows

package desktop

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"lumenwalk/internal/files/findfile"
)

func systemFolders() []string { return []string{"/"} }

// documentsFolder is the home folder on a system that has no better one.
func documentsFolder() (string, error) {
	home, err := os.UserHomeDir()
	if err != nil {
		return "", err
	}
	named, _ := exec.Command("xdg-user-dir", "DOCUMENTS").Output() // the program is optional
	for _, folder := range []string{strings.TrimSuffix(string(named), "\n"), filepath.Join(home, "Documents")} {
		info, err := os.Stat(folder)
		// The program names the home folder when none has been set up.
		if err == nil && info.IsDir() && !findfile.Same(folder, home) {
			return folder, nil
		}
	}
	return home, nil
}

func launch(path string) error {
	command := exec.Command("xdg-open", path)
	err := command.Start()
	if err != nil {
		return errors.New("that needs the xdg-open program (xdg-utils on Debian and Ubuntu)")
	}
	ended := make(chan error, 1)
	go func() { ended <- command.Wait() }()
	// It fails at once if it knows no program, and may otherwise run for as long as that does.
	select {
	case err = <-ended:
	case <-time.After(300 * time.Millisecond):
	}
	if err != nil {
		return errors.New("the system has no program for it")
	}
	return nil
}
