package sheets

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"otif/internal/palette"
	"otif/internal/table"
)

// Heights, in points.
const (
	rowHeight  = 18
	lineHeight = 13 // of each further line of wrapped text
	gapHeight  = 9
)

const (
	// maxLinks bounds the work: excelize searches all earlier links to add one.
	maxLinks = 5000
	paperA4  = 9
)

// A page is a sheet that is laid out from the top down, and then written at
// once. Rows and columns count from 0.
type page struct {
	*workbook
	name   string
	widths []float64 // in characters
	rows   []row
	merged []table.Range
	links  int
}

type row struct {
	cells  []any // excelize.Cell or nil
	height float64
}

// A cell holds a string, a number or nothing. A string is never a formula.
type cell struct {
	value any
	look  look
}

func (w *workbook) newPage(name string) *page {
	if w.pages++; w.pages == 1 {
		w.check(w.file.SetSheetName(w.file.GetSheetName(0), name))
	} else {
		_, err := w.file.NewSheet(name)
		w.check(err)
	}
	return &page{workbook: w, name: name}
}

// add starts a row with some cells. A height of 0 leaves it to the spreadsheet.
func (p *page) add(height float64, cells ...cell) {
	p.rows = append(p.rows, row{make([]any, 0, len(cells)), height})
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
	style := p.style(c.look)
	if text, isText := c.value.(string); isText && text == "" {
		c.value = nil
	} else if isText && c.look.wrap {
		r.height = min(max(r.height, rowHeight+lineHeight*(lines(text, p.width(from, to))-1)), excelize.MaxRowHeight)
	}
	r.cells[from] = excelize.Cell{StyleID: style, Value: c.value}
	for column := from + 1; column <= to; column++ {
		r.cells[column] = excelize.Cell{StyleID: style}
	}
	if to > from {
		p.merged = append(p.merged, table.Range{Top: p.last(), Left: from, Bottom: p.last(), Right: to})
	}
}

// across adds a row with one cell as wide as the page.
func (p *page) across(height float64, c cell) {
	p.add(height)
	p.span(0, len(p.widths)-1, c)
}

func (p *page) section(title string) {
	p.add(rowHeight)
	p.across(22, cell{title, sectionLook})
}

func (p *page) width(from, to int) (sum float64) {
	for _, width := range p.widths[from : to+1] {
		sum += width
	}
	return sum
}

// lines estimates, on the safe side, how many lines a text takes when wrapped.
// Spreadsheets fit no merged cell by themselves.
func lines(text string, width float64) (count float64) {
	for paragraph := range strings.SplitSeq(text, "\n") {
		count += max(1, math.Ceil(textWidth(paragraph)/width))
	}
	return count
}

// textWidth is about how much of a column's width a text takes in the body's font.
func textWidth(text string) (width float64) {
	for _, r := range text {
		switch {
		case r >= 0x2E80: // Chinese, Japanese, Korean and emoji
			width += 2
		case unicode.IsUpper(r):
			width += 1.15
		case unicode.IsDigit(r):
			width++
		default:
			width += 0.85
		}
	}
	return width
}

// link makes a cell of the last row lead to a place, and reports whether it could.
func (p *page) link(column int, to string) bool {
	if p.links++; p.links > maxLinks {
		return false
	}
	p.check(p.file.SetCellHyperLink(p.name, table.CellName(p.last(), column), to, "Location"))
	return true
}

// freeze keeps the rows so far and some columns in view, and repeats the last
// few of those rows on every printed page.
func (p *page) freeze(columns, repeated int) {
	corner, pane := table.CellName(len(p.rows), columns), "bottomLeft"
	if columns > 0 {
		pane = "bottomRight"
	}
	p.check(p.file.SetPanes(p.name, &excelize.Panes{Freeze: true, XSplit: columns, YSplit: len(p.rows), TopLeftCell: corner, ActivePane: pane}))
	titles := fmt.Sprintf("$%d:$%d", len(p.rows)-repeated+1, len(p.rows))
	p.check(p.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: reference(p.name, titles), Scope: p.name}))
}

// filter puts filter buttons on a header, for the rows from there to the last.
func (p *page) filter(header, columns int) {
	p.check(p.file.AutoFilter(p.name, table.CellName(header, 0)+":"+table.CellName(p.last(), columns-1), nil))
}

// setUpPrinting fits the page to the width of A4 in landscape.
func (p *page) setUpPrinting() {
	file, margin, edge := p.file, 0.5, 0.3
	p.check(file.SetSheetProps(p.name, &excelize.SheetPropsOptions{FitToPage: new(true), TabColorRGB: new("FF" + hex(palette.Accent))}))
	p.check(file.SetSheetView(p.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	p.check(file.SetPageLayout(p.name, &excelize.PageLayoutOptions{Size: new(paperA4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	p.check(file.SetPageMargins(p.name, &excelize.PageLayoutMarginsOptions{Left: &margin, Right: &margin, Top: &margin, Bottom: new(0.65), Header: &edge, Footer: &edge}))
	p.check(file.SetHeaderFooter(p.name, &excelize.HeaderFooterOptions{OddFooter: "&L&8&A&C&8&F&R&8Page &P of &N"}))
	// Order numbers are text on purpose.
	p.check(file.AddIgnoredErrors(p.name, p.extent(), excelize.IgnoredErrorsNumberStoredAsText))
}

// extent returns the range of all the page's cells.
func (p *page) extent() string {
	return "A1:" + table.CellName(max(p.last(), 0), max(len(p.widths)-1, 0))
}

// write streams the page, which keeps its strings inside the sheet. Nothing
// about the sheet can be changed afterwards.
func (p *page) write() {
	p.setWidths()
	p.check(p.file.SetSheetDimension(p.name, p.extent()))
	stream, err := p.file.NewStreamWriter(p.name)
	if p.check(err); err != nil {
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

// setWidths goes from the right: excelize puts each column before the others,
// and Excel wants them in order.
func (p *page) setWidths() {
	for column, width := range slices.Backward(p.widths) {
		p.check(p.file.SetColWidth(p.name, table.ColumnName(column), table.ColumnName(column), width))
	}
}
