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
)

// A sheet is a worksheet while it is read.
type sheet struct {
	table.Sheet
	book     *book
	merges   []table.Range
	unsolved []formula
	formulas []string // with a stored result or without

	row, column int // of the last element seen, from 0
	hidden      bool
	cells       []table.Cell // of the row so far
	filledRows  int
}

var errTooLarge = errors.New("too many rows or cells")

// read fills the sheet. One that is too large stays empty and says so, because
// the orders may well be on another.
func (s *sheet) read(part string) error {
	s.row = -1
	cellsLeft := s.book.cellsLeft
	err := errTooLarge
	if !s.book.holdsMoreValues(part, cellsLeft) {
		err = s.book.eachElement(part, s.visit)
	}
	if err == nil {
		err = s.endRow()
	}
	if errors.Is(err, errTooLarge) {
		s.Rows, s.merges, s.unsolved, s.book.cellsLeft = nil, nil, nil, cellsLeft
		s.Unread = table.TooLarge(s.Name)
		return nil
	} else if err != nil {
		return err
	}
	return s.readTables(part)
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
	s.hidden = isTrue(attribute(element, "hidden"))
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
	s.Rows[s.row] = table.Row{Cells: slices.Clone(s.cells), Hidden: s.hidden}
	s.cells = s.cells[:0]
	return nil
}

func (s *sheet) readCell(d *xml.Decoder, element xml.StartElement) error {
	s.column++
	if name := attribute(element, "r"); name != "" {
		s.column = columnOf(name)
	}
	if s.column < 0 || s.column >= table.MaxColumns {
		return fmt.Errorf("row %d has a cell outside the sheet", s.row+1)
	}
	content, err := readContent(d)
	if err != nil {
		return err
	}
	kind, look := attribute(element, "t"), s.book.look(attribute(element, "s"))
	cell, err := s.book.cellOf(kind, content, look.format)
	if err != nil {
		return err
	}
	cell.Struck = look.struck
	if content.formula != "" && s.book.maySolve() {
		s.formulas = append(s.formulas, content.formula)
	}
	if s.book.lacksResult(kind, content) {
		s.unsolved = append(s.unsolved, formula{s, s.row, s.column, content.formula, look.format})
		cell = table.Cell{Kind: table.Error, Text: "=" + content.formula}
		if _, err := s.book.keep(cell.Text); err != nil {
			return err
		}
	}
	if cell.Kind != table.Empty {
		s.cells = append(s.cells, make([]table.Cell, max(0, s.column+1-len(s.cells)))...)
		s.cells[s.column] = cell
	}
	return nil
}

// columnOf returns the column of a cell name, or a number outside the sheet.
func columnOf(name string) int {
	column := 0
	for _, r := range name {
		if r &^= 'a' - 'A'; r < 'A' || r > 'Z' || column > table.MaxColumns {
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

func (s *sheet) readTables(part string) error {
	links, err := s.book.links(part)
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
