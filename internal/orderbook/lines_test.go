package orderbook_test

import (
	"fmt"
	"strings"
	"testing"

	"otif/internal/order"
	. "otif/internal/orderbook"
)

func wantLines(t testing.TB, book *Book, expected string) {
	t.Helper()
	var got []string
	for _, line := range book.Lines {
		got = append(got, line.Name)
	}
	if text := strings.Join(got, ","); text != expected {
		t.Errorf("lines %s, want %s", text, expected)
	}
}

func withLines(header string, values ...string) string {
	return rowsOf("order;due;hours;"+header, "J%d;"+march4+";1;%s", values)
}

func TestTheColumnThatNamesAnOrdersLine(t *testing.T) {
	for header, values := range map[string]string{
		"AssignedMachine": "North,South", "packing_line": "P-1,P-2", "Line ID": "7,9", "Production line": "1,2", "Work centre": "4100,4200",
		"Line": "Line 1.1,Line 11", "Linea assegnata": "A,B", "Allowed machines": "3,4", "Abfülllinie": "A,B",
	} {
		t.Run(header, func(t *testing.T) {
			book := ready(t, lines(AllLines), withLines(header, strings.Split(values, ",")...))
			wantLines(t, book, values)
			want(t, book, onLines, "[60 0] [0 60]")
		})
	}
	want(t, ready(t, lines("East", "West"), withLines("Where", "West", "East")), onLines, "[0 60] [60 0]")
	want(t, ready(t, lines("Line 1", "Line 2", "Line 3"), withLines("Line", "L2", "L1/L3", "3", "tbd")), onLines, "[0 60 0] [60 0 60] [0 0 60] [60 60 60]")
	wantLines(t, ready(t, lines(AllLines), withLines("Line", "L10", "L9")), "L9,L10")
}

func TestAnOrdersOwnLinesAreNoProductionLines(t *testing.T) {
	const orders = "Order,Line,Due,Hours\nA,1," + march4 + ",1\nA,2," + march4 + ",1"
	wantLines(t, ready(t, lines(AllLines), orders), "")
	want(t, ready(t, lines("L1", "L2"), orders), onLines, "[60 60] [60 60]")
	wantLines(t, ready(t, lines(AllLines), withLines("Line no.", "10", "20")), "")
	wantSaid(t, ready(t, Options{}, withLines("Line", "1", "2")).Warnings, "several lines (1, 2)", "could be those of an order's items")
	wantLines(t, ready(t, lines(AllLines), withLines("Liner", "Foil", "Foam")), "")
	wantLines(t, ready(t, lines(AllLines), withLines("Product line", "Sun care", "Hair")), "")
}

func TestPreferredAndOtherLines(t *testing.T) {
	choices := func(o order.Order) string { return fmt.Sprint(o.OnLine, o.Alternative) }
	three := lines("L1", "L2", "L3")
	for header, c := range map[string]struct{ values, expected string }{
		"Main line;Backup line":               {"L2;L3", "[0 60 60] [false false true]"},
		"Machine;Alt machine 1;Alt machine 2": {"L2;L3;L1", "[60 60 60] [true false true]"},
		"Linie;Ausweichlinie":                 {"L1;", "[60 0 0] []"},
		"Preferred line":                      {"L3", "[60 60 60] [true true false]"},
		"Line;Alt. line;Status":               {"L1;L2;In progress", "[60 60 0] [false true false]"},
		"Machine;Status":                      {"L2;In progress", "[0 60 0] []"},
		"Line;Status":                         {"L1, L2;In progress", "[60 60 0] []"},
	} {
		t.Run(header, func(t *testing.T) { want(t, ready(t, three, withLines(header, c.values)), choices, c.expected) })
	}
	want(t, ready(t, lines(AllLines), withLines("Machine 1;Machine 2", "East;West")), choices, "[60 60] [false true]")
	const master = "[Items]Item,Pcs/h,Line,Alternative line\nGel,100,L1,L3\nOil,100,L2,"
	want(t, ready(t, three, one("item,qty", "Gel,100"), master), choices, "[60 0 60] [false false true]")
	want(t, ready(t, three, one("item,hours", "Gel,1"), "[Can run]Item,Machine\nGel,L1\nGel,L2\nOil,L3"), choices, "[60 60 0] []")
}

