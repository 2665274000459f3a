package grid

import (
	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
)

const cellPadding, keyWidth, textSize = 8, 20, 12.5

// CreateRenderer implements fyne.Widget.
func (g *Grid) CreateRenderer() fyne.WidgetRenderer { return sketch.NewRenderer(g, g.least, g.draw) }

func (g *Grid) least() fyne.Size {
	width, _ := g.claims(0)
	return fyne.NewSize(width, headerHeight+1.5*rowHeight)
}

// claims sums the widths and growths of the columns that are no more spare than limit.
func (g *Grid) claims(limit int) (width, grow float32) {
	for _, c := range g.Columns {
		if c.Spare <= limit {
			width, grow = width+c.Width, grow+c.Grow
		}
	}
	return width, grow
}

// columnBoxes shares the width out. A column that has to go gets none.
func (g *Grid) columnBoxes() []sketch.Box {
	limit := 0
	for _, c := range g.Columns {
		limit = max(limit, c.Spare)
	}
	width, grow := g.claims(limit)
	for limit > 0 && width > g.Size().Width {
		limit--
		width, grow = g.claims(limit)
	}
	boxes := make([]sketch.Box, len(g.Columns))
	var x float32
	for i, c := range g.Columns {
		boxes[i].X = x
		if c.Spare <= limit {
			boxes[i].W = c.Width + max(0, g.Size().Width-width)*c.Grow/max(grow, 1)
		}
		x += boxes[i].W
	}
	return boxes
}

func (g *Grid) draw(p *sketch.Pen, bounds sketch.Box) {
	boxes, top := g.columnBoxes(), g.top()
	for row := int(top / rowHeight); row < g.Rows; row++ {
		line := sketch.Box{Y: headerHeight + float32(row)*rowHeight - top, W: bounds.W, H: rowHeight}
		if line.Y >= bounds.H {
			break
		}
		g.drawRow(p, row, line, boxes)
	}
	if g.Rows == 0 {
		p.Text(sketch.Box{Y: headerHeight, W: bounds.W, H: 2 * rowHeight}, g.Empty, sketch.Quiet.Centred())
	}
	g.drawHeader(p, bounds, boxes)
	if all, view := g.allHeight(), g.viewHeight(); all > view {
		height, width := max(24, view*view/all), float32(4)
		if g.Hovered && g.onBar(g.Pointer) {
			width = 8
		}
		p.Fill(sketch.Box{X: bounds.W - width - 1, Y: headerHeight + (view-height)*top/(all-g.wholeRows()), W: width, H: height}, look.Faint, 4)
	}
	if row := g.rowAt(g.Pointer); g.Hovered && row != NoRow && !g.onBar(g.Pointer) {
		for column, b := range boxes {
			if g.Pointer.X >= b.X && g.Pointer.X < b.Right() && g.Cell(row, column).width() > b.W+cellPadding/2 {
				p.Tip(g.Pointer, bounds, g.Cell(row, column).Text)
			}
		}
	}
}

// width is that of a column which shows the cell uncut.
func (c Cell) width() float32 {
	c.Style.Size = textSize
	width := c.Style.Width(c.Text) + 2*cellPadding
	if c.Key != nil {
		width += keyWidth
	}
	return width
}

// fittingWidth returns the width that a column's title and first texts ask for, within reason.
func (g *Grid) fittingWidth(column int) float32 {
	const widest, rowsMeasured = 260, 500
	width := Cell{Text: g.Columns[column].Title, Style: sketch.Strong}.width()
	for row := range min(g.Rows, rowsMeasured) {
		width = max(width, g.Cell(row, column).width())
	}
	return min(width, widest)
}

func (g *Grid) drawRow(p *sketch.Pen, row int, line sketch.Box, boxes []sketch.Box) {
	switch {
	case row == g.Selected || g.isMarked(row):
		p.Fill(line, look.Selection, 0)
	case g.Hovered && g.rowAt(g.Pointer) == row:
		p.Fill(line, look.Hover, 0)
	}
	p.Fill(sketch.Box{Y: line.Bottom() - 1, W: line.W, H: 1}, look.Rule, 0)
	for column, b := range boxes {
		if b.W == 0 {
			continue
		}
		b.Y, b.H = line.Y, line.H-1
		cell := g.Cell(row, column)
		if cell.Tint != look.None {
			p.Fill(b.Inset(1, 1), cell.Tint, 3)
		}
		b = b.Inset(cellPadding, 0)
		if cell.Bar != nil {
			cell.Bar.draw(p, b.Inset(barWidth/2, 5))
		}
		if cell.Key != nil {
			p.Mark(sketch.Box{X: b.X, Y: b.Centre().Y - 5.5, W: 14, H: 11}, *cell.Key)
			b.X, b.W = b.X+keyWidth, b.W-keyWidth+cellPadding/2
		}
		if g.Columns[column].Right {
			cell.Style = cell.Style.Right()
		}
		cell.Style.Size = textSize
		p.Text(b, cell.Text, cell.Style)
	}
}

func (bar Bar) draw(p *sketch.Pen, whole sketch.Box) {
	part := func(share float64) sketch.Box {
		return sketch.Box{X: whole.X, Y: whole.Y, W: whole.W * float32(share), H: whole.H}
	}
	p.Fill(whole, look.Well, 2)
	p.Fill(part(bar.Most), look.Halo, 2)
	p.Fill(part(bar.Share), look.Full.Solid, 2)
}

func (g *Grid) drawHeader(p *sketch.Pen, bounds sketch.Box, boxes []sketch.Box) {
	const arrow = 12
	p.Fill(sketch.Box{W: bounds.W, H: headerHeight}, look.Card, 0)
	rule := look.Border
	if g.Focused {
		rule = look.Accent
	}
	p.Fill(sketch.Box{Y: headerHeight - 1, W: bounds.W, H: 1}, rule, 0)
	for column, b := range boxes {
		b.H = headerHeight - 1
		if g.OnSorted != nil && g.Hovered && b.Holds(g.Pointer) {
			p.Fill(b, look.Hover, 0)
		}
		c, style := g.Columns[column], sketch.Style{Size: look.Small, Bold: true, Colour: look.Muted}
		b = b.Inset(cellPadding, 0)
		x := b.X + min(style.Width(c.Title), b.W) + arrow/2 + 1
		if c.Right {
			style, x = style.Right(), b.Right()-min(style.Width(c.Title), b.W)-arrow/2-1
		}
		if column == g.SortedBy && b.W > 0 {
			style.Colour = look.Ink
			direction := float32(-3)
			if g.Descending {
				direction = 3
			}
			p.Chevron(fyne.NewPos(x, b.Centre().Y+1), 0, direction, look.Ink)
		}
		p.Text(b, c.Title, style)
	}
}
