package sheets

import (
	"cmp"
	"slices"
	"sort"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/table"
)

// runHeight leaves room to write by hand.
const runHeight = 23

// A task is a row of a run list: a run, the changeover before one, or the part of one that goes on in a new week.
type task struct {
	*entry
	changeover       bool
	resumed          bool
	start, end       calendar.Moment
	shift            calendar.Span
	newDay, newShift bool // than the row above
	endsDay          bool
}

func (t task) day() calendar.Moment { return t.shift.From.Midnight() }

// drawRunList draws what one line's crew has to do, and nothing else.
func (l layout) drawRunList(p *page, line *report.Line) {
	tasks, runs := l.tasks(line)
	rows := newList(p, slices.Concat(l.whenColumns(tasks), l.whatColumns(runs), l.blankColumns(), []column[task]{ofRuns(l.rowColumn())})...)
	p.unprinted = 1
	rows.dress = func(t task) (fill, rule string) {
		fill, _ = dressEntry(t.entry)
		if t.changeover {
			fill = band
		}
		return fill, ruleUnder(t.endsDay)
	}
	p.heading(join(" · ", line.Name, l.say(message.New("Run list")), l.period(l.plan.Slot)), l.workload(line))
	rows.header(false)
	p.freeze(len(p.rows), 0)
	p.repeat(1)
	for i, t := range tasks {
		if t.changeover {
			rows.row(rowHeight, t)
			p.keepWithNext()
		} else {
			rows.row(runHeight, t)
		}
		// Each week can be handed out by itself.
		p.rows[p.last()].startsPage = i > 0 && l.plan.Clock.Dated() && t.day().Monday() != tasks[i-1].day().Monday()
	}
	if len(tasks) == 0 {
		p.nothing(l.say(message.New("Nothing runs in this time.")))
	}
}

// workload sums a line's list up.
func (l layout) workload(line *report.Line) string {
	var running, changing core.Time
	var changeovers int
	var amber message.Text
	for _, run := range line.Runs {
		running, changing = running+run.Length, changing+run.Changeover
		if run.Changeover > 0 {
			changeovers++
		}
		if run.Part == core.First {
			amber = message.New("An amber row is a first fragment: stop at the amount shown.")
		}
	}
	said := l.say(message.Count(len(line.Runs), "%d run, taking %v.", "%d runs, taking %v.", l.plan.Clock.Total(running)))
	if changeovers > 0 {
		said += " " + l.say(message.Count(changeovers, "%d changeover, taking %v.", "%d changeovers, taking %v.", l.plan.Clock.Total(changing)))
	}
	return join(" ", said, l.say(amber))
}

func (l layout) tasks(line *report.Line) (tasks []task, runs []*entry) {
	family := line.StartFamily
	for i := range line.Runs {
		run := &line.Runs[i]
		e := l.runEntry(run)
		e.note = join(" ", l.splitNote(run, line), l.say(run.Note))
		if run.Changeover > 0 {
			before := &entry{label: l.changeoverLabel(family, e.Family), length: run.Changeover}
			tasks = append(tasks, task{entry: before, changeover: true, start: run.ChangeoverStart, end: run.ChangeoverEnd, shift: shiftAt(line, run.ChangeoverStart, run.Shift)})
		}
		tasks, runs, family = append(tasks, task{entry: e, start: run.Start, end: run.End, shift: run.Shift}), append(runs, e), e.Family
		tasks = append(tasks, l.resumptions(line, e)...)
	}
	for i := range tasks {
		t := &tasks[i]
		t.newShift, t.newDay = i == 0 || t.shift != tasks[i-1].shift, i == 0 || t.day() != tasks[i-1].day()
		t.endsDay = l.plan.Clock.Dated() && i+1 < len(tasks) && t.day() != tasks[i+1].day()
	}
	return tasks, runs
}

// resumptions repeat a run at the top of each later week in which it goes on, so that the week's page
// says what the line starts with. They have no quantity or hours, which the run's own row has.
func (l layout) resumptions(line *report.Line, e *entry) (tasks []task) {
	week := e.run.Shift.From.Monday()
	for _, period := range workingFrom(line, e.run.Start) {
		if !l.plan.Clock.Dated() || period.From >= min(e.run.End, max(l.plan.End, l.plan.Slot.To)) {
			break
		}
		if monday := period.Shift.From.Monday(); monday > week {
			again := *e
			again.label, again.note, week = l.say(message.New("Continued")), "", monday
			tasks = append(tasks, task{entry: &again, resumed: true, start: period.From, end: e.run.End, shift: period.Shift})
		}
	}
	return tasks
}

func (l layout) changeoverLabel(from, to string) string {
	switch {
	case to == "":
		return l.say(message.New("Changeover"))
	case from == to:
		return l.say(message.New("Changeover within %s", to))
	case from == "":
		return l.say(message.New("Changeover to %s", to))
	}
	return l.say(message.New("Changeover from %s to %s", from, to))
}

// shiftAt returns the shift that a line works at a moment.
func shiftAt(line *report.Line, m calendar.Moment, otherwise calendar.Span) calendar.Span {
	if periods := workingFrom(line, m); len(periods) > 0 {
		return periods[0].Shift
	}
	return otherwise
}

// workingFrom returns a line's working periods that end after a moment.
func workingFrom(line *report.Line, m calendar.Moment) []calendar.Period {
	return line.Working[sort.Search(len(line.Working), func(i int) bool { return line.Working[i].To > m }):]
}

