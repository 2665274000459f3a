package cli

import (
	"fmt"
	"strconv"
	"time"

	"otif/core"
	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
)

func (p page) front(s solution) {
	var rows [][]string
	var beaten message.Text
	for i, point := range s.points() {
		if s.picked && s.plan.Point.Beats(point) {
			beaten = message.New("Points that this plan beats are not shown.")
			continue
		}
		row := []string{"", strconv.Itoa(i + 1), strconv.Itoa(point.Full), strconv.Itoa(point.Served - point.Full), strconv.Itoa(point.Served), "", "", point.Proof.String(), ""}
		if s.picked && i == s.pickedPoint() {
			row[0] = "*"
		}
		if s.plan.Measure != report.ByOrders {
			row[5], row[6] = report.Rounded(point.FullAmount).String(), report.Rounded(point.ServedAmount).String()
		}
		if i == len(s.front.Points) {
			row[1] = string(asSaved)
		} else if s.stats {
			row[8] = s.front.ProvedBy(i)
		}
		rows = append(rows, row)
	}
	measure := s.plan.Measure.Label().String()
	p.gap()
	p.table([]string{"", ">Point", ">Full", ">Split", ">Served", ">Complete " + measure, ">On-time " + measure, "Proof", "Bound from"}, rows)
	p.gap()
	p.line(s.front.Status.Then(beaten).Then(s.waitCost))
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
	p.section("Promises broken", []string{"Order", "What happens"}, listOf(plan.Broken, func(b report.Broken) []string {
		return []string{plan.Orders[b.Order].Key, b.Text.String()}
	}))
	p.changes(plan)
	p.runs(plan)
	p.misses(plan)
	p.calls(plan)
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
	if s.Fines > 0 {
		p.printf("Fines: %.2f.", s.Fines)
	}
	if s.Changeover > 0 {
		p.printf("Changeovers: %s.", p.length(s.Changeover))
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
			changeover := ""
			if run.Changeover > 0 {
				changeover = p.length(run.Changeover)
			}
			rows = append(rows, []string{
				line.Name, changeover, p.when(run.Start), p.when(run.End), plan.Orders[run.Order].Key, run.Label.String(),
				p.length(run.Length), quantity(run.Quantity), run.Note.String(),
			})
		}
	}
	p.section("Runs", []string{"Line", ">Changeover", "Start", "End", "Order", "Part", ">Time", ">Quantity", "Note"}, rows)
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
		rows = append(rows, []string{o.Customer, o.Key, p.due(o), quantity(o.Balance), call.Say.String(), map[bool]string{true: "Already told"}[call.Told]})
	}
	p.section("Call list", []string{"Customer", "Order", "Due", ">Balance", "News", "Call"}, rows)
}

func (p page) changes(plan *planner.Plan) {
	listed, routine := plan.ChangesInBrief()
	p.section("Since the saved plan", []string{"Order", "Customer", "Line", "Change"}, listOf(listed, func(change report.Change) []string {
		name := change.Number
		if change.Order >= 0 {
			name = plan.Orders[change.Order].Key
		}
		return []string{name, change.Customer, change.Line, change.What.String()}
	}))
	if plan.Replanned && len(listed) == 0 {
		p.gap()
	}
	for _, text := range routine {
		p.line(text)
	}
	if plan.Replanned && len(plan.Changes) == 0 {
		p.printf("Nothing has changed since the saved plan.")
	}
}

func (p page) advice(plan *planner.Plan) {
	if len(plan.Advice) == 0 {
		return
	}
	p.gap()
	if plan.Front != nil {
		p.printf("On %s:", nameOf(plan))
	}
	warn(p.out, plan.Advice)
}
