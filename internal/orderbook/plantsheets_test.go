package orderbook_test

import (
	"fmt"
	"slices"
	"testing"

	"otif/internal/changeover"
	"otif/internal/order"
	. "otif/internal/orderbook"
)

const (
	inks      = "Order,Product,Due,Run time\nA,Black,2027-03-01,3\nB,Yellow,2027-03-01,5"
	inkMatrix = "[Washes]From/To (min),Black,Yellow\nBlack,0,120\nYellow,60,0"
)

func family(o order.Order) string { return o.Family }

// wantChangeovers compares a line's times between the orders' families.
func wantChangeovers(t *testing.T, book *Book, line, expected string) {
	t.Helper()
	var families []string
	for _, o := range book.Orders {
		if !slices.Contains(families, o.Family) {
			families = append(families, o.Family)
		}
	}
	got := "none"
	if times, _ := book.Changeovers.Between(line, families); times != nil {
		got = fmt.Sprint(times.Times)
	}
	if got != expected {
		t.Errorf("line %q has the changeovers %s among %q, want %s", line, got, families, expected)
	}
}

func TestChangeoversAreFoundByThemselves(t *testing.T) {
	for _, sheet := range []string{inkMatrix, "[Sheet2]Line,From,To,Minutes\nP1,Black,Yellow,120\nP1,Yellow,Black,60"} {
		book := ready(t, Options{}, inks, sheet)
		wantQuiet(t, book)
		wantChangeovers(t, book, "", "[[0 120] [60 0]]")
		if table := book.Tables[1]; table.Role != ChangeoversRole || !table.Used {
			t.Errorf("the table is listed as %+v", table)
		}
	}
	book := ready(t, Options{}, "[x]prev_ink,next_ink,ink_change_time\nBlack,Black,0\nBlack,Yellow,2\nYellow,Black,1", inks)
	wantChangeovers(t, book, "", "[[0 120] [60 0]]")
	wantSaid(t, book.Warnings, "read as hours")
	wantChangeovers(t, ready(t, Options{}, inks, "[Rules]From,Black,Yellow\nBlack,Yes,No\nYellow,Yes,Yes"), "", "[[0 -1] [0 0]]")
}

func TestChangeoversThroughTheProducts(t *testing.T) {
	const orders = "Order,Item,Due,Run time\nA,P1,2027-03-01,3\nB,P2,2027-03-01,5\nC,P3,2027-03-01,1"
	const items = "[Items]Item,Shade,Cap shade\nP1,black,Yellow\nP2,Yellow,Black\nP3,,Black"
	book := ready(t, Options{Columns: map[Field]string{Family: "Shade"}}, orders, items, inkMatrix)
	want(t, book, family, "black Yellow (blank)")
	wantChangeovers(t, book, "", "[[0 120 120] [60 0 120] [120 120 120]]")
	want(t, ready(t, book.Settled(), orders, items, inkMatrix), family, "black Yellow (blank)")
	want(t, ready(t, Options{}, orders, items, inkMatrix), family, "Yellow Black Black")
}

func TestChoosingChangeovers(t *testing.T) {
	const other = "[Winter]From/To (min),Black,Yellow\nBlack,0,5\nYellow,6,0"
	with := func(o changeover.Options) Options { return Options{Changeovers: o} }
	wantSaid(t, ready(t, Options{}, inks, inkMatrix, other).Warnings, "add up")
	for expected, o := range map[string]Options{
		"[[0 5] [6 0]]":    with(changeover.Options{Sheets: []string{"winter"}}),
		"none":             with(changeover.Options{NoSearch: true}),
		"[[0 120] [60 0]]": Options{}.WithRole("Winter", NotesRole),
	} {
		book := ready(t, o, inks, inkMatrix, other)
		wantQuiet(t, book)
		wantChangeovers(t, book, "", expected)
	}
	fromFile := func(text string) (*Book, error) {
		return Read(sheetsOf(t, inks, inkMatrix), nil, with(changeover.Options{Files: []string{"in/new.csv"}}), File{Name: "in/new.csv", Sheets: sheetsOf(t, text)})
	}
	book, err := fromFile(other)
	if err != nil {
		t.Fatal(err)
	}
	wantChangeovers(t, book, "", "[[0 5] [6 0]]")
	book, _ = fromFile("min,Oak,Ash\nOak,0,1\nAsh,1,0")
	wantContains(t, onlyQuestion(t, book, AskFamily).Choices, "Product (Black, Yellow)")
	_, err = fromFile(inks)
	wantContains(t, err, "new.csv holds no table")
	_, err = Read(sheetsOf(t, inks), nil, with(changeover.Options{Sheets: []string{"Washes"}}))
	wantContains(t, err, `no file or sheet "Washes"`)
}

func TestABadChangeoverIsNamed(t *testing.T) {
	book := read(t, Options{}, inks, "[Washes]min,Black,Yellow\nBlack,0,#REF!\nYellow,60,0")
	wantContains(t, book.Err(), "Washes!C2")
}

