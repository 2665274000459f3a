package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
)

// A target is what extra-time is asked with --otif.
type target struct {
	share  float64 // 0 without the flag
	pick   pick
	output *output
}

func addTargetFlags(cmd *cobra.Command) *target {
	t := new(target)
	cmd.Flags().Func("otif", "find the least overtime, by line and day, that reaches an OTIF of `PERCENT`", func(value string) error {
		percent, err := parseNumber(strings.TrimSuffix(value, "%"))
		t.share = percent / 100
		if err != nil || !(percent > 1 && percent <= 100) {
			return message.New("Give a percentage above 1 and up to 100, such as 95.")
		}
		return nil
	})
	addPickFlag(cmd, &t.pick, "from which --otif starts")
	t.output = addOutputFlags(cmd)
	return t
}

// extraTimeFor answers the question with a target, or the one without.
func (c *plantCommand) extraTimeFor(ctx context.Context, t *target) error {
	switch {
	case t.share > 0:
		return c.route(ctx, t)
	case t.output.path != "" || t.pick != "":
		return message.New("--out and --pick need a target, such as --otif 95.")
	}
	return c.extraTime(ctx)
}

func (c *plantCommand) route(ctx context.Context, t *target) error {
	budget := c.search.Budget()
	front, err := c.solve(ctx, planner.Search{Limits: budget.Share(5)})
	if err != nil {
		return err
	}
	plan, err := t.pick.in(ctx, front, budget)
	if err != nil {
		return err
	}
	route, err := plan.RouteTo(ctx, planner.Search{Limits: budget.Share(1)}, t.share)
	if err != nil {
		return err
	}
	saved, err := t.output.save(ctx, c.cmd, c.doc, route.Plan)
	if err != nil {
		return err
	}
	if c.json {
		return writeJSON(c.cmd, c.routeJSON(route, saved))
	}
	page := c.page()
	page.line(route.Text)
	page.section("Overtime", []string{"Line", "From", "To", ">Length"}, listOf(route.Overtime, func(o report.Overtime) []string {
		return []string{o.Line, page.when(o.From), page.when(o.To), page.length(o.Length)}
	}))
	page.saved(saved)
	return page.flush()
}

func (c *plantCommand) routeJSON(route planner.Route, saved *written) any {
	clock := c.plant.Clock()
	return struct {
		Possible bool           `json:"possible"`
		Proven   bool           `json:"proven"`
		Target   float64        `json:"target"`
		Before   float64        `json:"otif_before"`
		OTIF     float64        `json:"otif"`
		Extra    float64        `json:"extra"`
		Lines    []overtimeJSON `json:"lines"`
		Hopeless []string       `json:"hopeless"`
		Text     string         `json:"text"`
		Saved    *written       `json:"saved"`
		Runs     any            `json:"runs"`
		remarksJSON
	}{
		Possible: route.Reached, Proven: route.Proven, Target: route.Target, Before: route.From, OTIF: route.To, Extra: clock.Hours(route.Length),
		Lines: overtimeOf(clock, route.Overtime), Hopeless: listOf(route.Hopeless, func(i int) string { return route.Plan.Orders[i].Key }),
		Text: route.Text.String(), Saved: saved, Runs: lineRunsOf(route.Plan), remarksJSON: c.remarks(),
	}
}
