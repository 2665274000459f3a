package mark

import (
	"encoding/binary"
	"fmt"
	"hash"
	"hash/fnv"
	"math"
	"strconv"
	"unicode"
	"unicode/utf8"

	"otif/internal/table"
)

// A Checksum tells whether a plan sheet has been edited. It covers the sheet's
// name, and the place, value and highlighting of every cell but the mark's. It
// leaves out all that a spreadsheet may respell when it saves the workbook.
type Checksum struct {
	hash   hash.Hash64
	record []byte
}

// A Highlight is what a planner might change to mark a cell.
type Highlight struct {
	Fill, Ink            string // as RRGGBB; no Fill is ""
	Bold, Italic, Struck bool
}

// NewChecksum starts on a sheet. Its cells must follow row by row.
func NewChecksum(sheet string) *Checksum {
	c := &Checksum{hash: fnv.New64a()}
	c.hash.Write([]byte(sheet))
	return c
}

// Add takes the next cell.
func (c *Checksum) Add(row, column int, cell table.Cell, h Highlight) {
	if row == 0 && column == 0 || cell.Kind == table.Empty && h.Fill == "" {
		return
	}
	record := binary.AppendUvarint(binary.AppendUvarint(c.record[:0], uint64(row)), uint64(column))
	record = append(append(record, byte(cell.Kind)), h.Fill...)
	if cell.Kind != table.Empty {
		record = binary.AppendUvarint(record, math.Float64bits(Stable(cell.Number)))
		record = append(append(record, h.Ink...), flag(h.Bold), flag(h.Italic), flag(h.Struck))
	}
	for _, r := range cell.Text {
		if !unicode.IsSpace(r) && r != utf8.RuneError {
			record = utf8.AppendRune(record, r)
		}
	}
	c.record = append(record, 0)
	c.hash.Write(c.record)
}

// Stable returns a number in 14 digits, which every spreadsheet stores again as they are.
func Stable(n float64) float64 {
	if n == 0 {
		return 0 // and not -0
	}
	if n != math.Trunc(n) || math.Abs(n) >= 1e14 {
		n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 14, 64), 64)
	}
	return n
}

func flag(set bool) byte {
	if set {
		return 1
	}
	return 0
}

func (c *Checksum) String() string { return fmt.Sprintf("%012x", c.hash.Sum64()>>16) }
