package system

/*
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

static void growHeap(void) {
#ifdef __GLIBC__
	const size_t size = 512 << 20, page = 2 << 20;
	mallopt(M_MMAP_MAX, 0);
	mallopt(M_TRIM_THRESHOLD, 2 * size);
	char *volatile block = malloc(size);
	if (block) madvise(block + -(uintptr_t)block % page, size - page, MADV_HUGEPAGE);
	free(block);
#endif
}
*/
import "C"

import (
	"os"
	"syscall"
	"unsafe"
)

// UseLargePages asks for large pages under values that have not been written yet. That
// spares a big picture page faults, which in a virtual machine take a third of a short command.
func UseLargePages(values []float32) {
	if len(values) >= 1<<20 {
		start := unsafe.Pointer(&values[0])
		toPage := -uintptr(start) % uintptr(os.Getpagesize())
		_ = syscall.Madvise(unsafe.Slice((*byte)(start), 4*len(values))[toPage:], syscall.MADV_HUGEPAGE) // only a hint
	}
}

// UseLargePagesInC asks for them under what C libraries will allocate on the first thread,
// such as a software renderer's textures. That memory is then seldom given
// back, which suits a command that ends soon.
func UseLargePagesInC() { C.growHeap() }
