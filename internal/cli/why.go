package cli

import (
	"context"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/report"
)

func newWhy() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "why FILE ORDER",
		Short:   "Say why an order is not in full, and what forcing it in would cost",
		Example: "  otif-cli why orders.xlsx 1043\n  otif-cli why orders.xlsx 1043 --pick most-served",
	}
	var point pick
	addPickFlag(cmd, &point, "to ask about")
	var c *plantCommand
	c = newPlantCommand(cmd, func(ctx context.Context, args []string) error { return c.why(ctx, point, args[0]) }, "ORDER")
	return cmd
}

func (c *plantCommand) why(ctx context.Context, point pick, name string) error {
	found := c.plant.Find(name)
	if len(found) == 0 {
		return message.New("There is no order %q among those to plan.", name)
	} else if len(found) > 1 {
		return message.New("%d rows have the number %s. Say which, from %s#1 to %s#%d.", len(found), name, name, name, len(found))
	}
	plan, search, err := c.subject(ctx, point)
	if err != nil {
		return err
	}
	answer, err := plan.WhyNot(ctx, search, found[0])
	if err != nil {
		return err
	}
	order := plan.Orders[found[0]]
	if c.json {
		return writeJSON(c.cmd, struct {
			Outcome report.Outcome `json:"outcome"`
			Reason  string         `json:"reason"`
			Forced  []*forcedJSON  `json:"forced"`
			remarksJSON
		}{outcomeOf(order.Outcome), answer.Reason.String(), listOf(answer.Options, func(f report.Forced) *forcedJSON { return forcedOf(&f) }), c.remarks()})
	}
	page := c.page()
	preposition := "at"
	if plan.Picked < 0 {
		preposition = "in"
	}
	page.printf("Order %s %s %s: %s. %s", order.Key, preposition, nameOf(plan), order.Outcome.Label(), answer.Reason)
	for _, forced := range answer.Options {
		page.forced(&forced)
	}
	return page.flush()
}

func (p page) forced(forced *report.Forced) {
	if forced != nil {
		p.gap()
		p.line(forced.Text)
		p.swaps(forced.Cost)
	}
}

type forcedJSON struct {
	Pin      string          `json:"pin"`
	Possible bool            `json:"possible"`
	Proven   bool            `json:"proven"`
	Text     string          `json:"text"`
	Cost     *differenceJSON `json:"cost"`
}

func forcedOf(f *report.Forced) *forcedJSON {
	if f == nil {
		return nil
	}
	result := &forcedJSON{Pin: "serve", Possible: f.Possible, Proven: f.Proven, Text: f.Text.String()}
	if f.Full {
		result.Pin = "full"
	}
	if f.Possible {
		result.Cost = new(differenceOf(f.Cost))
	}
	return result
}
