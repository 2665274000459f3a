package sheets

import (
	"slices"

	"otif/core"
	"otif/internal/message"
	"otif/internal/palette"
	"otif/internal/report"
)

// loads shows how full each line is, in all and week by week. For one line and week the figures above say it all.
func (l layout) loads(p *page, runLists []string) {
	const nameSpan = 2
	if len(l.plan.Lines) == 0 || len(l.plan.Lines) == 1 && len(l.plan.Lines[0].Weeks) <= 1 {
		return
	}
	type col = column[int]
	lines, indexes := l.plan.Lines, make([]int, len(l.plan.Lines))
	for i := range indexes {
		indexes[i] = i
	}
	figure := func(title string, applies bool, of func(*report.Line) cell) col {
		return sharedFigure(title, applies, func(i int) cell { return of(&lines[i]) })
	}
	name := col{
		title: l.say(message.New("Line")), width: nameSpan,
		cell: func(i int) cell { return text(l.lineName(&lines[i])) },
		link: func(i int) string { return reference(runLists[i], "A1") },
	}
	totals := applying([]col{
		figure(l.say(message.New("Runs")), true, func(line *report.Line) cell { return count(len(line.Runs)) }),
		figure(l.say(message.New("Fragments")), true, func(line *report.Line) cell { return count(fragments(line)) }),
		figure(l.say(message.New("In use")), true, func(line *report.Line) cell { return l.length(line.Busy) }),
		figure(l.say(message.New("Of which changeovers")), l.plan.Summary.Changeover > 0, func(line *report.Line) cell { return l.length(line.Changeover) }),
		figure(l.say(message.New("Available")), true, func(line *report.Line) cell { return l.length(line.Capacity) }),
		figure(l.say(message.New("Load")), true, func(line *report.Line) cell { return l.load(line.Busy, line.Capacity) }),
	})
	var weeks []col
	for w := 0; len(lines[0].Weeks) > 1 && w < len(lines[0].Weeks); w++ {
		weeks = append(weeks, figure(l.weekName(w, lines[0].Weeks[w].Week), true, func(line *report.Line) cell { return l.load(line.Weeks[w].Busy, line.Weeks[w].Capacity) }))
	}
	tables := [][]col{slices.Concat(totals, weeks)}
	if len(tables[0]) > gridColumns-nameSpan {
		tables = slices.AppendSeq([][]col{totals}, slices.Chunk(weeks, gridColumns-nameSpan))
	}
	title := message.New("Load of the lines, in hours")
	if !l.plan.Clock.Dated() {
		title = message.New("Load of the lines")
	}
	p.section(l.say(title))
	for i, columns := range tables {
		if i > 0 {
			p.add(gapHeight)
		}
		sharedList(p, -1, slices.Concat([]col{name}, columns)...).show(indexes)
	}
}

func fragments(line *report.Line) (n int) {
	for _, run := range line.Runs {
		if run.Part == core.First {
			n++
		}
	}
	return n
}

// load is the share of some time that has a run, shaded where it leaves little room.
func (l layout) load(busy, capacity core.Time) cell {
	const tight = 0.945 // shown as 95%
	if capacity == 0 {
		return cell{l.say(message.New("closed")), look{align: "right", ink: faint}}
	}
	share := float64(busy) / float64(capacity)
	c := number(share, percentFormat)
	if share >= tight {
		c.look.bold, c.look.fill = true, hex(palette.Full.Tint)
	}
	return c
}

// customers shows how the plan treats each, for the orders due in the time planned.
func (l layout) customers(p *page) {
	if len(l.plan.Customers) == 0 {
		return
	}
	figure := func(title message.Text, applies bool, of func(report.Customer) cell) column[report.Customer] {
		return sharedFigure(l.say(title), applies, of)
	}
	p.section(l.say(message.New("Customers")))
	sharedList(p, -1,
		column[report.Customer]{title: l.say(message.New("Customer")), width: 2, cell: func(c report.Customer) cell { return text(c.Name) }},
		figure(message.New("Orders due"), true, func(c report.Customer) cell { return count(c.Due) }),
		figure(message.New("In full"), true, func(c report.Customer) cell { return count(c.OnTimeInFull) }),
		figure(message.New("OTIF"), true, func(c report.Customer) cell { return strong(share(c.OnTimeInFull, c.Due)) }),
		figure(message.New("Late value"), l.plan.Values, func(c report.Customer) cell { return money(c.LateValue) }),
		figure(message.New("Fines"), l.plan.Fines, func(c report.Customer) cell { return money(c.Fines) }),
	).show(l.plan.Customers)
}
