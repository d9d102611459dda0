package atomicfile

import (
	"errors"
	"time"

	"golang.org/x/sys/windows"
)

// tryLock opens a file that is shared with nobody, and that goes when it is closed.
func tryLock(name string) (unlock func(), err error) {
	path, err := windows.UTF16PtrFromString(name)
	if err != nil {
		return nil, err
	}
	const flags = windows.FILE_ATTRIBUTE_HIDDEN | windows.FILE_FLAG_DELETE_ON_CLOSE
	// A file that is just going is refused as a read-only folder is, but only for a moment.
	const tries, pause = 10, 5 * time.Millisecond
	for range tries {
		var handle windows.Handle
		handle, err = windows.CreateFile(path, windows.GENERIC_WRITE, 0, nil, windows.OPEN_ALWAYS, flags, 0)
		if err == nil {
			return func() { _ = windows.CloseHandle(handle) }, nil
		}
		if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
			return nil, errBusy
		}
		time.Sleep(pause)
	}
	return nil, err
}
