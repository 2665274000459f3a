package system

import (
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime/debug"

	"github.com/rs/zerolog"
)

// A Log is the window's log file.
type Log struct {
	zerolog.Logger
	Path string
	// LastCrash is the report of a crash that ended the run before; mostly empty.
	LastCrash string
}

// OpenLog starts logging into a folder, and has the runtime report a crash
// there. Where it cannot write, it logs nothing: planning matters more.
func OpenLog(folder string, verbose bool) Log {
	const mostBytes = 1 << 20
	l := Log{Path: filepath.Join(folder, "window.log")}
	_ = os.MkdirAll(folder, 0o700)
	if info, err := os.Stat(l.Path); err == nil && info.Size() > mostBytes {
		_ = os.Rename(l.Path, filepath.Join(folder, "window.old.log"))
	}
	var outputs []io.Writer
	if file, err := appendTo(l.Path); err == nil {
		outputs = append(outputs, file)
	}
	level := zerolog.InfoLevel
	if verbose {
		outputs, level = append(outputs, zerolog.ConsoleWriter{Out: os.Stderr}), zerolog.DebugLevel
	}
	l.Logger = zerolog.New(io.MultiWriter(outputs...)).Level(level).With().Timestamp().Logger()
	log.SetFlags(0)
	log.SetOutput(l.Logger) // Fyne logs there
	l.LastCrash = watchForCrash(folder)
	return l
}

// watchForCrash returns the path of the last run's crash report, if it left one.
func watchForCrash(folder string) (report string) {
	pending, kept := filepath.Join(folder, "crash.new.log"), filepath.Join(folder, "crash.log")
	if info, err := os.Stat(pending); err == nil && info.Size() > 0 && os.Rename(pending, kept) == nil {
		report = kept
	}
	if file, err := appendTo(pending); err == nil {
		defer file.Close() // the runtime keeps a copy
		_ = debug.SetCrashOutput(file, debug.CrashOptions{})
	}
	return report
}

func appendTo(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
}
