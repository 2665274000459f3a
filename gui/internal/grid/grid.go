// Package grid is a table that selects whole rows, draws only those in view, and copies to Excel.
package grid

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
)

// NoRow stands for no selection, and NoColumn for no sorting.
const NoRow, NoColumn = -1, -1

const headerHeight, rowHeight, barWidth = 24, 21, 12

// A Column is one column's heading and its claim to room.
type Column struct {
	Title string
	Width float32 // in a table that is filled, 0 fits the texts
	Grow  float32 // its share of the room that is left over
	Right bool    // for numbers
	Bars  bool    // it is a chart, which is not copied
	// Spare, if not 0, lets the column go when room is short, the highest first.
	Spare int
}

// A Cell is what one row shows in one column.
type Cell struct {
	Text  string
	Style sketch.Style
	Key   *look.Mark  // a swatch before the text
	Tint  look.Colour // a ground behind it
	Bar   *Bar        // in a column of Bars
	// Value, if not empty, is copied in place of Text, for Excel to read as a date or a number.
	Value string
}

// A Bar is a share from 0 to 1. Most, if above it, is what it may reach where some of it is unknown.
type Bar struct{ Share, Most float64 }

// A Grid shows Rows rows, and asks Cell for what they hold.
type Grid struct {
	ui.Interactive
	Columns  []Column
	Rows     int
	Cell     func(row, column int) Cell
	Empty    string // shown when there are no rows
	Selected int

	SortedBy   int
	Descending bool

	// Each of these may be nil.
	OnSelected  func(row int)
	OnActivated func()                 // Enter on the selected row
	OnMenu      func(at fyne.Position) // for the selected row
	OnSorted    func(column int)
	OnSideways  func(*fyne.ScrollEvent)
	OnCopied    func(rows int)

	offset float32
	// marked are the rows to copy, from where a range began to where it ends. They count while they differ.
	marked  struct{ from, to int }
	shifted bool
}

// New returns an empty grid.
func New(cell func(row, column int) Cell) *Grid {
	g := &Grid{Cell: cell, Selected: NoRow, SortedBy: NoColumn}
	g.ExtendBaseWidget(g)
	return g
}

// NewTable returns an empty grid for Fill.
func NewTable() *Grid { return New(nil) }

// Fill shows a table whose cells are all at hand. A short row ends in empty cells.
func (g *Grid) Fill(columns []Column, rows [][]Cell) {
	g.Columns, g.Rows, g.Selected = slices.Clone(columns), len(rows), min(g.Selected, len(rows)-1)
	g.Cell = func(row, column int) Cell {
		if column >= len(rows[row]) {
			return Cell{}
		}
		return rows[row][column]
	}
	for i := range g.Columns {
		if g.Columns[i].Width == 0 {
			g.Columns[i].Width = g.fittingWidth(i)
		}
	}
	g.marked.from = g.marked.to
	g.Refresh()
}

// Select marks a row and scrolls it into view, without calling back.
func (g *Grid) Select(row int) {
	if row != g.Selected {
		g.marked.from = g.marked.to
	}
	g.Selected = row
	if row != NoRow {
		top := float32(row) * rowHeight
		g.offset = min(top, max(g.top(), top+rowHeight-g.wholeRows()))
	}
	g.Refresh()
}

// ShowsSelected reports whether the selected row is in view.
func (g *Grid) ShowsSelected() bool {
	y := float32(g.Selected)*rowHeight - g.top()
	return g.Selected != NoRow && y > -rowHeight && y < g.viewHeight()
}

// ScrollToTop shows the first rows.
func (g *Grid) ScrollToTop() {
	g.marked.from = g.marked.to
	g.scrollTo(0)
}

// Locate returns where a cell is drawn; row -1 is the header.
func (g *Grid) Locate(row, column int) sketch.Box {
	b := g.columnBoxes()[column]
	b.Y, b.H = headerHeight+float32(row)*rowHeight-g.top(), rowHeight
	if row < 0 {
		b.Y, b.H = 0, headerHeight
	}
	return b
}

func (g *Grid) viewHeight() float32 { return max(rowHeight, g.Size().Height-headerHeight) }
func (g *Grid) allHeight() float32  { return float32(g.Rows) * rowHeight }