// whenColumns show the day and the shift only where they change. The shift is left out if there is just one.
func (l layout) whenColumns(tasks []task) []column[task] {
	dated := l.plan.Clock.Dated()
	manyShifts := slices.ContainsFunc(tasks, func(t task) bool { return clockTimes(t.shift) != clockTimes(tasks[0].shift) })
	clock := func(title message.Text, of func(task) calendar.Moment) column[task] {
		width := 0.0
		for _, t := range tasks {
			width = max(width, textWidth(clockFormat(of(t), t.day()))+1.5)
		}
		return column[task]{title: l.say(title), width: width, right: true, cell: func(t task) cell {
			c := l.moment(of(t), clockFormat(of(t), t.day()))
			c.look.align = "right"
			return c
		}}
	}
	start := clock(message.New("Start"), func(t task) calendar.Moment { return t.start })
	plain := start.cell
	start.cell = func(t task) cell { return leading(!t.changeover, plain(t)) }
	return []column[task]{
		{title: l.say(message.New("Day")), width: widthIf(dated, dayWidth), cell: func(t task) cell { return leading(t.newDay, l.moment(t.day(), dayFormat)) }},
		{title: l.say(message.New("Shift")), width: widthIf(dated && manyShifts, 11), cell: func(t task) cell { return leading(t.newShift, cell{value: clockTimes(t.shift)}) }},
		start, clock(message.New("End"), func(t task) calendar.Moment { return t.end }),
	}
}

// whatColumns describe a run. A changeover's words run on from the first of them.
func (l layout) whatColumns(runs []*entry) (columns []column[task]) {
	const noteWidth = 22
	hasSetups := slices.ContainsFunc(runs, func(e *entry) bool { return e.run.Setup > 0 })
	own, description := l.ownColumns(runs), l.descriptionColumn(runs)
	if slices.ContainsFunc(own, func(c entryColumn) bool {
		return !slices.ContainsFunc(runs, func(e *entry) bool { return e.Description != "" && c.cell(e).value != e.Description })
	}) {
		description.width = 0 // the planner has it among their own columns
	}
	before := []entryColumn{
		l.orderColumn(runs), l.productColumn(runs), description, l.customerColumn(runs), l.outcomeColumn(runs),
		l.quantityColumn(message.New("Quantity"), func(e *entry) float64 { return e.quantity }),
	}
	after := []entryColumn{
		{title: l.say(message.New("Of which setup")), width: widthIf(hasSetups, 9), right: true, cell: func(e *entry) cell { return unless(e.run.Setup == 0, l.length(e.run.Setup)) }},
		l.dueColumn(runs),
	}
	after = append(append(after, own...), l.noteColumn(message.New("Note"), runs, noteWidth))
	length := l.lengthColumn()
	for _, c := range slices.Concat(before, []entryColumn{length}, after) {
		columns = append(columns, ofRuns(c))
	}
	columns[len(before)].cell = func(t task) cell { return length.cell(t.entry) }
	for i := len(before) - 1; i <= len(before)+1; i++ { // the quantity, the hours and the setup, which add up
		once := columns[i].cell
		columns[i].cell = func(t task) cell { return unless(t.resumed, once(t)) }
	}
	columns[0].cell = func(t task) cell {
		if t.changeover {
			return cell{t.label, look{italic: true, format: textFormat}}
		}
		return before[0].cell(t.entry)
	}
	return columns
}

// ofRuns makes a column that is empty for a changeover.
func ofRuns(c entryColumn) column[task] {
	lifted := column[task]{title: c.title, width: c.width, right: c.right, cell: func(t task) cell {
		if t.changeover {
			return cell{}
		}
		return c.cell(t.entry)
	}}
	if c.link != nil {
		lifted.link = func(t task) string { return c.link(t.entry) }
	}
	return lifted
}

// ownColumns are those that the planner chose from the order book.
func (l layout) ownColumns(runs []*entry) (columns []entryColumn) {
	for i, header := range l.plan.OwnColumns {
		own := func(e *entry) table.Cell { return table.Row{Cells: e.Own}.Cell(i) }
		c := textColumn(header, runs, func(e *entry) string { return own(e).Shown() })
		c.width, c.cell = cmp.Or(c.width, 1), func(e *entry) cell { return l.carried(own(e)) }
		columns = append(columns, c)
	}
	return columns
}

// blankColumns are for the crew to fill in.
func (l layout) blankColumns() (columns []column[task]) {
	for _, title := range []message.Text{message.New("Made"), message.New("Initials")} {
		columns = append(columns, column[task]{title: l.say(title), width: 10, cell: func(task) cell { return cell{look: look{left: faint}} }})
	}
	return columns
}

// splitNote says on a first fragment what is left for later, and where that runs.
func (l layout) splitNote(run *report.Run, here *report.Line) string {
	if run.Part != core.First {
		return ""
	}
	order := &l.plan.Orders[run.Order]
	left := order.BalanceLength
	if rest := l.later[run.Order]; rest != nil {
		left = rest.Length
	}
	note := message.New("%v to follow.", l.plan.Clock.Length(left))
	if order.Quantity > run.Quantity {
		note = message.New("%v of %v to follow.", report.Rounded(order.Quantity-run.Quantity), report.Rounded(order.Quantity))
	}
	for _, ref := range order.Runs {
		rest, line := l.plan.Run(ref), l.plan.Lines[ref.Line].Name
		if rest.Part != core.Remainder {
			continue
		}
		if order.Quantity <= run.Quantity {
			note = message.New("%v to follow.", l.plan.Clock.Length(rest.Length))
		}
		if line == here.Name {
			return l.say(note, message.New("Next run: %v.", l.plan.Clock.When(rest.Start)))
		}
		return l.say(note, message.New("Next run: %v, on %s.", l.plan.Clock.When(rest.Start), line))
	}
	return l.say(note)
}
