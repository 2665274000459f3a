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
	most        []core.Time // that may be worked in each opening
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
func (l *line) need(jobs []job) cost {
	clear(l.used)
	clear(l.sums)
	l.deadlines = slices.Grow(l.deadlines[:0], len(jobs))[:len(jobs)]
	for i := len(jobs) - 1; i >= 0; i-- {
		l.deadlines[i] = jobs[i].deadline
		if i+1 < len(jobs) && l.deadlines[i+1].at < jobs[i].deadline.at {
			l.deadlines[i] = l.deadlines[i+1]
		}
	}
	for {
		if c, again := l.walk(jobs); !again {
			return c
		}
	}
}

// walk has to begin again once it has added overtime before a release that it has passed.
func (l *line) walk(jobs []job) (c cost, again bool) {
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
			opening := l.add(t-l.worked(l.deadlines[i]), busySince, l.deadlines[i])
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
func (l *line) add(short core.Time, from calendar.Moment, by mark) int {
	for i := min(by.openings, len(l.openings)-1); i >= 0 && l.openings[i].To > from; i-- {
		o, most := l.openings[i], l.most[i]
		useful := core.Time(by.at - o.From)
		if o.kind == before {
			useful = core.Time(o.To - from)
			if by.at < o.To {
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

// hours returns a sequence's overtime in each opening. No crew comes in on a free
// day for a short while, unless it would take more overtime to spare them that.
func (l *line) hours(jobs []job) []core.Time {
	defer func(all []core.Time) { l.most = all }(slices.Clone(l.most))
	least := l.need(jobs) / perMinute
	used := l.spread(jobs, least)
	for i, o := range l.openings {
		if o.onFreeDay() && used[i] == 0 {
			l.most[i] = 0 // or a short stint would only move there
		}
	}
	for i, o := range slices.Backward(l.openings) {
		if !o.onFreeDay() || used[i] == 0 || used[i] >= usualExtension {
			continue
		}
		l.most[i] = 0
		if l.need(jobs)/perMinute > least {
			l.most[i] = o.Length()
		} else {
			used = l.spread(jobs, least)
		}
	}
	return used
}

// spread shares out some overtime so as to spare first the rest days, then early starts, and then long evenings.
func (l *line) spread(jobs []job, least cost) []core.Time {
	defer func(all []core.Time) { l.most = all }(slices.Clone(l.most))
	for _, spared := range []kind{restDay, before, after} {
		for i, o := range slices.Backward(l.openings) {
			if o.kind != spared || l.most[i] == 0 {
				continue
			}
			var low core.Time
			if spared == after {
				low = min(usualExtension, o.Length())
			}
			steps := sort.Search(int((o.Length()-low)/Step), func(steps int) bool {
				l.most[i] = low + core.Time(steps)*Step
				return l.need(jobs)/perMinute <= least
			})
			l.most[i] = low + core.Time(steps)*Step
		}
	}
	l.need(jobs)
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
		if c := l.need(trial); c <= least {
			best, least = at, c
		}
		if at == len(jobs) || jobs[at].release.at >= j.deadline.at {
			break
		}
		trial[at], trial[at+1] = trial[at+1], trial[at]
	}
	return slices.Insert(append(trial[:0], jobs...), best, j), least
}
