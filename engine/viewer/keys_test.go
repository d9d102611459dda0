package viewer

import (
	"testing"

	"github.com/go-gl/glfw/v3.3/glfw"
)

func TestPlusAndMinusGoByWhatIsPrinted(t *testing.T) {
	for _, c := range []struct {
		keyboard    string
		place, want glfw.Key
		printed     string
	}{
		{"Swedish", glfw.KeyMinus, glfw.KeyKPAdd, "+"},
		{"German", glfw.KeySlash, glfw.KeyKPSubtract, "-"},
		{"American", glfw.KeyEqual, glfw.KeyEqual, "="},
		{"French", glfw.Key6, glfw.Key6, "-"},
	} {
		if got := signPrinted(c.place, c.printed); got != c.want {
			t.Errorf("%s %q is key %d, want %d", c.keyboard, c.printed, got, c.want)
		}
	}
}
