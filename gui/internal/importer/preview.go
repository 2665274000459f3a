package importer

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"otif/gui/internal/grid"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
	"otif/internal/table"
)

// A preview is the planner's sheet, with each column's role and unit over it.
type preview struct {
	content fyne.CanvasObject
	options func() orderbook.Options
	change  func(orderbook.Options)

	book     *orderbook.Book
	scroll   *container.Scroll
	table    *grid.Grid
	footnote *ui.Text
	roles    map[string]*ui.Select // by header
	bad      map[[2]int]orderbook.Problem
	leftOut  map[int]bool // by row

	// touched is the header whose role or unit was last changed, and offset
	// how far the sheet was scrolled then. The next preview takes both up.
	touched string
	offset  fyne.Position
}

const rowNumberWidth, previewWidth = 48, 160

func newPreview(book *orderbook.Book, previous *preview, options func() orderbook.Options, change func(orderbook.Options), showNotes func()) *preview {
	p := &preview{
		book: book, options: options, change: change,
		roles: map[string]*ui.Select{}, bad: map[[2]int]orderbook.Problem{}, leftOut: map[int]bool{},
	}
	if previous != nil && previous.book.Sheet == p.book.Sheet {
		p.touched, p.offset = previous.touched, previous.scroll.Offset
	}
	for _, problem := range p.book.Problems {
		if problem.Sheet == p.book.Sheet {
			p.bad[[2]int{problem.Row, problem.Column}] = problem
		}
	}
	for _, left := range p.book.LeftOut {
		for _, row := range left.Rows {
			p.leftOut[row] = true
		}
	}
	p.table = grid.New(p.cell)
	p.table.Rows, p.table.Columns = len(p.book.Rows), []grid.Column{{Width: rowNumberWidth, Right: true}}
	heads := ui.Panes(0, ui.Gap(rowNumberWidth))
	for _, column := range p.book.Columns {
		p.table.Columns = append(p.table.Columns, grid.Column{Title: column.Header, Width: previewWidth, Right: p.holdsNumbers(column)})
		heads.Add(ui.AtLeast(previewWidth, 0, p.head(column)))
	}
	p.scroll = container.NewHScroll(ui.Column(2, heads, ui.Grow(p.table), ui.Gap(6)))
	p.table.OnSideways, p.table.OnSelected = p.scroll.Scrolled, p.explainRow
	p.footnote = ui.Excerpt(p.summary(), sketch.Caption, 2)
	more := ui.NewButton(words.T("All notes…"), nil, showNotes).Flat()
	ui.ShowIf(len(p.remarks()) > 1, more)
	p.content = ui.Column(0, ui.Rule(), ui.Grow(ui.Pad(4, 4, p.scroll)), ui.Rule(), ui.Pad(12, 4, ui.AtLeast(0, 32, ui.Row(8, ui.Grow(p.footnote), more))))
	return p
}

// restore puts the scroll and the keyboard where they were, or else at the first doubt.
func (p *preview) restore() {
	if i := slices.IndexFunc(p.book.Columns, isDoubtful); i >= 0 && p.touched == "" {
		p.touched = p.book.Columns[i].Header
		p.offset.X = max(0, rowNumberWidth+float32(i+1)*previewWidth-p.scroll.Size().Width)
	}
	p.scroll.ScrollToOffset(p.offset)
	if role := p.roles[p.touched]; role != nil {
		ui.TakeFocus(role)
	}
}

// summary names the columns that are not used, and goes on with the remarks.
func (p *preview) summary() string {
	var unused []string
	for _, column := range p.book.Columns {
		if !isRead(column) {
			unused = append(unused, column.Header)
		}
	}
	return strings.TrimSpace(unusedInWords(unused) + " " + strings.Join(p.remarks(), " "))
}

func unusedInWords(headers []string) string {
	if len(headers) == 0 {
		return ""
	}
	return words.T("Columns not used: %s.", strings.Join(headers, ", "))
}

func isRead(c orderbook.Column) bool { return c.Used || c.Field != "" || c.Line != "" }

