//go:build unix

package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// claim locks a file, so that two saves at once cannot both find it unchanged.
func claim(path string) (release func(), err error) {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return nil, err
	}
	// Any other error means a file system without locks.
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); Busy(err) {
		file.Close()
		return nil, ErrInUse
	}
	return func() { file.Close() }, nil
}

// Busy reports whether err says that another program holds the file.
func Busy(err error) bool { return errors.Is(err, syscall.EWOULDBLOCK) }

// copyAccess keeps a shared file shared, as far as this user and file system allow.
func copyAccess(file *os.File, model fs.FileInfo) {
	if stat, ok := model.Sys().(*syscall.Stat_t); ok {
		_ = file.Chown(-1, int(stat.Gid))
		_ = file.Chown(int(stat.Uid), -1)
	}
	_ = file.Chmod(model.Mode().Perm())
}

func rename(draft, path string) error {
	if err := os.Rename(draft, path); err != nil {
		return err
	}
	// Syncing the folder makes the new name outlast a power cut. The file is whole either way.
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
	return nil
}
