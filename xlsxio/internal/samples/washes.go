package samples

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// A family is the products that leave a line in one state. They are listed from the cleanest to the hardest to wash out.
type family struct {
	name     string
	products []product
}

var families = []family{
	{"Clear", []product{{"Micellar water 200 ml", 1.15, 24, [3]int{3600, 4200, 0}}, {"Shower gel 400 ml", 0.80, 12, [3]int{2400, 3600, 0}}}},
	{"White cream", []product{{"Day cream 50 ml", 2.10, 24, [3]int{2400, 0, 1800}}, {"Body lotion 250 ml", 1.30, 12, [3]int{2400, 3000, 2100}}}},
	{"Pearl", []product{{"Shampoo 300 ml", 0.95, 12, [3]int{3000, 4200, 2400}}, {"Conditioner 200 ml", 1.05, 12, [3]int{3000, 3600, 0}}}},
	{"Sun care", []product{{"Sun milk SPF 30 150 ml", 2.60, 24, [3]int{1800, 2100, 0}}, {"Sun cream SPF 50 75 ml", 2.90, 24, [3]int{1800, 0, 1500}}}},
	{"Tinted", []product{{"BB cream 40 ml", 3.10, 48, [3]int{1800, 1500, 1500}}, {"Self-tan lotion 150 ml", 2.75, 24, [3]int{1500, 1800, 0}}}},
	{"Clay", []product{{"Green clay mask 100 ml", 2.20, 24, [3]int{1500, 1500, 1200}}}},
}

// washMinutes go from a row to a column. A change to a cleaner family takes the longest.
var washMinutes = [][]int{
	{0, 30, 45, 45, 60, 60},
	{120, 15, 90, 45, 60, 60},
	{120, 90, 15, 60, 60, 60},
	{210, 180, 180, 20, 90, 90},
	{300, 270, 270, 240, 30, 120},
	{330, 300, 300, 270, 180, 30},
}

var comments = []string{"New artwork", "Promotion, on shelves the week after", "Export: needs heat-treated pallets", "Asked twice already", "First order of this size"}

// washOrders are four weeks of more work than the lines can do, most of all in the first two.
func washOrders(random *rand.Rand) (orders []order, familyOf map[string]string) {
	var all []product
	familyOf = map[string]string{}
	for _, f := range families {
		for _, p := range f.products {
			all, familyOf[p.name] = append(all, p), f.name
		}
	}
	for week, count := range []int{29, 30, 24, 20} {
		for range count {
			o := invent(random, all, 3.5, 16, 5*week+1+random.IntN(4))
			o.release = o.due - 4 - random.IntN(8)
			orders = append(orders, o)
		}
	}
	// One order keeps a line busy for days.
	long := invent(random, all[4:5], 70, 70, 13)
	long.release = 2
	orders = append(orders, long)
	sortByDue(orders)
	return orders, familyOf
}

// Washes returns four overbooked weeks at three lines that have to be washed between families.
func Washes() ([]byte, error) {
	random := rand.New(rand.NewPCG(2027, 3))
	orders, familyOf := washOrders(random)
	var rows [][]any
	for i, number := range random.Perm(len(orders)) {
		o := orders[i]
		var fine, comment any
		if slices.Contains([]string{"Calendra Pharmacies", "Elmsworth Stores"}, o.customer) {
			fine = 50 * math.Ceil(float64(o.quantity)*o.product.price/1000)
		}
		if random.IntN(8) == 0 {
			comment = comments[random.IntN(len(comments))]
		}
		rows = append(rows, append(slices.Insert(o.row(3001+number), 3, any(familyOf[o.product.name])), fine, fmt.Sprintf("B27-%03d", 101+i), comment))
	}
	columns := append(slices.Insert(slices.Clone(orderColumns), 3, column{"Family", 14, ""}),
		column{"Late fine", 11, moneyFormat}, column{"Batch", 11, ""}, column{"Comments", 38, ""})

	washColumns := []column{{`From \ To (min)`, 18, ""}}
	var washes, rates [][]any
	for i, f := range families {
		row := []any{f.name}
		for _, minutes := range washMinutes[i] {
			row = append(row, minutes)
		}
		washColumns, washes = append(washColumns, column{f.name, 14, piecesFormat}), append(washes, row)
		for _, p := range f.products {
			rates = append(rates, append([]any{p.name, p.pack}, p.rateCells()...))
		}
	}
	b := newBuilder()
	b.addList("Orders", columns, rows)
	b.addList("Washes", washColumns, washes)
	b.addList("Rates", append([]column{{"Product", 26, ""}, {"Pack size", 12, piecesFormat}}, rateColumns...), rates)
	b.addList("Lines", []column{{"Line", 12, ""}, {"Shifts", 36, ""}, {"Current family", 18, ""}}, [][]any{
		{"Line A", "Mon-Fri 06:00-14:00,14:00-22:00", "White cream"},
		{"Line B", "Mon-Fri 06:00-14:00,14:00-22:00", "Pearl"},
		{"Line C", "Mon-Fri 06:00-14:00", "Tinted"},
	})
	b.addList("Holidays", []column{{"Date", 19, dayFormat}, {"Holiday", 20, ""}}, [][]any{{serial(monday.AddDate(0, 0, 28)), "Easter Monday"}})
	return b.bytes("Three filling lines with washes, March 2027")
}
