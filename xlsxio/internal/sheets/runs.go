package sheets

import (
	"fmt"
	"slices"

	"otif/core"
	"otif/internal/report"
)

// drawPlan draws all of one line's week on one sheet.
func (l *layout) drawPlan(p *page) {
	line := &l.plan.Lines[0]
	columns := l.runColumns(p)
	l.heading(p, join(" · ", "Production plan", line.Name), l.verdict())
	p.tiles(l.figures())
	l.runs(p, columns, line)
	l.openWork(p, columns)
	l.legend(p)
	l.basis(p)
}

// drawLine draws the run list of one of several lines.
func (l *layout) drawLine(p *page, index int) {
	line := &l.plan.Lines[index]
	columns := l.runColumns(p)
	l.heading(p, join(" · ", "Run list", line.Name), fmt.Sprintf("%s, taking %v of %v.",
		counted(len(line.Runs), "run"), l.say(l.plan.Clock.Length(line.Busy)), l.say(l.plan.Clock.Length(line.Capacity))))
	l.runs(p, columns, line)
	l.legend(p)
}

func (l *layout) runColumns(p *page) []column {
	dated := l.plan.Clock.Dated()
	when := []column{
		{title: "Day", width: widthIf(dated, 11), cell: l.dayCell},
		{title: "Shift", width: widthIf(dated, 12), cell: shiftCell},
		{title: "Start", width: 11, right: !dated, cell: ofRun(func(r *report.Run) cell { return l.clock(r.Start, r) })},
		{title: "End", width: 11, right: !dated, cell: ofRun(func(r *report.Run) cell { return l.clock(r.End, r) })},
	}
	columns := p.setColumns(slices.Concat(when, l.orderColumns(), []column{noteColumn("Note", 38), rowColumn()})...)
	first := columns[0].cell
	columns[0].cell = func(e *entry) cell {
		if e.run == nil { // the text runs on over the empty cells beside it
			return cell{e.outlook, look{italic: true, ink: muted}}
		}
		return first(e)
	}
	return columns
}

func (l *layout) orderColumns() []column {
	return []column{
		l.orderColumn(), l.customerColumn(), l.productColumn(), outcomeColumn(),
		{title: "Quantity", width: widthIf(l.plan.Quantities, 12), right: true, cell: func(e *entry) cell {
			return unless(e.quantity == 0, quantity(e.quantity))
		}},
		{title: l.lengthTitle(), width: 10, right: true, cell: func(e *entry) cell { return unless(e.length == 0, l.length(e.length)) }},
		l.dueColumn(),
	}
}

func (l *layout) readyColumn(title string) column {
	return column{title: title, width: 14, right: !l.plan.Clock.Dated(), cell: func(e *entry) cell {
		if e.order == nil {
			return cell{}
		}
		return l.finish(e.order.Done)
	}}
}

func unless(empty bool, c cell) cell {
	if empty {
		return cell{}
	}
	return c
}

func ofRun(of func(*report.Run) cell) func(*entry) cell {
	return func(e *entry) cell {
		if e.run == nil {
			return cell{}
		}
		return of(e.run)
	}
}

// dayCell and shiftCell are on every run, so that a filter finds them, but
// stand out only where they change.
func (l *layout) dayCell(e *entry) cell {
	return leading(e.newDay, l.moment(e.run.Shift.From.Midnight(), dayFormat))
}

func shiftCell(e *entry) cell {
	if e.run == nil {
		return cell{}
	}
	return leading(e.newShift, cell{value: clockTimes(e.run.Shift)})
}

func leading(first bool, c cell) cell {
	if c.look.bold = first; !first {
		c.look.ink = faint
	}
	return c
}

// runs lists a line's runs in sequence, with their total.
func (l *layout) runs(p *page, columns []column, line *report.Line) {
	entries := l.runEntries(line)
	l.list(p, columns, entries, "Nothing runs in this time.")
	if len(entries) == 0 {
		return
	}
	total := entry{label: "Total"}
	for _, e := range entries {
		total.quantity += e.quantity
		total.length += e.length
	}
	p.add(3) // Excel would take a row that touches the list into its filter
	p.add(rowHeight)
	for i, column := range columns {
		c := column.cell(&total)
		c.look.bold, c.look.fill = true, band
		p.put(i, c)
	}
}

func (l *layout) runEntries(line *report.Line) []entry {
	entries := make([]entry, len(line.Runs))
	for i := range line.Runs {
		run := &line.Runs[i]
		e := l.entryOf(run.Order)
		e.run, e.label, e.swatch, e.quantity, e.length = run, l.say(run.Label), l.runSwatch(run), run.Quantity, run.Length
		e.highlight = isFragment(e.swatch)
		e.note = join(" ", l.splitNote(run), l.say(run.Note))
		e.newShift = i == 0 || run.Shift != line.Runs[i-1].Shift
		e.newDay = i == 0 || run.Shift.From.Midnight() != line.Runs[i-1].Shift.From.Midnight()
		e.newGroup = e.newDay && l.plan.Clock.Dated()
		entries[i] = e
	}
	return entries
}

// splitNote says on a first fragment what is left for later, and where that runs.
func (l *layout) splitNote(run *report.Run) string {
	order := &l.plan.Orders[run.Order]
	if run.Part != core.First {
		return ""
	}
	note := fmt.Sprintf("Split: %s left for later.", l.say(l.plan.Clock.Length(order.BalanceLength)))
	if order.Balance > 0 {
		note = fmt.Sprintf("Split from %s; %s to follow.", grouped(order.Quantity), grouped(order.Balance))
	}
	for _, ref := range order.Runs {
		if rest := l.plan.Run(ref); rest.Part == core.Remainder {
			start := fmt.Sprint(l.Value(l.plan.Clock.When(rest.Start)))
			note += " The remainder starts at " + join(" on ", start, l.plan.Lines[ref.Line].Name) + "."
		}
	}
	return note
}
