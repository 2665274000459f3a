package orderbook_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"otif/core"
	"otif/internal/message"
	"otif/internal/order"
	. "otif/internal/orderbook"
)

// withDues and withTimes return a book with an order for each value.
func withDues(values ...string) string { return rowsOf("order;due;hours", "J%d;%s;1", values) }
func withTimes(values ...string) string {
	return rowsOf("order;due;duration", "J%d;2027-03-04;%s", values)
}

func rowsOf(text, format string, values []string) string {
	for i, value := range values {
		text += "\n" + fmt.Sprintf(format, i+1, value)
	}
	return text
}

func TestDatesInEverySpelling(t *testing.T) {
	for expected, spellings := range map[string][]string{
		"2027-03-04": {
			"2027-03-04", "2027/3/4", "2027.03.04", "04.03.2027", "4.3.27", "4. 3. 2027", "4 Mar 2027", "04-MAR-27", "4Mar2027", "March 4, 2027",
			"Thursday, March 4th, 2027", "gio 4 marzo 2027", "4. März 2027", "4 mars 2027", "4 de marzo de 2027", "20270304", "46450",
			"2027-03-04 00:00:00", "2027-03-04T00:00:00.000Z", "2027-Mar-04",
		},
		"2027-03-04T14:30": {
			"2027-03-04 14:30", "2027-03-04T14:30:00", "2027-03-04T14:30:00+01:00", "2027-03-04 14:29:59.997", "04.03.2027 14.30", "04.03.2027, 14:30 Uhr",
			"4 Mar 2027 2:30 PM", "4 Mar 2027 2:30pm", "Mar 4, 2027 at 2:30 p.m.", "4 mars 2027 14h30", "20270304 14:30", "20270304T143000", "202703041430", "46450,6041666667",
		},
		"2027-03-04T00:30": {"4 Mar 2027 12:30 AM"},
		"2027-03-05T00:00": {"2027-03-04 24:00", "2027-03-04 23:59:59"},
		"2027-03-03":       {"03/03/27"},
		"2027-07-04":       {"4 juil. 2027", "4 lug 2027"},
	} {
		for _, text := range spellings {
			t.Run(text, func(t *testing.T) { want(t, ready(t, Options{}, withDues(text)), due, expected) })
		}
	}
}

func TestWhatIsNoDateIsABadCell(t *testing.T) {
	for _, text := range []string{"31/02/2027", "2027-13-01", "4 Sep", "Fri 4 Mar", "asap", "W10", "2027-03-04 25:00", "4 Foo 2027", "12", "14:30", "1927-03-04", "13/13/27"} {
		if got := badCells(read(t, Options{}, withDues("2027-03-04", "2027-03-05", text))); got != "B4" {
			t.Errorf("%q: bad cells %q", text, got)
		}
	}
}

func TestAColumnDecidesDayAndMonthOnce(t *testing.T) {
	want(t, ready(t, Options{}, withDues("04/03/27", "13/03/27")), due, "2027-03-04 2027-03-13")
	want(t, ready(t, Options{}, withDues("04/03/27 10:00", "03/13/27")), due, "2027-04-03T10:00 2027-03-13")
	want(t, ready(t, Options{DateOrder: YearFirst}, withDues("27/03/04")), due, "2027-03-04")
	want(t, ready(t, Options{}, "order,release,due,hours\nA,26/02/2027,04/03/2027,1"), due, "2027-03-04")

	undecided := withDues("04/03/27", "05/03/27")
	book := read(t, Options{SkipBad: true}, undecided)
	question := onlyQuestion(t, book, AskDateOrder)
	wantContains(t, book.Err(), `"04/03/27" in Orders!B2`, "--date-order")
	want(t, ready(t, Options{}.Answer(question, question.Choices[0]), undecided), due, "2027-03-04 2027-03-05")
	want(t, ready(t, Options{}.Answer(question, question.Choices[1]), undecided), due, "2027-04-03 2027-05-03")

	contradictory := withDues("13/03/27", "03/14/27", "04/03/27")
	onlyQuestion(t, read(t, Options{}, contradictory), AskDateOrder)
	wantContains(t, read(t, Options{DateOrder: DayFirst}, contradictory).Err(), "B3", "the other way round")
}

