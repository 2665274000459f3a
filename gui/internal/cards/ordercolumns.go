package cards

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"otif/core/calendar"
	"otif/gui/internal/chart"
	"otif/gui/internal/grid"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/palette"
	"otif/internal/report"
)

// An orderColumn is one column of the table of orders.
type orderColumn struct {
	grid.Column
	cell    func(report.Order) grid.Cell
	compare func(a, b *report.Order) int
}

// orderColumns returns the columns for which a plan has something to show.
func orderColumns(plan *report.Plan) []orderColumn {
	var columns []orderColumn
	addText := func(column grid.Column, style sketch.Style, text func(*report.Order) string) {
		if slices.ContainsFunc(plan.Orders, func(o report.Order) bool { return text(&o) != "" }) {
			cell := func(o report.Order) grid.Cell { return grid.Cell{Text: text(&o), Style: style} }
			columns = append(columns, orderColumn{column, cell, func(a, b *report.Order) int { return compareNaturally(text(a), text(b)) }})
		}
	}
	addText(grid.Column{Title: words.T("Order"), Width: widthFor(plan.Orders, func(o report.Order) string { return o.Number })}, sketch.Body, func(o *report.Order) string { return o.Number })
	addText(grid.Column{Title: words.T("Customer"), Width: 124, Grow: 1, Spare: 2}, sketch.Body, func(o *report.Order) string { return o.Customer })
	addText(grid.Column{Title: words.T("Product"), Width: 124, Grow: 3, Spare: 3}, sketch.Body, func(o *report.Order) string { return o.ProductInFull() })
	addText(grid.Column{Title: words.T("Family"), Width: widthFor(plan.Orders, func(o report.Order) string { return o.Family }), Spare: 4}, sketch.Body, func(o *report.Order) string {
		if o.Family == o.Product {
			return ""
		}
		return o.Family
	})
	if plan.Quantities {
		columns = append(columns, quantityColumn())
	}
	columns = append(columns, runTimeColumn(plan), dueColumn(plan), outcomeColumn(plan))
	addText(grid.Column{Title: words.T("Decision"), Width: 112}, sketch.Body.In(look.Accent), func(o *report.Order) string { return words.Pin(o.Pin.Kind) })
	if len(plan.Lines) > 1 {
		addText(grid.Column{Title: words.T("Line"), Width: widthFor(plan.Lines, func(l report.Line) string { return l.Name }), Spare: 1}, sketch.Body, func(o *report.Order) string {
			if len(o.Runs) == 0 {
				return ""
			}
			return plan.Lines[o.Runs[0].Line].Name
		})
	}
	columns = append(columns, startColumn(plan))
	addText(grid.Column{Title: words.T("Why"), Width: 280, Grow: 3, Spare: 7}, sketch.Quiet, func(o *report.Order) string { return words.Say(o.Reason) })
	return columns
}

// widthFor fits a column to its longest name, since names often differ only at their ends.
func widthFor[T any](items []T, name func(T) string) float32 {
	longest := ""
	for _, item := range items {
		if len(name(item)) > len(longest) {
			longest = name(item)
		}
	}
	return max(64, min(sketch.Body.Width(longest)+18, 170))
}

func by[T cmp.Ordered](key func(*report.Order) T) func(a, b *report.Order) int {
	return func(a, b *report.Order) int { return cmp.Compare(key(a), key(b)) }
}

func quantityColumn() orderColumn {
	return orderColumn{
		grid.Column{Title: words.T("Quantity"), Width: 76, Right: true, Spare: 6},
		func(o report.Order) grid.Cell { return grid.Cell{Text: words.Number(o.Quantity, 2)} },
		by(func(o *report.Order) float64 { return o.Quantity }),
	}
}

func runTimeColumn(plan *report.Plan) orderColumn {
	return orderColumn{
		grid.Column{Title: words.T("Run time"), Width: 74, Right: true, Spare: 5},
		func(o report.Order) grid.Cell {
			if plan.Clock.Dated() {
				return grid.Cell{Text: fmt.Sprintf("%d:%02d", o.Duration/60, o.Duration%60)}
			}
			return grid.Cell{Text: words.Say(plan.Clock.Length(o.Duration))}
		},
		by(func(o *report.Order) int64 { return int64(o.Duration) }),
	}
}

