package sheets

import (
	"fmt"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/report"
)

const (
	// ganttWidth is shared among the steps.
	ganttWidth     = 150.0
	widestStep     = 3.0
	ganttRowHeight = 14
	// ruledRows get a line that leads the eye to the bar. It takes a cell for each step.
	ruledRows = 500
	dueSign   = "|"
)

// A gantt is a page with a row for each run, and a narrow column for each step of time.
type gantt struct {
	*layout
	timeline
	page      *page
	columns   []column // before the steps
	stretches []stretch
}

func (l *layout) drawGantt(p *page) {
	g := gantt{layout: l, timeline: l.timeline(), page: p}
	g.stretches = l.stretches(g.timeline)
	g.columns = p.setColumns(l.orderColumn(), l.productColumn(), outcomeColumn())
	for range g.starts {
		p.widths = append(p.widths, min(ganttWidth/float64(len(g.starts)), widestStep))
	}
	l.heading(p, "Gantt view", fmt.Sprintf("A column is %v; time in which no line works is left out. The mark %s is the order's due date.", g.stepLength(), dueSign))
	g.legend()
	g.scale()
	p.freeze(len(g.columns), 2)
	for i := range l.plan.Lines {
		line := &l.plan.Lines[i]
		if len(l.plan.Lines) > 1 {
			p.across(20, cell{lineName(line), look{size: 11, bold: true, fill: band, format: textFormat}})
		}
		for _, e := range l.runEntries(line) {
			g.bar(&e)
		}
	}
}

func (g *gantt) stepLength() any {
	if g.plan.Clock.Dated() && g.step < calendar.Hour {
		return fmt.Sprintf("%d min", g.step)
	}
	return g.plan.Clock.Length(core.Time(g.step))
}

func (g *gantt) legend() {
	const keyWidth = 16
	g.page.add(ganttRowHeight)
	from := len(g.columns)
	for _, k := range keys {
		to := g.page.reach(from, keyWidth)
		g.page.span(from, to, cell{k.word, look{size: 9, align: "center", fill: hex(k.swatch.Solid), ink: hex(k.swatch.On), left: white}})
		from = to + 1
	}
	g.page.add(gapHeight)
}

// scale adds a row of days or weeks, and a finer one under it.
func (g *gantt) scale() {
	p, offset := g.page, len(g.columns)
	p.header(g.columns)
	coarse := headerLook
	coarse.left = white
	for _, s := range g.stretches {
		p.span(offset+s.first, offset+s.last, cell{s.label, coarse})
	}
	p.add(12)
	p.span(0, offset-1, cell{look: look{fill: band}})
	for _, s := range g.ticks(g.timeline) {
		tick := cell{s.label, look{size: 8, ink: muted, fill: band, left: white}}
		if p.width(offset+s.first, offset+s.last) < 0.7*textWidth(s.label) {
			tick.value = nil
		}
		p.span(offset+s.first, offset+s.last, tick)
	}
}

func (g *gantt) bar(e *entry) {
	p, offset := g.page, len(g.columns)
	p.add(ganttRowHeight)
	for i, column := range g.columns {
		c := column.cell(e)
		c.look.size, c.look.wrap, c.look.bottom = 9, false, hair
		if e.highlight {
			c.look.fill = hex(e.swatch.Tint)
		}
		p.put(i, c)
	}
	steps := make([]cell, len(g.starts))
	for i := 0; i < len(steps) && len(p.rows) <= ruledRows; i++ {
		steps[i].look.bottom = band
	}
	for _, s := range g.stretches {
		steps[s.first].look.left = hair
	}
	first, last := g.timeline.bar(e.run.Start, e.run.End)
	for i := first; i <= last && i < len(steps); i++ {
		steps[i].look = look{fill: hex(e.swatch.Solid), ink: hex(e.swatch.On), top: white, bottom: white}
	}
	if due, ok := g.dueStep(e.order); ok {
		steps[due].value = dueSign
		steps[due].look.bold, steps[due].look.align = true, "center"
	}
	for i, c := range steps {
		if c != (cell{}) {
			p.put(offset+i, c)
		}
	}
}

// dueStep returns the last step before an order's deadline, if that is in the time planned.
func (g *gantt) dueStep(order *report.Order) (int, bool) {
	step := g.at(order.Deadline - 1)
	return step, order.Due.Given && step >= 0 && order.Deadline <= g.plan.Slot.To
}
