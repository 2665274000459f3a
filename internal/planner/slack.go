package planner

import (
	"slices"

	"otif/core"
)

// slack holds the room before each run of a sequence, and after the last, with
// the earlier runs as early and the later ones as late as their windows allow.
type slack []core.Window

func slackOf(runs []core.Run, orders []core.Order) slack {
	room := make(slack, len(runs)+1)
	room[len(runs)].To = core.MaxTime
	for i, run := range runs {
		room[i+1].From = max(room[i].From, orders[run.Order].Release) + run.End - run.Start
	}
	for i, run := range slices.Backward(runs) {
		room[i].To = min(room[i+1].To, orders[run.Order].Due) - (run.End - run.Start)
	}
	return room
}

// firstPlace returns the first index at which a whole order can go into the sequence, or -1.
func (room slack) firstPlace(o core.Order) int {
	for i := 0; i < len(room) && room[i].From < o.Due; i++ {
		if holds(room[i], o) {
			return i
		}
	}
	return -1
}

// inPlaceOf reports whether a whole order can replace the run at an index.
func (room slack) inPlaceOf(index int, o core.Order) bool {
	return holds(core.Window{From: room[index].From, To: room[index+1].To}, o)
}

func holds(room core.Window, o core.Order) bool {
	return max(room.From, o.Release)+o.Duration <= min(room.To, o.Due)
}
