package orderbook

import (
	"slices"

	"otif/core/calendar"
	"otif/internal/message"
)

// SuggestWeek returns the Monday on which a plan of some weeks should start,
// and why. It is this week's if an order is due in it. Otherwise the plan
// covers as many due dates as it can, and starts in a week that has one.
func (b *Book) SuggestWeek(today calendar.Moment, weeks int) (calendar.Moment, message.Text) {
	var mondays []calendar.Moment
	for _, o := range b.Orders {
		if o.Due.Given {
			mondays = append(mondays, mondayOf(o.Due.At))
		}
	}
	slices.Sort(mondays)
	thisWeek := mondayOf(today)
	if len(mondays) == 0 {
		return thisWeek, message.New("No order has a due date, so the plan is for this week.")
	}
	if _, due := slices.BinarySearch(mondays, thisWeek); due {
		return thisWeek, message.New("The plan starts this week, because orders are due in it.")
	}
	best, most := thisWeek, 0
	for i, monday := range mondays {
		if end, _ := slices.BinarySearch(mondays, monday+calendar.Moment(max(1, weeks))*calendar.Week); end-i > most {
			best, most = monday, end-i
		}
	}
	return best, message.New("No order is due this week, so the plan is for the time in which most are: %d of %d.", most, len(b.Orders))
}

func mondayOf(m calendar.Moment) calendar.Moment {
	return m.Midnight() - calendar.Moment((m.Time().Weekday()+6)%7)*calendar.Day
}
