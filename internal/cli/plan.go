package cli

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"otif/internal/message"
)

type planCommand struct {
	*plantCommand
	pick   pick
	output *output
}

func newPlan() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plan FILE",
		Short: "Find the one plan that earns the most prizes",
		Long: `Plan finds the plan that earns the most prizes, and says how far from the best
it can be. --out writes it. It takes the same lines, weeks and settings as solve.

Where a saved plan covers the slot, the answer is that plan with the fewest moves,
and a better one is only offered.`,
		Example: `  otif-cli plan --sample
  otif-cli plan orders.xlsx --lines all --weeks 4 --out orders.xlsx
  otif-cli plan orders.xlsx --lines A,B --shifts "B=Mon-Sat 06:00-22:00" --split-worth 80
  otif-cli plan numbers.csv --capacity 4800 --weeks 4 --lines L1,L2,L3 --time-limit 30s --json`,
	}
	c := new(planCommand)
	cmd.Flags().Func("pick", "the `PLAN` to show or write: saved for the saved one with the fewest moves (the default, if there is one), or best", func(value string) error {
		c.pick = pick(value)
		if c.pick != asSaved && c.pick != best {
			return message.New("Use saved or best.")
		}
		return nil
	})
	complete(cmd, "pick", string(asSaved), string(best))
	c.output = addOutputFlags(cmd)
	c.plantCommand = newPlantCommand(cmd, c.run)
	c.byPrizes = true
	return cmd
}

func (c *planCommand) run(ctx context.Context, _ []string) error {
	budget := c.search.Budget()
	front, err := c.solve(ctx, *c.search)
	if err != nil {
		return err
	}
	began := time.Now().Add(-front.Elapsed)
	plan, err := c.pick.in(ctx, front, budget)
	if err != nil {
		return err
	}
	elapsed := time.Since(began)
	saved, err := c.output.save(ctx, c.cmd, c.doc, plan)
	if err != nil {
		return err
	}
	if c.json {
		return writeJSON(c.cmd, prizesJSON{
			Value: plan.Prizes.Value, Bound: plan.Prizes.Bound, Proven: plan.Prizes.Proven, SolveSeconds: elapsed.Seconds(),
			remarksJSON: c.remarksWith(plan.Warnings), PrizeRule: c.plant.Book().PrizeRule.String(), Gap: plan.Prizes.Gap(), Stop: stops[front.Stop],
			Slot: slotOf(plan), Saved: saved, Runs: lineRunsOf(plan), Plan: planJSONOf(plan),
		})
	}
	page := newPage(c.cmd, plan.Clock)
	page.heading(c.doc, c.plant)
	page.line(c.plant.Book().PrizeRule)
	page.prizes(plan)
	page.plan(plan)
	page.advice(plan)
	page.saved(saved)
	return page.flush()
}
