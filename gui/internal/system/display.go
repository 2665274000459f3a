// Package system is the window's dealings with the operating system: the
// display, the log file, and the system's own dialogs.
package system

import (
	"fmt"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// ProbeDisplay opens a hidden window as Fyne would, because Fyne only logs
// its own failure to. It returns the pixels of the screen that windows may
// use, or zeros if that is unknown. It must run on the main goroutine.
func ProbeDisplay() (width, height int, err error) {
	defer func() {
		// GLFW reports a missing display by panicking in the call after Init.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("no display: %v", cause)
		}
	}()
	if err := glfw.Init(); err != nil {
		return 0, 0, err
	}
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 0)
	probe, err := glfw.CreateWindow(16, 16, "", nil, nil)
	if err != nil {
		return 0, 0, err
	}
	probe.Destroy()
	glfw.DefaultWindowHints()
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		_, _, width, height = monitor.GetWorkarea()
	}
	return width, height, nil
}
