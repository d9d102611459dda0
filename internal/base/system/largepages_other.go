//go:build !linux

package system

// UseLargePages does nothing on this system.
func UseLargePages([]float32) {}

// UseLargePagesInC does nothing on this system.
func UseLargePagesInC() {}
