package atomicfile

import (
	"errors"
	"path/filepath"
	"time"
)

var errBusy = errors.New("is being saved by another program")

// Locked runs update while no other Lumenwalk updates path, so that what it reads
// there is still there when it writes. The lock is a hidden file beside path.
func Locked(path string, update func() error) error {
	const patience, retry = 20 * time.Second, 5 * time.Millisecond
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	name := filepath.Join(filepath.Dir(target), "."+filepath.Base(target)+".lock")
	for began := time.Now(); time.Since(began) < patience; time.Sleep(retry) {
		unlock, err := tryLock(name)
		if errors.Is(err, errBusy) {
			continue
		}
		// Where there can be no lock, as in a read-only folder, writing tells the cause.
		if err == nil {
			defer unlock()
		}
		return update()
	}
	return Named(path, errBusy)
}
