package planner

import (
	"slices"
	"time"

	"otif/core/calendar"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// What a new workbook opens with in the window.
const (
	openingWait  = 2.0 // weeks
	openingWeeks = 6   // at the most
)

// Opening returns the settings with which the window opens a workbook. One in which
// no plan was saved gets a longest wait and, if it names several lines, all of
// them, over the weeks that its orders suggest, counting the orders that are due.
func (d *Document) Opening(s settings.Settings) settings.Settings {
	s = s.Clone()
	if s.Horizon.ByPrizes {
		s.Horizon.ByPrizes, s.Measure = false, report.ByPrize
	}
	if len(s.History) > 0 {
		return s
	}
	if s.LongestWait == nil {
		s.LongestWait = new(openingWait)
	}
	book, err := d.Read(ReadingOf(s))
	if err != nil || len(book.FoundLines) < 2 || s.Read.MergeLines || len(s.Read.Where) > 0 || len(s.Read.Lines) == 1 && s.Read.Lines[0] != orderbook.AllLines {
		return s
	}
	if len(s.Read.Lines) == 0 {
		s.Read.Lines = []string{orderbook.AllLines}
	}
	book, err = d.Read(ReadingOf(s))
	if err == nil && !book.Plain && s.Horizon.Weeks == 0 {
		s.Horizon.Weeks, s.CountDue = weeksFor(book, s.Slot.From), true
	}
	return s
}

// weeksFor returns the weeks in which nine in ten of the orders that are not yet overdue fall due.
func weeksFor(book *orderbook.Book, from calendar.Moment) int {
	if from == 0 {
		from, _ = book.SuggestWeek(calendar.At(time.Now()), openingWeeks)
	}
	var dues []calendar.Moment
	for i := range book.Orders {
		if due := book.Orders[i].Due; due.Given && due.At >= from {
			dues = append(dues, due.At)
		}
	}
	slices.Sort(dues)
	if len(dues) == 0 {
		return 1
	}
	return min(int((dues[len(dues)*9/10]-from.Monday())/calendar.Week)+1, openingWeeks)
}
