package ffmpeg

import (
	"bytes"
	"testing"
)

func TestTheCauseIsTheFirstLineWithoutAddresses(t *testing.T) {
	var log logHead
	_, _ = log.Write([]byte("[matroska @ 0x55d0] [ffv1 @ 0x55e0] slice CRC mismatch\r\n"))
	_, _ = log.Write(bytes.Repeat([]byte("and more\n"), 10000))
	if got := log.firstLine(); got != "slice CRC mismatch" || len(log) > 4096 {
		t.Errorf("got %q of %d bytes", got, len(log))
	}
}

func TestEachVersionGetsTheOptionThatItLists(t *testing.T) {
	for help, want := range map[string]string{
		"\n-vsync  video sync method":             "-vsync",
		"\n-vsync  deprecated\n-fps_mode  set it": "-fps_mode",
		"\n-fps_mode  set it":                     "-fps_mode",
	} {
		if got := passthroughOption([]byte(help)); got != want {
			t.Errorf("%q gives %s", help, got)
		}
	}
}
