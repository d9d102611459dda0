//go:build !windows

package system

import "time"

// Now returns a moment to be compared only with others that it has returned.
func Now() time.Time { return time.Now() }
