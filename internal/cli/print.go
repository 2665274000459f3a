package cli

import (
	"fmt"
	"strconv"
	"time"

	"otif/core"
	"otif/internal/planner"
	"otif/internal/report"
)

func (p page) front(s solution) {
	var rows [][]string
	for i, point := range s.front.Points {
		row := []string{"", strconv.Itoa(i + 1), strconv.Itoa(point.Full), strconv.Itoa(point.Served - point.Full), strconv.Itoa(point.Served), point.Proof.String(), ""}
		if s.picked && i == s.plan.Picked {
			row[0] = "*"
		}
		if s.stats {
			row[6] = s.front.ProvedBy(i)
		}
		rows = append(rows, row)
	}
	p.gap()
	p.table([]string{"", ">Point", ">Full", ">Split", ">Served", "Proof", "Bound from"}, rows)
	p.gap()
	p.line(s.front.Status)
	if stats := s.front.Stats; s.stats {
		p.printf("Labels: %d made, %d dominated, %d pruned. Solved in %v.", stats.Made, stats.Dominated, stats.Pruned, s.front.Elapsed.Round(time.Microsecond))
	}
}

func (p page) prizes(plan *planner.Plan) {
	p.gap()
	p.printf("Value %v. %s", report.Rounded(plan.Prizes.Value), plan.Proof)
	var rows [][]string
	for _, line := range plan.Lines {
		for _, week := range line.Weeks {
			rows = append(rows, []string{line.Name, p.day(week.Week.From), p.length(week.Busy), p.length(week.Capacity)})
		}
	}
	p.gap()
	p.table([]string{"Line", "Week from", ">Busy", ">Of"}, rows)
}

func (p page) plan(plan *planner.Plan) {
	p.gap()
	p.summary(plan)
	p.runs(plan)
	p.misses(plan)
	p.calls(plan)
	p.changes(plan)
}

func (p page) summary(plan *planner.Plan) {
	s := plan.Summary
	p.line(plan.Headline)
	if share, ok := s.OTIF(); ok {
		p.printf("OTIF %.0f%%: %d of the %d due in the slot.", 100*share, s.OnTimeInFull, s.Due)
	}
	if s.QuantityOrdered > 0 {
		p.printf("Quantity on time: %v of %v.", report.Rounded(s.Quantity), report.Rounded(s.QuantityOrdered))
	}
	if s.ValueOrdered > 0 {
		p.printf("Value on time: %.2f of %.2f.", s.Value, s.ValueOrdered)
	}
	p.printf("Utilisation %.0f%%: %s of %s.", 100*s.Utilisation(), p.length(s.Busy), p.length(s.Capacity))
}

func (p page) length(t core.Time) string { return p.clock.Length(t).String() }

// quantity is blank for an order that has none, such as a trial order.
func quantity(amount float64) string {
	if amount == 0 {
		return ""
	}
	return report.Rounded(amount).String()
}

// section prints a table, unless it has no rows.
func (p page) section(title string, headers []string, rows [][]string) {
	if len(rows) > 0 {
		p.gap()
		p.printf("%s", title)
		p.table(headers, rows)
	}
}

func (p page) runs(plan *planner.Plan) {
	var rows [][]string
	for _, line := range plan.Lines {
		for _, run := range line.Runs {
			rows = append(rows, []string{
				line.Name, p.when(run.Start), p.when(run.End), plan.Orders[run.Order].Key, run.Label.String(),
				p.length(run.Length), quantity(run.Quantity), run.Note.String(),
			})
		}
	}
	p.section("Runs", []string{"Line", "Start", "End", "Order", "Part", ">Time", ">Quantity", "Note"}, rows)
}

func (p page) misses(plan *planner.Plan) {
	var rows [][]string
	for _, o := range plan.Orders {
		if o.Outcome != report.Full && o.Outcome != report.Finished {
			rows = append(rows, []string{o.Key, p.due(o), o.Outcome.Label().String(), o.Reason.String()})
		}
	}
	p.section("Not in full", []string{"Order", "Due", "Outcome", "Why"}, rows)
}

func (p page) due(o report.Order) string {
	if !o.Due.Given {
		return ""
	}
	return fmt.Sprint(p.clock.Until(o.Deadline))
}

func (p page) calls(plan *planner.Plan) {
	var rows [][]string
	for _, call := range plan.Calls {
		o := plan.Orders[call.Order]
		rows = append(rows, []string{o.Customer, o.Key, p.due(o), quantity(o.Balance), call.Say.String()})
	}
	p.section("Call list", []string{"Customer", "Order", "Due", ">Balance", "News"}, rows)
}

func (p page) changes(plan *planner.Plan) {
	var rows [][]string
	for _, change := range plan.Changes {
		name := change.Number
		if change.Order >= 0 {
			name = plan.Orders[change.Order].Key
		}
		rows = append(rows, []string{name, change.What.String()})
	}
	p.section("Since the saved plan", []string{"Order", "Change"}, rows)
	if plan.Replanned && rows == nil {
		p.gap()
		p.printf("Nothing has changed since the saved plan.")
	}
}

func (p page) advice(plan *planner.Plan) {
	if len(plan.Advice) == 0 {
		return
	}
	p.gap()
	if plan.Front != nil {
		p.printf("On point %d:", plan.Picked+1)
	}
	warn(p.out, plan.Advice)
}
