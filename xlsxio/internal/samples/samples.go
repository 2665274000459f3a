package samples

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"
)

// monday starts every sample.
var monday = time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)

var customers = []string{
	"Aurelle Beauty", "Brisamar Hotels", "Calendra Pharmacies", "Dovetree Naturals", "Elmsworth Stores",
	"Fiordaluna", "Glimmerhaus", "Hazel & Fern", "Isolabruna Spa",
}

// A product is filled at some pieces an hour on each of three lines; 0 bars it.
type product struct {
	name  string
	price float64
	pack  int
	rates [3]int
}

var rateColumns = []column{{"Line A (pcs/h)", 12, piecesFormat}, {"Line B (pcs/h)", 12, piecesFormat}, {"Line C (pcs/h)", 12, piecesFormat}}

func (p product) rateCells() []any {
	cells := make([]any, len(p.rates))
	for line, rate := range p.rates {
		if rate > 0 {
			cells[line] = rate
		}
	}
	return cells
}

var products = []product{
	{"Day cream 50 ml", 2.10, 24, [3]int{2400, 0, 1800}},
	{"Night cream 50 ml", 2.45, 24, [3]int{2400, 0, 1800}},
	{"Face serum 30 ml", 3.80, 48, [3]int{1800, 1500, 0}},
	{"Hand cream 75 ml", 0.85, 48, [3]int{3600, 0, 3000}},
	{"Body lotion 250 ml", 1.30, 12, [3]int{2400, 3000, 2100}},
	{"Shampoo 300 ml", 0.95, 12, [3]int{3000, 4200, 2400}},
	{"Conditioner 200 ml", 1.05, 12, [3]int{3000, 3600, 2400}},
	{"Shower gel 400 ml", 0.80, 12, [3]int{2400, 3600, 0}},
	{"Micellar water 200 ml", 1.15, 24, [3]int{3600, 4200, 0}},
	{"Sun milk SPF 30 150 ml", 2.60, 24, [3]int{1800, 2100, 1800}},
}

type order struct {
	customer        string
	product         product
	quantity, first int
	release, due    int // working days from monday
}

// workingDay returns the date that lies some working days from monday.
func workingDay(n int) time.Time {
	week := int(math.Floor(float64(n) / 5))
	return monday.AddDate(0, 0, 7*week+n-5*week)
}

// invent returns an order that takes between some hours on the first line.
func invent(random *rand.Rand, products []product, shortest, longest float64, due int) order {
	p := products[random.IntN(len(products))]
	hours := shortest * math.Pow(longest/shortest, random.Float64())
	lot := p.pack * 5
	lots := max(4, int(hours*float64(p.rates[0]))/lot)
	o := order{customer: customers[random.IntN(len(customers))], product: p, quantity: lots * lot, due: due}
	if random.IntN(7) > 0 {
		o.first = max(1, lots*(20+5*random.IntN(5))/100) * lot
	}
	return o
}

// row returns the cells that all samples have.
func (o order) row(number int) []any {
	var first any
	if o.first > 0 {
		first = o.first
	}
	return []any{fmt.Sprintf("SO-%d", number), o.customer, o.product.name, o.quantity, first,
		serial(workingDay(o.release)), serial(workingDay(o.due)), math.Round(float64(o.quantity) * o.product.price)}
}

// serial returns a day's number, which takes its column's format where a time.Time would bring its own.
func serial(day time.Time) int {
	return int(day.Sub(time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)).Hours() / 24)
}

var orderColumns = []column{
	{"Order", 12, ""}, {"Customer", 24, ""}, {"Product", 26, ""},
	{"Quantity", 12, piecesFormat}, {"First fragment (pcs)", 18, piecesFormat},
	{"Material available", 19, dayFormat}, {"Due date", 19, dayFormat}, {"Order value", 14, moneyFormat},
}

func sortByDue(orders []order) {
	slices.SortStableFunc(orders, func(a, b order) int { return cmp.Compare(a.due, b.due) })
}

// Week returns an overbooked week at one filling line, on the default shifts.
func Week() ([]byte, error) {
	random := rand.New(rand.NewPCG(2027, 9))
	var orders []order
	// Three orders are overdue, and four are due after the week.
	for _, day := range []struct{ due, orders int }{{-2, 1}, {-1, 2}, {0, 7}, {1, 9}, {2, 11}, {3, 12}, {4, 14}, {6, 2}, {9, 2}} {
		for range day.orders {
			o := invent(random, products, 0.5, 3.2, day.due)
			o.release = min(day.due, 0) - 1 - random.IntN(6)
			if day.due > 1 && random.IntN(4) == 0 {
				o.release = 1 + random.IntN(day.due-1)
			}
			orders = append(orders, o)
		}
	}
	var rows [][]any
	for i, number := range random.Perm(len(orders)) {
		o := orders[i]
		hours := math.Ceil(float64(o.quantity)/float64(o.product.rates[0])*20) / 20
		rows = append(rows, append(o.row(1001+number), hours))
	}
	b := newBuilder()
	b.addList("Orders", append(slices.Clone(orderColumns), column{"Run time (h)", 12, hoursFormat}), rows)
	return b.bytes("Filling line, week of 1 March 2027")
}

// Lines returns four weeks at three lines, each with its own shifts and rates.
func Lines() ([]byte, error) {
	random := rand.New(rand.NewPCG(2027, 12))
	orders := make([]order, 150)
	for i := range orders {
		orders[i] = invent(random, products, 2.5, 14, 1+random.IntN(19))
		orders[i].release = orders[i].due - 2 - random.IntN(8)
	}
	sortByDue(orders)
	var rows, rates [][]any
	for i, number := range random.Perm(len(orders)) {
		rows = append(rows, orders[i].row(2001+number))
	}
	for _, p := range products {
		rates = append(rates, append([]any{p.name, p.pack, 20}, p.rateCells()...))
	}
	b := newBuilder()
	b.addList("Orders", orderColumns, rows)
	b.addList("Rates", append([]column{{"Product", 26, ""}, {"Pack size", 12, piecesFormat}, {"Setup (min)", 12, piecesFormat}}, rateColumns...), rates)
	b.addList("Lines", []column{{"Line", 12, ""}, {"Shifts", 44, ""}, {"Barred products", 28, ""}}, [][]any{
		{"Line A", "Mon-Fri 06:00-14:00,14:00-22:00"},
		{"Line B", "Mon-Fri 08:00-16:00; Sat 08:00-12:00", "Sun milk SPF 30 150 ml"},
		{"Line C", "Mon-Fri 08:00-12:00,12:30-16:30"},
	})
	return b.bytes("Three filling lines, March 2027")
}
