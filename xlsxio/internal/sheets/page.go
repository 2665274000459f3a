package sheets

import (
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"otif/internal/table"
	"otif/xlsxio/internal/mark"
)

// Heights, in points.
const (
	rowHeight  = 18
	lineHeight = 13 // of each further line of wrapped text
	gapHeight  = 9
)

// maxLinks bounds the work: excelize searches all earlier links to add one.
const maxLinks = 5000

// A page is a sheet that is laid out from the top down, and then written at
// once. Rows and columns count from 0.
type page struct {
	*workbook
	name   string
	widths []float64 // in characters
	rows   []row
	merged []table.Range
	links  int
	// titles is the height of the rows that are repeated on every printed page.
	titles float64
	// unprinted is the number of columns at the right that only serve on screen.
	unprinted int
	upright   bool // it is printed in portrait
}

type row struct {
	cells  []any // excelize.Cell or nil
	height float64
	// In print, a row may have to stay with the next one, or to start a page.
	withNext, startsPage bool
}

// A cell holds a string, a float64 or nothing. A string is never a formula.
type cell struct {
	value any
	look  look
}

func (w *workbook) newPage(name string) *page {
	w.pages++
	if w.pages == 1 {
		w.check(w.file.SetSheetName(w.file.GetSheetName(0), name))
	} else {
		_, err := w.file.NewSheet(name)
		w.check(err)
	}
	return &page{workbook: w, name: name}
}

// add starts a row with some cells. A height of 0 leaves it to the spreadsheet.
func (p *page) add(height float64, cells ...cell) {
	p.rows = append(p.rows, row{cells: make([]any, 0, len(cells)), height: height})
	for column, c := range cells {
		p.put(column, c)
	}
}

// last returns the row that was added last.
func (p *page) last() int { return len(p.rows) - 1 }

// put sets a cell of the last row, and makes the row tall enough for it.
func (p *page) put(column int, c cell) { p.span(column, column, c) }

// span is put for a cell that is merged over several columns.
func (p *page) span(from, to int, c cell) {
	r := &p.rows[p.last()]
	for len(r.cells) <= to {
		r.cells = append(r.cells, nil)
	}
	switch value := c.value.(type) {
	case float64:
		c.value = mark.Stable(value)
	case string:
		c.value = storable(value)
		if c.value == "" {
			c.value = nil
		} else if c.look.wrap {
			r.height = min(max(r.height, c.look.heightFor(value, p.width(from, to))), excelize.MaxRowHeight)
		}
	}
	style := p.style(c.look)
	r.cells[from] = excelize.Cell{StyleID: style, Value: c.value}
	for column := from + 1; column <= to; column++ {
		r.cells[column] = excelize.Cell{StyleID: style}
	}
	if to > from {
		p.merged = append(p.merged, table.Range{Top: p.last(), Left: from, Bottom: p.last(), Right: to})
	}
}

// storable drops the control codes that XML cannot hold.
func storable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, text)
}

// across adds a row with one cell as wide as the page.
func (p *page) across(height float64, c cell) {
	p.add(height)
	p.span(0, len(p.widths)-1, c)
}

// heading adds a sheet's title and a line under it.
func (p *page) heading(title, lead string) {
	p.across(27, cell{title, titleLook})
	p.across(rowHeight, cell{lead, leadLook})
	p.add(gapHeight)
}

func (p *page) section(title string) {
	p.add(gapHeight + 3)
	p.keepWithNext()
	p.across(22, cell{title, sectionLook})
	p.keepWithNext()
}

func (p *page) width(from, to int) (sum float64) {
	for _, width := range p.widths[from : to+1] {
		sum += width
	}
	return sum
}

// link makes a cell of the last row lead to a place, and reports whether it could.
func (p *page) link(column int, to string) bool {
	p.links++
	if p.links > maxLinks {
		return false
	}
	p.check(p.file.SetCellHyperLink(p.name, table.CellName(p.last(), column), to, "Location"))
	return true
}

// freeze keeps some rows and columns in view.
func (p *page) freeze(rows, columns int) {
	pane := "bottomLeft"
	if rows == 0 {
		pane = "topRight"
	}
	p.check(p.file.SetPanes(p.name, &excelize.Panes{Freeze: true, XSplit: columns, YSplit: rows, TopLeftCell: table.CellName(rows, columns), ActivePane: pane}))
}

// filter puts filter buttons on a header, for the rows from there to the last.
func (p *page) filter(header int) {
	p.check(p.file.AutoFilter(p.name, table.CellName(header, 0)+":"+table.CellName(p.last(), len(p.widths)-1), nil))
}

// extent returns the range of all the page's cells.
func (p *page) extent() string {
	return "A1:" + table.CellName(max(p.last(), 0), max(len(p.widths)-1, 0))
}

// sign puts the mark in the first cell, with the checksum of all the others.
func (p *page) sign() {
	sum := mark.NewChecksum(p.name)
	for i, r := range p.rows {
		for column, slot := range r.cells {
			c, used := slot.(excelize.Cell)
			if !used {
				continue
			}
			stored := table.Cell{}
			if text, ok := c.Value.(string); ok {
				stored = table.TextCell(text)
			} else if n, ok := c.Value.(float64); ok {
				stored = table.Cell{Kind: table.Number, Number: n}
			}
			sum.Add(i, column, stored, p.highlights[c.StyleID])
		}
	}
	signature := mark.Mark{Kind: mark.Plan, Version: mark.Plan.Version(), Check: sum.String()}
	p.rows[0].cells = []any{excelize.Cell{StyleID: p.style(look{size: 7, ink: faint}), Value: signature.String()}}
}

// write streams the page, which keeps its strings inside the sheet. Nothing
// about the sheet can be changed afterwards.
func (p *page) write() {
	// From the right: excelize puts each column before the others, and Excel wants them in order.
	for column, width := range slices.Backward(p.widths) {
		p.check(p.file.SetColWidth(p.name, table.ColumnName(column), table.ColumnName(column), width))
	}
	p.check(p.file.SetSheetDimension(p.name, p.extent()))
	stream, err := p.file.NewStreamWriter(p.name)
	p.check(err)
	if err != nil {
		return
	}
	for i, r := range p.rows {
		p.check(stream.SetRow(table.CellName(i, 0), r.cells, excelize.RowOpts{Height: r.height}))
	}
	for _, m := range p.merged {
		p.check(stream.MergeCell(table.CellName(m.Top, m.Left), table.CellName(m.Bottom, m.Right)))
	}
	p.check(stream.Flush())
}
