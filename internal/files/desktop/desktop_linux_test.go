package desktop

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// onlyProgram leaves one script on the PATH, and returns the file that it lists its arguments in.
func onlyProgram(t *testing.T, name, script string) (arguments string) {
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	arguments = filepath.Join(folder, "arguments")
	err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\nprintf '%s\\n' \"$@\" >'"+arguments+"'\n"+script), 0o700)
	if err != nil {
		t.Fatal(err)
	}
	return arguments
}

func TestOutputGoesToAChosenFolderOrElseToTheDocuments(t *testing.T) {
	home, project, documents := t.TempDir(), t.TempDir(), t.TempDir()
	t.Setenv("HOME", home)
	onlyProgram(t, "xdg-user-dir", "echo '"+documents+"'")
	own := filepath.Join(documents, "Lumenwalk")
	for working, want := range map[string]string{project: project, home: own, "/": own, "/proc": own} {
		t.Chdir(working)
		got := OutputFolder()
		_, err := os.Stat(got)
		if got != want || err != nil {
			t.Errorf("from %s it is %s: %v", working, got, err)
		}
	}
}

func TestTheManualIsFoundAsEitherPackageLaysItOut(t *testing.T) {
	for program, page := range map[string]string{"lumenwalk.exe": "manual/index.html", "bin/lumenwalk": "share/doc/lumenwalk/manual/index.html"} {
		root := t.TempDir()
		program, page = filepath.Join(root, program), filepath.Join(root, page)
		before := Manual(program)
		err := errors.Join(os.MkdirAll(filepath.Dir(page), 0o700), os.WriteFile(page, nil, 0o600))
		if err != nil || before != "" || Manual(program) != page {
			t.Errorf("%s has %q, and then %q: %v", program, before, Manual(program), err)
		}
	}
}

func TestOpenPassesANameAsText(t *testing.T) {
	t.Chdir(t.TempDir())
	const name = "--help; $(a) 計画.html"
	err := os.WriteFile(name, nil, 0o600)
	if err != nil {
		t.Fatal(err)
	}
	arguments := onlyProgram(t, "xdg-open", "")
	err = Open(name)
	got, _ := os.ReadFile(arguments)
	want, _ := filepath.Abs(name)
	if err != nil || string(got) != want+"\n" {
		t.Errorf("it passed %q: %v", got, err)
	}
	onlyProgram(t, "another", "")
	for path, cause := range map[string]string{name: "needs the xdg-open", "gone.html": "gone.html: no such file"} {
		err = Open(path)
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestADialogAnswersIsCancelledOrFails(t *testing.T) {
	question := FileQuestion{Folder: "/Büro 計画", Extensions: []string{".ifc"}}
	for _, program := range []string{"zenity", "kdialog"} {
		for script, want := range map[string]string{"echo '/a b.ifc '": "/a b.ifc ", "exit 1": "", "exit 5": program + " failed: exit status 5"} {
			arguments := onlyProgram(t, program, script)
			got, err := ChooseFile(t.Context(), question)
			if err != nil {
				got = err.Error()
			}
			asked, _ := os.ReadFile(arguments)
			if !HasDialog() || got != want || !strings.Contains(string(asked), "*.ifc *.IFC") || !strings.Contains(string(asked), question.Folder) {
				t.Errorf("%s with %q gave %q, when asked %q", program, script, got, asked)
			}
		}
	}
	onlyProgram(t, "another", "")
	if HasDialog() {
		t.Error("it has a dialog with no program for one")
	}
}
