package models

import (
	"cmp"
	"fmt"
	"os"

	"lumenwalk/internal/format/modelfile"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/obj"
)

// checkEnds refuses a large file that is cut short, before time and memory go on reading it.
func checkEnds(path string, kind modelfile.Kind) error {
	const endBytes = 1 << 16
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil || info.Size() < 2*endBytes || info.Size() > maxBytes {
		return err
	}
	ends := make([]byte, 2*endBytes)
	_, startErr := f.ReadAt(ends[:endBytes], 0)
	_, endErr := f.ReadAt(ends[endBytes:], info.Size()-endBytes)
	err = cmp.Or(startErr, endErr)
	switch {
	case err != nil:
		return err
	case kind == modelfile.IFC:
		return malformed("IFC", step.CheckEnds(ends))
	case kind == modelfile.OBJ:
		return malformed("OBJ", obj.CheckEnds(ends))
	}
	return nil
}

func malformed(format string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("malformed %s: %w", format, err)
}