func TestRunTimesInEverySpelling(t *testing.T) {
	for minutes, spellings := range map[string][]string{
		"150":  {"2.5", "2,5", "2h 30m", "2h30", "2 h 30 min", "2:30", "02:30:00", "2:30 h", "150 min", "2.5h", "2,5 Std.", "2 hours and 30 minutes", "2 ore 30 minuti", "PT2H30M", "9000 s", "+2.5", "2.5E+00"},
		"90":   {"90 min", "1:30", "1,50"},
		"1830": {"30:30", "1d 6h 30m", "1 day, 6:30:00", "P1DT6H30M"},
		"825":  {"13,75"},
		"148":  {"2.46"}, // 147.6 rounds up
		"1":    {"0.0001", "0:00:01"},
		"66":   {"1.1"}, // 66.00000000000001 in floating point
		"40":   {"0.6666667", "0.6666666666666666"},
		"30":   {".5", ",5"},
	} {
		for _, text := range spellings {
			t.Run(text, func(t *testing.T) { want(t, ready(t, Options{}, withTimes(text)), lengths, "0/"+minutes) })
		}
	}
	for _, text := range []string{"tbd", "2-3", "2h - 3h", "30m 2h", "1:75", "2 weeks", "2?", "~2", "1.2.3", "50%", "NaN", "Inf", "0x10", "1e400", "1e11", "-2", "0", "2027-03-04", "2 3"} {
		if got := badCells(read(t, Options{}, withTimes("1", text))); got != "C3" {
			t.Errorf("%q: bad cells %q", text, got)
		}
	}
}

func TestTheUnitOfRunTimes(t *testing.T) {
	want(t, ready(t, Options{Unit: Minutes}, withTimes("90", "2h")), lengths, "0/90 0/120")
	want(t, ready(t, Options{Unit: Days}, "order,due,Run time (min)\nA,2027-03-04,90"), lengths, "0/90")
	want(t, ready(t, Options{}.WithUnit(Duration, Seconds), "order,due,Run time (min)\nA,2027-03-04,90"), lengths, "0/2")
	days := ready(t, Options{Unit: Days, DayHours: 8}, withTimes("1.5", "1d 1h"))
	want(t, days, lengths, "0/720 0/540")
	if days.DayHours != 8 {
		t.Errorf("DayHours is %v", days.DayHours)
	}
}

func TestAColumnDecidesItsDecimalMark(t *testing.T) {
	want(t, ready(t, Options{}, withTimes("1,375", "13,75")), lengths, "0/83 0/825")
	want(t, ready(t, Options{}, withTimes("1,375", "13.75")), lengths, "0/82500 0/825")
	want(t, ready(t, Options{}, withTimes("0,375")), lengths, "0/23")
	want(t, ready(t, Options{}, "order,due,hours\nA,2027-03-04,1.375"), lengths, "0/83")
	for _, text := range []string{withTimes("1,375", "2"), withTimes("1.375"), withTimes("1,375", "2.5", "2,5"), "order,due,hours\nA,2027-03-04,\"1,375\""} {
		book := read(t, Options{}, text)
		onlyQuestion(t, book, AskDecimal)
		wantContains(t, book.Err(), "Orders!C2", "ambiguous", "--decimal")
	}
	want(t, ready(t, Options{Decimal: DecimalComma}, withTimes("1,375")), lengths, "0/83")
}

func TestQuantitiesInEverySpelling(t *testing.T) {
	for _, text := range []string{"1234567", "1,234,567", "1.234.567", "1 234 567", "1\u00a0234\u202f567", "1'234'567", "12,34,567", "1.234.567,00", "1234567 pcs", "1.234567E+06"} {
		want(t, ready(t, Options{Rate: 1e6}, "order;due;qty\nA;2027-03-04;"+text), pieces, "0/1.234567e+06")
	}
	onlyQuestion(t, read(t, Options{Rate: 10}, "order,due,qty\nA,2027-03-04,12.000"), AskDecimal)
}

const spoiled = `order,release,due,duration,first_fragment
A,2027-03-01,2027-03-04,2,1
B,2027-03-01,#N/A,tbd,
C,2027-03-01,2027-03-04,-2,
D,2027-03-05,2027-03-04,2,
E,2027-03-01,2027-03-04,2,2
F,2027-03-04 15:00,2027-03-04,1,
G,2027-03-01,2027-03-04,,
H7,,,,
I,2027-03-01,2027-03-04,2,5,1`

