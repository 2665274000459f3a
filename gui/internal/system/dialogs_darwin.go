package system

import (
	"errors"
	"runtime"

	"github.com/sqweek/dialog"
)

// ChooseFile shows the system's own file dialog, and waits for it. It returns
// no path if the user cancels. It never touches the file. The system asks before
// it returns a name that is taken, but a yes to that is no leave to replace the file.
var ChooseFile = func(request FileRequest) (string, error) {
	runtime.LockOSThread() // a dialog belongs to the thread that made it
	defer runtime.UnlockOSThread()
	builder := dialog.File().Title(request.Title).Filter(request.Kind, request.Extensions...).SetStartDir(request.Folder)
	show := builder.Load
	if request.Name != "" {
		show = builder.SetStartFile(request.Name).Save
	}
	path, err := show()
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}

// Alert tells the user something without a window of ours: a program started
// from the desktop has no console to print in.
func Alert(title, text string) { dialog.Message("%s", text).Title(title).Error() }