// top is the offset, kept within the rows that there are now.
func (g *Grid) top() float32 { return max(0, min(g.offset, g.allHeight()-g.wholeRows())) }

// wholeRows is the height of the rows that fit uncut.
func (g *Grid) wholeRows() float32 { return float32(int(g.viewHeight()/rowHeight)) * rowHeight }

func (g *Grid) scrollTo(offset float32) {
	g.offset = offset
	g.offset = g.top()
	g.Refresh()
}

func (g *Grid) rowAt(at fyne.Position) int {
	if row := int((at.Y - headerHeight + g.top()) / rowHeight); at.Y >= headerHeight && row < g.Rows {
		return row
	}
	return NoRow
}

func (g *Grid) onBar(at fyne.Position) bool {
	return at.X >= g.Size().Width-barWidth && at.Y >= headerHeight && g.allHeight() > g.viewHeight()
}

func (g *Grid) dragBarTo(y float32) {
	g.scrollTo((y-headerHeight)/g.viewHeight()*g.allHeight() - g.viewHeight()/2)
}

func (g *Grid) choose(row int) {
	if g.Rows == 0 {
		return
	}
	from := g.Selected
	if g.hasRange() {
		from = g.marked.from
	}
	g.Select(max(0, min(row, g.Rows-1)))
	if !g.shifted || from == NoRow {
		from = g.Selected
	}
	g.marked.from, g.marked.to = from, g.Selected
	if g.OnSelected != nil {
		g.OnSelected(g.Selected)
	}
}

// Scrolled implements fyne.Scrollable.
func (g *Grid) Scrolled(e *fyne.ScrollEvent) {
	const wheelGain = 2
	if e.Scrolled.DX != 0 && g.OnSideways != nil {
		g.OnSideways(e)
	}
	g.scrollTo(g.top() - wheelGain*e.Scrolled.DY)
}

// Dragged implements fyne.Draggable, for the scroll bar.
func (g *Grid) Dragged(e *fyne.DragEvent) {
	if g.onBar(g.Pointer) { // where the drag began
		g.dragBarTo(e.Position.Y)
	}
}

// DragEnd implements fyne.Draggable.
func (g *Grid) DragEnd() {}

// Tapped implements fyne.Tappable.
func (g *Grid) Tapped(e *fyne.PointEvent) {
	ui.TakeFocus(g)
	switch row := g.rowAt(e.Position); {
	case g.onBar(e.Position):
		g.dragBarTo(e.Position.Y)
	case row != NoRow:
		g.choose(row)
	case e.Position.Y < headerHeight && g.OnSorted != nil:
		for column, b := range g.columnBoxes() {
			if e.Position.X >= b.X && e.Position.X < b.Right() {
				g.marked.from = g.marked.to
				g.OnSorted(column)
			}
		}
	}
}

// TappedSecondary implements fyne.SecondaryTappable.
func (g *Grid) TappedSecondary(e *fyne.PointEvent) {
	if row := g.rowAt(e.Position); row != NoRow && g.OnMenu != nil {
		ui.TakeFocus(g)
		g.choose(row)
		g.OnMenu(e.AbsolutePosition)
	}
}

// TypedKey implements fyne.Focusable.
func (g *Grid) TypedKey(key *fyne.KeyEvent) {
	page := int(g.viewHeight() / rowHeight)
	steps := map[fyne.KeyName]int{
		fyne.KeyUp: -1, fyne.KeyPageUp: -page, fyne.KeyHome: -g.Rows,
		fyne.KeyDown: 1, fyne.KeyPageDown: page, fyne.KeyEnd: g.Rows,
	}
	step, moves := steps[key.Name]
	switch selected := g.Selected != NoRow; {
	case moves:
		g.choose(g.Selected + step)
	case selected && g.OnActivated != nil && ui.IsEnter(key):
		g.OnActivated()
	case selected && g.OnMenu != nil && (key.Name == desktop.KeyMenu || key.Name == fyne.KeySpace):
		cell := g.Locate(g.Selected, 0)
		g.OnMenu(fyne.CurrentApp().Driver().AbsolutePositionForObject(g).AddXY(cell.Right(), cell.Bottom()))
	default:
		ui.PassOn(g, key)
	}
}
