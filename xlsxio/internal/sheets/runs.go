package sheets

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"otif/core"
	"otif/internal/palette"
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
		counted(len(line.Runs), "run"), l.plan.Clock.Length(line.Busy), l.plan.Clock.Length(line.Capacity)))
	l.runs(p, columns, line)
	l.legend(p)
}

// drawOpen draws what a plan for several lines leaves undone or late.
func (l *layout) drawOpen(p *page) {
	columns := p.setColumns(append(l.orderColumns(), l.readyColumn("Ready"), noteColumn("Note", 60), rowColumn())...)
	l.heading(p, "Open orders", "Remainders past the last week, and orders that are not served. Dates in italics are estimates.")
	l.list(p, columns, append(l.remainders(), l.notServed()...), "Every order is served, and every remainder has its run.")
	l.sectionOf(p, columns, "Changes since the saved plan", l.changes())
}

func (l *layout) runColumns(p *page) []column {
	dated := l.plan.Clock.Dated()
	when := []column{
		{title: "Day", width: widthIf(dated, 12), cell: l.dayCell},
		{title: "Shift", width: widthIf(dated, 12), cell: shiftCell},
		{title: "Start", width: 12, right: !dated, cell: ofRun(func(r *report.Run) cell { return l.clock(r.Start, r) })},
		{title: "End", width: 12, right: !dated, cell: ofRun(func(r *report.Run) cell { return l.clock(r.End, r) })},
	}
	return p.setColumns(slices.Concat(when, l.orderColumns(), []column{noteColumn("Note", 50), rowColumn()})...)
}

func (l *layout) orderColumns() []column {
	return []column{
		l.orderColumn(), l.customerColumn(), l.productColumn(), outcomeColumn(),
		{title: "Quantity", width: widthIf(l.plan.Quantities, 13), right: true, cell: func(e *entry) cell {
			return unless(e.quantity == 0, quantity(e.quantity))
		}},
		{title: l.lengthTitle(), width: 11, right: true, cell: func(e *entry) cell { return unless(e.length == 0, l.length(e.length)) }},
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
	if e.run == nil {
		return cell{}
	}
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
		e.run, e.label, e.swatch, e.quantity, e.length = run, run.Label.String(), l.runSwatch(run), run.Quantity, run.Length
		e.highlight = e.swatch == palette.Split || e.swatch == palette.Remainder
		e.note = join(" ", l.splitNote(run), run.Note.String())
		e.newShift = i == 0 || run.Shift != line.Runs[i-1].Shift
		e.newDay = i == 0 || run.Shift.From.Midnight() != line.Runs[i-1].Shift.From.Midnight()
		e.newGroup = e.newDay && l.plan.Clock.Dated()
		entries[i] = e
	}
	return entries
}

// splitNote says on a first fragment what is left for later.
func (l *layout) splitNote(run *report.Run) string {
	order := &l.plan.Orders[run.Order]
	switch {
	case run.Part != core.First:
		return ""
	case order.Balance > 0:
		return fmt.Sprintf("Split: %v of %v now, %v later.", report.Rounded(run.Quantity), report.Rounded(order.Quantity), report.Rounded(order.Balance))
	}
	return fmt.Sprintf("Split: %v remain for later.", l.plan.Clock.Length(order.BalanceLength))
}

// openWork lists, under the runs, all that they leave undone or late.
func (l *layout) openWork(p *page, columns []column) {
	l.sectionOf(p, columns, "Postponed remainders", l.withEstimates(l.remainders()))
	l.sectionOf(p, columns, "Orders not served", l.withEstimates(l.notServed()))
	l.sectionOf(p, columns, "Changes since the saved plan", l.changes())
}

func (l *layout) sectionOf(p *page, columns []column, title string, entries []entry) {
	if len(entries) > 0 {
		p.section(fmt.Sprintf("%s (%d)", title, len(entries)))
		l.rows(p, columns, entries)
	}
}

// withEstimates says in each note when the work will be complete.
func (l *layout) withEstimates(entries []entry) []entry {
	for i := range entries {
		e := &entries[i]
		done := e.order.Done
		when := fmt.Sprint(l.plan.Clock.When(done.At))
		if l.plan.Clock.Dated() {
			when = (done.At - 1).Time().Format("Mon 2 Jan")
		}
		if done.Known && done.Estimate {
			e.note = join(" ", e.note, "Ready about "+when+".")
		} else if done.Known {
			e.note = join(" ", e.note, "Ready "+when+": see the runs above.")
		}
	}
	return entries
}

// remainders returns those that have no run in the plan.
func (l *layout) remainders() []entry {
	return l.balances(func(o *report.Order) bool {
		hasRun := slices.ContainsFunc(o.Runs, func(ref report.RunRef) bool { return l.plan.Run(ref).Part == core.Remainder })
		return (o.Outcome == report.Split || o.Outcome == report.Carried) && !hasRun
	}, func(e *entry) { e.label, e.swatch, e.highlight = "Remainder", palette.Remainder, true })
}

// notServed returns the orders that get nothing on time, the most urgent kind first.
func (l *layout) notServed() (entries []entry) {
	for _, outcome := range []report.Outcome{report.Overdue, report.Late, report.DueLater, report.LeftOut} {
		entries = append(entries, l.balances(func(o *report.Order) bool { return o.Outcome == outcome },
			func(e *entry) { e.label, e.swatch = outcome.Label().String(), swatchOf(outcome) })...)
	}
	return entries
}

// balances returns, by due date, what is not on time of the orders wanted.
func (l *layout) balances(wanted func(*report.Order) bool, dress func(*entry)) (entries []entry) {
	var orders []int
	for i := range l.plan.Orders {
		if wanted(&l.plan.Orders[i]) {
			orders = append(orders, i)
		}
	}
	slices.SortFunc(orders, func(a, b int) int { return cmp.Or(byDue(&l.plan.Orders[a], &l.plan.Orders[b]), a-b) })
	for _, i := range orders {
		e := l.entryOf(i)
		e.quantity, e.length, e.note = e.order.Balance, e.order.BalanceLength, e.order.Reason.String()
		dress(&e)
		entries = append(entries, e)
	}
	return entries
}

func byDue(a, b *report.Order) int {
	switch {
	case a.Due.Given == b.Due.Given:
		return cmp.Compare(a.Deadline, b.Deadline)
	case a.Due.Given:
		return -1
	}
	return 1
}

var changeLabels = map[report.ChangeKind]string{
	report.Worse: "Worse", report.Better: "Better", report.Added: "New",
	report.Removed: "Gone", report.Moved: "Moved", report.Completed: "Finished",
}

func (l *layout) changes() (entries []entry) {
	for _, change := range l.plan.Changes {
		e := entry{number: change.Number, customer: change.Customer, product: change.Product, label: changeLabels[change.Kind], note: change.What.String()}
		if change.Order >= 0 {
			e.order = &l.plan.Orders[change.Order]
		}
		if change.Kind == report.Worse {
			e.swatch = palette.Late
		}
		entries = append(entries, e)
	}
	return entries
}

// join joins the texts that are not empty.
func join(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(s string) bool { return s == "" }), separator)
}

func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
