package orderbook_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"otif/internal/order"
	. "otif/internal/orderbook"
)

const march4 = "2027-03-04"

// one returns a book of one order, due on 4 March, with some more columns.
func one(headers, values string) string {
	return "order,due," + headers + "\nA," + march4 + "," + values
}

func TestRunTimesFromQuantities(t *testing.T) {
	book := ready(t, Options{}, one("quantity,rate", "1000,400"))
	want(t, book, func(o order.Order) string { return day(o.Release) + " " + lengths(o) }, "none 0/150")
	wantSaid(t, book.Notes, "available now")
	want(t, ready(t, Options{Rate: 500}, one("quantity", "1000")), lengths, "0/120")
	want(t, ready(t, Options{Rate: 500}, "order,due,hours,qty,rate\nA,"+march4+",1,1000,100\nB,"+march4+",,1000,100\nC,"+march4+",,1000,"), lengths, "0/60 0/600 0/120")
	wantContains(t, read(t, Options{}, one("quantity", "1000")).Err(), "no rate", "--rate")
	wantContains(t, read(t, Options{}, one("quantity,rate", "1000,0")).Err(), "D2", "zero")
	wantContains(t, read(t, Options{}, one("quantity,rate", "1000,")).Err(), "D2", "missing")
}

func TestRatesByProduct(t *testing.T) {
	const orders = "Order,Due,Item,Qty\nA," + march4 + ",Cream,1000\nB," + march4 + ",gel,1000"
	const rates = "[Rates]Rates for 2027\n\nCode,Pcs/h,Setup (min)\nGEL,2000,\nCream,500,15\nSoap,tbd,"
	want(t, ready(t, Options{}, orders, rates), lengths, "0/135 0/30")
	book, err := Read(sheetsOf(t, orders), sheetsOf(t, rates), Options{})
	if err != nil {
		t.Fatal(err)
	}
	want(t, book, lengths, "0/135 0/30")

	more := orders + "\nC," + march4 + ",Oil,1000"
	wantContains(t, read(t, Options{}, more, rates).Err(), `Orders!C4: "Oil" has no rate on sheet "Rates"`)
	want(t, ready(t, Options{Rate: 100}, more, rates), lengths, "0/135 0/30 0/600")
	wantContains(t, read(t, Options{}, orders+"\nC,"+march4+",Soap,1", rates).Err(), `Rates!B6: "tbd"`)
	wantContains(t, read(t, Options{}, orders, rates+"\nGel,100,").Err(), "Rates!B7", "second rate")
	want(t, ready(t, Options{Columns: map[Field]string{Rate: "Slow"}}, orders, "[Rates]Item,Speed,Slow\nCream,1000,500\nGel,1000,250"), lengths, "0/120 0/240")
	_, err = Read(sheetsOf(t, orders), sheetsOf(t, "Name,Phone\nx,1"), Options{})
	wantContains(t, err, "No rates")
}

