// Package safefile replaces a file so that, whatever fails and whenever the
// process dies, either all of the old content or all of the new is there.
package safefile

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// The reasons for leaving a file as it is.
var (
	ErrInUse    = errors.New("the file is in use")
	ErrReadOnly = errors.New("the file is read-only")
	ErrChanged  = errors.New("the file is not as expected")
)

const (
	draftPrefix, draftSuffix = ".~otif-", ".tmp"
	// abandonedAfter is the age at which a draft cannot belong to a running save.
	abandonedAfter = time.Hour
)

// Replace puts data at path, provided that the file there still holds old; nil
// means that there must be none. It writes a draft beside the file, reads it
// back for verify, and only then renames it.
func Replace(path string, old, data []byte, verify func(written []byte) error) error {
	if LockFile(path) != "" {
		return ErrInUse
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved // renaming onto a link would cut it from its file
	}
	removeAbandoned(filepath.Dir(path))
	draft := filepath.Join(filepath.Dir(path), draftPrefix+rand.Text()+draftSuffix)
	defer os.Remove(draft)
	if err := writeLike(path, draft, data); err != nil {
		return err
	}
	written, err := os.ReadFile(draft)
	if err != nil {
		return err
	}
	if !bytes.Equal(written, data) {
		return errors.New("the disk did not keep what was written")
	}
	if err := verify(written); err != nil {
		return err
	}
	return commit(draft, path, old)
}

// LockFile returns the file by which Excel or LibreOffice says that it has path open, or "".
func LockFile(path string) string {
	folder, name := filepath.Split(path)
	for _, lock := range []string{"~$" + name, ".~lock." + name + "#"} {
		if _, err := os.Lstat(filepath.Join(folder, lock)); err == nil {
			return lock
		}
	}
	return ""
}

// writeLike writes a draft with the permissions of the file that it is to replace.
func writeLike(path, draft string, data []byte) error {
	mode := fs.FileMode(0o666)
	model, err := os.Stat(path)
	if err == nil {
		mode = model.Mode().Perm()
		if mode&0o222 == 0 {
			return ErrReadOnly
		}
	}
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if model != nil {
		copyAccess(file, model)
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Sync(), file.Close())
}

// commit looks at the file one last time, as late as can be, and renames the draft onto it.
func commit(draft, path string, old []byte) error {
	if old == nil {
		if _, err := os.Stat(path); err == nil {
			return ErrChanged
		}
		return rename(draft, path)
	}
	release, err := claim(path)
	if errors.Is(err, fs.ErrNotExist) {
		return ErrChanged
	} else if errors.Is(err, fs.ErrPermission) {
		return ErrReadOnly
	} else if err != nil {
		return err
	}
	defer release()
	if current, err := os.ReadFile(path); err != nil {
		return err
	} else if !bytes.Equal(current, old) {
		return ErrChanged
	}
	if LockFile(path) != "" {
		return ErrInUse
	}
	return rename(draft, path)
}

// removeAbandoned clears away the drafts of saves that were killed.
func removeAbandoned(folder string) {
	entries, _ := os.ReadDir(folder) // tidying up is no reason to fail
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), draftPrefix) || !strings.HasSuffix(entry.Name(), draftSuffix) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > abandonedAfter {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}
