package safefile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
	"time"

	"github.com/natefinch/atomic"
)

const (
	errSharingViolation syscall.Errno = 32
	errLockViolation    syscall.Errno = 33

	renameAttempts = 10
	renamePause    = 100 * time.Millisecond
)

// claim finds out whether another program holds a file. It keeps no handle,
// because Windows would not rename onto a file that is open.
func claim(path string) (release func(), err error) {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if Busy(err) {
		return nil, ErrInUse
	} else if err != nil {
		return nil, err
	}
	return func() {}, file.Close()
}

// Busy reports whether err says that another program holds the file.
func Busy(err error) bool {
	return errors.Is(err, errSharingViolation) || errors.Is(err, errLockViolation)
}

// copyAccess has nothing to do: a new file takes its folder's permissions.
func copyAccess(*os.File, fs.FileInfo) {}

// rename tries for a second, since virus scanners and indexers hold new files briefly.
func rename(draft, path string) error {
	for range renameAttempts {
		if err := atomic.ReplaceFile(draft, path); !Busy(err) && !errors.Is(err, fs.ErrPermission) {
			return err
		}
		time.Sleep(renamePause)
	}
	return ErrInUse
}