func TestFirstFragments(t *testing.T) {
	for _, c := range []struct {
		options                  Options
		headers, values, lengths string
		pieces                   string
	}{
		{Options{}, "hours,first fragment", "4,1.5", "90/240", "0/0"},
		{Options{}, "hours,first fragment", "4,45 min", "45/240", "0/0"},
		{Options{}, "hours,first fragment", "4,30%", "72/240", "0/0"},
		{Options{}, "hours,first fragment %", "4,30", "72/240", "0/0"},
		{Options{}, "hours,first fragment %", "4,0.3", "72/240", "0/0"},
		{Options{}, "hours,qty,first fragment qty", "4,1000,250", "60/240", "250/1000"},
		{Options{}, "qty,rate,first fragment", "1000,250,250", "60/240", "250/1000"},
		{Options{}, "qty,rate,first fragment", "1000,250,1", "60/240", "250/1000"},
		{Options{}, "hours,qty,first fragment", "3,100,2", "120/180", "66/100"},
		{Options{FirstShare: 50}, "hours,first fragment", "0.75,", "23/45", "0/0"},
		{Options{FirstShare: 50}, "hours,first fragment", "4,no", "0/240", "0/0"},
		{Options{FirstShare: 50}, "minutes", "1", "0/1", "0/0"},
		{Options{FirstShare: 100}, "hours", "1", "0/60", "0/0"},
		{Options{}, "hours", "4", "0/240", "0/0"},
		// A setup is part of every run.
		{Options{}, "hours,first fragment,setup (min)", "4,1,20", "80/260", "0/0"},
		{Options{FirstShare: 50, Setup: "0.5"}, "hours,setup", "4,", "150/270", "0/0"},
		{Options{FirstShare: 50, Setup: "1h"}, "hours,setup", "4,0", "120/240", "0/0"},
		// Whole pieces, whole packs, and the minimum batch for both parts.
		{Options{FirstShare: 50}, "hours,qty", "3,3", "120/180", "2/3"},
		{Options{FirstShare: 50}, "hours,qty", "3,1", "0/180", "0/1"},
		{Options{FirstShare: 25, Pack: 7}, "minutes,qty,pack size", "100,100,12", "36/100", "36/100"},
		{Options{FirstShare: 50, Pack: 100}, "minutes,qty", "100,100", "0/100", "0/100"},
		{Options{FirstShare: 30, MinBatch: 30}, "minutes,qty", "100,100", "30/100", "30/100"},
		{Options{FirstShare: 30, MinBatch: 31}, "minutes,qty", "100,100", "0/100", "0/100"},
		{Options{FirstShare: 80}, "minutes,qty,min batch", "100,100,21", "0/100", "0/100"},
		// A fragment that most of the order has overtaken is no error.
		{Options{}, "hours,qty,done,first qty", "4,1000,800,250", "0/48", "0/200"},
	} {
		t.Run(c.headers+"="+c.values, func(t *testing.T) {
			book := ready(t, c.options, one(c.headers, c.values))
			want(t, book, lengths, c.lengths)
			want(t, book, pieces, c.pieces)
		})
	}
	for headers, values := range map[string]string{"first %,hours": "100,4", "first qty,hours,qty": "10,4,10", "first qty,hours": "5,4"} {
		if got := badCells(read(t, Options{}, one(headers, values))); got != "C2" {
			t.Errorf("%s=%s: bad cells %q", headers, values, got)
		}
	}
}

func TestEveryFragmentCanBeMade(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := "order,due,qty,rate,first %,pack,min batch,setup (min)"
	var rules [][3]float64
	for i := range 2000 {
		rate, pack, least := 50+random.IntN(900), 1+random.IntN(48), random.IntN(200)
		text += fmt.Sprintf("\nJ%d,%s,%d,%d,%d,%d,%d,%d", i, march4, 2+random.IntN(998), rate, 2+random.IntN(97), pack, least, random.IntN(30))
		rules = append(rules, [3]float64{float64(rate), float64(pack), float64(least)})
	}
	split := 0
	for i, whole := range ready(t, Options{}, text).Orders {
		rate, pack, least := rules[i][0], rules[i][1], rules[i][2]
		for _, o := range []order.Order{whole, whole.Recut(math.Ceil(whole.Quantity * 0.7))} {
			if o.First == 0 {
				continue
			}
			split++
			enough := float64(o.First-o.Setup)*rate >= o.FirstQuantity*60-1e-2 && float64(o.Duration-o.Setup)*rate >= o.Quantity*60-1e-2
			if math.Mod(o.FirstQuantity, pack) != 0 || min(o.FirstQuantity, o.Quantity-o.FirstQuantity) < max(1, least) || o.First >= o.Duration || !enough {
				t.Fatalf("%+v breaks %v", o, rules[i])
			}
		}
	}
	if split < 1000 {
		t.Errorf("only %d orders were split", split)
	}
}

func TestRecut(t *testing.T) {
	o := ready(t, Options{FirstShare: 50, Setup: "10 min"}, one("hours,qty,value", "4,1000,500")).Orders[0]
	for _, smaller := range []order.Order{o.Recut(250), o.Scaled(0.25)} {
		if got := fmt.Sprint(lengths(smaller), " ", pieces(smaller), " ", smaller.Value); got != "40/70 125/250 125" {
			t.Errorf("got %s", got)
		}
	}
}

