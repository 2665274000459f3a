package orderbook_test

import (
	"fmt"
	"strings"
	"testing"

	"otif/internal/order"
	. "otif/internal/orderbook"
)

func lines(names ...string) Options { return Options{Lines: names} }

func TestRunTimesInAColumnForEachLine(t *testing.T) {
	const orders = "Order,Due,First fragment,L1,L2,L3\nA," + march4 + ",1,2,,5\nB," + march4 + ",,-,1.5,0"
	book := ready(t, lines("L1", "l2", "L3"), orders)
	want(t, book, onLines, "[120 0 300] [0 90 0]")
	want(t, book, func(o order.Order) string { return fmt.Sprint(o.FirstOn(0), o.FirstOn(1), o.FirstOn(2)) }, "60 0 150 0 0 0")

	wantLines(t, ready(t, Options{}, orders), "L1,L2,L3")
	book = ready(t, lines("L3"), orders)
	want(t, book, lengths, "150/300")
	wantLeftOut(t, book, map[Reason][]int{OtherLine: {3}})

	_, err := Read(sheetsOf(t, orders), nil, lines("L1", "L9"))
	wantContains(t, err, `"L9"`, "L1, L2, L3")
	wantContains(t, read(t, lines("L1", "L2"), orders+"\nC,"+march4+",,,,").Err(), "D4", "No line has a run time")
}

func TestLinesOfAnyName(t *testing.T) {
	want(t, ready(t, lines("A", "H"), one("duration,A,H", "1,2,")), onLines, "[120 0]")
	want(t, ready(t, lines("Tubes", "Jars"), one("Run time Tubes (min),Jars (h)", "20,2")), onLines, "[20 120]")
	want(t, ready(t, lines("A", "B"), one("qty,Line A (pcs/h),Line B (pcs/h)", "100,50,200")), onLines, "[120 30]")
	want(t, ready(t, lines("A", "B"), one("duration", "1")), onLines, "[60 60]")
	want(t, ready(t, lines("A", "B"), one("duration,A,B", "1,yes,no")), onLines, "[60 0]")
	want(t, ready(t, lines("A", "B", "C"), one("duration,line", `1,"A, C"`)), onLines, "[60 0 60]")
	want(t, ready(t, Options{}, one("duration,L1,L2", "1,2,3")), lengths, "0/60")
}

func TestASheetOfLines(t *testing.T) {
	const orders = "Order,Due,Product,Qty\nA," + march4 + ",Cream,600\nB," + march4 + ",Gel,600"
	const sheet = "[Plant]Machine;Speed;Shifts;Barred products;Holidays\nNorth;300;Mon-Fri 06:00-14:00;gel, Oil;\nSouth;600;;;2027-03-03"
	book := ready(t, lines("South", "North"), orders, sheet)
	want(t, book, onLines, "[60 120] [60 0]")
	south, north := book.Lines[0].Calendar, book.Lines[1].Calendar
	if fmt.Sprint(south.Holidays, north.Shifts, north.Sheet) != "[2027-03-03 00:00]Mon-Fri 06:00-14:00Plant" || fmt.Sprint(book.FoundLines) != "[North South]" {
		t.Errorf("lines %v of %v", book.Lines, book.FoundLines)
	}
	want(t, ready(t, lines("A", "B"), orders, "[Lines]Line,Speed,Can run\nA,600,Gel\nB,600,all"), onLines, "[0 60] [60 60]")
	want(t, ready(t, lines("A", "B"), one("hours", "3"), "[Lines]Line,Speed\nA,1.5\nB,50%"), onLines, "[120 360]")
	want(t, ready(t, Options{}, one("qty,line", "600,South"), sheet), lengths, "0/60")
}

func TestRatesByProductAndLine(t *testing.T) {
	const orders = "Order,Due,Family,Qty\nA," + march4 + ",Jar,600\nB," + march4 + ",Tube,600"
	for _, rates := range []string{
		"[Rates]Machine,Kind,Speed,Real speed\nM1,Jar,999,600\nM1,Tube,999,300\nM2,Jar,999,1200",
		"[Rates]Kind,M1,M2\nJar,600,1200\nTube,300,",
	} {
		want(t, ready(t, lines("M1", "M2"), orders, rates), onLines, "[60 30] [120 0]")
		wantLines(t, ready(t, Options{}, orders, rates), "M1,M2")
	}
}

