// Package gui is OTIF Planner's window. It lays out what the planner package
// works out, and holds no planning logic of its own.
package gui

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"otif/assets"
	"otif/gui/internal/prefs"
	_ "otif/gui/internal/quiet" // keeps Fyne's start-up off standard error
	"otif/gui/internal/system"
	"otif/gui/internal/words"
	"otif/internal/cli"
)

const (
	title = "OTIF Planner"
	appID = "otif.planner" // as in FyneApp.toml
)

// A Launch says how to open the window.
type Launch = cli.Launch

// Run opens the window, and returns when it is closed. It must be called from
// the main goroutine.
func Run(launch Launch) (err error) {
	log := system.OpenLog(ownFolder(os.UserCacheDir), launch.Verbose)
	log.Info().Str("version", cli.Version()).Msg("starting")
	preferences, preferencesErr := prefs.Load(filepath.Join(ownFolder(os.UserConfigDir), "preferences.json"))
	if err := words.Use(words.Language(preferences.Language)); err != nil {
		return err
	}
	if absolute, err := filepath.Abs(launch.File); launch.File != "" && err == nil {
		launch.File = absolute // on macOS, starting the display changes the working folder
	}
	screenW, screenH, err := system.ProbeDisplay()
	if err != nil {
		log.Error().Err(err).Msg("no window can open")
		return alert(words.T("No window can open here: there is no display, or it lacks OpenGL, as some remote desktops and virtual machines do. The program otif-cli makes the same plans without a window; start with \"otif-cli --help\"."), cli.ErrNoDisplay)
	}
	defer func() {
		if cause := recover(); cause != nil {
			log.Error().Any("cause", fmt.Sprint(cause)).Bytes("stack", debug.Stack()).Msg("crashed")
			err = alert(words.T("OTIF Planner had to close because of a fault of its own. Your workbook is unharmed. The details are in %s.", log.Path), errors.New("crash"))
		}
	}()

	app.SetMetadata(fyne.AppMetadata{
		ID: appID, Name: title, Version: cli.Version(),
		Icon: fyne.NewStaticResource("icon.png", assets.Icon), Migrations: map[string]bool{"fyneDo": true},
	})
	application := app.NewWithID(appID)
	w := newWindow(application, preferences, log, fyne.Do)
	w.Resize(likedSize)
	w.CenterOnScreen()
	w.Show()
	application.Lifecycle().SetOnStarted(func() {
		w.fitScreen(screenW, screenH) // the scale is known only once the window shows
		w.start(launch, preferencesErr)
	})
	defer w.watchDisk()()
	application.Run()
	return nil
}

func ownFolder(within func() (string, error)) string {
	folder, err := within()
	if err != nil {
		folder = os.TempDir()
	}
	return filepath.Join(folder, "otif")
}

// A told is a failure in the words that the user was given for it.
type told struct {
	words string
	kind  error
}

func (t told) Error() string { return t.words }
func (t told) Unwrap() error { return t.kind }

func alert(text string, kind error) error {
	system.Alert(title, text)
	return told{text, kind}
}

// The window as large as it likes to be, and as small as it can be without scrolling.
var likedSize, leastSize = fyne.NewSize(1360, 820), fyne.NewSize(1060, 570)

// fitScreen keeps the window within a screen of so many pixels. Where the
// system's scale leaves too little room, it takes some of that scale back.
func (w *window) fitScreen(width, height int) {
	const frameW, frameH = 8, 40 // for the system's border and title bar
	pixels, scale := fyne.NewSize(float32(width-frameW), float32(height-frameH)), w.Canvas().Scale()
	if width == 0 || pixels.Width/scale >= likedSize.Width && pixels.Height/scale >= likedSize.Height {
		return
	}
	tenths := math.Floor(float64(10 * min(pixels.Width/leastSize.Width, pixels.Height/leastSize.Height))) // as Fyne rounds
	if fitting := max(1, float32(tenths)/10); fitting < scale {
		chosen, err := strconv.ParseFloat(os.Getenv(scaleVariable), 32)
		if err != nil {
			chosen = float64(w.app.Settings().Scale())
		}
		_ = os.Setenv(scaleVariable, fmt.Sprint(float32(chosen)*fitting/scale))
		w.app.Settings().SetTheme(w.app.Settings().Theme()) // makes Fyne read the variable again
		scale = fitting
	}
	w.jobs.Post(func() {
		w.Resize(likedSize.Min(fyne.NewSize(pixels.Width/scale, pixels.Height/scale)))
		w.CenterOnScreen()
	})
}

const scaleVariable = "FYNE_SCALE"
