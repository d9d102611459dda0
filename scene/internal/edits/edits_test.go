package edits

import (
	"errors"
	"path/filepath"
	"testing"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/format/sidecar"
)

// bench is edits with no scene behind them.
type bench struct {
	*Edits
	settings param.Values
	dimmers  map[string]float64
	refusal  error
}

func newBench(t *testing.T, path string, overrides ...param.Assignment) *bench {
	t.Helper()
	b := &bench{}
	var err error
	b.Edits, err = New(nil, &sidecar.Document{Path: path}, overrides, nil, Live{
		Settings: &b.settings,
		Dimmers:  &b.dimmers,
		Compose:  func([]*sidecar.Document) error { return b.refusal },
		Amend:    func(*sidecar.Document) {},
		InModel:  func(string) bool { return false },
		Note:     t.Logf,
	})
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func (b *bench) dim(gesture, group string, level float64) error {
	return b.Edit(gesture, func(d *sidecar.Document) { d.Dimmers = map[string]float64{group: level} })
}

func TestAGestureIsOneStep(t *testing.T) {
	b := newBench(t, "")
	if err := errors.Join(b.dim("drag", "hall", 0.8), b.dim("drag", "hall", 0.3)); err != nil {
		t.Fatal(err)
	}
	if !b.Undo() || b.Unsaved() || b.Undo() {
		t.Errorf("one undo leaves %v", b.Document().Dimmers)
	}
	if !b.Redo() || b.dimmers["hall"] != 0.3 {
		t.Errorf("redo gives %v", b.dimmers)
	}
}

func TestARefusedEditChangesNothing(t *testing.T) {
	b := newBench(t, "")
	b.refusal = errors.New("no such light")
	if err := b.dim("", "hall", 0.5); !errors.Is(err, b.refusal) {
		t.Errorf("the edit returns %v", err)
	}
	if b.Unsaved() || b.Undo() {
		t.Error("it is in the history")
	}
}

func TestReadingAChangeMadeInPlaceAddsNoStep(t *testing.T) {
	b := newBench(t, "")
	b.settings.Eye.Age = 70
	if !b.Unsaved() || len(b.Document().Params) != 1 || len(b.undo) != 0 {
		t.Errorf("the document has %v, after %d steps", b.Document().Params, len(b.undo))
	}
	if !b.Undo() || b.settings.Eye.Age != param.Defaults().Eye.Age {
		t.Errorf("undo leaves the age at %v", b.settings.Eye.Age)
	}
}

func TestAFlagAndATourAreNotSaved(t *testing.T) {
	b := newBench(t, "", param.Assignment{Name: "age", Value: "60"})
	b.Follow(map[string]float64{"hall": 0.25})
	if b.settings.Eye.Age != 60 || b.dimmers["hall"] != 0.25 || b.Unsaved() {
		t.Errorf("age %v and dimmers %v would save %+v", b.settings.Eye.Age, b.dimmers, b.Document())
	}
}

func TestTwoWhoSaveOneFileKeepBothEdits(t *testing.T) {
	path := filepath.Join(t.TempDir(), "hall.lumenwalk.toml")
	first, second := newBench(t, path), newBench(t, path)
	if err := errors.Join(first.dim("", "hall", 0.5), second.dim("", "stairs", 0.2), first.Save(), second.Save()); err != nil {
		t.Fatal(err)
	}
	saved, err := sidecar.Load(path)
	if err != nil || saved.Dimmers["hall"] != 0.5 || saved.Dimmers["stairs"] != 0.2 {
		t.Errorf("the file has %+v, %v", saved, err)
	}
}
