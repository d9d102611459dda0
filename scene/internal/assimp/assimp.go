// Package assimp opens FBX, COLLADA and the like by having the assimp program
// make glTF of them, and mends what that gets wrong for lighting.
package assimp

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"
	"unicode"

	"lumenwalk/internal/base/child"
	"lumenwalk/internal/files/textfile"
	"lumenwalk/internal/format/modelfile"
	"lumenwalk/scene/gltf"
	"lumenwalk/scene/internal/paint"
)

// Load converts the file at path, which holds data. Only surfaces are taken:
// these formats' lights have no physical unit.
func Load(path string, data []byte) (*gltf.File, error) {
	format := modelfile.Name(path)
	program, err := child.Find("assimp")
	if err != nil {
		return nil, fmt.Errorf("%s needs the assimp program: %s, or export glTF, IFC or OBJ", format, howToInstall())
	}
	glb, err := convert(program, path, data)
	if err != nil {
		return nil, fmt.Errorf("assimp cannot read it as %s: %w", format, err)
	}
	d, err := openDocument(glb)
	if err != nil {
		return nil, fmt.Errorf("assimp wrote damaged glTF: %w", err)
	}
	if format == "FBX" {
		d.worldFromRoot = new(worldFromFBX(data))
	}
	glb, err = d.mended()
	if err != nil {
		return nil, fmt.Errorf("assimp wrote damaged glTF: %w", err)
	}
	file, err := gltf.Decode(glb, filepath.Dir(path))
	if err != nil {
		return nil, fmt.Errorf("as assimp converts it: %w", err)
	}
	file.Scene.Lights, file.Scene.Cameras, file.Scene.Animation = nil, nil, nil
	repaint(file, paint.IsLinear(data))
	return file, nil
}

func howToInstall() string {
	if runtime.GOOS == "windows" {
		return "get it from assimp.org, and put assimp.exe and its DLLs beside lumenwalk.exe or on the PATH"
	}
	return "install it (assimp-utils on Debian and Ubuntu)"
}

func limitsFor(fileBytes int) child.Limits {
	return child.Limits{
		Time:        20*time.Second + time.Duration(fileBytes)*2*time.Microsecond,
		MemoryBytes: uint64(768<<20 + 100*fileBytes),
	}
}

// inputIn returns a name by which assimp, run in dir, can read a model. On
// Windows it takes its arguments as ANSI, so it gets a copy of one whose path is not ASCII.
func inputIn(dir, path string, data []byte) (string, error) {
	// An absolute path cannot be taken for an option.
	path, err := filepath.Abs(path)
	if err != nil || !strings.ContainsFunc(path, func(r rune) bool { return r > unicode.MaxASCII }) {
		return path, err
	}
	name := "input" + filepath.Ext(path)
	return name, os.WriteFile(filepath.Join(dir, name), data, 0o600)
}

func convert(program, path string, data []byte) ([]byte, error) {
	program, err := filepath.Abs(program)
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "lumenwalk-assimp-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	input, err := inputIn(dir, path, data)
	if err != nil {
		return nil, err
	}
	const out = "model.glb"
	var said lastWords
	command := exec.Command(program, "export", input, out, "-fglb2", "-tri")
	command.Dir = dir
	command.Stdout, command.Stderr = &said, &said
	process, err := child.Start(command)
	if err != nil {
		return nil, err
	}
	defer process.Close()
	err = process.Within(limitsFor(len(data)), command.Wait)
	if errors.As(err, new(*exec.ExitError)) {
		return nil, errors.New(said.cause(err))
	}
	if err != nil {
		return nil, err
	}
	const maxBytes = 2 << 30
	glb, err := textfile.ReadRegular(filepath.Join(dir, out), maxBytes)
	if errors.Is(err, os.ErrNotExist) {
		return nil, errors.New(said.cause(errors.New("no result")))
	}
	return glb, err
}

// lastWords keeps the end of a program's output.
type lastWords struct{ text string }

func (w *lastWords) Write(p []byte) (int, error) {
	const keptBytes = 4096
	w.text += string(p)
	w.text = w.text[max(len(w.text)-keptBytes, 0):]
	return len(p), nil
}

// cause returns the program's own error message, or else how it ended.
func (w *lastWords) cause(ending error) string {
	_, message, found := strings.Cut(w.text, "ERROR:")
	if !found {
		return fmt.Sprintf("it crashed or ran out of memory (%v)", ending)
	}
	message = strings.Join(strings.Fields(message), " ")
	return fmt.Sprintf("%.200s", strings.TrimPrefix(message, "Failed to load file: "))
}
