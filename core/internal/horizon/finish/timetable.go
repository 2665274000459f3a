package finish

import (
	"slices"

	"otif/core/internal/horizon/model"
)

// A Run is a part of an order at its time.
type Run struct {
	Order, Line, Week int
	Part              model.Part
	Start, End        int64
}

// A booking is a run that may still move within its window.
type booking struct {
	Run
	window model.Window
	owed   bool  // it is a remainder
	latest int64 // the latest start that lets it and those after it fit
}

func (b *booking) length() int64 { return b.End - b.Start }

// A timetable is the bookings of one week on one line, in sequence and each as
// early as it can be.
type timetable struct {
	week     model.Window
	bookings []booking
	spare    int64
}

func (t *timetable) retime() {
	t.spare = t.week.To - t.week.From
	free := t.week.From
	for i := range t.bookings {
		b := &t.bookings[i]
		length := b.length()
		b.Start = max(free, b.window.From)
		b.End = b.Start + length
		free, t.spare = b.End, t.spare-length
	}
	taken := t.week.To
	for i := len(t.bookings) - 1; i >= 0; i-- {
		b := &t.bookings[i]
		b.latest = min(taken, b.window.To) - b.length()
		taken = b.latest
	}
}

// hold forbids delaying the remainders. Only on-time runs make way, so every
// move is a gain and the moves come to an end.
func (t *timetable) hold() {
	for i := range t.bookings {
		if b := &t.bookings[i]; b.owed {
			b.window.To = b.End
		}
	}
	t.retime()
}

// room returns the earliest start for a new run, and its place in the sequence.
func (t *timetable) room(window model.Window, length int64) (start int64, place int, ok bool) {
	if length > t.spare {
		return 0, 0, false
	}
	for start = window.From; start+length <= window.To; place++ {
		if place == len(t.bookings) || start+length <= t.bookings[place].latest {
			return start, place, true
		}
		start = max(start, t.bookings[place].End)
	}
	return 0, 0, false
}

func (t *timetable) insert(place int, b booking) {
	t.bookings = slices.Insert(t.bookings, place, b)
	t.retime()
}

func (t *timetable) removeOwed(order int) (place int, b booking) {
	place = slices.IndexFunc(t.bookings, func(b booking) bool { return b.Order == order && b.owed })
	b = t.bookings[place]
	t.bookings = slices.Delete(t.bookings, place, place+1)
	t.retime()
	return place, b
}
