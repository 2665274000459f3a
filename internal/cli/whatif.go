package cli

import (
	"context"

	"github.com/spf13/cobra"

	"otif/core/calendar"
	"otif/internal/report"
)

func newPromise() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "promise FILE TRIAL",
		Short: "Say whether a trial order can be promised, and by when",
		Long: `Promise says by when a trial order can be complete with no served order getting
less and, if that is after its due date, what making it on time would cost.

TRIAL is FIELD=VALUE pairs with commas between them. It needs duration; the other
fields are order, due, release, first_fragment, quantity, line, product, family and
customer.`,
		Example: "  otif-cli promise --sample duration=3\n  otif-cli promise orders.xlsx duration=6,due=2027-03-03 --pick 2",
	}
	var point pick
	addPickFlag(cmd, &point, "whose orders are to be kept")
	var c *plantCommand
	c = newPlantCommand(cmd, func(ctx context.Context, args []string) error { return c.promise(ctx, point, args[0]) }, "TRIAL")
	return cmd
}

func (c *plantCommand) promise(ctx context.Context, point pick, text string) error {
	trial, err := (&edit{Settings: new(c.plant.Settings())}).trial(text)
	if err != nil {
		return err
	}
	plan, search, err := c.subject(ctx, point)
	if err != nil {
		return err
	}
	answer, err := plan.Promise(ctx, search, trial)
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
			answer.OnTime, finishOf(c.plant.Clock(), answer.Earliest), answer.Earliest.Estimate, answer.Proven,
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
		Short:   "Find the least extra time at the end of the slot that gets every order out in full, or the overtime for a target OTIF",
		Example: "  otif-cli extra-time --sample\n  otif-cli extra-time orders.xlsx --count due\n  otif-cli extra-time plant.xlsx --lines all --weeks 4 --otif 95 --out plant.xlsx",
	}
	target := addTargetFlags(cmd)
	var c *plantCommand
	c = newPlantCommand(cmd, func(ctx context.Context, _ []string) error { return c.extraTimeFor(ctx, target) })
	return cmd
}

func (c *plantCommand) extraTime(ctx context.Context) error {
	answer, err := c.plant.LeastExtraTime(ctx, *c.search)
	if err != nil {
		return err
	}
	if !c.json {
		page := c.page()
		page.line(answer.Text)
		if !answer.Possible && page.clock.Dated() {
			page.printf("Overtime on earlier days may help: give a target, such as --otif 95.")
		}
		return page.flush()
	}
	clock := c.plant.Clock()
	var overtime *spanJSON // that covers all the lines'
	if len(answer.Overtime) > 0 {
		all := answer.Overtime[0].Span
		for _, o := range answer.Overtime {
			all = calendar.Span{From: min(all.From, o.From), To: max(all.To, o.To)}
		}
		overtime = new(spanOf(clock, all))
	}
	return writeJSON(c.cmd, struct {
		Possible bool           `json:"possible"`
		Proven   bool           `json:"proven"`
		Extra    float64        `json:"extra"`
		Overtime *spanJSON      `json:"overtime"`
		Lines    []overtimeJSON `json:"lines"`
		Text     string         `json:"text"`
		remarksJSON
	}{answer.Possible, answer.Proven, clock.Hours(answer.Length), overtime, overtimeOf(clock, answer.Overtime), answer.Text.String(), c.remarks()})
}

type overtimeJSON struct {
	Line string `json:"line"`
	spanJSON
	Extra float64 `json:"extra"`
}

func overtimeOf(clock report.Clock, overtime []report.Overtime) []overtimeJSON {
	return listOf(overtime, func(o report.Overtime) overtimeJSON {
		return overtimeJSON{o.Line, spanOf(clock, o.Span), clock.Hours(o.Length)}
	})
}
