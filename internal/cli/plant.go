package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// A plantCommand is what all the commands that plan or ask have in common.
type plantCommand struct {
	cmd    *cobra.Command
	source *source
	flags  *planFlags
	search *planner.Search
	json   bool
	// byPrizes asks for the one plan that earns most, in place of a front.
	byPrizes bool

	doc   *planner.Document
	plant *planner.Plant
}

// newPlantCommand makes cmd open its plant and then call run, with the arguments after FILE.
func newPlantCommand(cmd *cobra.Command, run func(ctx context.Context, args []string) error, more ...string) *plantCommand {
	c := &plantCommand{cmd: cmd, source: addSource(cmd, weekSample, more...)}
	c.flags = addPlanFlags(cmd)
	c.search = addSearchFlags(cmd)
	addJSONFlag(cmd, &c.json)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := c.open(args); err != nil {
			return err
		}
		defer collectWithin(c.search.MemoryLimit)()
		ctx, stop := interruptible(cmd)
		defer stop()
		return run(ctx, args[len(args)-len(more):])
	}
	return c
}

func addJSONFlag(cmd *cobra.Command, json *bool) {
	cmd.Flags().BoolVar(json, "json", false, "print one JSON object, and nothing else, on standard output")
}

func (c *plantCommand) open(args []string) (err error) {
	ofLines := c.source.useSample && (c.byPrizes || c.cmd.Flags().Changed("lines"))
	if ofLines {
		c.source.sample = linesSample
	}
	var s settings.Settings
	c.doc, s, err = c.source.open(args)
	if err != nil {
		return err
	}
	s.Horizon.ByPrizes = c.byPrizes
	if ofLines {
		coverSample(&s)
	}
	named, err := c.flags.apply(&s)
	if err != nil {
		return err
	}
	c.plant, err = c.doc.Plant(s)
	if err != nil {
		return err
	}
	if err := c.checkNames(named); err != nil {
		return err
	}
	warn(c.cmd.ErrOrStderr(), c.withFlags(c.plant.Warnings()))
	return nil
}

// coverSample makes all of the sample's lines and weeks the default.
func coverSample(s *settings.Settings) {
	const sampleWeeks = 4
	s.Horizon.Weeks = sampleWeeks
	if len(s.Read.Lines) == 0 {
		s.Read.Lines = []string{orderbook.AllLines}
	}
}

// checkNames refuses a flag that names what the plant does not have.
func (c *plantCommand) checkNames(named []mention) error {
	for _, m := range named {
		isLine := func(l worktime.Line) bool {
			return strings.EqualFold(l.Name, m.name) || strings.EqualFold(l.Of, m.name)
		}
		switch {
		case m.kind == anOrder && c.plant.Find(m.name) == nil:
			return message.New("--%s: There is no order %q among those to plan.", m.flag, m.name)
		case m.kind == aLine && !slices.ContainsFunc(c.plant.Lines(), isLine):
			return message.New("--%s: %q is not among the lines that --lines gives.", m.flag, m.name)
		}
	}
	return nil
}

// withFlags follows each question that the plan went on without by the flags that answer it.
func (c *plantCommand) withFlags(warnings []message.Text) []message.Text {
	warnings = slices.Clone(warnings)
	for _, offer := range c.plant.Book().Offers {
		if i := slices.IndexFunc(warnings, func(w message.Text) bool { return w.String() == offer.Text.String() }); i >= 0 && offer.Flags != "" {
			warnings[i] = message.New("%s Use %s.", warnings[i], offer.Flags)
		}
	}
	return warnings
}

func (c *plantCommand) solve(ctx context.Context, search planner.Search) (*planner.Front, error) {
	var progress func(*planner.Front)
	bar := newProgressBar(c.cmd)
	if bar != nil {
		progress = func(f *planner.Front) {
			state := fmt.Sprintf("%d choices so far", len(f.Points))
			if best := f.Points[0]; c.byPrizes {
				state = fmt.Sprintf("value %v of at most %v", report.Rounded(best.ServedAmount), report.Rounded(best.ServedBound))
			}
			bar.show(max(f.Settled, float64(f.Elapsed)/float64(search.Budget().Share(1).TimeLimit)), state)
		}
	}
	front, err := c.plant.Solve(ctx, search, progress)
	bar.clear()
	if err != nil {
		return nil, err
	}
	logOf(c.cmd).Debug().Int("points", len(front.Points)).Bool("complete", front.Complete).Stringer("took", front.Elapsed).Msg("solved")
	return front, nil
}

// subject returns the plan that a question is about, and the search for its answer.
// The two share the time limit.
func (c *plantCommand) subject(ctx context.Context, point pick) (*planner.Plan, planner.Search, error) {
	budget := c.search.Budget()
	front, err := c.solve(ctx, planner.Search{Limits: budget.Share(2)})
	if err != nil {
		return nil, planner.Search{}, err
	}
	plan, err := point.in(ctx, front, budget)
	return plan, planner.Search{Limits: budget.Share(1)}, err
}

// page starts a command's text.
func (c *plantCommand) page() page {
	p := newPage(c.cmd, c.plant.Clock())
	p.heading(c.doc, c.plant)
	p.gap()
	return p
}

func (c *plantCommand) remarks() remarksJSON { return c.remarksWith(c.plant.Warnings()) }

// remarksWith counts a week that was guessed among the warnings.
func (c *plantCommand) remarksWith(warnings []message.Text) remarksJSON {
	warnings = c.withFlags(warnings)
	if !c.plant.Suggestion().IsZero() {
		warnings = slices.Insert(warnings, 0, c.plant.Suggestion())
	}
	return remarksJSON{listOf(warnings, message.Text.String), listOf(c.plant.Notes(), message.Text.String)}
}
