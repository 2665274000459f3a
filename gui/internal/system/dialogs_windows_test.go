package system

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"golang.org/x/sys/windows"
)

// awaitWindow returns this program's front window once it is not the one given.
func awaitWindow(t *testing.T, other windows.HWND) windows.HWND {
	for range 600 {
		if window := frontWindow(); window != 0 && window != other {
			return window
		}
		time.Sleep(100 * time.Millisecond)
	}
	t.Fatal("no window opened")
	return 0
}

// press clicks a window's OK button.
func press(window windows.HWND) {
	const command, ok = 0x111, 1
	_, _, _ = user32.NewProc("PostMessageW").Call(uintptr(window), command, ok, 0)
}

func TestTheSaveDialogHasAnOwnerAndAsksNothing(t *testing.T) {
	if os.Getenv("OTIF_TEST_DIALOGS") == "" {
		t.Skip("it opens windows; set OTIF_TEST_DIALOGS")
	}
	folder, err := os.MkdirTemp("", "dialogs")
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(folder)
	existing := filepath.Join(folder, "più piano.xlsx")
	if err := os.WriteFile(existing, []byte("an earlier copy"), 0o644); err != nil {
		t.Fatal(err)
	}
	go func() {
		runtime.LockOSThread()
		Alert("Owner", "This stands in for the main window.")
	}()
	owner := awaitWindow(t, 0)
	defer press(owner)

	chosen := make(chan string)
	go func() {
		path, err := ChooseFile(FileRequest{Title: "Save", Folder: folder, Name: "più piano", Kind: "Workbook", Extensions: []string{"xlsx"}})
		if err != nil {
			path = err.Error()
		}
		chosen <- path
	}()
	dialog := awaitWindow(t, owner)
	const ownerOf = 4
	if got, _, _ := user32.NewProc("GetWindow").Call(uintptr(dialog), ownerOf); windows.HWND(got) != owner {
		t.Errorf("the dialog's owner is %#x, want %#x", got, owner)
	}
	press(dialog)
	select {
	case path := <-chosen:
		if path != existing {
			t.Errorf("the path is %q, want %q", path, existing)
		}
	case <-time.After(time.Minute):
		t.Error("the dialog is still open, as if it asked something")
	}
}
