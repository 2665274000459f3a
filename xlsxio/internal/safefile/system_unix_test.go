//go:build unix

package safefile

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func hold(t *testing.T, path string) (release func()) {
	release, err := claim(path)
	must(t, err)
	return release
}

func TestAWriteThatFailsHalfwayChangesNothing(t *testing.T) {
	path := oldFile(t)
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := Replace(path, old, make([]byte, 2<<20), accept)
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if !errors.Is(err, syscall.EFBIG) {
		t.Errorf("error is %v", err)
	}
	checkAlone(t, path, old)
}

func TestLinksAndPermissionsStay(t *testing.T) {
	path, link := oldFile(t), filepath.Join(tempFolder(t), "link.xlsx")
	must(t, os.Chmod(path, 0o660))
	must(t, os.Symlink(path, link))
	must(t, Replace(link, old, next, accept))
	checkAlone(t, path, next)
	if info, _ := os.Stat(path); info.Mode() != 0o660 {
		t.Errorf("the mode is %v", info.Mode())
	}
}
