package testscene

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// The variables that make Mesa stand in for other drivers.
const (
	fakeName = "force_gl_renderer"
	driver   = "GALLIUM_DRIVER"
)

// OnCard reports whether the tests are being run again by RunOnCard.
func OnCard() bool { return os.Getenv(fakeName) != "" }

// RunOnCard runs some of the package's tests again under a name that is no
// software renderer's, which turns on the code that only a card takes.
func RunOnCard(t *testing.T, tests string) { runAgain(t, tests, fakeName+"=FakeGPU") }

// RunOnZink runs some of the package's tests again on a second driver, which has no window.
func RunOnZink(t *testing.T, tests string) {
	lavapipe, _ := filepath.Glob("/usr/share/vulkan/icd.d/lvp_icd*.json")
	if len(lavapipe) == 0 {
		t.Fatal("Zink needs lavapipe (Debian: mesa-vulkan-drivers)")
	}
	runAgain(t, tests, driver+"=zink", "LIBGL_ALWAYS_SOFTWARE=1", "VK_ICD_FILENAMES="+lavapipe[0])
}

// OnZink reports whether the tests are being run again by RunOnZink.
func OnZink() bool { return os.Getenv(driver) == "zink" }

// runAgain leaves out itself, and the one long test.
func runAgain(t *testing.T, tests string, environment ...string) {
	Slow(t)
	run := exec.Command(os.Args[0], "-test.run", tests, "-test.skip", "^TestAgainOn|ForHalfAnHour", "-test.v")
	run.Env = append(os.Environ(), environment...)
	out, err := run.CombinedOutput()
	if err != nil || !bytes.Contains(out, []byte("--- PASS")) {
		t.Errorf("%v:\n%s", err, out)
	}
}
