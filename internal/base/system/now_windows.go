package system

import (
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	kernel         = windows.NewLazySystemDLL("kernel32.dll")
	counter        = kernel.NewProc("QueryPerformanceCounter")
	ticksPerSecond = query(kernel.NewProc("QueryPerformanceFrequency"))
)

func query(function *windows.LazyProc) (ticks int64) {
	_, _, _ = syscall.SyscallN(function.Addr(), uintptr(unsafe.Pointer(&ticks))) // neither can fail
	return ticks
}

// Now returns a moment to be compared only with others that it has returned.
// The clock of package time moves in steps of up to 16 ms here.
func Now() time.Time {
	ticks := query(counter)
	return time.Unix(ticks/ticksPerSecond, ticks%ticksPerSecond*int64(time.Second)/ticksPerSecond)
}