func TestPrizes(t *testing.T) {
	for _, c := range []struct {
		options        Options
		headers        string
		values         []string
		expected, rule string
	}{
		{Options{}, "note", []string{"a", "b"}, "0.5/1 0.5/1", "worth 1"},
		{Options{}, "prize,split_prize", []string{"4,3", "6,", ",", "0,0"}, "3/4 3/6 0.5/1 0/0", `"prize". A higher`},
		{Options{}, "Priority", []string{"1", "3", ""}, "1.5/3 0.5/1 0.5/1", "A lower"},
		{Options{PrizeDirection: HigherFirst}, "Priority", []string{"1", "3"}, "0.5/1 1.5/3", "A higher"},
		{Options{}, "Priorità", []string{"alta", "bassa", "Urgente"}, "1.5/3 0.5/1 2/4", "more urgent"},
		{Options{}, "Order value,Penalty cost", []string{"100,8", "200,2"}, "4/8 1/2", "Penalty cost"},
		{Options{PrizeFrom: Value}, "Order value,Penalty cost", []string{"€ 100,8", "200,2"}, "50/100 100/200", "Order value"},
		{Options{PrizeFrom: EqualPrizes}, "prize", []string{"7"}, "0.5/1", "worth 1"},
		{Options{}, "qty,done,unit price", []string{"10,4,2"}, "6/12", "times the quantity"},
		{Options{Columns: map[Field]string{Prize: "Margin"}}, "Margin", []string{"8"}, "4/8", "Margin"},
	} {
		c.options.UsePrizes = true
		book := ready(t, c.options, rowsOf("order,due,hours,"+c.headers, "J%d,"+march4+",1,%s", c.values))
		want(t, book, prizes, c.expected)
		wantContains(t, book.PrizeRule, c.rule)
	}
}

func TestABadPrizeMattersOnlyToAPlanByPrizes(t *testing.T) {
	text := rowsOf("order,due,hours,value", "J%d,"+march4+",1,%s", []string{"5", "#N/A"})
	wantSaid(t, ready(t, Options{}, text).Warnings, "row 3")
	wantContains(t, read(t, Options{UsePrizes: true}, text).Err(), "D3")
}

func TestWhatIsOutOfScopeIsSaid(t *testing.T) {
	for said, texts := range map[string][]string{
		`Column "Operation" gives several operations`: {"Order,Operation,Due,Hours\nA,10," + march4 + ",1\nA,20," + march4 + ",2"},
		`"Routing" gives several operations`:          {one("hours", "1"), "[Routing]Order,Step,Machine\nA,1,Mixer\nA,2,Mixer"},
		"Op 1, Op 2 give several operations":          {one("hours,Op 1,Op 2", "3,1,2")},
	} {
		wantSaid(t, ready(t, Options{}, texts...).Warnings, said, "out of scope")
	}
	wantQuiet(t, ready(t, Options{}, "Order,Operation,Due,Hours\nA,Fill,"+march4+",1\nB,Fill,"+march4+",2", "[Breaks]Day,From,To\nMon,12:00,12:30"))
}

func TestALinesLetterIsNoUnit(t *testing.T) {
	for _, c := range []struct{ headers, lines, minutes string }{
		{"Line A,Line D", "Line A,Line D", "[120 180]"},
		{"Line A (h),Line B (h)", "Line A,Line B", "[120 180]"},
		{"Line A (min),Line D (min)", "A,D", "[2 3]"},
		{"Run time A,Run time D", "A,D", "[120 180]"},
		{"D,S", "D,S", "[120 180]"},
		{"M,H (min)", "M,H", "[120 3]"},
		{"Line A (pcs/h),Line D (pcs/h)", "A,D", "[180 120]"},
	} {
		t.Run(c.headers, func(t *testing.T) {
			want(t, ready(t, Options{Lines: strings.Split(c.lines, ",")}, "Order,Qty,"+c.headers+"\n1,6,2,3\n"), onLines, c.minutes)
		})
	}
}

func TestRatesUnderLinesNamedByALetter(t *testing.T) {
	book := ready(t, Options{Lines: []string{"C", "D"}}, "Order,Product,Qty\n1,Gel,600\n", "[Rates]Product,C,D\nGel,300,200\n")
	want(t, book, onLines, "[120 180]")
}
