package child

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// fence limits a process's memory, through a job object.
type fence struct{ job windows.Handle }

// limit ignores errors: the process may have ended, and the time limit still holds.
func (f *fence) limit(pid int, moreBytes uint64) {
	if f.job == 0 {
		f.enclose(pid)
	}
	const startBytes = 256 << 20
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_PROCESS_MEMORY | windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
		windows.JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION
	limits.ProcessMemoryLimit = uintptr(startBytes + moreBytes)
	_, _ = windows.SetInformationJobObject(f.job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
}

func (f *fence) enclose(pid int) {
	process, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(pid))
	if err != nil {
		return
	}
	defer func() { _ = windows.CloseHandle(process) }()
	f.job, _ = windows.CreateJobObject(nil, nil)
	_ = windows.AssignProcessToJobObject(f.job, process)
}

func (f *fence) close() {
	if f.job != 0 {
		_ = windows.CloseHandle(f.job)
	}
}
