package settings

import (
	"reflect"
	"slices"
)

// TakeOver returns s with the calendar, decisions and saved plans of an earlier
// workbook. How the file is read, its slot and its own decisions stay.
func (s Settings) TakeOver(earlier Settings) Settings {
	for _, own := range s.Decisions {
		earlier = earlier.Decide(own)
	}
	for _, own := range s.History {
		if !own.Inherited {
			earlier = earlier.Record(own)
		}
	}
	earlier.Read, earlier.Slot, earlier.Now, earlier.Trials = s.Read, s.Slot, s.Now, s.Trials
	earlier.Horizon.ByPrizes, earlier.Scenarios = s.Horizon.ByPrizes, s.Scenarios
	return earlier
}

// CatchUp returns s with the saved plans, calendar and new decisions that
// someone else stored in a workbook, whose settings went from before to after.
// Where both changed the calendar or decided on an order, s has the last word.
func (s Settings) CatchUp(before, after Settings) Settings {
	for _, theirs := range after.Decisions {
		decidedHere := func(own Decision) bool { return own.Order == theirs.Order && !slices.Contains(before.Decisions, own) }
		if !slices.Contains(before.Decisions, theirs) && !slices.ContainsFunc(s.Decisions, decidedHere) {
			s = s.Decide(theirs)
		}
	}
	if reflect.DeepEqual(s.Calendar, before.Calendar) {
		s.Calendar = after.Calendar
	}
	if !reflect.DeepEqual(before.History, after.History) {
		s.History = after.History
	}
	return s
}
