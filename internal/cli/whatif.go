package cli

import (
	"context"

	"github.com/spf13/cobra"
)

func newPromise() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "promise FILE TRIAL",
		Short: "Say whether a trial order can be promised, and by when",
		Long: `Promise says by when a trial order can be complete with no served order getting
less and, if that is after its due date, what making it on time would cost.

TRIAL is FIELD=VALUE pairs with commas between them. It needs duration; the other
fields are order, due, release, first_fragment and quantity.`,
		Example: "  otif-cli promise --sample duration=3\n  otif-cli promise orders.xlsx duration=6,due=2027-03-03 --pick 2",
	}
	var point pick
	addPickFlag(cmd, &point, "whose orders are to be kept")
	var c *weekCommand
	c = newWeekCommand(cmd, func(ctx context.Context, args []string) error { return c.promise(ctx, point, args[0]) }, "TRIAL")
	return cmd
}

func (c *weekCommand) promise(ctx context.Context, point pick, text string) error {
	trial, err := (&edit{Settings: new(c.week.Settings())}).trial(text)
	if err != nil {
		return err
	}
	front, err := c.solve(ctx)
	if err != nil {
		return err
	}
	answer, err := front.Promise(ctx, *c.search, point.in(front), trial)
	if err != nil {
		return err
	}
	if c.json {
		return writeJSON(c.cmd, struct {
			OnTime   bool        `json:"on_time"`
			Earliest *momentJSON `json:"earliest"`
			Estimate bool        `json:"estimate"`
			Proven   bool        `json:"proven"`
			Text     string      `json:"text"`
			Forced   *forcedJSON `json:"forced"`
			remarksJSON
		}{
			answer.OnTime, finishOf(c.week.Clock(), answer.Earliest), answer.Earliest.Estimate, answer.Proven,
			answer.Text.String(), forcedOf(answer.Forced), c.remarks(),
		})
	}
	page := c.page()
	page.line(answer.Text)
	page.forced(answer.Forced)
	return page.flush()
}

func newExtraTime() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "extra-time FILE",
		Short:   "Find the least extra time at the end of the slot that gets every order out in full",
		Example: "  otif-cli extra-time --sample\n  otif-cli extra-time orders.xlsx --count due",
	}
	var c *weekCommand
	c = newWeekCommand(cmd, func(ctx context.Context, _ []string) error { return c.extraTime(ctx) })
	return cmd
}

func (c *weekCommand) extraTime(ctx context.Context) error {
	answer, err := c.week.LeastExtraTime(ctx, *c.search)
	if err != nil {
		return err
	}
	if !c.json {
		page := c.page()
		page.line(answer.Text)
		return page.flush()
	}
	var overtime *spanJSON
	if answer.Length > 0 {
		overtime = new(spanOf(c.week.Clock(), answer.Overtime))
	}
	return writeJSON(c.cmd, struct {
		Possible bool      `json:"possible"`
		Proven   bool      `json:"proven"`
		Extra    float64   `json:"extra"`
		Overtime *spanJSON `json:"overtime"`
		Text     string    `json:"text"`
		remarksJSON
	}{answer.Possible, answer.Proven, c.week.Clock().Hours(answer.Length), overtime, answer.Text.String(), c.remarks()})
}