func TestBadCellsAreListedTogether(t *testing.T) {
	book := read(t, Options{}, spoiled)
	if got, expected := badCells(book), "C3 D3 D4 E6 D8 D9 F10"; got != expected {
		t.Errorf("bad cells %s, want %s", got, expected)
	}
	wantContains(t, book.Err(), `Orders!C3: "#N/A"`, `Orders!D3: "tbd"`, `"-2" is negative`, "not below the run time", "--skip-bad")
	if !errors.As(book.Err(), new(message.Text)) {
		t.Error("bad cells are not marked as bad input")
	}
	book = ready(t, Options{SkipBad: true}, spoiled)
	want(t, book, number, "A D F")
	wantSaid(t, book.Warnings, "Orders!C3", "Orders!E6", "released after its due date, and will be late (row 5)")
	wantLeftOut(t, book, map[Reason][]int{BadCells: {3, 4, 6, 8, 9, 10}})
}

func TestPlainNumbersKeepTheirResolution(t *testing.T) {
	ticks := func(o order.Order) string { return fmt.Sprintf("%d-%d:%s", o.Release.At, o.Due.At, lengths(o)) }
	for _, c := range []struct {
		options        Options
		rows, expected string
		scale          int64
	}{
		{Options{Capacity: 10, FirstShare: 50}, "A,0,10,5\nB,-3,4,1", "0-10:3/5 -3-4:0/1", 1},
		{Options{Capacity: 10.5, FirstShare: 50}, "A,0,10,5", "0-100:30/50", 10},
		{Options{Capacity: 10, FirstShare: 50}, "A,0.5,10,2.25", "50-1000:113/225", 100},
		{Options{Capacity: 10, FirstShare: 10}, "A,0,10,30", "0-10:3/30", 1},
		{Options{Capacity: 1}, "A,0.1234567,0.9876549,0.3333333", "123457-987654:0/333334", 1e6},
		{Options{Capacity: 1e12}, "A,0.5,999999999999.5,999999999998.5", "1-999999999999:0/999999999999", 1},
	} {
		book := ready(t, c.options, "order,release,due,duration\n"+c.rows)
		want(t, book, ticks, c.expected)
		if book.Scale != c.scale || book.Capacity != core.Time(c.options.Capacity*float64(c.scale)) {
			t.Errorf("%q: scale %d, capacity %d", c.rows, book.Scale, book.Capacity)
		}
	}
}

func TestPlainTimesShareOneUnit(t *testing.T) {
	book := ready(t, Options{Capacity: 100}, "order,Release (min),Due (min),Run time (min),First fragment\nA,5,50,30,10")
	want(t, book, lengths, "10/30")
	want(t, book, func(o order.Order) int64 { return int64(o.Due.At) }, "50")
	wantQuiet(t, ready(t, Options{Capacity: 100}, "order,duration,prize\nA,5,3"))
}

func TestHugeNumbersAreRefused(t *testing.T) {
	text := "order,release,due,duration,setup\nA,0,9223372036854775807,1,0\nB,0,5,18446744073709551616,0\nC,-1e300,5,1,0\nD,0,5,1000000000000,1000000000000"
	if got := badCells(read(t, Options{Capacity: 10}, text)); got != "C2 D3 B4 D5" {
		t.Errorf("bad cells %s", got)
	}
	wantContains(t, read(t, Options{Rate: 1e-300}, "order,due,qty\nA,2027-03-04,5").Err(), "C2", "limit")
}

func TestDatesAndPlainNumbersAreNotMistaken(t *testing.T) {
	onlyQuestion(t, read(t, Options{}, withDues("108", "4800")), AskCapacity)
	onlyQuestion(t, read(t, Options{Capacity: 10}, withDues("2027-03-04")), AskCalendar)
}

func TestWrongOptionsAreBadInput(t *testing.T) {
	for expected, options := range map[string]Options{
		"no field":   {Columns: map[Field]string{"colour": "due"}},
		"no column":  {Columns: map[Field]string{Due: "When"}},
		"headers":    {Where: []Filter{{Header: "Plant", Value: "1"}}},
		"fortnight":  {Unit: "fortnight"},
		"not a unit": {Units: map[Field]Unit{Duration: Percent}},
		"share":      {FirstShare: 120},
		"setup":      {Setup: "long"},
		"its own":    {Lines: []string{"A", "a"}},
		"no sheet":   {RatesSheet: "Speeds"},
		"Row 9":      {HeaderRow: 9},
	} {
		_, err := Read(sheetsOf(t, withTimes("1")), nil, options)
		if !errors.As(err, new(message.Text)) || !strings.Contains(err.Error(), expected) {
			t.Errorf("%s: got %v", expected, err)
		}
	}
}
