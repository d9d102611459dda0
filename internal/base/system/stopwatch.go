package system

import "time"

// Since returns how long ago Now returned began.
func Since(began time.Time) time.Duration { return Now().Sub(began) }
