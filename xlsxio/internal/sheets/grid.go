package sheets

import (
	"slices"

	"otif/internal/message"
	"otif/internal/palette"
)

// A sheet with several tables has a grid of like columns, which they span.
const gridColumns, gridWidth = 12, 11

// layGrid gives a page that grid, and stands it upright as a report.
func (p *page) layGrid() {
	p.widths, p.upright = slices.Repeat([]float64{gridWidth}, gridColumns), true
}

// A figure is a large number with a caption.
type figure struct {
	label  string
	value  cell
	detail string
}

// tiles adds figures side by side on the grid, in two even rows if there are many.
func (p *page) tiles(figures []figure) {
	const mostInARow = gridColumns / 2
	rows := (len(figures) + mostInARow - 1) / mostInARow
	inARow := (len(figures) + rows - 1) / rows
	width := min(gridColumns/inARow, 3)
	for row := range slices.Chunk(figures, inARow) {
		line := func(height float64, of func(figure) cell) {
			p.add(height)
			for i, f := range row {
				p.span(i*width, (i+1)*width-1, of(f))
			}
		}
		line(14, func(f figure) cell { return cell{f.label, look{size: 9, bold: true, ink: muted}} })
		line(24, func(f figure) cell {
			return cell{f.value.value, look{size: 18, bold: true, ink: hex(palette.Full.Ink), format: f.value.look.format}}
		})
		line(14, func(f figure) cell { return cell{f.detail, look{size: 9, ink: muted}} })
		p.add(5)
	}
}

// remarks adds a section of sentences, if there are any.
func (l layout) remarks(p *page, title message.Text, remarks []message.Text) {
	const most = 100 // a file with thousands of bad rows must not bury the plan
	if len(remarks) == 0 {
		return
	}
	p.section(l.say(title))
	defer p.keepTogether(p.last())
	for _, remark := range remarks[:min(most, len(remarks))] {
		p.remark(l.say(remark))
	}
	if len(remarks) > most {
		p.nothing(l.say(message.New("And %d more.", len(remarks)-most)))
	}
}

func (p *page) remark(text string) { p.across(rowHeight, cell{text, look{wrap: true, bottom: hair}}) }

// sharedFigure is a column of numbers on the grid.
func sharedFigure[T any](title string, applies bool, of func(T) cell) column[T] {
	return column[T]{title: title, width: widthIf(applies, 1), right: true, cell: of}
}

// sharedOrder is the column of order numbers on the grid.
func sharedOrder[T any](title string, things []T, of func(T) string) column[T] {
	return column[T]{title: title, width: spanFor(things, of), cell: func(thing T) cell { return strong(text(of(thing))) }}
}

// sharedText is a column of the planner's texts on the grid. It is left out if it would be empty.
func sharedText[T any](title string, things []T, of func(T) string) column[T] {
	return column[T]{title: title, width: widthIf(fitted(things, 1, of) > 0, spanFor(things, of)), cell: func(thing T) cell { return text(of(thing)) }}
}

// spanFor returns how many of the grid's columns some texts take: one or two.
func spanFor[T any](things []T, of func(T) string) float64 {
	if fitted(things, 2*gridWidth, of) > gridWidth+0.5 {
		return 2
	}
	return 1
}