// momentCell is copied as a date that Excel reads in any region.
func momentCell(clock report.Clock, at calendar.Moment, text string) grid.Cell {
	if !clock.Dated() {
		return grid.Cell{Text: text}
	}
	return grid.Cell{Text: text, Value: at.Time().Format("2006-01-02 15:04")}
}

const never = calendar.Moment(math.MaxInt64)

func dueColumn(plan *report.Plan) orderColumn {
	column := grid.Column{Title: words.T("Due"), Width: 94, Right: !plan.Clock.Dated()}
	if plan.Clock.Dated() && slices.ContainsFunc(plan.Orders, func(o report.Order) bool { return o.Due.Given && !o.Due.WholeDay }) {
		column.Width = 128
	}
	return orderColumn{
		column,
		func(o report.Order) grid.Cell {
			if !o.Due.Given {
				return grid.Cell{}
			}
			cell := momentCell(plan.Clock, o.Due.At, chart.Due(plan.Clock, o))
			if o.Due.WholeDay && plan.Clock.Dated() {
				cell.Value = o.Due.At.Time().Format(time.DateOnly)
			}
			return cell
		},
		by(func(o *report.Order) calendar.Moment {
			if !o.Due.Given {
				return never
			}
			return o.Deadline
		}),
	}
}

func startColumn(plan *report.Plan) orderColumn {
	start := func(o *report.Order) calendar.Moment {
		if len(o.Runs) == 0 {
			return never
		}
		return plan.Run(o.Runs[0]).Start
	}
	oneWeek := plan.Clock.Dated() && plan.Slot.To-plan.Slot.From <= calendar.Week
	column := grid.Column{Title: words.T("Start"), Width: 128, Right: !plan.Clock.Dated()}
	if oneWeek || column.Right {
		column.Width = 84
	}
	return orderColumn{
		column,
		func(o report.Order) grid.Cell {
			switch at := start(&o); {
			case at == never:
				return grid.Cell{}
			case oneWeek:
				return momentCell(plan.Clock, at, words.WeekdayOf(at)+" "+words.Clock(at))
			default:
				return momentCell(plan.Clock, at, chart.When(plan.Clock, at))
			}
		},
		by(start),
	}
}

// outcomes are in the order in which they sort.
var outcomes = []report.Outcome{
	report.Full, report.TwoRuns, report.Split, report.Late, report.Overdue, report.Carried, report.DueLater, report.LeftOut, report.Finished,
}

// OutcomeCell shows an outcome by its swatch and its word.
func OutcomeCell(outcome report.Outcome) grid.Cell {
	mark := look.Marks[palette.Of(outcome)]
	return grid.Cell{Text: words.Say(outcome.Label()), Key: &mark, Style: sketch.Body.In(mark.Ink)}
}

func outcomeColumn(plan *report.Plan) orderColumn {
	column := grid.Column{Title: words.T("Outcome"), Width: 136}
	if slices.ContainsFunc(plan.Orders, func(o report.Order) bool { return o.Outcome == report.TwoRuns }) {
		column.Width = 164
	}
	return orderColumn{
		column,
		func(o report.Order) grid.Cell {
			cell := OutcomeCell(o.Outcome)
			if o.Outcome == report.Split && o.Quantity > 0 {
				cell.Text += " " + words.Percent(o.OnTime/o.Quantity)
			}
			return cell
		},
		by(func(o *report.Order) int { return slices.Index(outcomes, o.Outcome) }),
	}
}

// compareNaturally sorts J2 before J10, whatever the letters' case, and blanks last.
func compareNaturally(a, b string) int {
	if a == "" || b == "" {
		return len(b) - len(a)
	}
	const digits = "0123456789"
	stemA, stemB := strings.TrimRight(a, digits), strings.TrimRight(b, digits)
	return cmp.Or(strings.Compare(strings.ToLower(stemA), strings.ToLower(stemB)), len(a)-len(b), strings.Compare(a, b))
}
