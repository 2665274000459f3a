package cli

import (
	"context"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"otif/core/calendar"
	"otif/internal/report"
)

func newReview() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "review FILE",
		Short: "Say how the saved plans went: planned against made, OTIF and promises kept",
		Long: `Review sets the saved plans against the exports that followed them, FILE being the
last. It counts only what the files show, and says what they leave unknown.

FILE is taken to show the orders at --now, or else at the start of the week planned.
--out plans FILE as solve does, and writes that plan with a sheet of the review.`,
		Example: `  otif-cli review plan.xlsx
  otif-cli review export.csv --settings-from last-week.xlsx --week 2027-03-08
  otif-cli review export.csv --settings-from last-week.xlsx --out this-week.xlsx`,
	}
	var point pick
	addPickFlag(cmd, &point, "whose plan --out writes")
	out := addOutputFlags(cmd)
	var c *plantCommand
	c = newPlantCommand(cmd, func(ctx context.Context, _ []string) error { return c.review(ctx, point, out) })
	return cmd
}

func (c *plantCommand) review(ctx context.Context, point pick, out *output) error {
	var saved *written
	if out.path != "" {
		budget := c.search.Budget()
		front, err := c.solve(ctx, *c.search)
		if err != nil {
			return err
		}
		plan, err := point.in(ctx, front, budget)
		if err != nil {
			return err
		}
		saved, err = out.save(ctx, c.cmd, c.doc, plan)
		if err != nil {
			return err
		}
	}
	review := c.plant.Review()
	if c.json {
		return writeJSON(c.cmd, c.reviewJSON(review, saved))
	}
	page := c.page()
	page.review(review)
	page.saved(saved)
	return page.flush()
}

func (p page) review(r report.Review) {
	p.line(r.Headline)
	headers := []string{">Due", ">Planned on time", ">On time", ">Late", ">Not known", ">OTIF", ">Promises", ">Kept", ">Broken"}
	cells := func(name string, r report.Record) []string {
		otif := listOf([]int{r.OTIF.Count(), r.PlannedOnTime, r.OTIF.Met, r.OTIF.Missed, r.OTIF.Unknown}, strconv.Itoa)
		promises := listOf([]int{r.Promises.Count(), r.Promises.Met, r.Promises.Missed}, strconv.Itoa)
		return slices.Concat([]string{name}, otif, []string{r.OTIF.Text().String()}, promises)
	}
	p.section("By week", append([]string{"Week of"}, headers...), listOf(r.Weeks, func(w report.WeekRecord) []string { return cells(p.day(w.Week.From), w.Record) }))
	p.section("By customer", append([]string{"Customer"}, headers...), listOf(r.Customers, func(c report.CustomerRecord) []string { return cells(c.Name, c.Record) }))

	title := "Planned against made, in hours of run time"
	if r.Quantities {
		title = "Planned against made"
	}
	amount := func(x float64) string { return report.Rounded(x).String() }
	p.section(title, []string{"From", "To", ">Planned", ">Made of that", ">Made besides", ">Orders to finish", ">Finished"}, listOf(r.Periods, func(w report.Period) []string {
		return []string{p.when(w.From), p.when(w.To), amount(w.Planned), amount(w.Made), amount(w.Besides), strconv.Itoa(w.OrdersPlanned), strconv.Itoa(w.OrdersMade)}
	}))

	late := slices.DeleteFunc(slices.Clone(r.Orders), func(o report.ReviewedOrder) bool { return o.Verdict != report.Missed })
	p.section("Late", []string{"Order", "Customer", "Due", "Evidence"}, listOf(late, func(o report.ReviewedOrder) []string {
		return []string{o.Number, o.Customer, p.day(o.Due - 1), o.Evidence.String()}
	}))
	if len(r.Notes) > 0 {
		p.gap()
	}
	for _, note := range r.Notes {
		p.line(note)
	}
}

