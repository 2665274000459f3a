package overtime

import (
	"slices"
	"sort"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/worktime"
)

// A line works out the overtime that a sequence needs. The solver's own timing
// cannot: it takes the working time as given. Week ends are passed over here.
type line struct {
	axis        *calendar.Axis
	openings    []Opening
	changeovers [][]core.Time
	family      int // that it is set up for, or -1

	// used is the overtime in each opening after the last call of need, and sums that before each.
	used, sums []core.Time
	deadlines  []mark
}

// A mark is a moment, with the usual working time and the number of whole openings before it.
type mark struct {
	at       calendar.Moment
	usual    core.Time
	openings int
}

// A job is a run, with the time in which it has to be made.
type job struct {
	core.Piece
	family            int
	length            core.Time
	release, deadline mark
	running           bool
	// leads says that nothing may go before it, and stays that it keeps its place.
	leads, stays bool
}

func (l *line) mark(m calendar.Moment) mark {
	usual := l.axis.Before(m)
	if m == worktime.Never {
		usual = core.Never
	}
	return mark{m, usual, sort.Search(len(l.openings), func(i int) bool { return l.openings[i].To > m })}
}

// worked returns the working time before a mark, with the overtime used so far.
func (l *line) worked(m mark) core.Time {
	t := m.usual + l.sums[m.openings]
	if i := m.openings; i < len(l.openings) && l.used[i] > 0 {
		span := l.openings[i].Worked(l.used[i])
		t += core.Time(max(min(m.at, span.To)-span.From, 0))
	}
	return t
}

// A cost is overtime first, and then busy time, which makes room for later savings.
type cost int64

const (
	perMinute  cost = 1 << 24
	impossible cost = 1 << 56
)

// need returns what it costs to make every job by its deadline. Where one is late, overtime
// is added as late as it still helps, since no later job can gain more from earlier overtime.
func (l *line) need(jobs []job, h habit) cost {
	clear(l.used)
	clear(l.sums)
	l.deadlines = slices.Grow(l.deadlines[:0], len(jobs))[:len(jobs)]
	for i := len(jobs) - 1; i >= 0; i-- {
		if l.deadlines[i] = jobs[i].deadline; i+1 < len(jobs) && l.deadlines[i+1].at < jobs[i].deadline.at {
			l.deadlines[i] = l.deadlines[i+1]
		}
	}
	for {
		if c, again := l.walk(jobs, h); !again {
			return c
		}
	}
}

// walk has to begin again once it has added overtime before a release that it has passed.
func (l *line) walk(jobs []job, h habit) (c cost, again bool) {
	var t, busy core.Time
	family, busySince, lastRelease := l.family, worktime.Always, worktime.Always
	for i := range jobs {
		j := &jobs[i]
		if l.changeovers != nil && family >= 0 && !j.running {
			changeover := l.changeovers[family][j.family]
			if changeover == core.Forbidden {
				return impossible, false
			}
			t, busy = t+changeover, busy+changeover
		}
		if release := l.worked(j.release); release >= t {
			t, busySince = release, j.release.at
		}
		t, busy, family, lastRelease = t+j.length, busy+j.length, j.family, max(lastRelease, j.release.at)
		for t > l.worked(l.deadlines[i]) {
			opening := l.add(t-l.worked(l.deadlines[i]), busySince, l.deadlines[i], h)
			if opening < 0 {
				return impossible, false
			} else if l.openings[opening].From < lastRelease {
				return 0, true
			}
		}
	}
	return cost(l.sums[len(l.openings)])*perMinute + cost(busy), false
}

// add puts up to some overtime into the last opening between two moments that has room, and returns it, or -1.
func (l *line) add(short core.Time, from calendar.Moment, by mark, h habit) int {
	for i := min(by.openings, len(l.openings)-1); i >= 0 && l.openings[i].To > from; i-- {
		o := l.openings[i]
		most := min(o.Length(), h[o.kind])
		useful := core.Time(by.at - o.From)
		if o.kind == before {
			if useful = core.Time(o.To - from); by.at < o.To {
				continue
			}
		} else if o.Worked(most).To <= from {
			continue
		}
		if more := min(roundUp(short), min(most, roundUp(useful))-l.used[i]); more > 0 {
			l.used[i] += more
			for k := i + 1; k < len(l.sums); k++ {
				l.sums[k] += more
			}
			return i
		}
	}
	return -1
}

// hours returns a sequence's overtime in each opening, by the easiest habit that needs no more than any other.
func (l *line) hours(jobs []job) []core.Time {
	least := l.need(jobs, anyHabit)
	for _, h := range habits {
		if l.need(jobs, h)/perMinute <= least/perMinute {
			break
		}
	}
	return slices.Clone(l.used)
}

// insert returns a sequence with a job at the place where it costs least, and that cost.
func (l *line) insert(jobs []job, j job) ([]job, cost) {
	first := 0
	for i := range jobs {
		if jobs[i].leads || jobs[i].deadline.at <= j.release.at {
			first = i + 1
		}
	}
	trial, best, least := slices.Insert(slices.Clone(jobs), first, j), first, impossible
	for at := first; ; at++ {
		if c := l.need(trial, anyHabit); c <= least {
			best, least = at, c
		}
		if at == len(jobs) || jobs[at].release.at >= j.deadline.at {
			break
		}
		trial[at], trial[at+1] = trial[at+1], trial[at]
	}
	return slices.Insert(append(trial[:0], jobs...), best, j), least
}
