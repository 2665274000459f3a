package check

import "math"

// never is the moment at which work ends if the line's working time ends first.
const never = math.MaxInt64

// A clock walks along one line's working time. The moments asked of it never fall.
type clock struct {
	ahead []Window // the stretches that have not yet passed
}

var always = []Window{{0, never}}

func clockOf(line *Line) clock {
	if len(line.Working) == 0 {
		return clock{always}
	}
	return clock{line.Working}
}

// resume returns the first moment, from the given one on, at which the line works.
func (c *clock) resume(moment int64) int64 {
	for len(c.ahead) > 0 && (c.ahead[0].To <= moment || c.ahead[0].To <= c.ahead[0].From) {
		c.ahead = c.ahead[1:]
	}
	if len(c.ahead) == 0 {
		return never
	}
	return max(moment, c.ahead[0].From)
}

// spend returns the moment at which some work, taken up at a moment, is done.
func (c *clock) spend(moment, work int64) int64 {
	for work > 0 {
		moment = c.resume(moment)
		if moment == never {
			break
		}
		done := min(work, c.ahead[0].To-moment)
		moment, work = moment+done, work-done
	}
	return moment
}

// fitsAWeek reports whether a week from the horizon on, with its end given, is long enough for some work.
func fitsAWeek(line *Line, horizon, work int64) bool {
	var from int64
	for _, end := range line.WeekEnds {
		if c := clockOf(line); end > horizon && c.spend(max(from, horizon), work) <= end {
			return true
		}
		from = end
	}
	return false
}