func TestWhatIsLeftToMake(t *testing.T) {
	for headers, values := range map[string]string{
		"Qty ordered,Qty remaining,rate":      "1000,400,200",
		"quantity,done,rate":                  "1000,600,200",
		"Qty,Qty done,Open qty,rate":          "1000,600,400,200",
		"Quantità,Quantità residua,Pezzi/ora": "1000,400,200",
		"Qty,Produced,Run time (h)":           "1000,600,5",
		"Qty,Balance qty,Remaining hours":     "1000,400,2",
	} {
		t.Run(headers, func(t *testing.T) {
			book := ready(t, Options{}, one(headers, values))
			want(t, book, func(o order.Order) string { return pieces(o) + " " + lengths(o) }, "0/400 0/120")
			wantQuiet(t, book)
			want(t, ready(t, Options{IncludeMade: true}, one(headers, values)), pieces, "0/1000")
		})
	}
	named := Options{Rate: 1, Columns: map[Field]string{Quantity: "Open qty"}}
	want(t, ready(t, named, one("Qty,Qty done,Open qty", "1000,600,400")), pieces, "0/400")
}

const plant = `Order,Line,Due,Qty,Done,Status
A,L1,2027-03-04,10,0,Open
B,L1,never mind,10,0,DONE
C,L1,2027-03-04,10,0,Annullato
D,l1,2027-03-04,10,12,Open
E,L2,2027-03-04,10,0,In progress
F,L1,2027-03-04,10,0,Parked`

func TestRowsThatNeedNoWorkAreCounted(t *testing.T) {
	book := ready(t, Options{Rate: 10}, plant)
	want(t, book, func(o order.Order) string { return fmt.Sprint(o.Number, o.Running) }, "Afalse Etrue Ffalse")
	wantLeftOut(t, book, map[Reason][]int{Closed: {3, 4}, NothingLeft: {5}})
	wantSaid(t, book.Warnings, "Parked", "several lines")

	book = ready(t, Options{Rate: 10, Where: []Filter{{Header: "line", Value: "L1"}}, ClosedStatuses: []string{"parked"}}, plant)
	wantLeftOut(t, book, map[Reason][]int{Closed: {3, 4, 7}, NothingLeft: {5}, FilteredOut: {6}})
	wantQuiet(t, book)

	want(t, ready(t, Options{Rate: 10, IncludeClosed: true, IncludeMade: true, SkipBad: true}, plant), number, "A C D E F")
	want(t, ready(t, Options{Rate: 10, Where: []Filter{{Header: "Order", Value: "A"}, {Header: "Order", Value: "E"}, {Header: "Order", Value: "F"}, {Header: "Line", Value: "L1"}}}, plant), number, "A F")
	want(t, ready(t, Options{}, "Order,Due,Hours,Done\nA,"+march4+",1,x\nB,"+march4+",1,\nC,"+march4+",1,no\nD,"+march4+",1,TRUE"), number, "B C")
}

func TestABookWithNothingLeftSaysSo(t *testing.T) {
	wantContains(t, read(t, Options{}, one("qty,status", "1,closed")).Err(), "No order is left")
	wantContains(t, read(t, Options{}, one("hours,status", "1,closed")).Err(), "No order is left", "1 finished", "--include-closed")
	wantContains(t, read(t, Options{Rate: 1, Where: []Filter{{Header: "Line", Value: "L9"}}}, plant).Err(), "No row matches", "L1, L2")
	wantContains(t, read(t, Options{}, "order,due,duration").Err(), "No order is left")
}

func TestPins(t *testing.T) {
	pins := []string{"", "FULL", "must be served", "Never split", "leave-out", "2027-03-02 10:00", "fixed at 2 Mar 2027 11:00", "non dividere"}
	book := ready(t, Options{}, rowsOf("order,due,hours,pin", "J%d,"+march4+",1,%s", pins))
	want(t, book, func(o order.Order) string {
		if o.Pin.Kind == order.Fixed {
			return o.Pin.Start.Time().Format("2T15")
		}
		return "<" + string(o.Pin.Kind) + ">"
	}, "<> <full> <serve> <no-split> <leave-out> 2T10 2T11 <no-split>")
	book = ready(t, Options{Capacity: 10}, "order,due,duration,pin\nA,9,1,2.5\nB,9,1,fixed=0")
	want(t, book, func(o order.Order) string { return fmt.Sprint(o.Pin.Kind, int64(o.Pin.Start)) }, "fixed25 fixed0")
	wantContains(t, read(t, Options{}, one("hours,pin", "1,soon")).Err(), `D2: "soon" is not a decision`)
}
