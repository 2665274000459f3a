package orderbook_test

import (
	"fmt"
	"testing"
	"time"

	"otif/core/calendar"
	"otif/internal/order"
	. "otif/internal/orderbook"
)

func TestValuesAndRivalsDecideAColumn(t *testing.T) {
	for text, expected := range map[string]map[Field]string{
		"Ref,Order,Due\nK-1,1200,2027-03-04\nK-2,350,2027-03-04":                              {OrderNumber: "Ref", Quantity: "Order"},
		"Style,Total order,Due\nK-1,1237,2027-03-04\nK-2,58,2027-03-04":                       {Product: "Style", Quantity: "Total order"},
		"Order,Item,Qty\n10,K-1,5\n20,K-2,5\n30,K-3,5":                                        {OrderNumber: "Order", Quantity: "Qty"},
		"Batch no,Filling order,Qty\nB-1,F-7,5\nB-2,F-8,5":                                    {OrderNumber: "Filling order"},
		"Order,Planned delivery date,Customer request,Qty\nA,2027-03-09,2027-03-04,5":         {Due: "Customer request"},
		"Order,Scheduled finish date,Cust. req. dispatch,Qty\nA,2027-03-09,2027-03-04,5":      {Due: "Cust. req. dispatch"},
		"Order,Order date,Components available,Due,Qty\nA,2027-01-09,2027-03-01,2027-03-04,5": {Release: "Components available"},
		"Order,Due,Qty,Pcs/case,Fine,Colour family\nA,2027-03-04,5,6,200,Red":                 {Pack: "Pcs/case", Penalty: "Fine", Family: "Colour family"},
		"Ordine,Inizio,Fine,Qta\nA,2027-03-01,2027-03-04,5":                                   {Due: "Fine", Penalty: ""},
		"Order,Due,Qty,Stock code,Safety stock,Spare part,Test\nA,2027-03-04,5,1001,7,Y,3":    {Stock: "", MaySplit: "", Cooling: ""},
	} {
		book := ready(t, Options{Rate: 10}, text)
		for field, header := range expected {
			if c, _ := book.Column(field); c.Header != header {
				t.Errorf("%q: %s is %q, want %q", text, field, c.Header, header)
			}
		}
	}
}

func TestWhatIsMadeOrDeliveredOrInStock(t *testing.T) {
	for columns, expected := range map[string]string{
		"Made,Shipped qty\nA,Gel,2027-03-04,100,50,60\nB,Gel,2027-03-04,100,70,10": "0/40 0/30",
		"Progress\nA,Gel,2027-03-04,100,25":                                        "0/75",
		// One figure for a product is shared, the earliest due first.
		"On hand\nA,Gel,2027-03-05,100,130\nB,Gel,2027-03-04,100,130\nC,Oil,2027-03-04,100,30": "0/70 0/70",
		"Stock\nA,Gel,2027-03-05,100,10\nB,Gel,2027-03-04,100,20\nC,Oil,2027-03-04,100,-5":     "0/90 0/80 0/100",
		"From stock\nA,Gel,2027-03-05,100,10\nB,Gel,2027-03-04,100,10":                         "0/90 0/90",
	} {
		want(t, ready(t, Options{Rate: 10}, "Order,Item,Due,Qty,"+columns), pieces, expected)
	}
	want(t, ready(t, Options{}, one("hours,qty,In stock", "4,100,75")), lengths, "0/60")
	want(t, ready(t, Options{Columns: map[Field]string{Done: "So far"}}, one("hours,So far", "12,50")), lengths, "0/360")
	want(t, ready(t, Options{Rate: 10, Columns: map[Field]string{Stock: ""}}, one("qty,In stock", "100,75")), pieces, "0/100")
}

func TestHeldOrdersAreListedAndLeftOut(t *testing.T) {
	for header, values := range map[string][]string{
		"Status": {"Credit hold", "Hold lifted", "Gesperrt"}, "On hold": {"Y", "N", "x"}, "Blocked": {"TRUE", "", "1"},
	} {
		book := ready(t, Options{}, withLines(header, values...))
		want(t, book, number, "J2")
		wantSaid(t, book.Notes, "2 orders are on hold, and are left out (J1, J3)")
		want(t, ready(t, Options{IncludeHeld: true}, withLines(header, values...)), number, "J1 J2 J3")
	}
}

