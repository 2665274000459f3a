package sheets

import (
	"fmt"

	"otif/core"
	"otif/internal/palette"
	"otif/internal/report"
)

// drawOverview draws the first sheet of a plan for several lines and weeks.
func (l *layout) drawOverview(p *page) {
	columns := []column{
		{title: "Line", width: 22}, {title: "Runs", width: 11, right: true}, {title: "Fragments", width: 13, right: true}, {title: "Remainders", width: 14, right: true},
		{title: l.lengthTitle(), width: 11, right: true}, {title: "Available", width: 12, right: true}, {title: "Load", width: 11, right: true},
	}
	for i, week := range l.plan.Lines[0].Weeks {
		title := fmt.Sprintf("Week %d", i+1)
		if l.plan.Clock.Dated() {
			title = week.Week.From.Time().Format("2 Jan")
		}
		columns = append(columns, column{title: title, width: 11, right: true})
	}
	p.setColumns(columns...)
	l.heading(p, "Production plan", l.verdict())
	p.tiles(l.figures())
	p.across(22, cell{"Load by line and week", sectionLook})
	p.header(columns)
	for i := range l.plan.Lines {
		l.lineLoad(p, i)
	}
	l.basis(p)
}

func (l *layout) lineLoad(p *page, index int) {
	line, parts := &l.plan.Lines[index], map[core.Part]int{}
	for _, run := range line.Runs {
		parts[run.Part]++
	}
	cells := []cell{
		{lineName(line), look{format: textFormat, wrap: true, underline: true, ink: hex(palette.Full.Ink)}},
		count(len(line.Runs)), count(parts[core.First]), count(parts[core.Remainder]), l.length(line.Busy), l.length(line.Capacity),
		load(report.WeekLoad{Capacity: line.Capacity, Busy: line.Busy}),
	}
	for _, week := range line.Weeks {
		cells = append(cells, load(week))
	}
	for i := range cells {
		cells[i].look.bottom = hair
	}
	p.add(rowHeight, cells...)
	p.link(0, reference(l.names[index+1], "A1"))
}

// load is the share of a week that has a run, shaded where it leaves little room.
func load(week report.WeekLoad) cell {
	const tight = 0.95
	if week.Capacity == 0 {
		return cell{"closed", look{align: "right", ink: faint}}
	}
	share := float64(week.Busy) / float64(week.Capacity)
	c := number(share, percentFormat)
	if share >= tight {
		c.look.bold, c.look.fill = true, hex(palette.Full.Tint)
	}
	return c
}
