package sheets

import (
	"cmp"
	"slices"
	"strconv"

	"otif/core"
	"otif/internal/palette"
	"otif/internal/report"
)

// An entry is a row of any list of orders or runs.
type entry struct {
	order                     *report.Order // nil for one that is gone
	number, customer, product string
	run                       *report.Run // nil unless the row is a run
	label, note               string
	outlook                   string         // stands in for the times of work that has no run here
	swatch                    palette.Swatch // zero for none
	highlight                 bool           // the whole row takes the swatch's tint
	quantity                  float64
	length                    core.Time
	newDay, newShift          bool // than the row above
	newGroup                  bool // a rule goes above the row
}

func (l *layout) entryOf(order int) entry {
	o := &l.plan.Orders[order]
	return entry{order: o, number: o.Number, customer: o.Customer, product: o.Product}
}

// A column is one column of such a list.
type column struct {
	title string
	width float64 // 0 leaves the column out
	right bool    // its cells are numbers
	cell  func(e *entry) cell
	links bool // to the order's row
}

// widthIf leaves out a column that does not apply.
func widthIf(applies bool, width float64) float64 {
	if applies {
		return width
	}
	return 0
}

// textColumn carries a column of the planner's along, as wide as its texts
// within reason. It is left out if the file does not have it.
func (l *layout) textColumn(title string, of func(*entry) string) column {
	const narrowest, widest, padding = 10, 32, 2
	longest := 0.0
	for i := range l.plan.Orders {
		e := l.entryOf(i)
		longest = max(longest, textWidth(of(&e)))
	}
	return column{title: title, width: widthIf(longest > 0, min(max(longest+padding, narrowest), widest)), cell: func(e *entry) cell { return text(of(e)) }}
}

func (l *layout) orderColumn() column {
	c := l.textColumn("Order", func(e *entry) string { return e.number })
	c.width = cmp.Or(c.width, 11)
	c.cell = func(e *entry) cell { return cell{e.number, look{format: textFormat, wrap: true, bold: true}} }
	return c
}

func (l *layout) customerColumn() column {
	return l.textColumn("Customer", func(e *entry) string { return e.customer })
}

func (l *layout) productColumn() column {
	return l.textColumn("Product", func(e *entry) string { return e.product })
}

func outcomeColumn() column {
	return column{title: "Outcome", width: 15, cell: func(e *entry) cell {
		if e.swatch == (palette.Swatch{}) {
			return sentence(e.label)
		}
		return outcomeCell(e.label, e.swatch)
	}}
}

// outcomeCell is bold where the outcome needs attention, and tinted for a split.
func outcomeCell(word string, swatch palette.Swatch) cell {
	c := cell{word, look{ink: hex(swatch.Ink), bold: swatch != palette.Full && swatch != palette.Later, wrap: true}}
	if isFragment(swatch) {
		c.look.fill = hex(swatch.Tint)
	}
	return c
}

func isFragment(swatch palette.Swatch) bool {
	return swatch == palette.Split || swatch == palette.Remainder
}

func (l *layout) dueColumn() column {
	width := 11.0
	if l.plan.Clock.Dated() && slices.ContainsFunc(l.plan.Orders, func(o report.Order) bool { return o.Due.Given && !o.Due.WholeDay }) {
		width = 16
	}
	return column{title: "Due", width: width, right: !l.plan.Clock.Dated(), cell: func(e *entry) cell { return l.due(e.order) }}
}

func noteColumn(title string, width float64) column {
	return column{title: title, width: width, cell: func(e *entry) cell { return sentence(e.note) }}
}

func rowColumn() column {
	return column{title: "Row", width: 8, right: true, links: true, cell: func(e *entry) cell {
		if e.order == nil || e.order.Row == 0 {
			return cell{}
		}
		return number(float64(e.order.Row), "0")
	}}
}

// setColumns gives a page the columns that apply, and returns them.
func (p *page) setColumns(columns ...column) []column {
	columns = slices.DeleteFunc(columns, func(c column) bool { return c.width == 0 })
	for _, c := range columns {
		p.widths = append(p.widths, c.width)
	}
	return columns
}

// header adds the titles of columns.
func (p *page) header(columns []column) {
	p.add(20)
	for i, c := range columns {
		title := cell{c.title, headerLook}
		if c.right {
			title.look.align = "right"
		}
		p.put(i, title)
	}
}

// list adds entries under a header that stays in view and filters them.
func (l *layout) list(p *page, columns []column, entries []entry, ifNone string) {
	p.header(columns)
	p.freeze(0, 1)
	header := p.last()
	l.rows(p, columns, entries)
	if len(entries) == 0 {
		p.across(rowHeight, cell{ifNone, look{ink: muted, italic: true, bottom: hair}})
	} else {
		p.filter(header, len(columns))
	}
}

func (l *layout) rows(p *page, columns []column, entries []entry) {
	for i := range entries {
		l.row(p, columns, &entries[i], i+1 < len(entries) && entries[i+1].newGroup)
	}
}

func (l *layout) row(p *page, columns []column, e *entry, endsGroup bool) {
	fill, rule := "", hair
	if e.highlight {
		fill = hex(e.swatch.Tint)
	}
	if endsGroup {
		rule = muted
	}
	p.add(rowHeight)
	for i, column := range columns {
		c := column.cell(e)
		c.look.fill, c.look.bottom = cmp.Or(fill, c.look.fill), rule
		if column.links && c.value != nil && p.link(i, reference(l.plan.Sheet, "A"+strconv.Itoa(e.order.Row))) {
			c.look.ink, c.look.underline = hex(palette.Full.Ink), true
		}
		p.put(i, c)
	}
}

// swatchOf returns the colours of an order's outcome.
func swatchOf(outcome report.Outcome) palette.Swatch {
	switch outcome {
	case report.Full:
		return palette.Full
	case report.Split:
		return palette.Split
	case report.Carried:
		return palette.Remainder
	case report.Late, report.Overdue:
		return palette.Late
	}
	return palette.Later
}

// runSwatch returns the colours of a run.
func (l *layout) runSwatch(run *report.Run) palette.Swatch {
	switch run.Part {
	case core.First:
		return palette.Split
	case core.Remainder:
		return palette.Remainder
	case core.Late:
		return palette.Late
	}
	return swatchOf(l.plan.Orders[run.Order].Outcome)
}
