package system

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

var globalMemoryStatus = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

// memoryStatus is Windows' MEMORYSTATUSEX.
type memoryStatus struct {
	length, load                       uint32
	totalPhysical, freePhysical        uint64
	totalCommit, freeCommit            uint64
	totalVirtual, freeVirtual, ignored uint64
}

// freeBytes returns what the process may still commit.
func freeBytes() int64 {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	succeeded, _, _ := globalMemoryStatus.Call(uintptr(unsafe.Pointer(&status)))
	if succeeded == 0 {
		return 1 << 62
	}
	return int64(min(status.freeCommit, status.freeVirtual))
}
