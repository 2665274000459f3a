package workbook

import (
	"bytes"
	"context"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"otif/internal/table"
)

// A formula is a cell whose result the file does not store.
type formula struct {
	sheet       *sheet
	row, column int
	text        string // empty if it shares another cell's
	format      *table.Format
}

const (
	// solveTime bounds the wait for formulas, one of which can take any time at all.
	solveTime = 10 * time.Second
	// maxSolvedBytes is the largest workbook, unpacked, whose XML trees excelize may hold.
	maxSolvedBytes = 32 << 20
)

func (b *book) maySolve() bool { return b.unpackedBytes <= maxSolvedBytes }

// solve works out formulas. Those that it cannot stay Error cells, so a plan
// that needs one names it.
func solve(data []byte, formulas []formula) {
	if len(formulas) == 0 {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), solveTime)
	defer cancel()
	results := make(chan result)
	go calculateAll(ctx, data, formulas, results)
	for {
		select {
		case r, more := <-results:
			if !more {
				return
			}
			if cells := r.sheet.Rows[r.row].Cells; r.column < len(cells) {
				cells[r.column] = r.cell
			}
		case <-ctx.Done():
			return
		}
	}
}

type result struct {
	formula
	cell table.Cell
}

func calculateAll(ctx context.Context, data []byte, formulas []formula, results chan<- result) {
	defer close(results)
	defer func() { _ = recover() }() // excelize can panic on a damaged workbook
	f, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: table.MaxUnpackedBytes})
	if err != nil {
		return
	}
	defer f.Close()
	for _, formula := range formulas {
		if cell, ok := formula.calculate(f); ok {
			select {
			case results <- result{formula, cell}:
			case <-ctx.Done():
			}
		}
		if ctx.Err() != nil {
			return
		}
	}
}

func (fo formula) calculate(f *excelize.File) (cell table.Cell, ok bool) {
	defer func() { ok = recover() == nil && ok }()
	value, err := f.CalcCellValue(fo.sheet.Name, table.CellName(fo.row, fo.column), excelize.Options{RawCellValue: true})
	if err != nil || strings.HasPrefix(value, "#") {
		return table.Cell{}, false
	}
	zeroPadded := len(value) > 1 && value[0] == '0' && value[1] != '.'
	if cell, ok := numberCell(value, fo.format); ok && !zeroPadded {
		return cell, true
	}
	return textCell(value), true
}
