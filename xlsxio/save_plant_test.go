package xlsxio

import (
	"fmt"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/table"
)

var (
	plantProducts  = []string{"Almond hand cream 75 ml", "Aloe gel 200 ml", "Night serum with hazelnut oil and retinol 30 ml"}
	plantCustomers = []string{"Aurora Drogheria", "Brera Cosmetici", "Calipso", "Duomo Retail Group", "Estense Farmacie"}
)

// plantPlan is a replan of three lines over four weeks, with something for every part of every sheet.
func plantPlan() *report.Plan {
	slot := calendar.Span{From: planMonday, To: planMonday + 4*calendar.Week}
	costs := &report.Costs{Changeover: 30 * 60, DaysLate: 41.5, Fines: 900}
	plan := &report.Plan{
		Sheet: "Orders", Slot: slot, Measure: report.ByValue, Quantities: true, Values: true, Fines: true, Replanned: true,
		Headline: message.New("90 orders in full, 12 split, 18 not served."), OwnColumns: []string{"Batch", "Best before"},
		Summary: report.Summary{
			Full: 90, Split: 12, Due: 120, OnTimeInFull: 90, Quantity: 96_000, QuantityOrdered: 120_000, Value: 101_000, ValueOrdered: 130_000,
			Capacity: 57_600, Busy: 50_000, Costs: report.Costs{Changeover: 36 * 60, DaysLate: 38, Fines: 1250},
		},
		Basis:     []report.Fact{{Label: message.New("Shifts"), Value: message.New("Two a day.")}},
		Warnings:  []message.Text{message.New("One row is hidden.")},
		Picked:    1,
		Customers: []report.Customer{{Name: plantCustomers[0]}, {Name: plantCustomers[1], Due: 8, OnTimeInFull: 6, LateValue: 4300, Fines: 250}},
		Broken:    []report.Broken{{Order: 4, Was: planMonday + 2*calendar.Day, Now: report.Finish{At: planMonday + 4*calendar.Day, Known: true}, Cause: message.New("Its material is late.")}},
		Changes: []report.Change{
			{Order: 1, Number: "SO-101", Kind: report.Shifted}, {Order: 2, Number: "SO-102", Kind: report.Shifted}, {Order: 3, Number: "SO-103", Kind: report.Completed},
			{Order: -1, Number: "77", Customer: "Alba", Line: "Tubes", Kind: report.Removed, What: message.New("No longer in the file.")},
			{Order: 4, Number: "SO-104", Customer: plantCustomers[4], Product: plantProducts[1], Line: "Jars", Kind: report.Worse, What: message.New("Was: In full. Now: Will be late.")},
		},
	}
	lastWeek := calendar.WeekOf(planMonday - calendar.Week)
	record := report.Record{OTIF: report.Tally{Met: 14, Missed: 2, Unknown: 4}, PlannedOnTime: 18, Promises: report.Tally{Met: 19, Missed: 1}}
	plan.Review = &report.Review{
		Span: lastWeek, Headline: message.New("Of 20 orders due, 14 were on time."), Notes: []message.Text{message.New("The files give no dates of delivery.")},
		Total: record, Weeks: []report.WeekRecord{{Week: lastWeek, Record: record}}, Customers: []report.CustomerRecord{{Name: plantCustomers[2], Record: record}},
		Periods: []report.Period{{Span: lastWeek, Planned: 20_000, Made: 17_000, Besides: 500, OrdersPlanned: 18, OrdersMade: 15}}, Quantities: true,
		Orders: []report.ReviewedOrder{
			{Number: "SO-7", Customer: plantCustomers[2], Due: lastWeek.To - 2*calendar.Day, PlannedOnTime: true, Verdict: report.Missed, Evidence: message.New("It was still open.")},
			{Number: "SO-8", Verdict: report.Met},
		},
	}
	for i := range 4 {
		plan.Front = append(plan.Front, report.Point{Full: 91 - i, Served: 91 + 4*i, FullAmount: float64(96_000 - 1500*i*i), ServedAmount: float64(96_000 + 5000*i), Costs: costs})
	}
	for _, name := range []string{"Jars", "Tubes", "Bottles"} {
		line := report.Line{Name: name, StartFamily: "Nuts", Capacity: 19_200, Busy: 17_000, Changeover: 12 * 60}
		for monday := slot.From; monday < slot.To; monday += calendar.Week {
			line.Weeks = append(line.Weeks, report.WeekLoad{Week: calendar.WeekOf(monday), Capacity: 4800, Busy: 2400})
			for shift := range calendar.Moment(10) {
				from := monday + shift/2*calendar.Day + (6+shift%2*8)*calendar.Hour
				addShift(plan, &line, calendar.Span{From: from, To: from + 8*calendar.Hour})
			}
		}
		plan.Lines = append(plan.Lines, line)
	}
	return plan
}

// addShift gives a line a shift with the run of a new order, after a changeover in every other.
func addShift(plan *report.Plan, line *report.Line, shift calendar.Span) {
	i := len(plan.Orders)
	o := report.Order{
		Order: order.Order{
			Number: fmt.Sprint("SO-", 100+i), Row: i + 2, Customer: plantCustomers[i%5], Product: plantProducts[i%3], Family: []string{"Plain", "Nuts"}[i/2%2],
			Quantity: 1000, Due: order.Date{At: shift.From.Midnight() + calendar.Day, Given: true, WholeDay: true},
		},
		Deadline: shift.From.Midnight() + 2*calendar.Day, Outcome: report.Full,
		Own: []table.Cell{table.TextCell(fmt.Sprint("B-", 100+i)), {Kind: table.Number, Number: 46631, Format: &table.Format{Style: table.Date}}},
	}
	run := report.Run{Order: i, Part: core.Full, Start: shift.From, End: shift.To, Quantity: 1000, Shift: shift, Label: o.Outcome.Label()}
	if i%2 == 0 {
		run.Start += 45
		run.Changeover, run.ChangeoverStart, run.ChangeoverEnd = 45, shift.From, run.Start
	}
	switch i % 10 {
	case 4:
		o.Outcome, o.Reason, o.Balance, run.Part, run.Label = report.Late, message.New("Its material comes too late."), 1000, core.Late, message.New("Late")
	case 7:
		o.Outcome, o.OnTime, o.Balance, run.Part, run.Quantity, run.Label = report.Split, 400, 600, core.First, 400, message.New("First fragment")
	}
	if o.Outcome != report.Full {
		o.Done, o.BalanceLength = report.Finish{At: shift.To + calendar.Week, Known: true, Estimate: i%4 == 0}, 300
		plan.Calls = append(plan.Calls, report.Call{Order: i, Told: i > 60, Say: message.New("The balance is ready by %v.", report.Day(o.Done.At))})
	}
	run.Length = core.Time(run.End - run.Start)
	plan.Orders, line.Runs, line.Working = append(plan.Orders, o), append(line.Runs, run), append(line.Working, calendar.Period{Span: shift, Shift: shift})
}
