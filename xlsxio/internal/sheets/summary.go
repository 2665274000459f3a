package sheets

import (
	"fmt"
	"math"

	"otif/internal/palette"
	"otif/internal/report"
)

// maxWarnings keeps a file with thousands of bad rows from burying the plan.
const maxWarnings = 100

// heading adds a sheet's title, with the time planned, and a line under it.
func (l *layout) heading(p *page, title, lead string) {
	p.add(26, cell{title + " · " + l.period(), titleLook})
	p.add(18, cell{lead, leadLook})
	p.add(gapHeight)
}

// verdict is the plan in a line.
func (l *layout) verdict() string {
	changes := ""
	if l.plan.Replanned {
		changes = "Since the saved plan: " + counted(len(l.plan.Changes), "change") + "."
	}
	return join(" ", l.say(l.plan.Headline), l.say(l.plan.Proof), changes)
}

// A figure is a large number with a caption.
type figure struct {
	label  string
	value  cell
	detail string
}

func (l *layout) figures() []figure {
	s, clock := l.plan.Summary, l.plan.Clock
	outOf := func(n float64) string { return "of " + grouped(math.Round(n)) + " ordered" }
	otif := figure{"OTIF", cell{value: "–"}, "no order is due"}
	if share, ok := s.OTIF(); ok {
		otif = figure{"OTIF", number(share, shareFormat), fmt.Sprintf("%d of the %d due", s.OnTimeInFull, s.Due)}
	}
	figures := []figure{otif, {"Orders served", count(s.Served()), fmt.Sprintf("%d in full, %d split", s.Full, s.Split)}}
	if l.plan.Quantities {
		figures = append(figures, figure{"Quantity on time", quantity(s.Quantity), outOf(s.QuantityOrdered)})
	}
	if l.plan.Values {
		figures = append(figures, figure{"Value on time", number(s.Value, wholeFormat), outOf(s.ValueOrdered)})
	}
	figures = append(figures, figure{"Utilisation", number(s.Utilisation(), shareFormat), l.say(clock.Length(s.Busy)) + " of " + l.say(clock.Length(s.Capacity))})
	if prizes := l.plan.Prizes; prizes != nil {
		figures = append(figures, figure{"Prizes earned", quantity(float64(report.Rounded(prizes.Value))), "at most " + grouped(math.Ceil(prizes.Bound*100)/100)})
	}
	return figures
}

// tiles adds figures side by side.
func (p *page) tiles(figures []figure) {
	const tileWidth = 20
	edges := []int{0}
	for range figures {
		edges = append(edges, p.reach(edges[len(edges)-1], tileWidth)+1)
	}
	line := func(height float64, of func(figure) cell) {
		p.add(height)
		for i, f := range figures {
			p.span(edges[i], edges[i+1]-1, of(f))
		}
	}
	line(14, func(f figure) cell { return cell{f.label, look{size: 9, bold: true, ink: muted}} })
	line(24, func(f figure) cell {
		return cell{f.value.value, look{size: 18, bold: true, ink: hex(palette.Full.Ink), format: f.value.look.format}}
	})
	line(14, func(f figure) cell { return cell{f.detail, look{size: 9, ink: muted}} })
	p.add(gapHeight)
}

// reach returns the last of the columns from one on that make up a width. It
// adds a column where the page has too few.
func (p *page) reach(from int, width float64) int {
	for to := from; ; to++ {
		if to == len(p.widths) {
			p.widths = append(p.widths, width)
		}
		if width -= p.widths[to]; width <= 0 {
			return to
		}
	}
}

// A key explains one colour.
type key struct {
	swatch        palette.Swatch
	word, meaning string
}

var keys = []key{
	{palette.Full, "In full", "The whole order, on time."},
	{palette.Split, "First fragment", "The part of a split order that ships on time. Stop at the quantity or time shown."},
	{palette.Remainder, "Remainder", "The rest of a split order, made later."},
	{palette.Late, "Late or overdue", "Misses its due date. A run for it never counts as on time."},
	{palette.Later, "Due later", "Can wait. A run for it only fills spare time."},
}

// labelWidth is that of the words before a legend's or a note's text.
const labelWidth = 20

func (l *layout) legend(p *page) {
	p.section("Legend")
	for _, k := range keys {
		p.note(outcomeCell(k.word, k.swatch), k.meaning)
	}
	p.note(cell{"Row", look{bold: true}}, fmt.Sprintf("The order's row on the sheet “%s” when the plan was saved. Click it to go there.", l.plan.Sheet))
}

// basis says what the plan rests on, and what should be checked.
func (l *layout) basis(p *page) {
	p.section("What this plan rests on")
	label := look{bold: true, wrap: true}
	p.note(cell{"OTIF", label}, "Orders complete by their due date, out of the orders due in the time planned. A split is a miss.")
	for _, fact := range l.plan.Basis {
		p.note(cell{l.say(fact.Label), label}, l.say(fact.Value))
	}
	label.ink = hex(palette.Late.Ink)
	for i, warning := range l.plan.Warnings {
		if i == maxWarnings {
			p.note(cell{"Check", label}, "And "+counted(len(l.plan.Warnings)-i, "more warning")+".")
			break
		}
		p.note(cell{"Check", label}, l.say(warning))
	}
}

// note adds a label, and a text over the rest of the page's width.
func (p *page) note(label cell, text string) {
	edge := p.reach(0, labelWidth)
	label.look.bottom = hair
	p.add(rowHeight)
	p.span(0, edge, label)
	p.span(edge+1, len(p.widths)-1, cell{text, look{wrap: true, bottom: hair}})
}