type recordJSON struct {
	Due             int      `json:"due"`
	PlannedOnTime   int      `json:"planned_on_time"`
	OnTimeInFull    int      `json:"on_time_in_full"`
	Late            int      `json:"late"`
	Unknown         int      `json:"unknown"`
	Cancelled       int      `json:"cancelled"`
	OTIFAtLeast     *float64 `json:"otif_at_least"`
	OTIFAtMost      *float64 `json:"otif_at_most"`
	PromisesKept    int      `json:"promises_kept"`
	PromisesBroken  int      `json:"promises_broken"`
	PromisesUnknown int      `json:"promises_unknown"`
}

func recordOf(r report.Record) recordJSON {
	record := recordJSON{
		Due: r.OTIF.Count(), PlannedOnTime: r.PlannedOnTime, OnTimeInFull: r.OTIF.Met, Late: r.OTIF.Missed, Unknown: r.OTIF.Unknown, Cancelled: r.Cancelled,
		PromisesKept: r.Promises.Met, PromisesBroken: r.Promises.Missed, PromisesUnknown: r.Promises.Unknown,
	}
	if least, most, ok := r.OTIF.Share(); ok {
		record.OTIFAtLeast, record.OTIFAtMost = &least, &most
	}
	return record
}

type weekRecordJSON struct {
	spanJSON
	recordJSON
}

type customerRecordJSON struct {
	Customer string `json:"customer"`
	recordJSON
}

type periodJSON struct {
	spanJSON
	Planned       float64 `json:"planned"`
	Made          float64 `json:"made"`
	Besides       float64 `json:"made_besides"`
	OrdersPlanned int     `json:"orders_planned"`
	OrdersMade    int     `json:"orders_made"`
}

type reviewedJSON struct {
	Order         string         `json:"order"`
	Customer      string         `json:"customer"`
	Product       string         `json:"product"`
	Due           momentJSON     `json:"due"`
	PlannedOnTime bool           `json:"planned_on_time"`
	Verdict       report.Verdict `json:"verdict"`
	Evidence      string         `json:"evidence"`
}

func (c *plantCommand) reviewJSON(r report.Review, saved *written) any {
	clock, unit, remarks := c.plant.Clock(), "hours", c.remarks()
	if r.Quantities {
		unit = "quantity"
	}
	for _, note := range r.Notes {
		remarks.Notes = append(remarks.Notes, note.String())
	}
	var span *spanJSON
	if r.Span != (calendar.Span{}) {
		span = new(spanOf(clock, r.Span))
	}
	return struct {
		Span      *spanJSON            `json:"span"`
		Text      string               `json:"text"`
		Total     recordJSON           `json:"total"`
		Weeks     []weekRecordJSON     `json:"weeks"`
		Customers []customerRecordJSON `json:"customers"`
		Unit      string               `json:"unit"`
		Periods   []periodJSON         `json:"periods"`
		Orders    []reviewedJSON       `json:"orders"`
		Saved     *written             `json:"saved"`
		remarksJSON
	}{
		Span: span, Text: r.Headline.String(), Total: recordOf(r.Total), Unit: unit, Saved: saved, remarksJSON: remarks,
		Weeks: listOf(r.Weeks, func(w report.WeekRecord) weekRecordJSON {
			return weekRecordJSON{spanOf(clock, w.Week), recordOf(w.Record)}
		}),
		Customers: listOf(r.Customers, func(c report.CustomerRecord) customerRecordJSON {
			return customerRecordJSON{c.Name, recordOf(c.Record)}
		}),
		Periods: listOf(r.Periods, func(p report.Period) periodJSON {
			return periodJSON{spanOf(clock, p.Span), p.Planned, p.Made, p.Besides, p.OrdersPlanned, p.OrdersMade}
		}),
		Orders: listOf(r.Orders, func(o report.ReviewedOrder) reviewedJSON {
			return reviewedJSON{o.Number, o.Customer, o.Product, momentJSON{clock, o.Due}, o.PlannedOnTime, o.Verdict, o.Evidence.String()}
		}),
	}
}
