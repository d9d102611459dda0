package system

import (
	"strings"
	"syscall"
	"testing"
)

func TestALimitOnTheAddressSpaceCounts(t *testing.T) {
	var old syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_AS, &old)
	if err != nil {
		t.Fatal(err)
	}
	usedKiB, _ := numberIn("/proc/self/status", "VmSize:")
	err = syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: uint64(usedKiB<<10) + 700*mebibyte, Max: old.Max})
	if err != nil {
		t.Fatal(err)
	}
	small, large := CheckPicture(2048, 2048, 12), CheckPicture(8192, 8192, 12)
	err = syscall.Setrlimit(syscall.RLIMIT_AS, &old)
	if err != nil || small != nil || large == nil || !strings.Contains(large.Error(), "8192×8192 pixels need about 768 MiB") {
		t.Errorf("small: %v; large: %v; %v", small, large, err)
	}
}
