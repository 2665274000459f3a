package review

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// Of reviews the saved plans up to an export. If a plan has been saved for that
// moment or a later one, the export has no date of its own, and adds nothing.
func Of(s settings.Settings, e Export) report.Review {
	switch {
	case e.Book.Plain:
		return report.Review{Headline: message.New("A review needs dates, and this file has plain numbers.")}
	case !canReview(e.Book):
		return report.Review{Headline: message.New("A review needs a column of order numbers, by which to find each order in the next export.")}
	}
	s.History = withFindings(s.History)
	plans := slices.DeleteFunc(s.Plans(), func(plan settings.SavedPlan) bool { return plan.Findings == nil })
	if len(plans) == 0 {
		return report.Review{Headline: message.New("No plan has been saved yet. Save one, and the next export will show how it went.")}
	}
	slices.SortStableFunc(plans, func(a, b settings.SavedPlan) int { return cmp.Compare(a.Slot.From, b.Slot.From) })
	var undated bool
	if last := &plans[len(plans)-1]; last.Slot.From < e.At {
		plans = append(plans, observed(last, settings.SavedPlan{Slot: calendar.Span{From: e.At}, Orders: e.Rows}, e))
	} else {
		undated = differs(last, e)
	}
	r := report.Review{Span: calendar.Span{From: plans[0].Slot.From, To: plans[len(plans)-1].Slot.From}}
	r.Quantities = slices.ContainsFunc(e.Book.Orders, func(o order.Order) bool { return o.Quantity > 0 }) || e.Book.Has(orderbook.Quantity)
	r.Periods = periodsOf(plans, r.Quantities)
	r = tally(r, findingsOf(plans))
	r.Headline, r.Notes = headline(r), notes(r, plans[len(plans)-1].Findings.Work == nil && len(plans) > 1, undated)
	return r
}

// differs reports whether an export has less of some order than the one from which a plan was made.
func differs(plan *settings.SavedPlan, e Export) bool {
	for i, row := range match(plan, e.Rows) {
		if o := &plan.Orders[i]; !hasNoRow(*o) && (row < 0 || e.Rows[row].Listed < o.Listed) {
			return true
		}
	}
	return false
}

// A dated finding knows the export that it is from.
type dated struct {
	settings.Finding
	at calendar.Moment
}

// findingsOf returns all the plans' findings, and after them the dates that the last export leaves open.
func findingsOf(plans []settings.SavedPlan) (all []dated) {
	for _, plan := range plans {
		for _, f := range plan.Findings.Orders {
			all = append(all, dated{f, plan.Slot.From})
		}
	}
	last := &plans[len(plans)-1]
	for i := range last.Orders {
		o := &last.Orders[i]
		if hasNoRow(*o) {
			continue
		}
		f := findingOn(o, settings.NoNews)
		if o.Due != nil && !o.Pending.Missed {
			f.OnTime = report.Unknown
		}
		f.Promised = promiseOn(o)
		if f.Promised != 0 {
			f.Kept = report.Unknown
		}
		all = append(all, dated{f, last.Slot.From})
	}
	return all
}

// judged returns the findings that have a verdict on a date within a span. An order
// that was out of sight for a while may have two on one date: the first that is sure counts.
func judged(findings []dated, span calendar.Span, of func(*dated) (calendar.Moment, report.Verdict)) (list []dated) {
	type key struct {
		number, product string
		date            calendar.Moment
	}
	earlier := map[key][]int{}
	for _, f := range findings {
		date, verdict := of(&f)
		if verdict == "" || date <= span.From || date > span.To {
			continue
		}
		k := key{f.Number, f.Product, date}
		twin := slices.IndexFunc(earlier[k], func(i int) bool {
			_, was := of(&list[i])
			return list[i].at < f.at && (was == report.Unknown || was == verdict && verdict == report.Missed)
		})
		if twin < 0 {
			earlier[k], list = append(earlier[k], len(list)), append(list, f)
		} else if i := earlier[k][twin]; verdict != report.Unknown {
			f.Planned = f.Planned || list[i].Planned
			list[i] = f
		}
	}
	return list
}

// tally fills in a review's records and orders.
func tally(r report.Review, findings []dated) report.Review {
	weeks, customers := map[calendar.Moment]*report.WeekRecord{}, map[string]*report.CustomerRecord{}
	recordsOf := func(date calendar.Moment, customer string) []*report.Record {
		week, key := calendar.WeekOf(date-1), strings.ToLower(customer)
		if weeks[week.From] == nil {
			weeks[week.From] = &report.WeekRecord{Week: week}
		}
		if customer == "" {
			return []*report.Record{&r.Total, &weeks[week.From].Record}
		} else if customers[key] == nil {
			customers[key] = &report.CustomerRecord{Name: customer}
		}
		return []*report.Record{&r.Total, &weeks[week.From].Record, &customers[key].Record}
	}
	for _, f := range judged(findings, r.Span, func(f *dated) (calendar.Moment, report.Verdict) { return f.Due, f.OnTime }) {
		for _, record := range recordsOf(f.Due, f.Customer) {
			record.OTIF = counting(record.OTIF, f.OnTime)
			if f.OnTime == report.Cancelled {
				record.Cancelled++
			} else if f.Planned {
				record.PlannedOnTime++
			}
		}
		r.Orders = append(r.Orders, report.ReviewedOrder{
			Number: f.Number, Customer: f.Customer, Product: f.Product, Due: f.Due, PlannedOnTime: f.Planned, Verdict: f.OnTime, Evidence: evidence(f),
		})
	}
	for _, f := range judged(findings, r.Span, func(f *dated) (calendar.Moment, report.Verdict) { return f.Promised, f.Kept }) {
		for _, record := range recordsOf(f.Promised, f.Customer) {
			record.Promises = counting(record.Promises, f.Kept)
		}
	}
	for _, monday := range slices.Sorted(maps.Keys(weeks)) {
		r.Weeks = append(r.Weeks, *weeks[monday])
	}
	for _, key := range slices.Sorted(maps.Keys(customers)) {
		r.Customers = append(r.Customers, *customers[key])
	}
	slices.SortStableFunc(r.Orders, func(a, b report.ReviewedOrder) int { return cmp.Compare(a.Due, b.Due) })
	return r
}

func counting(t report.Tally, verdict report.Verdict) report.Tally {
	switch verdict {
	case report.Met:
		t.Met++
	case report.Missed:
		t.Missed++
	case report.Unknown:
		t.Unknown++
	}
	return t
}

// periodsOf passes over the exports that showed no progress: the next one answers for their time too.
func periodsOf(plans []settings.SavedPlan, quantities bool) (periods []report.Period) {
	unit := 1.0
	if !quantities {
		unit = float64(calendar.Hour)
	}
	from := plans[0].Slot.From
	for _, plan := range plans[1:] {
		if w := plan.Findings.Work; w != nil {
			periods = append(periods, report.Period{
				Span:    calendar.Span{From: from, To: plan.Slot.From},
				Planned: w.Planned / unit, Made: w.Made / unit, Besides: w.Besides / unit, OrdersPlanned: w.OrdersPlanned, OrdersMade: w.OrdersMade,
			})
			from = plan.Slot.From
		}
	}
	return periods
}
