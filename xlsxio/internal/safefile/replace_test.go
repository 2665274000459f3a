package safefile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

var old, next = []byte("old"), []byte("the new content")

func accept([]byte) error { return nil }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// tempFolder is t.TempDir, whose cleaning up fails a test under Wine 8.0.
func tempFolder(t *testing.T) string {
	folder, err := os.MkdirTemp("", "safefile")
	must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	return folder
}

func oldFile(t *testing.T) string {
	path := filepath.Join(tempFolder(t), "orders.xlsx")
	must(t, os.WriteFile(path, old, 0o644))
	return path
}

// checkAlone wants a file to have some content, and nothing beside it.
func checkAlone(t *testing.T, path string, want []byte) {
	t.Helper()
	got, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(filepath.Dir(path)); string(got) != string(want) || len(files) != 1 {
		t.Errorf("the file holds %q, want %q; the folder holds %v", got, want, files)
	}
}

func TestNothingIsReplacedBeforeItIsVerified(t *testing.T) {
	path, harm := oldFile(t), errors.New("harm")
	if err := Replace(path, old, next, func([]byte) error { return harm }); !errors.Is(err, harm) {
		t.Errorf("error is %v", err)
	}
	checkAlone(t, path, old)
}

func TestAnEditDuringTheSaveIsKept(t *testing.T) {
	edit := []byte("edited")
	for path, expected := range map[string][]byte{oldFile(t): old, filepath.Join(tempFolder(t), "new.xlsx"): nil} {
		err := Replace(path, expected, next, func([]byte) error { return os.WriteFile(path, edit, 0o644) })
		if !errors.Is(err, ErrChanged) {
			t.Errorf("error is %v", err)
		}
		checkAlone(t, path, edit)
	}
}

func TestOnlyAbandonedDraftsAreRemoved(t *testing.T) {
	path := oldFile(t)
	ages := map[string]time.Duration{".~otif-killed.tmp": 2 * time.Hour, ".~otif-running.tmp": 0, "other.tmp": 2 * time.Hour}
	for name, age := range ages {
		file := filepath.Join(filepath.Dir(path), name)
		must(t, os.WriteFile(file, nil, 0o644))
		must(t, os.Chtimes(file, time.Time{}, time.Now().Add(-age)))
	}
	must(t, Replace(path, old, next, accept))
	for name := range ages {
		if _, err := os.Stat(filepath.Join(filepath.Dir(path), name)); (err != nil) != (name == ".~otif-killed.tmp") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAFileThatIsHeldIsLeft(t *testing.T) {
	path := oldFile(t)
	release := hold(t, path)
	if err := Replace(path, old, next, accept); !errors.Is(err, ErrInUse) {
		t.Errorf("error is %v", err)
	}
	release()
	checkAlone(t, path, old)
	must(t, Replace(path, old, next, accept))
	checkAlone(t, path, next)
}
