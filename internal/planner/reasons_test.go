package planner_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// 50 h from Monday 08:00 end on the next Tuesday at 10:00.
func TestALongerSlotIsPromisedOnlyWhereItWouldDo(t *testing.T) {
	doc := book(header, "Just,,2027-03-09 10:00,50,", "Short,,2027-03-09 09:59,50,", "Friday,,2027-03-05,50,")
	plan := mostFull(t, doc, firstWeek())
	wantOrder(t, plan, "Just", report.DueLater, "Plan more weeks for it to count.")
	wantOrder(t, plan, "Short", report.DueLater, "More weeks would hold it, though not by its due date.")
	wantOrder(t, plan, "Friday", report.Late, "longer than its window")

	s := firstWeek()
	s.Slot.To += calendar.Week
	wantRuns(t, mostFull(t, doc, s), "Just full Mon 08:00-Tue 10:00", "(Friday late Tue 10:00-Wed 12:00)")
}

func TestLateInTheWeekAnOrderLacksTimeAndNotALongerSlot(t *testing.T) {
	s := firstWeek()
	s.Now = at(4, 8)
	plan := mostFull(t, book(header, "A,,2027-03-05,16,"), s)
	wantOrder(t, plan, "A", report.Late, "it needs 16 h, and there are 8 h before its due date")
	if says(plan.Warnings, "longer slot") {
		t.Errorf("warnings %q", plan.Warnings)
	}
}

func TestAWeekOfHolidaysIsTheReason(t *testing.T) {
	s := firstWeek()
	s.Calendar.Holidays = must(settings.ParseDays("2027-03-01..2027-03-05"))
	plan := mostFull(t, book(header, "A,,2027-03-05,1,", "B,,2027-04-05,1,"), s)
	wantOrder(t, plan, "A", report.Late, "The slot has no working time for it.")
	wantOrder(t, plan, "B", report.DueLater, "The slot has no working time for it.")
}

func TestAReasonNamesTheMarginWhereItCostsTime(t *testing.T) {
	s := firstWeek()
	s.Margin = 2
	// The margin takes A's last two hours, and from B only the time after the shift.
	plan := mostFull(t, book(header, "A,,2027-03-01 12:00,3,", "B,,2027-03-01,9,"), s)
	wantOrder(t, plan, "A", report.Late, "there are 2 h before its due date. The safety margin brings its due date forward by 2 h.")
	if b := wantOrder(t, plan, "B", report.Late, "there are 8 h"); strings.Contains(b.Reason.String(), "margin") {
		t.Errorf("B: %s", b.Reason)
	}
	wantText(t, plan.Lines[0].Runs[0].Label, "Inside the safety margin")
}

// Monday has 8 h. B takes 6 of them, which leaves neither A nor C its first fragment.
func TestAnOrderThatIsNotEvenSplitIsToldWhy(t *testing.T) {
	doc := book(header, "A,,2027-03-01,10,4", "B,,2027-03-01,6,", "C,,2027-03-01,12,9")
	plan := mostFull(t, doc, firstWeek())
	wantOrder(t, plan, "A", report.Late, "there are 8 h before its due date. Its first fragment needs 4 h, and the longest gap for it is 2 h.")

	_, err := trySolve(t, doc, firstWeek().Decide(settings.Decision{Order: "C", Kind: order.MustServe}))
	wantText(t, err, "Not even its first fragment fits.", "it needs 9 h, and there are 8 h")
}

func TestOrdersReleasedAfterTheSlotGetDatesToo(t *testing.T) {
	doc := book(header, "A,2027-03-08,2027-03-08,5,", "B,2027-03-08,2027-03-08,5,", "C,2027-03-08,2027-03-08,5,", "D,2027-03-08,2027-03-19,5,")
	wantWarning(t, mostFull(t, doc, firstWeek()), "2 orders due later are estimated to miss their dates")
}

func TestAReleaseIsQuotedAsTheFileGivesIt(t *testing.T) {
	plan := mostFull(t, book(header, "Day,2027-03-09,2027-03-12,1,", "Time,2027-03-09 10:00,2027-03-12,1,"), firstWeek())
	wantOrder(t, plan, "Day", report.DueLater, "until 2027-03-09, after the slot")
	wantOrder(t, plan, "Time", report.DueLater, "until 2027-03-09 10:00, after the slot")
}

func TestNotEverythingFitsWhileAnOverdueOrderHasNoRoom(t *testing.T) {
	for hours, want := range map[string]string{"10": "Everything fits", "11": "1 order in full, 0 split"} {
		wantText(t, mostFull(t, book(header, "A,,2027-03-05,30,", "Old,,2027-02-26,"+hours+","), firstWeek()).Headline, want)
	}
}

func TestAWarningTellsApartRowsWithOneNumber(t *testing.T) {
	s := firstWeek().Decide(settings.Decision{Order: "A#2", Kind: order.Fixed, Start: float64(at(1, 7))})
	wantWarning(t, mostFull(t, book(header, "A,,2027-03-05,1,", "A,,2027-03-05,1,"), s), "Order A#2 is fixed at 2027-03-02 07:00")
}

func TestOnlyADecisionIsOfferedToBeTakenBack(t *testing.T) {
	s := firstWeek().Decide(settings.Decision{Order: "Rush", Kind: order.MustBeFull})
	s.Now = at(2, 10)
	_, err := trySolve(t, book("order,due,duration,status", "A,2027-03-05,6,In progress", "Rush,2027-03-03,3,Open"), s)
	wantText(t, err, "A is already running; Rush must run in full")
	if conflict, ok := errors.AsType[*planner.Conflict](err); !ok || !slices.Equal(conflict.Keys, []string{"Rush"}) {
		t.Errorf("got %#v", err)
	}
}

// May can start at once and Tue cannot, so the solver runs May first. Old gets
// ahead of both only if they change places.
func TestAnOrderThatCanWaitDoesNotHoldBackAReservedOne(t *testing.T) {
	s := firstWeek()
	s.ReserveOverdue = true
	plan := mostFull(t, book(header, "May,,2027-05-03,12,", "Tue,2027-03-02,2027-03-02,4,", "Old,,2027-02-26,5,"), s)
	wantRuns(t, plan, "(Old late Mon 08:00-Mon 13:00)", "Tue full Tue 08:00-Tue 12:00", "May full Tue 12:00-Wed 16:00")
}
