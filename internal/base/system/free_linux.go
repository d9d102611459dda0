package system

import (
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

const unlimited = 1 << 62

// freeBytes returns the least that the machine, the container and ulimit leave.
func freeBytes() int64 {
	return min(freeInMachine(), freeInGroup(),
		freeUnderLimit(syscall.RLIMIT_AS, "VmSize:"), freeUnderLimit(syscall.RLIMIT_DATA, "VmData:"))
}

func freeInMachine() int64 {
	availableKiB, known := numberIn("/proc/meminfo", "MemAvailable:")
	if !known {
		return unlimited
	}
	swapKiB, _ := numberIn("/proc/meminfo", "SwapFree:")
	return (availableKiB + swapKiB) << 10
}

func freeUnderLimit(resource int, usage string) int64 {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(resource, &limit)
	if err != nil || limit.Cur >= unlimited {
		return unlimited
	}
	usedKiB, _ := numberIn("/proc/self/status", usage)
	return int64(limit.Cur) - usedKiB<<10
}

// freeInGroup follows the control groups up from the process's own. Cached files do not count as used.
func freeInGroup() int64 {
	groups, _ := os.ReadFile("/proc/self/cgroup") // without it, only the root is tried
	_, group, _ := strings.Cut(string(groups), "0::")
	free := int64(unlimited)
	for group = path.Clean("/" + strings.TrimSpace(group)); ; group = path.Dir(group) {
		folder := path.Join("/sys/fs/cgroup", group)
		limit, limited := numberIn(folder+"/memory.max", "")
		if limited {
			used, _ := numberIn(folder+"/memory.stat", "anon ")
			free = min(free, limit-used)
		}
		if group == "/" {
			return free
		}
	}
}

// numberIn returns the number after a label at the start of a line.
func numberIn(file, label string) (number int64, found bool) {
	text, _ := os.ReadFile(file) // a file that is missing has no such line
	for line := range strings.Lines(string(text)) {
		rest, labelled := strings.CutPrefix(line, label)
		fields := strings.Fields(rest)
		if labelled && len(fields) > 0 {
			number, err := strconv.ParseInt(fields[0], 10, 64)
			return number, err == nil
		}
	}
	return 0, false
}
