package system

import (
	"fmt"
	"runtime"
	"strings"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

// The dialogs are called directly. The library that serves on macOS would cut
// a path at 260 characters, leave the dialog without an owner so that it can
// fall behind the window, and ask to "replace" a workbook that only gains a plan.
var (
	commonDialogs = windows.NewLazySystemDLL("comdlg32.dll")
	openDialog    = commonDialogs.NewProc("GetOpenFileNameW")
	saveDialog    = commonDialogs.NewProc("GetSaveFileNameW")
	dialogError   = commonDialogs.NewProc("CommDlgExtendedError")
	user32        = windows.NewLazySystemDLL("user32.dll")
	nextWindow    = user32.NewProc("FindWindowExW")
)

// openFileName is Windows' OPENFILENAMEW.
type openFileName struct {
	size          uint32
	owner         windows.HWND
	_             uintptr
	filter, _     *uint16
	_, _          uint32
	file          *uint16
	fileLength    uint32
	_             *uint16
	_             uint32
	folder, title *uint16
	flags         uint32
	_, _          uint16
	extension     *uint16
	_, _, _, _    uintptr
	_, _          uint32
}

// The flags of openFileName.
const (
	hideReadOnly      = 0x4
	keepWorkingFolder = 0x8
	pathMustExist     = 0x800
	fileMustExist     = 0x1000
	explorerStyle     = 0x80000
)

// ChooseFile shows the system's own file dialog, and waits for it. It returns
// no path if the user cancels. It never touches the file, nor asks about one that exists.
var ChooseFile = func(request FileRequest) (string, error) {
	runtime.LockOSThread() // a dialog belongs to the thread that made it
	defer runtime.UnlockOSThread()
	if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED) == nil { // for the shell's extensions, such as OneDrive's
		defer windows.CoUninitialize()
	}
	path := make([]uint16, windows.MAX_LONG_PATH)
	copy(path[:len(path)-1], utf16.Encode([]rune(request.Name)))
	patterns := "*." + strings.Join(request.Extensions, ";*.")
	box := openFileName{
		owner: frontWindow(), filter: wide(request.Kind + "\x00" + patterns + "\x00"), file: &path[0], fileLength: uint32(len(path)),
		folder: wide(request.Folder), title: wide(request.Title), flags: explorerStyle | hideReadOnly | keepWorkingFolder | pathMustExist,
	}
	box.size = uint32(unsafe.Sizeof(box))
	show := saveDialog
	if request.Name == "" {
		show, box.flags = openDialog, box.flags|fileMustExist
	} else if len(request.Extensions) > 0 {
		box.extension = wide(request.Extensions[0])
	}
	if chosen, _, _ := show.Call(uintptr(unsafe.Pointer(&box))); uint32(chosen) != 0 {
		return windows.UTF16ToString(path), nil
	}
	if code, _, _ := dialogError.Call(); uint32(code) != 0 {
		return "", fmt.Errorf("the file dialog failed with code %#x", uint32(code))
	}
	return "", nil
}

// Alert tells the user something without a window of ours: a program started
// from the desktop has no console to print in.
func Alert(title, text string) {
	_, _ = windows.MessageBox(0, wide(text), wide(title), windows.MB_OK|windows.MB_ICONERROR|windows.MB_SETFOREGROUND)
}

// wide allows for the zeros that part the entries of a filter.
func wide(text string) *uint16 { return &utf16.Encode([]rune(text + "\x00"))[0] }

// frontWindow returns this program's topmost window, or 0.
func frontWindow() windows.HWND {
	for handle := uintptr(0); ; {
		handle, _, _ = nextWindow.Call(0, handle, 0, 0)
		if handle == 0 {
			return 0
		}
		window, process := windows.HWND(handle), uint32(0)
		if _, err := windows.GetWindowThreadProcessId(window, &process); err == nil && process == windows.GetCurrentProcessId() && windows.IsWindowVisible(window) {
			return window
		}
	}
}
