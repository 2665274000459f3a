package workbook

import (
	"strings"

	"otif/internal/table"
	"otif/xlsxio/internal/formula"
)

// formulas are what a sheet holds besides its cells, for working out those without a result.
type formulas struct {
	unsolved []unsolved
	shared   map[string]formula.Formula // by their number in the sheet
	exact    []exactText
	spills   []table.Range // of array formulas without a result
}

type unsolved struct {
	formula.Place
	formula.Formula
	format *table.Format
}

// An exactText is a cell's text before it was trimmed. To a lookup "A " is not "A".
type exactText struct {
	formula.Place
	text string
}

// formulaOf returns the formula of the current cell, which may be another's, shared.
func (s *sheet) formulaOf(c content) formula.Formula {
	f := formula.Formula{Text: c.formula, Origin: s.place(), Array: c.formulaKind == "array"}
	switch {
	case c.formulaKind != "shared":
	case c.formula == "":
		return s.shared[c.sharedAs]
	case s.shared == nil:
		s.shared = map[string]formula.Formula{c.sharedAs: f}
	default:
		s.shared[c.sharedAs] = f
	}
	return f
}

// postpone returns the bad cell that stands for a formula unless it is worked out.
func (s *sheet) postpone(f formula.Formula, c content, format *table.Format) (table.Cell, error) {
	if area, many := parseRange(c.formulaRange); many && c.formulaKind != "shared" && (area.Top < area.Bottom || area.Left < area.Right) {
		s.spills, f.Text = append(s.spills, area), ""
	}
	s.unsolved = append(s.unsolved, unsolved{s.place(), f, format})
	_, err := s.book.keep(c.formula)
	return table.Cell{Kind: table.Error, Text: "=" + c.formula}, err
}

// markSpills makes bad cells of the rest of each array formula's range, which would read as blank.
func (s *sheet) markSpills() {
	for _, area := range s.spills {
		s.spread(area, s.Cell(area.Top, area.Left), func(row, column int) {
			s.unsolved = append(s.unsolved, unsolved{Place: formula.Place{Row: row, Column: column}})
		})
	}
}

// solve puts results in place of the formulas whose results can be known.
func (b *book) solve(sheets []*sheet, names []definedName) {
	views, global := map[*sheet]*formula.Sheet{}, namesIn(names, "")
	var all []*formula.Sheet
	for _, s := range sheets {
		s.markSpills()
		if s.Unread.IsZero() {
			views[s] = s.view(namesIn(names, s.position))
			all = append(all, views[s])
		}
	}
	calculator := formula.NewBook(all, global, b.date1904)
	results := map[*table.Cell]table.Cell{}
	for _, s := range sheets {
		for _, u := range s.unsolved {
			if result, known := calculator.Result(views[s], u.Place); known && s.Cell(u.Row, u.Column).Kind == table.Error {
				cell := &s.Rows[u.Row].Cells[u.Column]
				if result.Kind == table.Number {
					result = numberCell(result.Number, u.format)
				}
				result.Struck = cell.Struck
				results[cell] = result
			}
		}
	}
	for cell, result := range results {
		*cell = result
	}
}

func (s *sheet) view(names map[string]string) *formula.Sheet {
	view := &formula.Sheet{Sheet: &s.Sheet, Formulas: map[formula.Place]formula.Formula{}, Exact: map[formula.Place]string{}, Names: names}
	for _, u := range s.unsolved {
		view.Formulas[u.Place] = u.Formula
	}
	for _, e := range s.exact {
		view.Exact[e.Place] = e.text
	}
	return view
}

type definedName struct {
	Name    string `xml:"name,attr"`
	Sheet   string `xml:"localSheetId,attr"` // its position; empty for the whole workbook
	Formula string `xml:",chardata"`
}

func namesIn(names []definedName, sheet string) map[string]string {
	found := map[string]string{}
	for _, name := range names {
		if name.Sheet == sheet {
			found[strings.ToLower(name.Name)] = name.Formula
		}
	}
	return found
}
