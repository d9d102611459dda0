package atomicfile

import (
	"io/fs"
	"testing"
)

func TestACloudDrivesPlaceholderIsAFile(t *testing.T) {
	for mode, want := range map[fs.FileMode]bool{
		0o644: true, fs.ModeIrregular | 0o666: true,
		fs.ModeDir | fs.ModeIrregular: false, fs.ModeNamedPipe: false, fs.ModeDevice | fs.ModeCharDevice: false,
	} {
		if Stored(mode) != want {
			t.Errorf("%v: want %v", mode, want)
		}
	}
}
