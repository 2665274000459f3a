package main

import (
	"slices"

	"otif/core/calendar"
	"otif/internal/shopfloor"
)

// figures are of the orders that fall due from the second week until two weeks before the end.
type figures struct {
	orders, onTime, broken int
	worstWait              int // in working days, up to the end of the replay
	changeoverHours        float64
	moved                  int
}

// notice is how long before its due date a customer is told a date, once.
const notice = 2 * calendar.Week

// replay plans each Monday, and lets the floor run a week of that plan.
func replay(f *shopfloor.Floor, m method, weeks int) (result figures, err error) {
	told := map[*shopfloor.Order]calendar.Moment{}
	var last week
	for range weeks {
		w, err := m.plan(f)
		if err != nil {
			return result, err
		}
		for o, done := range w.expected {
			if told[o] == 0 && o.Deadline() <= f.Now+notice {
				told[o] = max(o.Deadline(), (done-1).Midnight()+calendar.Day)
			}
		}
		result.moved, last = result.moved+moved(last, w), w
		f.Work(w.tasks, f.Now+calendar.Week)
	}
	axis := f.Lines[0].Calendar.Axis(calendar.Span{From: firstMonday, To: f.Now})
	for _, o := range f.Orders {
		if o.Due < firstMonday+calendar.Week || o.Due >= f.Now-notice {
			continue
		}
		done := o.Done
		if done == 0 {
			done = f.Now
		}
		result.orders++
		if done <= o.Deadline() {
			result.onTime++
		}
		if told[o] != 0 && done > told[o] {
			result.broken++
		}
		result.worstWait = max(result.worstWait, int((axis.Before(done)-axis.Before(o.Deadline())+dayMinutes-1)/dayMinutes))
	}
	result.changeoverHours = float64(f.Changing) / 60
	return result, nil
}

// moved counts the open orders of one plan that the next has on another line, or
// in another place: all but the longest subsequence that each line keeps.
func moved(before, after week) (count int) {
	for line := range before.tasks {
		var tails []int // the least last place of a kept subsequence of each length
		for _, task := range before.tasks[line] {
			if task.Order.Left == 0 {
				continue
			}
			count++
			if place := slices.IndexFunc(after.tasks[line], func(t shopfloor.Task) bool { return t.Order == task.Order }); place >= 0 {
				if i, _ := slices.BinarySearch(tails, place); i < len(tails) {
					tails[i] = place
				} else {
					tails = append(tails, place)
				}
			}
		}
		count -= len(tails)
	}
	return count
}
