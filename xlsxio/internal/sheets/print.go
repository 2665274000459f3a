package sheets

import (
	"fmt"

	"github.com/xuri/excelize/v2"

	"otif/internal/palette"
	"otif/internal/table"
)

// A4, in inches.
const (
	paperA4              = 9
	longSide, shortSide  = 11.69, 8.27
	margin, bottomMargin = 0.45, 0.6
	footerMargin         = 0.3
)

const (
	pointsPerInch      = 72
	pixelsPerCharacter = 7 // of a column's width, with Excel's usual font
	pointsPerCharacter = 0.75 * pixelsPerCharacter
	maxPageBreaks      = 1000 // Excel allows 1,026
)

// setUpPrinting fits the page to the paper's width.
func (p *page) setUpPrinting(pageNumber string) {
	file, orientation := p.file, "landscape"
	if p.upright {
		orientation = "portrait"
	}
	p.check(file.SetSheetProps(p.name, &excelize.SheetPropsOptions{FitToPage: new(true), TabColorRGB: new("FF" + hex(palette.Accent))}))
	p.check(file.SetSheetView(p.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	p.check(file.SetPageLayout(p.name, &excelize.PageLayoutOptions{Size: new(paperA4), Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0)}))
	p.check(file.SetPageMargins(p.name, &excelize.PageLayoutMarginsOptions{
		Left: new(margin), Right: new(margin), Top: new(margin), Bottom: new(bottomMargin), Header: new(footerMargin), Footer: new(footerMargin),
	}))
	p.check(file.SetHeaderFooter(p.name, &excelize.HeaderFooterOptions{OddFooter: "&L&8&A&C&8&F&R&8 " + pageNumber}))
	// Order numbers are text on purpose.
	p.check(file.AddIgnoredErrors(p.name, p.extent(), excelize.IgnoredErrorsNumberStoredAsText))
	if p.unprinted > 0 {
		area := "$A:$" + table.ColumnName(len(p.widths)-1-p.unprinted)
		p.check(file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", RefersTo: reference(p.name, area), Scope: p.name}))
	}
	for _, first := range p.pageStarts() {
		p.check(file.InsertPageBreak(p.name, table.CellName(first, 0)))
	}
}

// repeat prints the rows from one to the last on every page.
func (p *page) repeat(first int) {
	p.titles = p.heightFrom(first)
	titles := fmt.Sprintf("$%d:$%d", first+1, len(p.rows))
	p.check(p.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: reference(p.name, titles), Scope: p.name}))
}

func (p *page) keepWithNext() { p.rows[p.last()].withNext = true }

// keepTogether holds the rows from one to the last on one printed page, unless they take over half of one.
func (p *page) keepTogether(first int) {
	if p.heightFrom(first) <= p.paperRoom()/2 {
		for i := first; i < p.last(); i++ {
			p.rows[i].withNext = true
		}
	}
}

func (p *page) heightFrom(first int) (height float64) {
	for _, r := range p.rows[first:] {
		height += r.height
	}
	return height
}

// paperRoom is the height of the rows that fit on a printed page, less a little for printers that differ.
func (p *page) paperRoom() float64 {
	const safety = 0.97
	paperWidth, paperHeight := longSide, shortSide
	if p.upright {
		paperWidth, paperHeight = shortSide, longSide
	}
	scale := min(1, (paperWidth-2*margin)*pointsPerInch/(p.width(0, len(p.widths)-1-p.unprinted)*pointsPerCharacter))
	return safety * (paperHeight - margin - bottomMargin) * pointsPerInch / scale
}

// pageStarts breaks the pages so that no heading or changeover is left alone
// at the foot of one. A plain list is left to the spreadsheet, so that it
// still prints well once filtered.
func (p *page) pageStarts() (starts []int) {
	room, used, start, needed := p.paperRoom(), 0.0, 0, false
	for i := 0; i < len(p.rows) && len(starts) < maxPageBreaks; i++ {
		needed = needed || p.rows[i].withNext || p.rows[i].startsPage
		used += p.rows[i].height
		if i == start || used <= room && !p.rows[i].startsPage {
			continue
		}
		next := i
		for next > start && p.rows[next-1].withNext && !p.rows[i].startsPage {
			next--
		}
		if next == start {
			next = i
		}
		starts, start, used, i = append(starts, next), next, p.titles, next-1
	}
	if !needed {
		return nil
	}
	return starts
}