func TestChangeoversRefineAPlainScale(t *testing.T) {
	book := ready(t, Options{Capacity: 10}, "order,due,duration,family\nA,5,2,X\nB,6,3,Y", "[t]from/to,X,Y\nX,0,0.5\nY,1,0")
	wantQuiet(t, book)
	want(t, book, lengths, "0/20 0/30")
	wantChangeovers(t, book, "", "[[0 5] [10 0]]")
}

func TestChangeoversByLine(t *testing.T) {
	book := ready(t, lines("Line 1", "Line 2"), inks, inkMatrix, "[Washes L2]From,To,Min\nBlack,Yellow,7")
	wantQuiet(t, book)
	wantChangeovers(t, book, "Line 1", "[[0 120] [60 0]]")
	wantChangeovers(t, book, "Line 2", "[[0 7] [60 0]]")
}

func TestWhatIsOnALineNow(t *testing.T) {
	book := ready(t, lines("North", "South"), inks, inkMatrix, "[Lines]Line,Current product\nNorth,yellow\nSouth,")
	want(t, book, onLines, "[180 180] [300 300]")
	wantQuiet(t, book)
	if north, south := book.Lines[0].StartFamily, book.Lines[1].StartFamily; north != "Yellow" || south != "" {
		t.Errorf("the lines start with %q and %q", north, south)
	}
}

func TestALineMayBeSetUpForAProductWithoutAnOrder(t *testing.T) {
	const lineList = "[Lines]Line,Last product\nNorth,Sun"
	for _, sheets := range [][]string{
		{"Order,Product,Shade,Due,Hours,Status\nA,Night,Black,2027-03-01,3,Open\nB,Sun,Yellow,2027-03-01,5,Done", inkMatrix, lineList},
		{"Order,Product,Due,Hours\nA,Night,2027-03-01,3", "[Items]Product,Shade\nNight,Black\nSun,Yellow", inkMatrix, lineList},
	} {
		book := ready(t, lines("North"), sheets...)
		wantQuiet(t, book)
		wantContains(t, book.Lines[0].StartFamily, "Yellow")
	}
}

func TestSheetsOfWorkingTime(t *testing.T) {
	book := ready(t, lines("L1", "L2"), "[Days]Line,Date,Working hours\nL1,2027-03-02,10\nL2,2027-03-02,4", inks,
		"[Off]Date,Holiday\n2027-03-01,Stocktaking", "[Week]Day,Start,End\nMon-Thu,07:00,16:00\nFriday,07:00,13:00")
	wantQuiet(t, book)
	want(t, book, number, "A B")
	wantContains(t, book.Calendar, "Mon-Thu 07:00-16:00; Fri 07:00-13:00 Week [2027-03-01 00:00]")
	wantContains(t, book.Lines[1].Calendar.Worked, "map[2027-03-02 00:00:240]")
	for _, table := range book.Tables {
		if !table.Used {
			t.Errorf("sheet %q is not used", table.Sheet)
		}
	}
	const byLine = "[Shifts]Line,Days,From,To\nL1,Mon,6:00,14:00\nL2,Tue,6:00,14:00"
	wantContains(t, ready(t, Options{}, "Order,Due,Hours,Line\nA,2027-03-01,2,L2", byLine).Calendar.Shifts, "Tue 06:00-14:00")
	wantSaid(t, ready(t, Options{}, inks, byLine).Warnings, "several lines (L1, L2)")
	wantSaid(t, ready(t, lines("Jars"), inks, byLine).Warnings, "no such line")
}

func TestASheetOfStock(t *testing.T) {
	const orders = "Order,Product,Resin,Due,Qty,Pcs/h\nA,Cap,PP,2027-03-04,100,10\nB,Cap,PP,2027-03-02,50,10\nC,Lid,PP,2027-03-03,70,10"
	for sheet, expected := range map[string]string{
		"[Stock]Item,Qty\nCap,80": "0/70 0/70",
		"[WH]Product,Lot,Status,On hand\nCap,1,Free,10\nCap,2,Blocked,500\nCap,3,Free,20": "0/100 0/20 0/70",
		"[Inventory]SKU,On hand,Safety stock,Available\nLid,60,5,30":                      "0/100 0/50 0/40",
		"[Products]Product,Pack size,Stock\nCap,1,10\nLid,1,":                             "0/100 0/40 0/70",
		"[Stock]Resin,Qty\nPP,900":                                                        "0/100 0/50 0/70",
		"[Products]Product,Safety stock\nCap,10":                                          "0/100 0/50 0/70",
	} {
		want(t, ready(t, Options{}, orders, sheet), pieces, expected)
	}
	wantSaid(t, ready(t, Options{}, orders, "[Stock]Item,Qty\nCap,80").Notes, "due first", "rows 2, 3")
	wantContains(t, read(t, Options{}, orders, "[Stock]Item,Qty\nCap,some\nLid,4\nJar,5").Err(), "Stock!B2")
	wantSaid(t, ready(t, Options{}, inks, "[Stock]Product,On hand\nBlack,5").Warnings, "no quantities")
}
