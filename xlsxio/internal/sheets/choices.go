package sheets

import (
	"slices"
	"sort"

	"otif/internal/message"
	"otif/internal/palette"
	"otif/internal/report"
)

// A choice is a row of the front's table.
type choice struct {
	report.Point
	number int // from 1; 0 for a plan that is off the front
	chosen bool
}

// drawChoices draws the front as a chart, and under it the table that the chart plots.
func (l layout) drawChoices(p *page) {
	choices, curve, chosen := l.choices()
	p.upright = true // for the table to share the chart's page
	full, served := l.axisTitles()
	points := newList(p, l.choiceColumns(choices, full, served)...)
	points.dress = func(c choice) (fill, rule string) {
		if c.chosen {
			fill = hex(palette.Full.Tint)
		}
		return fill, hair
	}
	lead := message.New("Splitting more orders serves more of them, but leaves fewer in full. Each point is a plan.")
	if len(choices) == 1 {
		lead = message.New("There is one choice: no plan was found that has more in full, or serves more.")
	}
	p.heading(l.title(message.New("The choices")), l.say(lead))
	plot := frontChart{
		sheet: p.name, top: len(p.rows), columns: len(p.widths), xTitle: full, yTitle: served,
		description: l.say(message.New("What is served against what is in full, with the chosen plan marked")),
	}
	for range chartRows {
		p.add(rowHeight)
	}
	p.add(gapHeight)
	points.header(false)
	header := p.last()
	p.repeat(header)
	points.rows(choices)
	plot.front = series{name: l.say(message.New("Point")), nameRow: header, first: header + 1, points: l.plotted(choices[:curve])}
	plot.chosen = series{name: l.say(message.New("This plan")), nameRow: header + 1 + chosen, nameColumn: chosenColumn, first: header + 1 + chosen, points: l.plotted(choices[chosen : chosen+1])}
	p.addChart(plot)
}

// choices returns the points that the plan does not beat, with the plan's own among
// them. If a point beats it, it comes last and is no part of the curve.
func (l layout) choices() (choices []choice, curve, chosen int) {
	own := l.plan.Point
	for i, point := range l.plan.Front {
		if i == l.plan.Picked || !own.Beats(point) {
			choices = append(choices, choice{point, i + 1, i == l.plan.Picked})
		}
	}
	curve = len(choices)
	if l.plan.Picked < 0 {
		at := curve
		if !slices.ContainsFunc(choices, func(c choice) bool { return c.Beats(own) }) {
			at, curve = sort.Search(curve, func(i int) bool { return choices[i].FullAmount < own.FullAmount }), curve+1
		}
		choices = slices.Insert(choices, at, choice{Point: own, chosen: true})
	}
	chosen = slices.IndexFunc(choices, func(c choice) bool { return c.chosen })
	if choices[chosen].Costs == nil {
		choices[chosen].Costs = &l.plan.Summary.Costs
	}
	return choices, curve, chosen
}

func (l layout) axisTitles() (full, served string) {
	switch l.plan.Measure {
	case report.ByQuantity:
		return l.say(message.New("Quantity in full")), l.say(message.New("Quantity served"))
	case report.ByValue:
		return l.say(message.New("Value in full")), l.say(message.New("Value served"))
	case report.ByPrize:
		return l.say(message.New("Prizes in full")), l.say(message.New("Prizes served"))
	}
	return l.say(message.New("Orders in full")), l.say(message.New("Orders served"))
}

// axes returns where a point is on the chart.
func (l layout) axes(c choice) point {
	if l.plan.Measure == report.ByOrders {
		return point{float64(c.Full), float64(c.Served)}
	}
	return point{float64(report.Rounded(c.FullAmount)), float64(report.Rounded(c.ServedAmount))}
}

func (l layout) plotted(choices []choice) (points []point) {
	for _, c := range choices {
		points = append(points, l.axes(c))
	}
	return points
}

// The columns of the table that the chart refers to.
const chosenColumn, xColumn, yColumn = 1, 2, 3

func (l layout) choiceColumns(choices []choice, full, served string) []column[choice] {
	figure := func(title string, applies bool, of func(choice) cell) column[choice] {
		return column[choice]{title: title, width: widthIf(applies, 13), right: true, cell: func(c choice) cell {
			shown := of(c)
			shown.look.bold = c.chosen
			return shown
		}}
	}
	cost := func(title message.Text, of func(*report.Costs) float64, show func(float64) cell) column[choice] {
		arises := slices.ContainsFunc(choices, func(c choice) bool { return c.Costs != nil && of(c.Costs) > 0 })
		return figure(l.say(title), arises, func(c choice) cell {
			if c.Costs == nil {
				return cell{}
			}
			return show(of(c.Costs))
		})
	}
	amount := quantity
	if l.plan.Measure == report.ByValue {
		amount = money
	}
	byAmount := l.plan.Measure != report.ByOrders
	return []column[choice]{
		{title: l.say(message.New("Point")), width: 7, right: true, cell: func(c choice) cell { return unless(c.number == 0, count(c.number)) }},
		{title: l.say(message.New("Chosen")), width: 13, cell: func(c choice) cell { return unless(!c.chosen, strong(sentence(l.say(message.New("This plan"))))) }},
		figure(full, true, func(c choice) cell { return amount(l.axes(c).x) }),
		figure(served, true, func(c choice) cell { return amount(l.axes(c).y) }),
		figure(l.say(message.New("Orders in full")), byAmount, func(c choice) cell { return count(c.Full) }),
		figure(l.say(message.New("Orders split")), true, func(c choice) cell { return count(c.Served - c.Full) }),
		cost(l.changeoverTitle(), func(c *report.Costs) float64 { return l.plan.Clock.Hours(c.Changeover) }, tenths),
		cost(l.latenessTitle(), func(c *report.Costs) float64 { return c.DaysLate }, tenths),
		cost(message.New("Fines"), func(c *report.Costs) float64 { return c.Fines }, money),
		{title: l.say(message.New("Proof")), width: 44, cell: func(c choice) cell { return sentence(l.say(c.Proof)) }},
	}
}
