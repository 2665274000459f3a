package cli

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

const (
	barSteps = 100
	// barDelay keeps the bar from flashing up on a run that is over at once.
	barDelay = 300 * time.Millisecond
)

// A progressBar shows a long search on a terminal, and in the log.
type progressBar struct {
	cmd   *cobra.Command
	began time.Time
	bar   *progressbar.ProgressBar
	shown bool
}

// newProgressBar returns nil where nobody would see it.
func newProgressBar(cmd *cobra.Command) *progressBar {
	p := &progressBar{cmd: cmd, began: time.Now()}
	if logOf(cmd).Debug().Enabled() {
		return p
	}
	if file, ok := cmd.ErrOrStderr().(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	p.bar = progressbar.NewOptions(barSteps,
		progressbar.OptionSetWriter(cmd.ErrOrStderr()), progressbar.OptionSetWidth(20),
		progressbar.OptionSetTheme(progressbar.ThemeASCII), progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd())
	return p
}

// show takes the share that is done, from 0 to 1.
func (p *progressBar) show(done float64, state string) {
	logOf(p.cmd).Debug().Msg(state)
	if p.bar != nil && time.Since(p.began) > barDelay {
		p.shown = true
		p.bar.Describe(state)
		_ = p.bar.Set(min(int(done*barSteps), barSteps-1)) // a terminal that is gone is no reason to stop
	}
}

func (p *progressBar) clear() {
	if p != nil && p.shown {
		_ = p.bar.Clear()
	}
}