// remarks returns the notes and warnings that the screen does not show elsewhere.
func (p *preview) remarks() (remarks []string) {
	var shown []string
	for _, left := range p.book.LeftOut {
		shown = append(shown, left.Text().String())
	}
	for _, column := range p.book.Columns {
		if isDoubtful(column) {
			shown = append(shown, column.Doubt.String())
		}
	}
	for _, offer := range p.book.Offers {
		shown = append(shown, offer.Text.String())
	}
	for _, note := range slices.Concat(p.book.Warnings, p.book.Notes) {
		if !slices.ContainsFunc(shown, func(s string) bool { return strings.HasSuffix(note.String(), s) }) {
			remarks = append(remarks, words.Say(note))
		}
	}
	return remarks
}

// head returns the controls over one column.
func (p *preview) head(column orderbook.Column) fyne.CanvasObject {
	role := p.roleList(column)
	role.OnFocused = func() { p.bringIntoView(column) }
	p.roles[column.Header] = role

	ground, remark := look.None, ui.Label(" ", sketch.Caption)
	switch {
	case isDoubtful(column):
		ground, remark = look.Split.Tint, ui.Label(words.T("Please check"), sketch.Style{Size: look.Small, Bold: true, Colour: look.Split.Ink})
	case isRead(column):
		ground = look.Full.Tint
	}
	top := ui.Row(4, ui.Label(table.ColumnName(column.Index), sketch.Caption), ui.Space(), remark)
	return ui.Pad(2, 0, ui.On(ground, look.None, 6, ui.Pad(5, 5, ui.Column(4, ui.Pad(3, 0, top), role, p.unit(column)))))
}

func (p *preview) unit(column orderbook.Column) fyne.CanvasObject {
	units := column.Field.Units()
	if len(units) == 0 || p.book.Plain {
		return ui.Gap(0)
	}
	var labels []string
	for _, unit := range units {
		labels = append(labels, words.Say(unit.Label()))
	}
	return ui.NewSelect(labels, slices.Index(units, column.Unit), func(i int) { p.correct(column, p.options().WithUnit(column.Field, units[i])) })
}

func (p *preview) correct(column orderbook.Column, options orderbook.Options) {
	p.touched = column.Header
	p.change(options)
}

func (p *preview) bringIntoView(column orderbook.Column) {
	i := slices.IndexFunc(p.book.Columns, func(c orderbook.Column) bool { return c.Index == column.Index })
	left := float32(i) * previewWidth
	p.scroll.ScrollToOffset(fyne.NewPos(min(left, max(p.scroll.Offset.X, left+rowNumberWidth+previewWidth-p.scroll.Size().Width)), 0))
}

func (p *preview) holdsNumbers(column orderbook.Column) bool {
	return len(p.book.Rows) > 0 && p.book.Cell(p.book.Rows[0], column.Index).Kind == table.Number
}

func (p *preview) cell(row, column int) grid.Cell {
	number := p.book.Rows[row]
	if column == 0 {
		return grid.Cell{Text: strconv.Itoa(number), Style: sketch.Quiet}
	}
	of := p.book.Columns[column-1]
	cell := grid.Cell{Text: p.book.Cell(number, of.Index).Shown()}
	switch _, bad := p.bad[[2]int{number, of.Index}]; {
	case bad:
		cell.Text, cell.Tint, cell.Style = "! "+cell.Text, look.Late.Tint, sketch.Strong.In(look.Late.Ink)
	case p.leftOut[number]:
		cell.Style.Colour = look.Faint
	case !isRead(of):
		cell.Style.Colour = look.Muted
	}
	return cell
}

// explainRow says under the table what is wrong with a row.
func (p *preview) explainRow(row int) {
	text := ""
	for _, column := range p.book.Columns {
		if problem, bad := p.bad[[2]int{p.book.Rows[row], column.Index}]; bad {
			text += words.Say(problem.Text()) + " "
		}
	}
	if text == "" {
		text = p.summary()
	}
	p.footnote.SetText(text)
}
