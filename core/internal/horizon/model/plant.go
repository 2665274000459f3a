// Package model holds a plant as the horizon search sees it: slots, the options
// that each slot offers, and plans made of those options.
package model

import (
	"cmp"
	"slices"
)

// A Part is the piece of an order that a run makes.
type Part uint8

const (
	Full Part = iota
	First
	Remainder
	Late // only the last pass places it
)

// A Window is a stretch of one line's axis.
type Window struct {
	From, To int64
}

// Within returns the part of w that is inside outer. It may be of negative length.
func (w Window) Within(outer Window) Window {
	return Window{min(max(w.From, outer.From), outer.To), max(min(w.To, outer.To), outer.From)}
}

// Holds reports whether a run exists and fits the window.
func (w Window) Holds(length int64) bool {
	return length > 0 && length <= w.To-w.From
}

// An Order is a customer order with whole-number prizes.
type Order struct {
	Prize    [Remainder + 1]int64 // by part; a remainder earns nothing
	Required bool                 // every plan serves it
	Carry    bool                 // its remainder need not be placed
	Routes   []Route
}

// A Route is an order on one line.
type Route struct {
	Line          int
	Length        [Remainder + 1]int64 // by part; 0 where the part cannot run
	OnTime, Grace Window
}

// An Option is one part of an order in one slot, whose window holds it.
type Option struct {
	Window
	Length      int64
	Order, Slot int32
	Part        Part
}

// None stands where there is no option.
const None = -1

// An Item is the options that share a window and exclude each other: an order
// in full and its first fragment, or a remainder alone. The first is never None.
type Item struct {
	Window
	Options [2]int32
}

// A Slot is one week on one line.
type Slot struct {
	Window
	Line, Week int
	Items      []Item // by due date, then release, then longest first
}

// A Plant is immutable once built.
type Plant struct {
	Weeks  [][]int64 // the boundaries on each line
	Orders []Order
	// Slots are those that offer something.
	Slots   []Slot
	Options []Option
	// OptionsOf lists the options of each order.
	OptionsOf [][]int32
	// Total is more than any plan earns.
	Total int64
}

// MaxTotal is the most that the larger prizes of all orders may add up to. It
// leaves room in 64 bits for sums of prices over millions of options.
const MaxTotal = 1 << 40

// New works out the options of a plant. It leaves out those that no plan needs:
// parts that earn nothing, and halves of a split whose other half fits nowhere.
func New(weeks [][]int64, orders []Order) *Plant {
	p := &Plant{Weeks: weeks, Orders: orders, OptionsOf: make([][]int32, len(orders)), Total: 1}
	routes := make([][]orderRoute, len(weeks))
	for j, order := range orders {
		wanted := p.wanted(order)
		for _, route := range order.Routes {
			for part, ok := range wanted {
				if !ok {
					route.Length[part] = 0
				}
			}
			routes[route.Line] = append(routes[route.Line], orderRoute{int32(j), route})
		}
	}
	for line, bounds := range weeks {
		for week := range len(bounds) - 1 {
			p.addSlot(Slot{Window: p.Week(line, week), Line: line, Week: week}, routes[line])
		}
	}
	for j, options := range p.OptionsOf {
		var most int64
		for _, id := range options {
			most = max(most, orders[j].Prize[p.Options[id].Part])
		}
		p.Total += most
	}
	return p
}

// An orderRoute is an order that may run on some line.
type orderRoute struct {
	order int32
	Route
}

// Week returns the stretch of a line's axis that a week covers.
func (p *Plant) Week(line, week int) Window {
	return Window{p.Weeks[line][week], p.Weeks[line][week+1]}
}

// Window returns the window of a part on a route.
func (r Route) Window(part Part) Window {
	if part == Remainder {
		return r.Grace
	}
	return r.OnTime
}

func (p *Plant) wanted(o Order) (parts [Remainder + 1]bool) {
	parts[Full] = o.Required || o.Prize[Full] > 0
	parts[First] = (o.Required || o.Prize[First] > 0) && p.fits(o, First) && (o.Carry || p.fits(o, Remainder))
	parts[Remainder] = parts[First] && !o.Carry
	return parts
}

func (p *Plant) fits(o Order, part Part) bool {
	for _, route := range o.Routes {
		for week := range len(p.Weeks[route.Line]) - 1 {
			if route.Window(part).Within(p.Week(route.Line, week)).Holds(route.Length[part]) {
				return true
			}
		}
	}
	return false
}

func (p *Plant) addSlot(slot Slot, routes []orderRoute) {
	for _, u := range routes {
		p.addItem(&slot, u, Full, First)
		p.addItem(&slot, u, Remainder)
	}
	if len(slot.Items) == 0 {
		return
	}
	// Short runs come last because they fill what room the long ones leave.
	slices.SortStableFunc(slot.Items, func(a, b Item) int {
		return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.From, b.From),
			cmp.Compare(p.Options[b.Options[0]].Length, p.Options[a.Options[0]].Length))
	})
	p.Slots = append(p.Slots, slot)
}

func (p *Plant) addItem(slot *Slot, u orderRoute, parts ...Part) {
	item := Item{Window: u.Window(parts[0]).Within(slot.Window), Options: [2]int32{None, None}}
	n := 0
	for _, part := range parts {
		if item.Holds(u.Length[part]) {
			id := int32(len(p.Options))
			p.Options = append(p.Options, Option{item.Window, u.Length[part], u.order, int32(len(p.Slots)), part})
			p.OptionsOf[u.order] = append(p.OptionsOf[u.order], id)
			item.Options[n] = id
			n++
		}
	}
	if n > 0 {
		slot.Items = append(slot.Items, item)
	}
}

// Resolution is the number of steps into which prices divide one unit of prize.
func (p *Plant) Resolution() int64 {
	const finest = 1 << 36
	return max(1, finest/p.Total)
}

// Least is a value that every plan reaches, by serving the required orders.
func (p *Plant) Least() (value int64) {
	for _, order := range p.Orders {
		if order.Required {
			value += min(order.Prize[Full], order.Prize[First])
		}
	}
	return value
}
