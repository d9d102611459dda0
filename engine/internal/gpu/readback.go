package gpu

import (
	"time"
	"unsafe"

	"github.com/go-gl/gl/v4.5-core/gl"
)

// Readback brings the first item of a buffer to the CPU without a stall: the
// copy is queued behind a fence, and collected on a later frame.
type Readback[T Plain] struct {
	slots [3]struct {
		id     uint32
		mapped *T
		fence  uintptr
	}
	// asked and answered count requests; those between are in flight.
	asked, answered int
}

// Request queues a copy. If the GPU is far behind, it replaces the newest one.
func (r *Readback[T]) Request(from *Buffer[T]) {
	const flags = gl.MAP_READ_BIT | gl.MAP_PERSISTENT_BIT | gl.MAP_COHERENT_BIT
	if r.asked-r.answered == len(r.slots) {
		r.asked--
	}
	s := &r.slots[r.asked%len(r.slots)]
	size := int(unsafe.Sizeof(*s.mapped))
	if s.id == 0 {
		gl.CreateBuffers(1, &s.id)
		gl.NamedBufferStorage(s.id, size, nil, flags)
		s.mapped = (*T)(gl.MapNamedBufferRange(s.id, 0, size, flags))
	}
	gl.CopyNamedBufferSubData(from.id, s.id, 0, 0, size)
	gl.DeleteSync(s.fence)
	s.fence = gl.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)
	r.asked++
}

// Collect returns the newest copy that has arrived since the last call, or
// nil. With wait it is the last one requested. It is valid until the next Request.
func (r *Readback[T]) Collect(wait bool) (newest *T) {
	var timeout time.Duration
	if wait {
		timeout = time.Hour
	}
	for ; r.answered < r.asked; r.answered++ {
		s := &r.slots[r.answered%len(r.slots)]
		late := Imitation.Card && !wait && r.asked-r.answered < len(r.slots)
		if late || !signalled(s.fence, timeout) {
			break
		}
		newest = s.mapped
	}
	return newest
}

// signalled reports whether the GPU has passed a fence. A wait that fails also leaves an error with the context.
func signalled(fence uintptr, timeout time.Duration) bool {
	status := gl.ClientWaitSync(fence, gl.SYNC_FLUSH_COMMANDS_BIT, uint64(timeout))
	return status == gl.ALREADY_SIGNALED || status == gl.CONDITION_SATISFIED
}

// Delete frees the copies.
func (r *Readback[T]) Delete() {
	for i := range r.slots {
		gl.DeleteSync(r.slots[i].fence)
		gl.DeleteBuffers(1, &r.slots[i].id)
	}
	*r = Readback[T]{}
}
