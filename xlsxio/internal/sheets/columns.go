package sheets

import (
	"slices"
	"strconv"

	"otif/core"
	"otif/internal/message"
	"otif/internal/palette"
	"otif/internal/report"
)

// widestText is the width at which a column of the planner's texts wraps.
const widestText = 26

// An entry is a row of a list of orders or runs.
type entry struct {
	*report.Order
	run         *report.Run // nil unless the row is a run
	label, note string
	swatch      palette.Swatch
	quantity    float64
	length      core.Time
	// newGroup starts a day or a customer, and endsGroup has a rule under it.
	newGroup, endsGroup bool
}

type entryColumn = column[*entry]

// group marks where entries differ from the one before.
func group(entries []*entry, same func(a, b *entry) bool) {
	for i, e := range entries {
		e.newGroup = i == 0 || !same(entries[i-1], e)
		if e.newGroup && i > 0 {
			entries[i-1].endsGroup = true
		}
	}
}

// dressEntry tints the rows of first fragments and remainders.
func dressEntry(e *entry) (fill, rule string) {
	if isFragment(e.swatch) {
		fill = hex(e.swatch.Tint)
	}
	return fill, ruleUnder(e.endsGroup)
}

func ruleUnder(group bool) string {
	if group {
		return muted
	}
	return hair
}

// textColumn carries a column of the planner's along. It is left out if it would be empty.
func textColumn(title string, entries []*entry, of func(*entry) string) entryColumn {
	return entryColumn{title: title, width: fitted(entries, widestText, of), cell: func(e *entry) cell { return text(of(e)) }}
}

func (l layout) orderColumn(entries []*entry) entryColumn {
	const boldness = 1.05
	c := textColumn(l.say(message.New("Order")), entries, func(e *entry) string { return e.Number })
	c.width, c.cell = max(c.width*boldness, 9), func(e *entry) cell { return strong(text(e.Number)) }
	return c
}

func (l layout) customerColumn(entries []*entry) entryColumn {
	return textColumn(l.say(message.New("Customer")), entries, func(e *entry) string { return e.Customer })
}

func (l layout) productColumn(entries []*entry) entryColumn {
	return textColumn(l.say(message.New("Product")), entries, func(e *entry) string { return e.Product })
}

func (l layout) descriptionColumn(entries []*entry) entryColumn {
	return textColumn(l.say(message.New("Description")), entries, func(e *entry) string { return e.Description })
}

func (l layout) outcomeColumn(entries []*entry) entryColumn {
	c := textColumn(l.say(message.New("Outcome")), entries, func(e *entry) string { return e.label })
	c.cell = func(e *entry) cell { return outcomeCell(e.label, e.swatch) }
	return c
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

func (l layout) quantityColumn(title message.Text, of func(*entry) float64) entryColumn {
	return entryColumn{title: l.say(title), width: widthIf(l.plan.Quantities, 9), right: true, cell: func(e *entry) cell { return quantity(of(e)) }}
}

func (l layout) lengthColumn() entryColumn {
	return entryColumn{title: l.lengthTitle(), width: 7, right: true, cell: func(e *entry) cell { return l.length(e.length) }}
}

func (l layout) dueColumn(entries []*entry) entryColumn {
	width := widthIf(slices.ContainsFunc(entries, func(e *entry) bool { return e.Due.Given }), dayWidth)
	if l.plan.Clock.Dated() && slices.ContainsFunc(entries, func(e *entry) bool { return e.Due.Given && !e.Due.WholeDay }) {
		width += clockWidth
	}
	return entryColumn{title: l.say(message.New("Due")), width: width, cell: func(e *entry) cell { return l.due(e.Order) }}
}

func (l layout) readyColumn(title message.Text) entryColumn {
	return entryColumn{title: l.say(title), width: dayWidth, cell: func(e *entry) cell { return l.finish(e.Done) }}
}

func (l layout) noteColumn(title message.Text, entries []*entry, widest float64) entryColumn {
	return entryColumn{title: l.say(title), width: fitted(entries, widest, func(e *entry) string { return e.note }), cell: func(e *entry) cell { return sentence(e.note) }}
}

func (l layout) rowColumn() entryColumn {
	return entryColumn{
		title: l.say(message.New("Row")), width: 7, right: true,
		cell: func(e *entry) cell { return unless(e.Row == 0, number(float64(e.Row), "0")) },
		link: func(e *entry) string { return reference(l.plan.Sheet, "A"+strconv.Itoa(e.Row)) },
	}
}

// runEntry returns the row of a run.
func (l layout) runEntry(run *report.Run) *entry {
	e := &entry{Order: &l.plan.Orders[run.Order], run: run, label: l.say(run.Label), quantity: run.Quantity, length: run.Length}
	e.swatch = palette.Of(e.Outcome)
	switch run.Part {
	case core.First:
		e.swatch = palette.Split
	case core.Remainder:
		e.swatch = palette.Remainder
	case core.Late:
		e.swatch = palette.Late
	}
	return e
}
