package overtime

import (
	"math/rand/v2"
	"slices"
	"testing"

	"otif/core"
	"otif/core/calendar"
)

const (
	monday = 20878 * calendar.Day // 2027-03-01
	hour   = core.Time(calendar.Hour)
)

var twoWeeks = calendar.Span{From: monday, To: monday + 2*calendar.Week}

// weekdays works from Monday to Friday, between two hours.
func weekdays(from, to calendar.Moment) (c calendar.Calendar) {
	for day := range 5 {
		c.Shifts[day] = []calendar.Span{{From: from * calendar.Hour, To: to * calendar.Hour}}
	}
	return c
}

func lineOn(c calendar.Calendar) *line {
	l := &line{axis: new(c.Axis(twoWeeks)), openings: Openings(c, twoWeeks), family: -1}
	l.used, l.sums = make([]core.Time, len(l.openings)), make([]core.Time, len(l.openings)+1)
	for _, o := range l.openings {
		l.most = append(l.most, o.Length())
	}
	return l
}

func (l *line) job(length core.Time, release, deadline calendar.Moment) job {
	return job{length: length, release: l.mark(release), deadline: l.mark(deadline)}
}

func (l *line) spans(hours []core.Time) (spans []calendar.Span) {
	for i, length := range hours {
		if length > 0 {
			spans = append(spans, l.openings[i].Worked(length))
		}
	}
	return spans
}

func TestAShortStintGoesToAWorkingDay(t *testing.T) {
	friday, saturday := monday+4*calendar.Day, monday+5*calendar.Day
	for name, c := range map[string]struct {
		length  core.Time
		release calendar.Moment
		want    calendar.Span
	}{
		"an hour is added to Friday":              {41 * hour, monday, calendar.Span{From: friday + 16*calendar.Hour, To: friday + 17*calendar.Hour}},
		"half a day is worth a Saturday":          {44 * hour, monday, calendar.Span{From: saturday + 8*calendar.Hour, To: saturday + 12*calendar.Hour}},
		"an hour that needs Saturday stays there": {hour, saturday, calendar.Span{From: saturday + 8*calendar.Hour, To: saturday + 9*calendar.Hour}},
	} {
		l := lineOn(weekdays(8, 16))
		if got := l.spans(l.hours([]job{l.job(c.length, c.release, monday+calendar.Week)})); !slices.Equal(got, []calendar.Span{c.want}) {
			t.Errorf("%s: the overtime is %v, want %v", name, got, c.want)
		}
	}
}

// The calendar, with the overtime added, times the jobs apart from the line's own arithmetic.
func TestSharingOutAddsNoOvertimeAndKeepsEveryDeadline(t *testing.T) {
	random, withOvertime := rand.New(rand.NewPCG(3, 4)), 0
	for round := range 400 {
		c := weekdays(6, calendar.Moment(14+8*random.IntN(2)))
		l := lineOn(c)
		var jobs []job
		for day := calendar.Moment(0); day < 11; day += calendar.Moment(1 + random.IntN(3)) {
			release := monday + day*calendar.Day + calendar.Moment(random.IntN(24))*calendar.Hour
			jobs = append(jobs, l.job(core.Time(1+random.IntN(80))*Step, release, release.Midnight()+calendar.Moment(2+random.IntN(2))*calendar.Day))
		}
		least := l.need(jobs)
		if least == impossible || least < perMinute {
			continue
		}
		withOvertime++
		hours := l.hours(jobs)
		if total := (Hours{hours}).Total(); total > core.Time(least/perMinute) {
			t.Fatalf("round %d: %d min are shared out, where %d will do", round, total, least/perMinute)
		}
		c.Overtime = l.spans(hours)
		axis, end := c.Axis(twoWeeks), core.Time(0)
		for i, j := range jobs {
			end = max(end, axis.Before(j.release.at)) + j.length
			if end > axis.Before(j.deadline.at) {
				t.Fatalf("round %d: job %d is late with the overtime %v", round, i, c.Overtime)
			}
		}
	}
	if withOvertime < 100 {
		t.Errorf("only %d rounds needed overtime", withOvertime)
	}
}
