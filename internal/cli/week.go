package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/settings"
)

// A weekCommand is what the commands on one line and one slot have in common.
type weekCommand struct {
	cmd    *cobra.Command
	source *source
	flags  *planFlags
	search *planner.Search
	json   bool

	doc  *planner.Document
	week *planner.Week
}

// newWeekCommand makes cmd open its week and then call run, with the arguments after FILE.
func newWeekCommand(cmd *cobra.Command, run func(ctx context.Context, args []string) error, more ...string) *weekCommand {
	c := &weekCommand{cmd: cmd, source: addSource(cmd, weekSample, more...)}
	c.flags = addPlanFlags(cmd, nil, countingFlags)
	c.search = addSearchFlags(cmd)
	addJSONFlag(cmd, &c.json)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := c.open(args); err != nil {
			return err
		}
		ctx, stop := interruptible(cmd)
		defer stop()
		return run(ctx, args[len(args)-len(more):])
	}
	return c
}

func addJSONFlag(cmd *cobra.Command, json *bool) {
	cmd.Flags().BoolVar(json, "json", false, "print one JSON object, and nothing else, on standard output")
}

func (c *weekCommand) open(args []string) (err error) {
	var s settings.Settings
	if c.doc, s, err = c.source.open(args); err != nil {
		return err
	}
	named, err := c.flags.apply(&s)
	if err != nil {
		return err
	}
	if len(s.Read.Lines) > 1 {
		return message.New("A front is for one line. Choose it with --lines, or use the plan command for all of %s.", strings.Join(s.Read.Lines, ", "))
	}
	if c.week, err = c.doc.Week(s); err != nil {
		return err
	}
	return announce(c.cmd, c.week, named)
}

// A slot is a planner.Week or a planner.Horizon.
type slot interface {
	Find(order string) []int
	Suggestion() message.Text
	Warnings() []message.Text
	Notes() []message.Text
}

// announce checks that the orders named by flags exist, and warns of the input.
func announce(cmd *cobra.Command, s slot, named []string) error {
	for _, order := range named {
		if s.Find(order) == nil {
			return message.New("--pin: There is no order %q among those to plan.", order)
		}
	}
	warn(cmd.ErrOrStderr(), s.Warnings())
	return nil
}

func (c *weekCommand) solve(ctx context.Context) (*planner.Front, error) {
	var progress func(*planner.Front)
	bar := newProgressBar(c.cmd)
	if bar != nil {
		progress = func(f *planner.Front) { bar.show(f.Settled, fmt.Sprintf("%d choices so far", len(f.Points))) }
	}
	front, err := c.week.Solve(ctx, *c.search, progress)
	if bar.clear(); err != nil {
		return nil, err
	}
	logOf(c.cmd).Debug().Int("points", len(front.Points)).Bool("complete", front.Complete).Stringer("took", front.Elapsed).Msg("solved")
	warn(c.cmd.ErrOrStderr(), front.Week.Warnings()[len(c.week.Warnings()):]) // reservations that had to give way
	return front, nil
}

// page starts a command's text.
func (c *weekCommand) page() page {
	p := newPage(c.cmd, c.week.Clock())
	p.heading(c.doc, c.week, c.week.Slot())
	p.gap()
	return p
}

func (c *weekCommand) remarks() remarksJSON { return remarksOf(c.week, c.week.Warnings()) }
