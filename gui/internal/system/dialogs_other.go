//go:build !windows && !darwin

package system

// ChooseFile is nil here, as the system's own dialogs would need GTK.
var ChooseFile func(FileRequest) (string, error)

// Alert does nothing here, where standard error reaches the user.
func Alert(_, _ string) {}
