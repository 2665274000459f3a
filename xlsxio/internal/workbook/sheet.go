package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"otif/internal/table"
	"otif/xlsxio/internal/formula"
)

// A sheet is a worksheet while it is read.
type sheet struct {
	table.Sheet
	tab
	formulas
	book   *book
	merges []table.Range

	row, column int // of the last element seen, from 0
	rowHidden   bool
	cells       []table.Cell // of the row so far
	filledRows  int
	spreadSteps int
}

func (b *book) newSheet(t tab) *sheet {
	return &sheet{Sheet: table.Sheet{Name: t.name, Hidden: t.hidden, Date1904: b.date1904}, tab: t, book: b, row: -1}
}

func (s *sheet) place() formula.Place { return formula.Place{Row: s.row, Column: s.column} }

var errTooLarge = errors.New("too many rows or cells")

// read fills the sheet. One that is too large stays empty and says so, because
// the orders may well be on another.
func (s *sheet) read() error {
	cellsLeft := s.book.cellsLeft
	err := errTooLarge
	if !s.book.holdsMoreValues(s.part, cellsLeft) {
		err = s.book.stream(s.part, s.visit)
	}
	if err == nil {
		err = s.endRow()
	}
	if errors.Is(err, errTooLarge) {
		s.Rows, s.merges, s.formulas, s.book.cellsLeft = nil, nil, formulas{}, cellsLeft
		s.Unread = table.TooLarge(s.Name)
		return nil
	} else if err != nil {
		return err
	}
	return s.readTables()
}

func (s *sheet) visit(d *xml.Decoder, element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		return s.startRow(element)
	case "c":
		return s.readCell(d, element)
	case "mergeCell":
		if merge, ok := parseRange(attribute(element, "ref")); ok && len(s.merges) < table.MaxCells/8 {
			s.merges = append(s.merges, merge)
		}
	}
	return nil
}

func (s *sheet) startRow(element xml.StartElement) error {
	if err := s.endRow(); err != nil {
		return err
	}
	s.row, s.column = s.row+1, -1
	if number, err := strconv.Atoi(attribute(element, "r")); err == nil {
		s.row = number - 1
	}
	s.rowHidden = isTrue(attribute(element, "hidden"))
	return nil
}

func (s *sheet) endRow() error {
	if len(s.cells) == 0 {
		return nil
	}
	if s.row < 0 || s.row >= table.LastRow {
		return fmt.Errorf("there is no row %d in a sheet", s.row+1)
	}
	// Empty rows take memory too, about as much as a cell each.
	growth := max(0, s.row+1-len(s.Rows))
	s.filledRows++
	s.book.cellsLeft -= len(s.cells) + max(0, growth-1)
	if s.filledRows > table.MaxRows || s.book.cellsLeft < 0 {
		return errTooLarge
	}
	s.Rows = append(s.Rows, make([]table.Row, growth)...)
	s.Rows[s.row] = table.Row{Cells: slices.Clone(s.cells), Hidden: s.rowHidden}
	s.cells = s.cells[:0]
	return nil
}

// decodeCell moves on to a cell, and returns it with its text as it is stored.
func (s *sheet) decodeCell(d *xml.Decoder, element xml.StartElement) (cell table.Cell, c content, l look, err error) {
	s.column++
	if name := attribute(element, "r"); name != "" {
		s.column = columnOf(name)
	}
	if s.column < 0 || s.column >= table.MaxColumns {
		return cell, c, l, fmt.Errorf("row %d has a cell outside the sheet", s.row+1)
	}
	c, err = readContent(d)
	if err != nil {
		return cell, c, l, err
	}
	l = s.book.look(attribute(element, "s"))
	cell, err = s.book.cellOf(attribute(element, "t"), c, l.format)
	return cell, c, l, err
}

func (s *sheet) readCell(d *xml.Decoder, element xml.StartElement) error {
	cell, content, look, err := s.decodeCell(d, element)
	if err != nil {
		return err
	}
	if f := s.formulaOf(content); s.book.lacksResult(attribute(element, "t"), content) {
		cell, err = s.postpone(f, content, look.format)
		if err != nil {
			return err
		}
	} else if stored := cell.Text; cell.Kind == table.Text {
		cell = table.TextCell(stored)
		if (cell.Text != stored || stored == "") && len(s.exact) < table.MaxCells {
			s.exact = append(s.exact, exactText{s.place(), stored})
		}
	}
	if cell.Kind != table.Empty {
		cell.Struck = look.Struck
		s.cells = append(s.cells, make([]table.Cell, max(0, s.column+1-len(s.cells)))...)
		s.cells[s.column] = cell
	}
	return nil
}

// spreadMerges repeats each merged value in the rows that hold anything else.
func (s *sheet) spreadMerges() {
	for _, merge := range s.merges {
		cell := s.Cell(merge.Top, merge.Left)
		cell.Merged = true
		s.spread(merge, cell, func(int, int) {})
	}
}

// spread puts a cell all over an area but for its first, in the rows that hold anything, and tells where.
func (s *sheet) spread(area table.Range, cell table.Cell, put func(row, column int)) {
	for r := area.Top; cell.Kind != table.Empty && r <= area.Bottom && r < len(s.Rows); r++ {
		row := &s.Rows[r]
		growth := max(0, area.Right+1-len(row.Cells))
		// Real areas do not overlap, so they cannot take more steps than this.
		s.spreadSteps += area.Right - area.Left + 1
		if s.spreadSteps > table.MaxCells || growth > s.book.cellsLeft {
			return
		}
		if len(row.Cells) == 0 {
			continue
		}
		s.book.cellsLeft -= growth
		row.Cells = append(row.Cells, make([]table.Cell, growth)...)
		for c := area.Left; c <= area.Right; c++ {
			if r != area.Top || c != area.Left {
				row.Cells[c] = cell
				put(r, c)
			}
		}
	}
}

// columnOf returns the column of a cell name, or a number outside the sheet.
func columnOf(name string) int {
	column := 0
	for _, r := range name {
		r &^= 'a' - 'A'
		if r < 'A' || r > 'Z' || column > table.MaxColumns {
			break
		}
		column = column*26 + int(r-'A'+1)
	}
	return column - 1
}

func parseRange(ref string) (table.Range, bool) {
	from, to, _ := strings.Cut(ref, ":")
	left, top, err1 := excelize.CellNameToCoordinates(from)
	right, bottom, err2 := excelize.CellNameToCoordinates(to)
	return table.Range{Top: top - 1, Left: left - 1, Bottom: bottom - 1, Right: right - 1},
		err1 == nil && err2 == nil && top <= bottom && left <= right
}

func (s *sheet) readTables() error {
	links, err := s.book.links(s.part)
	if err != nil {
		return err
	}
	for _, link := range links {
		var t struct {
			Ref        string `xml:"ref,attr"`
			HeaderRows string `xml:"headerRowCount,attr"`
			TotalRows  int    `xml:"totalsRowCount,attr"`
		}
		// A table only helps to find the header, so a broken one is passed over.
		if link.kind() != "table" || s.book.unmarshal(link.Target, &t) != nil || t.HeaderRows == "0" {
			continue
		}
		if area, ok := parseRange(t.Ref); ok {
			area.Bottom -= min(max(t.TotalRows, 0), 1)
			s.Tables = append(s.Tables, area)
		}
	}
	return nil
}
