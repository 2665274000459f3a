package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"otif/core"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

type planCommand struct {
	source *source
	flags  *planFlags
	search *planner.Search
	output *output
	json   bool
}

func newPlan() *cobra.Command {
	c := new(planCommand)
	cmd := &cobra.Command{
		Use:   "plan FILE",
		Short: "Find the plan that earns the most prizes, over one or more lines and weeks",
		Long: `Plan finds the plan that earns the most prizes, and says how far from the best
it can be. --out writes it.

A column headed with a line's name holds the run times on that line, blank where
the line may not run the order. Put LINE= before the value of --shifts, --holiday,
--downtime or --overtime for one line alone.`,
		Example: `  otif-cli plan --sample
  otif-cli plan orders.xlsx --lines A,B --weeks 4 --out orders.xlsx
  otif-cli plan orders.xlsx --lines A,B --shifts "B=Mon-Sat 06:00-22:00" --split-worth 80
  otif-cli plan numbers.csv --capacity 4800 --weeks 4 --lines L1,L2,L3 --time-limit 30s --json`,
		RunE: c.run,
	}
	c.output = addOutputFlags(cmd)
	c.source = addSource(cmd, linesSample)
	c.flags = addPlanFlags(cmd, weeksFlags, prizeFlags)
	c.search = addSearchFlags(cmd)
	addJSONFlag(cmd, &c.json)
	return cmd
}

func (c *planCommand) run(cmd *cobra.Command, args []string) error {
	doc, horizon, err := c.open(cmd, args)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	plan, err := c.solve(ctx, cmd, horizon)
	if err != nil {
		return err
	}
	saved, err := c.output.save(ctx, cmd, doc, plan)
	if err != nil {
		return err
	}
	if c.json {
		return writeJSON(cmd, horizonJSONOf(horizon, plan, saved))
	}
	page := newPage(cmd, plan.Clock)
	page.heading(doc, horizon, plan.Slot)
	page.line(horizon.PrizeRule())
	page.prizes(plan)
	page.plan(plan)
	page.advice(plan)
	page.saved(saved)
	return page.flush()
}

func (c *planCommand) open(cmd *cobra.Command, args []string) (*planner.Document, *planner.Horizon, error) {
	doc, s, err := c.source.open(args)
	if err == nil && c.source.useSample {
		err = coverSample(doc, &s)
	}
	if err != nil {
		return nil, nil, err
	}
	named, err := c.flags.apply(&s)
	if err != nil {
		return nil, nil, err
	}
	horizon, err := doc.Horizon(s)
	if err != nil {
		return nil, nil, err
	}
	return doc, horizon, announce(cmd, horizon, named)
}

// coverSample makes all of the sample's lines and weeks the default.
func coverSample(doc *planner.Document, s *settings.Settings) error {
	const sampleWeeks = 4
	s.Horizon.Weeks = sampleWeeks
	book, err := doc.Read(s.Read)
	if err == nil && len(s.Read.Lines) == 0 {
		s.Read.Lines = book.FoundLines
	}
	return err
}

func (c *planCommand) solve(ctx context.Context, cmd *cobra.Command, horizon *planner.Horizon) (*planner.Plan, error) {
	var progress func(*planner.Plan)
	bar, limit := newProgressBar(cmd), c.search.TimeLimit
	if limit == 0 {
		limit = core.DefaultTimeLimit
	}
	if bar != nil {
		progress = func(p *planner.Plan) {
			state := fmt.Sprintf("value %v, gap %.2f%%", report.Rounded(p.Prizes.Value), 100*p.Prizes.Gap())
			bar.show(max(float64(p.Elapsed)/float64(limit), 0), state)
		}
	}
	plan, err := horizon.Solve(ctx, *c.search, progress)
	if bar.clear(); err != nil {
		return nil, err
	}
	logOf(cmd).Debug().Float64("value", plan.Prizes.Value).Float64("bound", plan.Prizes.Bound).Stringer("took", plan.Elapsed.Round(time.Microsecond)).Msg("solved")
	warn(cmd.ErrOrStderr(), plan.Warnings[len(horizon.Warnings()):len(plan.Warnings)-len(plan.Advice)]) // reservations that had to give way
	return plan, nil
}
