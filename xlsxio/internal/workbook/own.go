package workbook

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"

	"otif/internal/table"
	"otif/xlsxio/internal/mark"
)

// headBytes hold the rows in which a mark can be.
const headBytes = 1 << 20

// errEnough ends the reading of a sheet early.
var errEnough = errors.New("enough is read")

// takeOwn parts our sheets from the planner's, and makes sure that those fit the limit.
func (b *book) takeOwn() (own []Own, planners []tab, err error) {
	for _, t := range b.tabs {
		m := b.markOf(t)
		if m.Kind == "" {
			planners, err = append(planners, t), b.reserve(t.part)
			if err != nil {
				return nil, nil, err
			}
			continue
		}
		s := b.apart().newSheet(t)
		if m.Kind == mark.Settings && !slices.ContainsFunc(own, func(o Own) bool { return o.Kind == mark.Settings }) {
			if err := s.read(); err != nil {
				return nil, nil, err
			}
		}
		b.forget(t.part)
		own = append(own, Own{s.Sheet, m})
	}
	return own, planners, nil
}

// apart returns the book with its own allowance of cells and text, so that
// our sheets and the planner's never crowd one another out.
func (b *book) apart() *book {
	other := *b
	other.cellsLeft, other.textLeft = table.MaxCells, table.MaxTextBytes
	return &other
}

// markOf reads the first rows of a sheet. What is wrong with them shows when it is read in full.
func (b *book) markOf(t tab) (m mark.Mark) {
	part, err := b.peek(t.part)
	if err != nil {
		return m
	}
	defer part.Close()
	s := b.apart().newSheet(t)
	_ = eachElement(t.part, io.LimitReader(part, headBytes), func(d *xml.Decoder, element xml.StartElement) error {
		if err := s.visit(d, element); err != nil || s.row >= mark.Reach {
			return errEnough
		}
		m = mark.In(s.cells)
		if m.Kind != "" {
			return errEnough
		}
		return nil
	})
	return m
}

// A State says whether a plan sheet is still as it was written.
type State struct {
	// Check is the sheet's checksum now.
	Check string
	// Additions says that it holds what we never write, such as a formula, a comment or a rule.
	Additions bool
}

// additions are the elements of a sheet that only the planner can have put there.
var additions = []string{
	"conditionalFormatting", "dataValidation", "legacyDrawing", "legacyDrawingHF", "tablePart", "oleObject", "control",
	"picture", "sparklineGroup", "sheetProtection", "scenario", "customSheetView",
}

// States reads some plan sheets in full. One that cannot be read has no State.
func States(name string, data []byte, sheets []string) (map[string]State, error) {
	b, err := open(name, data)
	if err != nil {
		return nil, err
	}
	states := map[string]State{}
	for _, t := range b.tabs {
		if !slices.Contains(sheets, t.name) {
			continue
		}
		if state, err := b.apart().stateOf(t); err == nil {
			states[t.name] = state
		}
	}
	return states, nil
}

func (b *book) stateOf(t tab) (state State, err error) {
	part, err := b.peek(t.part)
	if err != nil {
		return state, err
	}
	defer part.Close()
	s, sum := b.newSheet(t), mark.NewChecksum(t.name)
	err = eachElement(t.part, io.LimitReader(part, table.MaxUnpackedBytes), func(d *xml.Decoder, element xml.StartElement) error {
		state.Additions = state.Additions || slices.Contains(additions, element.Name.Local)
		switch element.Name.Local {
		case "row":
			return s.startRow(element)
		case "c":
			cell, c, look, err := s.decodeCell(d, element)
			state.Additions = state.Additions || c.hasFormula
			if cell.Kind == table.Text {
				cell = table.TextCell(cell.Text)
			}
			sum.Add(s.row, s.column, cell, look.Highlight)
			return err
		}
		return nil
	})
	state.Check = sum.String()
	return state, err
}
