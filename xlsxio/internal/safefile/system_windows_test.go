package safefile

import (
	"syscall"
	"testing"
)

// hold opens a file as Excel does: others may only read it.
func hold(t *testing.T, path string) (release func()) {
	name, err := syscall.UTF16PtrFromString(path)
	must(t, err)
	handle, err := syscall.CreateFile(name, syscall.GENERIC_READ|syscall.GENERIC_WRITE, syscall.FILE_SHARE_READ, nil, syscall.OPEN_EXISTING, 0, 0)
	must(t, err)
	return func() { must(t, syscall.CloseHandle(handle)) }
}
