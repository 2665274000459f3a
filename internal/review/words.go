package review

import (
	"slices"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/settings"
)

// when gives an export at a day's start as that day.
func when(m calendar.Moment) any {
	if m == m.Midnight() {
		return report.Day(m)
	}
	return m
}

func headline(r report.Review) message.Text {
	otif, promises := r.Total.OTIF, r.Total.Promises
	var text message.Text
	switch {
	case r.Span.Empty():
		return message.New("No export has followed the saved plan yet. The next one will show how it went.")
	case otif.Count() == 0:
		text = message.New("No order has fallen due since %v.", when(r.Span.From))
	default:
		text = message.Count(otif.Count(), "%d order has fallen due since %v: %d on time and in full, %d late, %d not known.",
			"%d orders have fallen due since %v: %d on time and in full, %d late, %d not known.", when(r.Span.From), otif.Met, otif.Missed, otif.Unknown)
		planned := report.Percent(float64(r.Total.PlannedOnTime) / float64(otif.Count()))
		text = text.Then(message.New("OTIF was %s, where the plans had %s.", otif.Text(), planned)).Then(ifAsPlanned(r))
	}
	if promises.Count() > 0 {
		text = text.Then(message.New("Promises: %d kept, %d broken, %d not known.", promises.Met, promises.Missed, promises.Unknown))
	}
	return text
}

// ifAsPlanned picks one figure from a range, which weekly exports of open orders leave wide.
func ifAsPlanned(r report.Review) message.Text {
	otif := r.Total.OTIF
	if otif.Unknown == 0 || otif.Unknown == otif.Count() && len(r.Periods) == 0 {
		return message.Text{}
	}
	for _, o := range r.Orders {
		if o.Verdict == report.Unknown && o.PlannedOnTime {
			otif.Met++
		}
	}
	return message.New("If those not known went as planned, it was %s.", report.Percent(float64(otif.Met)/float64(r.Total.OTIF.Count())))
}

// notes is told whether the last export showed no progress, and whether the file has changed without a new date.
func notes(r report.Review, stale, undated bool) (list []message.Text) {
	if undated {
		list = append(list, message.New("The file has changed since the plan of %v was saved. To count those changes, give the day of the export as the time now (--now).", when(r.Span.To)))
	}
	if r.Span.Empty() {
		return list
	}
	if stale {
		list = append(list, message.New("The file of %v shows none of the planned work as made, so it may be an old export, and its open rows are not counted as late. If it is up to date, take progress from the file (--progress file).", when(r.Span.To)))
	}
	list = append(list, message.New("Each export is taken to show the orders at the start of the plan that was made from it. An order that came and went between two exports is not seen."))
	if slices.ContainsFunc(r.Orders, func(o report.ReviewedOrder) bool { return o.Verdict != report.Missed }) || len(r.Periods) > 0 {
		list = append(list, message.New("A row that left the export after its planned run had begun counts as made, though it may have been cancelled."))
	}
	if r.Total.OTIF.Unknown > 0 {
		list = append(list, message.New("An order that fell due between two exports, and is missing from the second, may have been on time or late. To know more, save a plan from a new export more often, or keep finished rows in the export with the day on which each was finished."))
	}
	return list
}

func evidence(f dated) message.Text {
	at := when(f.at)
	switch {
	case f.Finished != 0:
		return message.New("The file says that it was finished on %v.", report.Clock{}.Until(f.Finished))
	case f.Sign == settings.Gone:
		return message.New("Its row had left the export by %v.", at)
	case f.Sign == settings.GoneEarly:
		return message.New("Its row had left the export by %v, before its last planned run. It was made early, or cancelled.", at)
	case f.Sign == settings.Closed:
		return message.New("The export of %v shows it as finished.", at)
	case f.Sign == settings.Cancelled:
		return message.New("The export of %v shows it as cancelled.", at)
	case f.Sign == settings.StillOpen:
		return message.New("It was still open on %v.", at)
	case f.Sign == settings.Redated:
		return message.New("The export of %v gives it another due date.", at)
	case f.Sign == settings.NotRead:
		return message.New("Its row was not among those planned on %v.", at)
	}
	return message.New("The file of %v still lists it, but may not be up to date.", at)
}
