package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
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

func TestALongPathIsReplaced(t *testing.T) {
	path := filepath.Join(tempFolder(t), strings.Repeat(`a folder with a long name\`, 12), "orders.xlsx")
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, Replace(path, nil, old, accept))
	must(t, Replace(path, old, next, accept))
	checkAlone(t, path, next)
}

func TestTheMarkOfTheWebIsKept(t *testing.T) {
	const zone = "[ZoneTransfer]\r\nZoneId=3\r\n"
	path := oldFile(t)
	err := os.WriteFile(path+":Zone.Identifier", []byte(zone), 0o644)
	if files, _ := os.ReadDir(filepath.Dir(path)); err != nil || len(files) != 1 {
		t.Skip("this file system has no streams")
	}
	must(t, Replace(path, old, next, accept))
	if kept, err := os.ReadFile(path + ":Zone.Identifier"); string(kept) != zone {
		t.Errorf("the mark is %q (%v)", kept, err)
	}
}

func TestALastingDenialIsNotTakenForAnOpenFile(t *testing.T) {
	path, draft := oldFile(t), oldFile(t)
	must(t, os.Chmod(path, 0o444))
	if err := rename(draft, path); !errors.Is(err, fs.ErrPermission) || errors.Is(err, ErrInUse) {
		t.Errorf("error is %v", err)
	}
	checkAlone(t, path, old)
}
