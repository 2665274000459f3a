package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"otif/internal/planner"
	"otif/internal/report"
)

func newCompare() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "compare FILE FROM TO",
		Short:   "Show what going from one point to another gains and costs",
		Example: "  otif-cli compare --sample 1 2\n  otif-cli compare orders.xlsx most-full most-served",
	}
	var c *plantCommand
	c = newPlantCommand(cmd, func(ctx context.Context, args []string) error {
		return c.compare(ctx, pick(args[0]), pick(args[1]))
	}, "FROM", "TO")
	return cmd
}

func (c *plantCommand) compare(ctx context.Context, from, to pick) error {
	budget := c.search.Budget()
	front, err := c.solve(ctx, *c.search)
	if err != nil {
		return err
	}
	var plans []*planner.Plan
	for _, point := range []pick{from, to} {
		if err := point.check(); err != nil {
			return err
		}
		plan, err := point.in(ctx, front, budget)
		if err != nil {
			return err
		}
		plans = append(plans, plan)
	}
	step := plans[0].To(plans[1])
	if c.json {
		return writeJSON(c.cmd, struct {
			differenceJSON
			remarksJSON
		}{differenceOf(step), c.remarks()})
	}
	page := c.page()
	for _, plan := range plans {
		name := nameOf(plan)
		page.printf("%s: %s %s", strings.ToUpper(name[:1])+name[1:], plan.Headline, plan.Proof)
	}
	page.gap()
	page.line(step.Text)
	page.swaps(step)
	return page.flush()
}

func (p page) swaps(d report.Difference) {
	if d.Quantity != 0 {
		p.printf("Quantity on time: %+.10g.", d.Quantity)
	}
	if d.Value != 0 {
		p.printf("Value on time: %+.2f.", d.Value)
	}
	p.section("Orders that change", []string{"Order", "From", "To"}, listOf(slices.Concat(d.Gains, d.Losses), func(s report.Swap) []string {
		return []string{s.Number, s.From.Label().String(), s.To.Label().String()}
	}))
}

type differenceJSON struct {
	Full     int        `json:"full"`
	Served   int        `json:"served"`
	Quantity float64    `json:"quantity"`
	Value    float64    `json:"value"`
	Gains    []swapJSON `json:"gains"`
	Losses   []swapJSON `json:"losses"`
}

type swapJSON struct {
	Order string         `json:"order"`
	From  report.Outcome `json:"from"`
	To    report.Outcome `json:"to"`
}

func differenceOf(d report.Difference) differenceJSON {
	swap := func(s report.Swap) swapJSON { return swapJSON{s.Number, outcomeOf(s.From), outcomeOf(s.To)} }
	return differenceJSON{d.Full, d.Served, d.Quantity, d.Value, listOf(d.Gains, swap), listOf(d.Losses, swap)}
}
