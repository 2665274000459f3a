package safefile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"

	"otif/internal/message"
)

const (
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
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_UNABLE_TO_REMOVE_REPLACED)
}

// copyAccess has nothing to do: ReplaceFile carries the permissions over.
func copyAccess(*os.File, fs.FileInfo) {}

// rename tries for a second, since virus scanners and indexers hold new files
// briefly. A denial that lasts longer is one of rights.
func rename(draft, path string) (err error) {
	for range renameAttempts {
		err = takeOver(draft, path)
		if !Busy(err) && !errors.Is(err, fs.ErrPermission) {
			return err
		}
		time.Sleep(renamePause)
	}
	if Busy(err) {
		return ErrInUse
	}
	return err
}

// takeOver gives the draft the file's name and, with ReplaceFile, its
// permissions, encryption and mark of the web. That takes several steps, so
// the old file is kept under a name that the planner can find until all are done.
func takeOver(draft, path string) error {
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return os.Rename(draft, path)
	}
	backup := filepath.Join(filepath.Dir(path), "otif-backup-"+rand.Text()[:6]+filepath.Ext(path))
	err := replaceFile(path, draft, backup)
	if err == nil {
		_ = os.Remove(backup) // the plan is saved either way
		return nil
	}
	if _, missing := os.Lstat(path); errors.Is(missing, fs.ErrNotExist) && os.Rename(backup, path) != nil {
		return message.New("Windows could not finish the save (%v). Your workbook is whole, but is now named %s. Rename it and try again.", err, backup)
	}
	for _, unsupported := range []error{windows.ERROR_INVALID_FUNCTION, windows.ERROR_NOT_SUPPORTED, windows.ERROR_INVALID_PARAMETER} {
		if errors.Is(err, unsupported) { // as on some network drives
			return os.Rename(draft, path)
		}
	}
	return fmt.Errorf("replacing the file: %w", err)
}

var replaceFileW = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReplaceFileW")

func replaceFile(path, draft, backup string) error {
	// Without it, the right to change a file would not do: it would take the right to change its permissions.
	const ignoreMergeErrors = 0x2
	var names [3]*uint16
	for i, name := range []string{path, draft, backup} {
		var err error
		names[i], err = windows.UTF16PtrFromString(longForm(name))
		if err != nil {
			return err
		}
	}
	done, _, err := replaceFileW.Call(uintptr(unsafe.Pointer(names[0])), uintptr(unsafe.Pointer(names[1])), uintptr(unsafe.Pointer(names[2])), ignoreMergeErrors, 0, 0)
	if done == 0 {
		return err
	}
	return nil
}

// longForm spells a path so that Windows takes it at any length.
func longForm(path string) string {
	const longestPlain = 247
	full, err := filepath.Abs(path)
	switch {
	case err != nil || len(full) <= longestPlain || strings.HasPrefix(full, `\\?\`):
		return path
	case strings.HasPrefix(full, `\\`):
		return `\\?\UNC` + full[1:]
	}
	return `\\?\` + full
}
