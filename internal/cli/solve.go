package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
)

type solveCommand struct {
	*plantCommand
	pick          pick
	output        *output
	stats, noRuns bool
}

func newSolve() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Print the front for any lines and weeks; pick a point and write its plan",
		Long: `Solve prints every best trade-off between orders in full and orders served, for
any lines and weeks. --pick shows a point's plan, and --out writes it.

Settings stored in the workbook apply, and flags change them. The value "none"
clears what is stored for a repeatable flag. Put LINE= before the value of --shifts,
--holiday, --downtime or --overtime for one line alone.`,
		Example: `  otif-cli solve --sample --pick most-served
  otif-cli solve orders.xlsx --week 2027-03-01 --shifts "Mon-Fri 06:00-22:00"
  otif-cli solve plant.xlsx --lines all --weeks 4 --count due --longest-wait 2
  otif-cli solve orders.xlsx --pin 1043=full --pick 1 --out orders.xlsx
  otif-cli solve orders.xlsx --now 2027-03-04T10:00 --downtime "2027-03-04 10:00-14:00" --pick 1
  otif-cli solve export.csv --settings-from last-week.xlsx --pick 1 --out this-week.xlsx
  otif-cli solve numbers.csv --capacity 2400 --json`,
	}
	c := new(solveCommand)
	addPickFlag(cmd, &c.pick, "whose plan to show or write")
	c.output = addOutputFlags(cmd)
	c.plantCommand = newPlantCommand(cmd, c.run)
	grouped(cmd, searchGroup, func() { addEngineFlag(cmd, c.search) })
	cmd.Flags().BoolVar(&c.stats, "stats", false, "show the labels made, dominated and pruned, and what proved each point")
	cmd.Flags().BoolVar(&c.noRuns, "no-runs", false, "leave each point's runs and fill out of the JSON")
	return cmd
}

// A solution is all that solve prints.
type solution struct {
	front         *planner.Front
	plan          *planner.Plan // of the point picked, or else the default one
	picked        bool
	saved         *written
	waitCost      message.Text
	remarks       remarksJSON
	stats, noRuns bool
}

// points returns those of the front and, if it is picked and none of them, the saved plan after them.
func (s solution) points() []report.Point {
	if s.picked && s.plan.Picked < 0 {
		return append(slices.Clip(s.plan.Front), s.plan.Point)
	}
	return s.plan.Front
}

// pickedPoint returns the plan's index among the points.
func (s solution) pickedPoint() int {
	if s.plan.Picked < 0 {
		return len(s.front.Points)
	}
	return s.plan.Picked
}

func (c *solveCommand) run(ctx context.Context, _ []string) (err error) {
	s := solution{picked: c.pick != "" || c.output.path != "", stats: c.stats, noRuns: c.noRuns}
	budget, search := c.search.Budget(), *c.search
	if c.plant.Settings().LongestWait != nil && search.Steps == 0 { // a share of the time is for what that costs
		search.Limits = budget.Share(1)
		search.TimeLimit -= search.TimeLimit / 4
	}
	s.front, err = c.solve(ctx, search)
	if err != nil {
		return err
	}
	s.plan, err = c.pick.in(ctx, s.front, budget)
	if err != nil {
		return err
	}
	_, s.waitCost, err = s.front.WithoutWait(ctx, planner.Search{Limits: budget.Share(1)})
	if err != nil && ctx.Err() == nil {
		return err
	}
	s.saved, err = c.output.save(ctx, c.cmd, c.doc, s.plan)
	if err != nil {
		return err
	}
	if c.json {
		s.remarks = c.remarksWith(s.plan.Warnings)
		return writeFrontJSON(c.cmd.OutOrStdout(), s)
	}
	page := newPage(c.cmd, s.plan.Clock)
	page.heading(c.doc, c.plant)
	page.line(c.plant.Load().Headline)
	page.front(s)
	if s.picked {
		page.plan(s.plan)
	}
	page.advice(s.plan)
	page.saved(s.saved)
	return page.flush()
}