func TestBatchesTakeTheirWholeTime(t *testing.T) {
	for _, texts := range [][]string{
		{one("qty,Lot size,Minutes/batch", "250,100,180")},
		{one("qty,Batch size,Batch hours", "250,100,3")},
		{one("Batches,Batch time (h)", "3,3")},
		{one("item,qty", "Gel,250"), "[Recipes]Item,Kg per batch,Run time per batch\nGel,100,3"},
		{one("item,qty,Hours per batch", "Gel,250,3"), "[Recipes]Item,Batch size\nGel,100"},
	} {
		want(t, ready(t, Options{}, texts...), lengths, "0/540")
	}
	book := ready(t, Options{FirstShare: 20}, one("qty,Batch size,Hours per batch", "250,100,3"))
	want(t, book, func(o order.Order) string { return lengths(o) + " " + pieces(o) + " " + lengths(o.Recut(150)) }, "180/540 100/250 180/360")
	wantSaid(t, ready(t, Options{}, one("qty,Hours per batch", "250,3")).Warnings, "counts as one batch")
}

func TestRatesByWeight(t *testing.T) {
	want(t, ready(t, Options{}, one("Qty (kg),Rate (t/h)", "3000,2")), lengths, "0/90")
	want(t, ready(t, Options{}, one("item,Tonnes", "Bar,3"), "[Rates]item,kg/h\nBar,1500"), lengths, "0/120")
	for _, header := range []string{"run_rate_kg_hr", "kg/h", "Output (kg per hour)", "speed_kg_h", "Std rate (u/h)"} {
		want(t, ready(t, Options{}, one("item,quantity_kg", "Bar,1200"), "[Rates]item,"+header+"\nBar,600"), lengths, "0/120")
	}
}

func TestTimesAfterTheRunAndShelfLife(t *testing.T) {
	waits := func(o order.Order) string { return fmt.Sprint(int64(o.Cooling), " ", int64(o.ShelfLife)) }
	for headers, c := range map[string]struct{ values, expected string }{
		"Curing time (min)":                  {"90", "90 0"},
		"QC hold (days),Cooling (h)":         {"1,2", "1560 0"},
		"Expiry days":                        {"2", "0 2880"},
		"Transit days":                       {"2", "2880 0"},
		"Shelf life (days)":                  {"2", "0 2880"},
		"Shelf life (weeks),Quarantine days": {"1,", "0 10080"},
		"Cooling time (s)":                   {"20", "0 0"}, // part of a moulding cycle
	} {
		t.Run(headers, func(t *testing.T) {
			book := ready(t, Options{DayHours: 8}, one("hours,"+headers, "1,"+c.values))
			want(t, book, waits, c.expected)
			want(t, book, lengths, "0/60")
			wantQuiet(t, book)
		})
	}
	want(t, ready(t, Options{}, "Order,Ship date,Hours,Transit days\nA,2027-03-04,1,2"), waits, "0 0")
	want(t, ready(t, Options{}, one("item,hours", "Gel,1"), "[Items]Item,Lab test (h),Shelf life (days)\nGel,4,1"), waits, "240 1440")
	want(t, ready(t, Options{}, one("Drying hours", "3")), lengths, "0/180")
}

func TestWhichOrdersMayBeSplit(t *testing.T) {
	for header, values := range map[string][]string{
		"Part ship OK": {"Y", "N", ""}, "Partial delivery": {"yes", "no", ""}, "Splittable": {"1", "0", ""}, "Ship complete": {"no", "x", ""},
		"No split": {"FALSE", "TRUE", ""}, "Teillieferung erlaubt": {"ja", "nein", ""},
	} {
		t.Run(header, func(t *testing.T) {
			want(t, ready(t, Options{FirstShare: 50}, withLines(header, values...)), lengths, "30/60 0/60 30/60")
		})
	}
}

