package cli

import (
	"context"

	"github.com/spf13/cobra"

	"otif/internal/planner"
)

type solveCommand struct {
	*weekCommand
	pick          pick
	output        *output
	stats, noRuns bool
}

func newSolve() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Print the front for one line and one slot; pick a point and write its plan",
		Long: `Solve prints every best trade-off between orders in full and orders served, for
one line and one slot. --pick shows a point's plan, and --out writes it.

Settings stored in the workbook apply, and flags change them. The value "none"
clears what is stored for a repeatable flag.`,
		Example: `  otif-cli solve --sample --pick most-served
  otif-cli solve orders.xlsx --week 2027-03-01 --shifts "Mon-Fri 06:00-22:00"
  otif-cli solve orders.xlsx --pin 1043=full --pick 1 --out orders.xlsx
  otif-cli solve orders.xlsx --now 2027-03-04T10:00 --downtime "2027-03-04 10:00-14:00" --pick 1
  otif-cli solve export.csv --settings-from last-week.xlsx --pick 1 --out this-week.xlsx
  otif-cli solve numbers.csv --capacity 2400 --json`,
	}
	c := new(solveCommand)
	addPickFlag(cmd, &c.pick, "whose plan to show or write")
	c.output = addOutputFlags(cmd)
	c.weekCommand = newWeekCommand(cmd, c.run)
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
	stats, noRuns bool
}

func (c *solveCommand) run(ctx context.Context, _ []string) (err error) {
	s := solution{picked: c.pick != "" || c.output.path != "", stats: c.stats, noRuns: c.noRuns}
	if s.front, err = c.solve(ctx); err != nil {
		return err
	}
	if s.plan, err = s.front.Plan(c.pick.in(s.front)); err != nil {
		return err
	}
	if s.saved, err = c.output.save(ctx, c.cmd, c.doc, s.plan); err != nil {
		return err
	}
	if c.json {
		return writeFrontJSON(c.cmd.OutOrStdout(), s)
	}
	page := newPage(c.cmd, s.plan.Clock)
	page.heading(c.doc, s.front.Week, s.plan.Slot)
	page.line(s.front.Week.Load().Headline)
	page.front(s)
	if s.picked {
		page.plan(s.plan)
	}
	page.advice(s.plan)
	page.saved(s.saved)
	return page.flush()
}
