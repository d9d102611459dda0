package main

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

func TestGeneratedFilesAreCurrentAndSmall(t *testing.T) {
	ts.Slow(t)
	if runtime.GOARCH != "amd64" {
		t.Skip("other processors fuse multiplications and additions, which changes last digits")
	}
	files, err := sceneFiles()
	if err != nil {
		t.Fatal(err)
	}
	totalBytes := 0
	for name, want := range files {
		totalBytes += len(want)
		if got, err := os.ReadFile(filepath.Join("..", "..", "scenes", name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is out of date: run go generate ./assets", name)
		}
	}
	if totalBytes > 4e6 {
		t.Errorf("the scenes take %d bytes, more than 4 MB", totalBytes)
	}
}
