package orderbook_test

import (
	"testing"

	"otif/internal/order"
	. "otif/internal/orderbook"
)

func TestDittoMarksRepeatTheValueAbove(t *testing.T) {
	book := ready(t, Options{}, `Order,Customer,Item,Qty,Due
A1,North,P-1,100,2027-03-04
A2,"""",idem,200,""""
A3,"-""-",P-2,idem,2027-03-05`, "[Rates]Item,Pcs/h\nP-1,100\nP-2,50")
	want(t, book, func(o order.Order) string { return o.Customer + "/" + o.Product }, "North/P-1 North/P-1 North/P-2")
	want(t, book, lengths, "0/60 0/120 0/240")
	want(t, book, due, "2027-03-04 2027-03-04 2027-03-05")
	wantSaid(t, book.Notes, `Ditto marks under "Customer"`)
}

func TestDittoMarkUnderTheHeaderIsABadCell(t *testing.T) {
	if got := badCells(read(t, Options{}, "Order,Due,Duration\nA1,2027-03-04,idem\nA2,2027-03-04,2")); got != "C2" {
		t.Errorf("bad cells %q, want C2", got)
	}
}

func TestHolidaysOfSeveralPlacesAreWarnedOf(t *testing.T) {
	orders := twoOrders("Item", "P-1", "P-2")
	for _, header := range []string{"Country", "Region", "Site"} {
		holidays := "[Holidays]Date,Holiday," + header + "\n2027-03-01,Spring day,North\n2027-03-02,Fair,"
		wantSaid(t, ready(t, Options{}, orders, holidays+"South").Warnings, header, "North, South")
		wantQuiet(t, ready(t, Options{}, orders, holidays+"North"))
	}
}

func TestUnusedWaitsInDaysAreWarnedOf(t *testing.T) {
	for _, header := range []string{"Customs (days)", "Micro days", "Sea leg (days)"} {
		wantSaid(t, ready(t, Options{}, twoOrders(header, "3", "5")).Warnings, header, "waiting time")
	}
	wantSaid(t, ready(t, Options{}, twoOrders("Micro", "3 days", "5 days")).Warnings, "Micro", "waiting time")
	wantSaid(t, ready(t, Options{}, twoOrders("Item", "P-1", "P-2"), "[Items]Item,Description,Micro days\nP-1,Gel,3\nP-2,Soap,5").Warnings, "Micro days")
	for _, header := range []string{"Days late", "Age (days)", "Days until due", "Payment terms (days)"} {
		wantQuiet(t, ready(t, Options{}, twoOrders(header, "3", "5")))
	}
}

func TestUpsAndPassesAreWarnedOf(t *testing.T) {
	byRate := func(header, count string) string {
		return "Order,Due,Qty,Pcs/h," + header + "\nA1,2027-03-04,900,300,1\nA2,2027-03-05,800,400," + count
	}
	for _, header := range []string{"Ups", "No. up", "Passes", "Number of passes"} {
		wantSaid(t, ready(t, Options{}, byRate(header, "4")).Warnings, header, "run times do not allow")
		wantQuiet(t, ready(t, Options{}, byRate(header, "1")))
		wantQuiet(t, ready(t, Options{}, twoOrders(header, "1", "4")))
	}
}
