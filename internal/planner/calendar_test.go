package planner_test

import (
	"testing"

	"otif/core/calendar"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

const header = "order,release,due,duration,first_fragment"

func TestRunsFollowTheCalendar(t *testing.T) {
	for name, c := range map[string]struct {
		calendar   settings.Calendar
		rows, runs []string
	}{
		"a run pauses overnight and is not split": {
			rows: []string{"A,,2027-03-05,12,4"}, runs: []string{"A full Mon 08:00-Tue 12:00"}},
		"a run is not cut around another": {
			rows: []string{"A,,2027-03-05,6,", "B,2027-03-01 10:00,2027-03-01 12:00,2,"},
			runs: []string{"B full Mon 10:00-Mon 12:00", "A full Mon 12:00-Tue 10:00"}},
		"round the clock": {
			calendar: settings.Calendar{Shifts: "Mon-Tue 00:00-24:00"},
			rows:     []string{"A,,2027-03-05,24,"}, runs: []string{"A full Mon 00:00-Tue 00:00"}},
		"a night shift belongs to the day on which it starts": {
			calendar: settings.Calendar{Shifts: "Mon-Fri 22:00-06:00"},
			rows:     []string{"A,2027-03-05,2027-03-06,8,"}, runs: []string{"A full Fri 22:00-Sat 06:00"}},
		"material that comes at a time of night is used in that night": {
			calendar: settings.Calendar{Shifts: "Mon-Fri 22:00-06:00"},
			rows:     []string{"A,2027-03-05 02:00,2027-03-06,8,"}, runs: []string{"A full Fri 02:00-Sat 02:00"}},
		"the due day counts": {
			rows: []string{"A,2027-03-01,2027-03-01,4,"}, runs: []string{"A full Mon 08:00-Mon 12:00"}},
		"a break, a holiday and downtime pause a run": {
			calendar: settings.Calendar{
				Shifts: "Mon-Fri 08:00-12:00,13:00-17:00", Holidays: []calendar.Moment{at(1, 0)}, Downtime: []calendar.Span{span(at(2, 9), at(2, 11))}},
			rows: []string{"A,,2027-03-05,11,"}, runs: []string{"A full Mon 08:00-Wed 14:00"}},
		"a Saturday shift": {
			calendar: settings.Calendar{Overtime: []calendar.Span{span(at(5, 8), at(5, 12))}},
			rows:     []string{"A,,2027-03-06,43,"}, runs: []string{"A full Mon 08:00-Sat 11:00"}},
	} {
		t.Run(name, func(t *testing.T) {
			s := firstWeek()
			s.Calendar = c.calendar
			wantRuns(t, mostFull(t, book(append([]string{header}, c.rows...)...), s), c.runs...)
		})
	}
}

func TestCutOffAndMarginBringADueDateForward(t *testing.T) {
	doc, s := book(header, "A,,2027-03-01,6,3"), firstWeek()
	s.CutOff = 14 * calendar.Hour
	wantOrder(t, mostFull(t, doc, s), "A", report.Full, "")
	s.Margin = 1
	wantOrder(t, mostFull(t, doc, s), "A", report.Split, "longer than its window: it needs 6 h, and there are 5 h")
}

func TestAWeekWithoutWorkingTimeIsNoError(t *testing.T) {
	s := firstWeek()
	s.Calendar.Downtime = []calendar.Span{s.Slot}
	front := solve(t, book(header, "A,,2027-03-02,2,"), s)
	plan := must(front.Plan(t.Context(), 0))
	wantWarning(t, plan, "no working time")
	if done := plan.Orders[0].Done; done.At != at(7, 10) || !done.Estimate || front.Plant.Load().Demand != 120 {
		t.Errorf("done %+v, load %+v", done, front.Plant.Load())
	}
}

func TestDaysLongerThanTheShiftsAreQuestioned(t *testing.T) {
	s := firstWeek()
	s.Read.Unit = orderbook.Days
	doc := book(header, "A,,2027-03-05,1,")
	wantWarning(t, mostFull(t, doc, s), "taken as 24 hours, but the shifts give at most 8")
	s.Read.DayHours = 8
	if len(mostFull(t, doc, s).Warnings) > 0 {
		t.Error("a day of 8 hours is questioned too")
	}
}

func TestTheWeekComesFromTheOrdersIfNoneIsGiven(t *testing.T) {
	week := must(book(header, "A,,2027-03-03,2,", "B,,2027-03-04,2,").Plant(settings.Settings{}))
	if week.Slot() != calendar.WeekOf(monday) || week.Settings().Slot != week.Slot() || week.Suggestion().IsZero() {
		t.Errorf("slot %v because %q", week.Slot(), week.Suggestion())
	}
}

func TestAReplanOnMondayNightHasTheRestOfSundaysShift(t *testing.T) {
	doc, s := book(header, "A,2027-03-07,2027-03-09,7,"), firstWeek()
	s.Calendar.Shifts = "Mon-Sun 22:00-06:00"
	s = mostFull(t, doc, s).SettingsToStore()
	s.Slot, s.Now = calendar.WeekOf(at(7, 0)), at(7, 1)
	wantRuns(t, mostFull(t, doc, s), "A full Mon 01:00-Mon 05:00")

	// A plan that was made for the week beforehand counts on last week's to use that night.
	doc, s = book(header, "B,,2027-03-09,7,"), settings.Settings{Slot: s.Slot, Calendar: s.Calendar}
	s = mostFull(t, doc, s).SettingsToStore()
	s.Now = at(7, 1)
	wantRuns(t, mostFull(t, doc, s), "B full Mon 22:00-Tue 05:00")
}

func TestAnOrderThatFitsOnlyAWeekWithOvertimeStillGetsADate(t *testing.T) {
	s := firstWeek()
	s.Horizon.CrossWeeks, s.Calendar.Overtime = new(false), []calendar.Span{span(at(5, 8), at(5, 12))}
	plan := mostFull(t, book(header, "A,,2027-03-01,8,", "Long,,2027-03-02,42,"), s)
	if done := wantOrder(t, plan, "Long", report.Late, "").Done; !done.Known || done.At != at(14, 10) {
		t.Errorf("it is done at %+v", done)
	}
}

func TestAPromiseOnAnOrderLongerThanAWeekBreaksForThatReason(t *testing.T) {
	doc, s := book(header, "Long,,2027-03-02,50,"), firstWeek()
	s.Horizon.CrossWeeks = new(false)
	s = mostFull(t, doc, s).SettingsToStore()
	s.Slot = calendar.WeekOf(at(7, 0))
	wantText(t, mostFull(t, doc, s).Broken, "It is longer than a week")
}