func TestFamiliesFinesAndImportance(t *testing.T) {
	family := func(o order.Order) string { return o.Product + "/" + o.Family }
	want(t, ready(t, Options{}, one("hours,item,family", "1,Gel,Clear")), family, "Gel/Clear")
	want(t, ready(t, Options{}, one("hours,item", "1,Gel"), "[Items]Item,Wash family\nGel,Clear"), family, "Gel/Clear")
	want(t, ready(t, Options{Columns: map[Field]string{Family: "Tint"}}, one("hours,item,Tint", "1,Gel,Red")), family, "Gel/Red")
	want(t, ready(t, Options{Remembered: Mapping{Sheet: "Orders", Columns: map[Field]string{Product: "Family"}}}, one("hours,Family", "1,Clear")), family, "Clear/Clear")

	want(t, ready(t, Options{}, withLines("Late fine (EUR)", "500", "", "tbd")), func(o order.Order) float64 { return o.Fine }, "500 0 0")
	importance := func(o order.Order) float64 { return o.Importance }
	want(t, ready(t, Options{}, withLines("Priority level", "Low", "", "High")), importance, "1 2 3")
	want(t, ready(t, Options{}, withLines("Priority;Prize", "1;1", "900;5", ";9")), importance, "3 2 1")
	want(t, ready(t, Options{PrizeDirection: HigherFirst}, withLines("Priority", "1", "2")), importance, "1 2")
}

func TestADueDateInDaysAfterTheOrder(t *testing.T) {
	for header, value := range map[string]string{"Lead time (days)": "10", "Due in days": "10", "Due": "+10", "Delivery": "10 days", "Lieferzeit Tage": "10"} {
		t.Run(header, func(t *testing.T) {
			want(t, ready(t, Options{}, "Order,Order date,Hours,"+header+"\nA,2027-02-22,1,"+value), due, "2027-03-04")
		})
	}
	wantContains(t, read(t, Options{}, "Order,Order date,Hours,Lead time\nA,2027-02-22,1,3\nB,,1,3").Err(), "B3", "is missing")
}

func TestADateWithoutItsYearIsTheNearest(t *testing.T) {
	for _, text := range []string{"1-Mar", "Mon 1 Mar", "March 1st", "01.03.", "KW 9"} {
		book := ready(t, Options{}, "Order,Material available,Due,Hours\nA,"+text+",2027-03-04,1\n")
		want(t, book, func(o order.Order) string { return day(o.Release) }, "2027-03-01")
		wantSaid(t, book.Notes, "closest to 2027-03-04")
	}
	newYear := Options{Near: calendar.At(time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC))}
	want(t, ready(t, newYear, withDues("28/12", "5/1")), due, "2026-12-28 2027-01-05")
	onlyQuestion(t, read(t, newYear, withDues("2/1")), AskDateOrder)
	wantContains(t, read(t, newYear, withDues("4 Jul")).Err(), "B2", "has no year")
}

func TestARowOfUnitsUnderTheHeader(t *testing.T) {
	for _, units := range []string{",,pcs,min", "-,dd/mm/yyyy,[pcs],[min]", "text,date,units,minutes", "no.,(date),(ea),(mins)"} {
		book := ready(t, Options{}, "Order,Due,Qty,Run time\n"+units+"\nA,2027-03-04,5,90")
		want(t, book, func(o order.Order) string { return o.Number + " " + due(o) + " " + lengths(o) + " " + pieces(o) }, "A 2027-03-04 0/90 0/5")
		wantQuiet(t, book)
	}
}

func TestDigitsOfOtherKeyboardsAndThousandsOfPieces(t *testing.T) {
	book := ready(t, Options{}, "Ｏｒｄｅｒ,Due,Hours\nA,２０２７／０３／０４,２．５")
	want(t, book, func(o order.Order) string { return o.Number + " " + due(o) + " " + lengths(o) }, "A 2027-03-04 0/150")
	for text, expected := range map[string]string{
		"Order,Qty\nA,\"1,680\"": "0/1680", "Order;Qty;First fragment (pcs)\nA;1,680;": "0/1680", "Order;Pieces\nA;1,680": "0/1680", "Order;Qty\nA;1,680 pcs": "0/1680", "Order;Qty\nA;1.680\nB;420": "0/1680 0/420",
	} {
		want(t, ready(t, Options{Rate: 10}, text), pieces, expected)
	}
	for _, text := range []string{"Order;Qty (kg)\nA;1,680\nB;420", "Order;Pieces\nA;12,000", "Order;Qty\nA;1,680"} {
		onlyQuestion(t, read(t, Options{Rate: 10}, text), AskDecimal)
	}
}
