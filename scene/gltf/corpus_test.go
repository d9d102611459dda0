package gltf

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

// TestCorpus loads every model under $LUMENWALK_CORPUS/gltf.
func TestCorpus(t *testing.T) {
	ts.Slow(t)
	root := os.Getenv("LUMENWALK_CORPUS")
	if root == "" {
		t.Skip("LUMENWALK_CORPUS is not set")
	}
	models := 0
	err := filepath.WalkDir(filepath.Join(root, "gltf"), func(path string, _ fs.DirEntry, err error) error {
		if ext := filepath.Ext(path); ext != ".gltf" && ext != ".glb" {
			return err
		}
		models++
		t.Run(filepath.Base(path), func(t *testing.T) {
			f, err := Load(path)
			if err != nil {
				t.Fatal(err)
			}
			checkInvariants(t, f)
			if !(f.Scene.Bounds().Size().Len() > 0) || len(f.Scene.Instances) == 0 {
				t.Error("there is nothing to see")
			}
		})
		return err
	})
	if err != nil || models == 0 {
		t.Fatalf("found %d models: %v", models, err)
	}
}