func TestSeveralLinesAreNotMergedUnasked(t *testing.T) {
	for _, texts := range [][]string{{withLines("Line", "L1", "L2")}, {one("hours", "1"), "[Lines]Line,Crew\nL1,3\nL2,4"}, {one("hours,L1,L2", "1,1,2")}} {
		book := ready(t, Options{}, texts...)
		wantSaid(t, book.Warnings, "several lines (L1, L2)")
		if len(book.Offers) != 1 || book.Offers[0].Topic != AskMerge || len(book.Lines) > 0 {
			t.Fatalf("offers %v, lines %v", book.Offers, book.Lines)
		}
		for i, planned := range []string{"L1,L2", ""} {
			answered := ready(t, Options{}.Answer(book.Offers[0], book.Offers[0].Choices[i]), texts...)
			wantLines(t, answered, planned)
			wantQuiet(t, answered)
		}
	}
}

func TestSetupsByLine(t *testing.T) {
	setups := func(o order.Order) string { return fmt.Sprint(o.OnLine, int64(o.SetupOn(0)), int64(o.SetupOn(1))) }
	orders := one("item,qty", "Jam,120")
	for name, texts := range map[string][]string{
		"a row for each pair": {orders, "[Rates]Item,Line,Pcs/h,Setup (min)\nJam,L1,60,30\nJam,L2,120,90"},
		"a column for each":   {orders, "[Rates]Item,L1,L2,Setup L1 (min),Setup L2 (min)\nJam,60,120,30,90"},
		"the lines' own":      {orders, "[Lines]Line,Pcs/h,Setup (min)\nL1,60,30\nL2,120,90"},
		"among the orders":    {one("L1,L2,L1 setup (min),L2 setup (min)", "2,1,30,90")},
	} {
		t.Run(name, func(t *testing.T) {
			want(t, ready(t, lines("L1", "L2"), texts...), setups, "[150 150] 30 90")
			want(t, ready(t, lines("L2"), texts...), func(o order.Order) int64 { return int64(o.Setup) }, "90")
		})
	}
}

func TestLinesListTheirProducts(t *testing.T) {
	const orders = "order_no;sku;qty_cases;due\nA;W1;800;" + march4 + "\nB;W2;400;" + march4
	for _, headers := range []string{"line_code;rate_cph;compatible_skus", "Machine name;Cases/hr;Products", "Resource;Speed;Approved items"} {
		book, err := Read(sheetsOf(t, orders), sheetsOf(t, headers+"\nL1;800;W1|W2\nL2;400;W2"), lines(AllLines))
		if err != nil {
			t.Fatal(err)
		}
		want(t, book, onLines, "[60 0] [30 60]")
	}
}

func TestOtherShapesOfRatesAndOfWhatMayRunWhere(t *testing.T) {
	orders := "Order,Item,Due,Qty\nA,Gel," + march4 + ",100\nB,Oil," + march4 + ",100"
	for _, rates := range []string{"[Speeds]Line,Gel,Oil\nL1,50,100\nL2,25,", "[Speeds]Item,Tubes,Jars\nGel,50,25\nOil,100,"} {
		want(t, ready(t, lines(AllLines), orders, rates), onLines, "[120 240] [60 0]")
	}
	for _, ticks := range []string{"Gel,Yes,No\nOil,x,x", "Gel,1,0\nOil,1,1", "Gel,x,\nOil,x,x"} {
		want(t, ready(t, Options{Lines: []string{AllLines}, Rate: 50}, orders, "[Where]Item,L1,L2\n"+ticks), onLines, "[120 0] [120 120]")
	}
	want(t, ready(t, lines(AllLines), one("hours,L1,L2", "3,1,0")), onLines, "[180 0]")
	want(t, ready(t, lines(AllLines), one("family,qty", "Dark,100"), "[Rates]Family,Line,Rate\nDark,L1,50\nPale,L2,25"), onLines, "[120 0]")
	wantLines(t, ready(t, lines(AllLines), withLines("Machine", "Filler"), "[Lines]Line,Description\nL1,Filler\nL2,Capper"), "Filler,Capper")

	book := ready(t, lines(AllLines), "Order,Item,Qty,Line\nA,Gel,100,L2\nB,Gel,100,L1", "[Rates]Item,Line,Rate\nGel,L1,50\nOil,L2,25")
	wantSaid(t, book.Warnings, "1 order can run on no line, and is left out (A)")
}

