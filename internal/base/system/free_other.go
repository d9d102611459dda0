//go:build !linux && !windows

package system

// freeBytes is not known on this system, so nothing is refused.
func freeBytes() int64 { return 1 << 62 }
