package importer

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/grid"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
	"otif/internal/table"
)

// A page is a sheet, or else a table of changeovers. The zero page is that of the orders.
type page struct{ file, sheet, changeovers string }

// A sheetUse is what all the tables of one sheet were taken for.
type sheetUse struct {
	page
	roles          []orderbook.Role
	unused         []string
	used, doubtful bool
}

func sheetUses(book *orderbook.Book) (uses []sheetUse) {
	for _, t := range book.Tables {
		at := slices.IndexFunc(uses, func(u sheetUse) bool { return u.file == t.File && u.sheet == t.Sheet })
		if at < 0 {
			at, uses = len(uses), append(uses, sheetUse{page: page{file: t.File, sheet: t.Sheet}})
		}
		use := &uses[at]
		if !slices.Contains(use.roles, t.Role) {
			use.roles = append(use.roles, t.Role)
		}
		use.unused = append(use.unused, t.Unused...)
		use.used, use.doubtful = use.used || t.Used, use.doubtful || t.Sureness == orderbook.Doubtful
	}
	return uses
}

func (u sheetUse) inWords() string {
	var labels []string
	for _, role := range u.roles {
		labels = append(labels, words.Say(role.Label()))
	}
	switch roles := strings.Join(labels, ", "); {
	case !u.used:
		return words.T("%s · not used", roles)
	case u.doubtful:
		return words.T("%s · please check", roles)
	default:
		return roles
	}
}

// hasPages reports whether the file holds more than its orders.
func (s *Screen) hasPages() bool {
	return s.book != nil && (len(sheetUses(s.book)) > 1 || !s.book.Changeovers.Empty())
}

// pageList names each sheet with its role, and each table of changeovers.
func (s *Screen) pageList() fyne.CanvasObject {
	const width = 224
	side := ui.AtLeast(width, 0, s.pages)
	ui.ShowIf(s.hasPages(), side)
	if !s.hasPages() {
		return side
	}
	list := ui.Column(4, ui.Label(words.T("Sheets"), sketch.Caption))
	add := func(to page, title, detail string, doubtful bool) {
		tile := ui.NewTile(title, func() { s.page = to; s.Show() }, detail)
		if to == s.page {
			tile.Ground = look.Selection
		} else if doubtful {
			tile.Ground = look.Split.Tint
		}
		list.Add(tile)
	}
	for _, use := range sheetUses(s.book) {
		to := use.page
		if to == (page{sheet: s.book.Sheet}) {
			to = page{}
		}
		add(to, use.sheet, use.inWords(), use.doubtful && use.used)
	}
	list.Add(ui.Column(0, ui.Gap(6), ui.Label(words.T("Changeovers"), sketch.Caption)))
	for _, t := range s.book.Changeovers.Tables() {
		add(page{changeovers: t.Name}, tableTitle(t), words.T("See and correct the times"), false)
	}
	list.Add(ui.Row(0, ui.NewButton(words.T("Add a table…"), theme.ContentAddIcon(), s.askForNewTable).Flat()))
	s.pages.Content = list
	s.pages.Refresh()
	return side
}

// currentPage returns the page chosen, or that of the orders if it is gone, and what gives it the keyboard.
func (s *Screen) currentPage() (content fyne.CanvasObject, focus func()) {
	if s.book != nil && s.page != (page{sheet: s.book.Sheet}) {
		for _, use := range sheetUses(s.book) {
			if use.page == s.page {
				return s.sheetPage(use), func() {}
			}
		}
		for _, t := range s.book.Changeovers.Tables() {
			if t.Name == s.page.changeovers {
				return s.changeoversPage(t), func() { ui.TakeFocus(s.matrix) }
			}
		}
	}
	s.page = page{}
	return s.ordersPage()
}

// sheetPage shows a sheet as it is, under its role.
func (s *Screen) sheetPage(use sheetUse) fyne.CanvasObject {
	roles := orderbook.Roles()
	var labels []string
	for _, role := range roles {
		labels = append(labels, words.Say(role.Label()))
	}
	role := ui.NewSelect(labels, slices.Index(roles, use.roles[0]), func(i int) {
		s.try(s.options.WithRole(use.sheet, roles[i]), words.T("The sheet cannot be read that way"))
	})
	role.PlaceHolder = words.Say(orderbook.UnknownRole.Label())
	remark := unusedInWords(use.unused)
	if !use.used {
		remark = words.T("The plan does not use this sheet.")
	}
	head := ui.Row(8, ui.Label(words.T("This sheet holds"), sketch.Quiet), ui.AtLeast(180, 0, role), ui.Grow(ui.Pad(6, 0, ui.Excerpt(remark, sketch.Caption, 2))))
	cells := ui.Pad(12, 8, ui.Column(0, ui.Paragraph(words.T("It is in the file %s.", use.file), sketch.Quiet)))
	if at := slices.IndexFunc(s.Sheets, func(sheet table.Sheet) bool { return sheet.Name == use.sheet }); at >= 0 && use.file == "" {
		cells = ui.Pad(4, 4, sheetCells(&s.Sheets[at]))
	}
	return ui.Column(0, ui.Pad(12, 8, head), ui.Rule(), ui.Grow(cells))
}

func sheetCells(sheet *table.Sheet) fyne.CanvasObject {
	const mostColumns, columnWidth = 60, 130
	g := grid.New(func(row, column int) grid.Cell {
		if column == 0 {
			return grid.Cell{Text: strconv.Itoa(row + 1), Style: sketch.Quiet}
		}
		return grid.Cell{Text: sheet.Cell(row, column-1).Shown()}
	})
	g.Rows, g.Columns = len(sheet.Rows), []grid.Column{{Width: rowNumberWidth, Right: true}}
	for _, row := range sheet.Rows {
		for len(g.Columns) <= min(len(row.Cells), mostColumns) {
			g.Columns = append(g.Columns, grid.Column{Title: table.ColumnName(len(g.Columns) - 1), Width: columnWidth, Grow: 1})
		}
	}
	scroll := container.NewHScroll(g)
	g.OnSideways = scroll.Scrolled
	return scroll
}