func TestLikeMachinesAreLines(t *testing.T) {
	const hall = "[Hall]Work centre,No. of machines\nPress,2\nL7,1"
	book := ready(t, lines(AllLines), withLines("Line", "Press", "L7"), hall)
	wantLines(t, book, "Press 1,Press 2,L7")
	want(t, book, onLines, "[60 60 0] [0 0 60]")
	if book.Lines[1].Of != "Press" {
		t.Errorf("%+v", book.Lines[1])
	}
	for _, header := range []string{"Machine qty", "Parallel units", "Machines available", "Count"} {
		wantLines(t, ready(t, lines(AllLines), one("hours", "1"), "[Hall]Line,"+header+"\nPress,2"), "Press 1,Press 2")
	}
	// The only line is planned with its machines, unasked.
	wantLines(t, ready(t, Options{}, one("hours", "1"), "[Hall]Line,Machines\nL7,2"), "L7 #1,L7 #2")
	wantContains(t, read(t, Options{}, one("hours", "1"), "[Hall]Line,Machines\nL7,2.5").Err(), "Hall!B2", "number of machines")
}

func TestEfficiencyIsAskedAboutAndThenApplied(t *testing.T) {
	for name, texts := range map[string][]string{
		"of a line":    {one("hours", "8"), "[Lines]Line,OEE\nL1,80%"},
		"of a product": {one("item,qty", "Gel,800"), "[Rates]Item,Pcs/h,Efficiency factor\nGel,100,0.8"},
		"of an order":  {one("hours,Efficiency %", "8,80")},
	} {
		t.Run(name, func(t *testing.T) {
			book := ready(t, Options{}, texts...)
			want(t, book, lengths, "0/480")
			if len(book.Offers) != 1 || book.Offers[0].Topic != AskEfficiency {
				t.Fatalf("offers: %v", book.Offers)
			}
			for i, minutes := range []string{"0/600", "0/480"} {
				answered := ready(t, Options{}.Answer(book.Offers[0], book.Offers[0].Choices[i]), texts...)
				want(t, answered, lengths, minutes)
				wantQuiet(t, answered)
			}
		})
	}
	options := Options{Lines: []string{AllLines}, Efficiency: Apply}
	want(t, ready(t, options, one("hours", "1"), "[Lines]Line,OEE\nL1,50\nL2,"), onLines, "[120 60]")
	wantContains(t, read(t, options, one("hours,OEE", "1,0")).Err(), "D2", "not an efficiency")
	wantQuiet(t, ready(t, Options{}, one("qty,Net rate,OEE", "100,50,80%")))
}

// BenchmarkManyLines shows that reading grows with the cells: the time for one should stay level.
func BenchmarkManyLines(b *testing.B) {
	const orders = 2000
	for _, count := range []int{25, 50, 100, 200} {
		var text strings.Builder
		text.WriteString("Order,Due")
		for line := range count {
			fmt.Fprintf(&text, ",Line %d", line)
		}
		for i := range orders {
			fmt.Fprintf(&text, "\nJ%d,%s%s", i, march4, strings.Repeat(",2.5", count))
		}
		sheets := sheetsOf(b, text.String())
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				if book, err := Read(sheets, nil, lines(AllLines)); err != nil || len(book.Lines) != count {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*orders*count), "ns/cell")
		})
	}
}

// BenchmarkSmallBook reads a week's export, as the window does after each correction. Its cost
// lies in looking for tables, and each blank cell in a row starts another place to look.
func BenchmarkSmallBook(b *testing.B) {
	text := "Order,Customer,Item,Family,Line,Other line,Qty,Pcs/h,Material ready,Due,Fine,Status,Remark"
	for i := range 120 {
		text += fmt.Sprintf("\nW%d,Shop %d,Gel %d,Black,L1,,%d,600,2027-03-01,%s,,Open,call first", i, i%9, i%20, 100+i, march4)
	}
	sheets := sheetsOf(b, text, inkMatrix)
	for b.Loop() {
		if book, err := Read(sheets, nil, Options{}); err != nil || len(book.Orders) != 120 {
			b.Fatal(err)
		}
	}
}
