// Command generate writes the built-in scenes into the directory scenes.
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"lumenwalk/assets/internal/house"
	"lumenwalk/assets/internal/kit"
	"lumenwalk/assets/internal/pingpong"
	"lumenwalk/assets/internal/street"
)

func main() {
	files, err := sceneFiles()
	if err != nil {
		log.Fatal(err)
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join("scenes", name), data, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// sceneFiles returns the contents of each generated file, by its name in assets/scenes.
func sceneFiles() (map[string][]byte, error) {
	streetModel, streetSettings := street.Build()
	files := map[string][]byte{"street.lumenwalk.toml": streetSettings}
	for name, model := range map[string]*kit.Model{"house": house.Build(), "street": streetModel, "ping-pong": pingpong.Build()} {
		data, err := model.GLB()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		files[name+".glb"] = data
	}
	return files, nil
}
