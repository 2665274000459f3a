package cli

import (
	"context"

	"github.com/spf13/cobra"

	"otif/internal/report"
)

func newLoad() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "load FILE",
		Short:   "Show the hours demanded against the hours available, and where the slot overflows",
		Example: "  otif-cli load --sample\n  otif-cli load orders.xlsx --week 2027-03-01 --count due",
	}
	var c *plantCommand
	c = newPlantCommand(cmd, func(context.Context, []string) error {
		if c.json {
			return writeJSON(cmd, c.loadJSON(c.plant.Load()))
		}
		page := c.page()
		page.load(c.plant.Load())
		return page.flush()
	})
	return cmd
}

func (p page) load(load report.Load) {
	p.line(load.Headline)
	var rows [][]string
	for _, day := range load.Days {
		row := []string{p.day(day.Day.From), p.length(day.Demand), p.length(day.Available), ""}
		if day.Over > 0 {
			row[3] = p.length(day.Over)
		}
		if day.Demand > 0 || day.Available > 0 {
			rows = append(rows, row)
		}
	}
	p.section("By due date", []string{"Day", ">Demanded", ">Available", ">Short so far"}, rows)
	if load.Overflow != nil {
		p.gap()
		p.line(load.Overflow.Text)
	}
}

type stretchJSON struct {
	spanJSON
	Demand    float64 `json:"demand"`
	Available float64 `json:"available"`
	Over      float64 `json:"over"`
}

func (c *plantCommand) loadJSON(load report.Load) any {
	clock := c.plant.Clock()
	var overflow *stretchJSON
	if o := load.Overflow; o != nil {
		overflow = &stretchJSON{spanOf(clock, o.Span), clock.Hours(o.Demand), clock.Hours(o.Available), clock.Hours(o.Demand - o.Available)}
	}
	days := listOf(load.Days, func(d report.DayLoad) stretchJSON {
		return stretchJSON{spanOf(clock, d.Day), clock.Hours(d.Demand), clock.Hours(d.Available), clock.Hours(d.Over)}
	})
	return struct {
		Demand     float64       `json:"demand"`
		Changeover float64       `json:"changeover"`
		Available  float64       `json:"available"`
		Days       []stretchJSON `json:"days"`
		Overflow   *stretchJSON  `json:"overflow"`
		remarksJSON
	}{clock.Hours(load.Demand), clock.Hours(load.Changeover), clock.Hours(load.Capacity), days, overflow, c.remarks()}
}
