package stage

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/task"
	"lumenwalk/scene/internal/compose"
	"lumenwalk/scene/internal/edits"
	"lumenwalk/scene/internal/models"
)

// Source says what to open.
type Source struct {
	// Path is the model's file, in any format that is read, or the name of a built-in scene.
	Path string
	// Model and ModelSettings are the files of a built-in scene.
	Model, ModelSettings []byte
	// SettingsPath names a settings file that applies after the model's own.
	SettingsPath string
	// Overrides apply last.
	Overrides []param.Assignment
	// CacheDir is where indirect light is kept between runs; "" keeps none.
	CacheDir string
	// SaveDir is where edits to a built-in scene are saved; "" is the working folder.
	SaveDir string
}

// Open loads a model and its settings. An error is one line that names the file.
func Open(source Source) (*Stage, error) { return openAgain(source, nil) }

// openAgain tolerates entries for lights that the model used to have.
func openAgain(source Source, formerLights []string) (s *Stage, err error) {
	err = task.Catch(func() error {
		s, err = load(source, formerLights)
		return err
	})
	if errors.As(err, new(*task.Fault)) {
		err = fmt.Errorf("%s: %w", source.Path, err)
	}
	return s, err
}

func load(source Source, formerLights []string) (*Stage, error) {
	model, err := loadModel(&source)
	if err != nil {
		return nil, err
	}
	s := newStage(source, model.Generator)
	s.reading = model.Warnings
	for _, warning := range model.Warnings {
		s.note("%s", warning)
	}
	s.composer = compose.New(model, s.note)
	s.composer.Path = source.Path
	s.composer.Sound = source.Model != nil
	base, document, err := loadDocuments(&source, &s.composer.Files)
	if err != nil {
		return nil, err
	}
	s.edits, err = edits.New(base, document, source.Overrides, formerLights, s.live())
	if err != nil {
		return nil, err
	}
	s.readWith = slices.Clone(s.lines)
	s.advise()
	s.adviseOnTargets()
	return s, nil
}

func loadModel(source *Source) (*models.Model, error) {
	if source.Model == nil {
		return models.Load(source.Path)
	}
	model, err := models.Decode(source.Model)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source.Path, err)
	}
	return model, nil
}

// loadDocuments returns the settings that are not edited, if any, and those that are.
func loadDocuments(source *Source, files *compose.Files) (base, document *Document, err error) {
	own := sidecar.PathFor(source.Path)
	if source.Model != nil {
		base, err = sidecar.Decode(source.ModelSettings)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", source.Path, err)
		}
		base.Path = source.Path
		document = &Document{Path: unusedSettingsPath(source.SaveDir, source.Path)}
	} else {
		files.Watch(own)
		document, err = sidecar.Load(own)
		if errors.Is(err, fs.ErrNotExist) {
			document = &Document{Path: own}
		} else if err != nil {
			return nil, nil, err
		}
	}
	if source.SettingsPath == "" || sameFile(source.SettingsPath, own) {
		return base, document, nil
	}
	files.Watch(source.SettingsPath)
	named, err := sidecar.Load(source.SettingsPath)
	return cmp.Or(base, document), named, err
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// unusedSettingsPath returns where edits to a built-in scene are saved.
func unusedSettingsPath(dir, builtin string) string {
	name := strings.TrimPrefix(builtin, "builtin:")
	path := filepath.Join(dir, sidecar.PathFor(name))
	for n := 2; ; n++ {
		if _, err := os.Stat(path); err != nil {
			return path
		}
		path = filepath.Join(dir, sidecar.PathFor(fmt.Sprintf("%s-%d", name, n)))
	}
}

// live is what the edits are in force in.
func (s *Stage) live() edits.Live {
	return edits.Live{
		Settings: &s.Settings,
		Dimmers:  &s.Scene.Dimmers,
		Compose:  s.compose,
		Amend:    s.keepDaylight,
		InModel:  s.composer.HasLight,
		Note:     s.note,
	}
}
