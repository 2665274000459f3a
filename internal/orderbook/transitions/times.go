package transitions

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"otif/core"
	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

// fine is the ticks to the book's unit in which times are held until the book's scale is known.
const fine = 1_000_000

// Units are the book's rules for lengths of time.
type Units struct {
	// Plain says that the book has no calendar. All its times are then in the unit of its run times.
	Plain bool
	// Run is the unit of the orders' run times, and RunStated whether the file or the planner said so.
	Run       cells.Unit
	RunStated bool
	DayHours  float64
	Decimal   cells.Decimal
}

// length returns a time in minutes, or in the unit of a plain book.
func (u Units) length(m cells.Measure) float64 {
	minutesIn := func(unit cells.Unit) float64 { return cmp.Or(cells.MinutesIn[unit], cmp.Or(u.DayHours, 24)*60) }
	run := cmp.Or(u.Run, cells.Hours)
	minutes := m.Amount*minutesIn(cmp.Or(m.Unit, run)) + m.Days*minutesIn(cells.Days)
	if u.Plain {
		return minutes / minutesIn(run)
	}
	return minutes
}

// A timeReader reads the cells of one table.
type timeReader struct {
	units  Units
	unit   cells.Unit // of bare numbers
	legend legend
}

// read returns a cell's time in fine ticks, core.Forbidden, or changeover.Missing for a blank.
func (r timeReader) read(cell table.Cell, unit cells.Unit) (core.Time, error) {
	const longestDated, longestPlain, leastEndless = 366 * 24 * 60, 1e9, 9999
	if cells.IsBlank(cell) {
		return changeover.Missing, nil
	}
	if entry, coded := r.legend[phrase.Key(cell.Text)]; coded && cell.Kind == table.Text {
		cell, unit = entry.cell, cmp.Or(entry.unit, unit)
	}
	decimal := cmp.Or(r.units.Decimal, cells.DecimalPoint)
	m, err := cells.MeasureOf(cell, decimal)
	if at := strings.IndexAny(cell.Text, "(*"); err != nil && at > 0 && cell.Kind == table.Text && !strings.ContainsAny(cell.Text[at:], "0123456789") {
		m, err = cells.ParseMeasure(strings.TrimSpace(cell.Text[:at]), decimal) // as in "45 (dry)"
	}
	if err != nil || m.Unit != "" && !m.Unit.IsTime() || cells.IsMoney(cell) {
		return readWord(cell)
	}
	// Plants write 9999 or 99999 for a change that is never made.
	if nines := math.Log10(m.Amount + 1); !r.units.Plain && m.Amount >= leastEndless && math.Abs(nines-math.Round(nines)) < 1e-12 {
		return core.Forbidden, nil
	}
	m.Unit = cmp.Or(m.Unit, unit, r.unit)
	switch length := r.units.length(m); {
	case m.Amount < 0 || m.Days < 0:
		return changeover.Missing, message.New("%q is negative. For a change that is not allowed, write No.", quoted(cell))
	case length > longestPlain || length > longestDated && !r.units.Plain:
		return changeover.Missing, message.New("%q is too long for a changeover. For a change that is not allowed, write No.", quoted(cell))
	default:
		return core.Time(math.Round(length * fine)), nil
	}
}

func readWord(cell table.Cell) (core.Time, error) {
	switch m := markOf(cell); {
	case cell.Kind == table.Error || strings.HasPrefix(cell.Text, "#") || strings.HasPrefix(cell.Text, "="):
		return changeover.Missing, message.New("%q is an error in place of a value. Correct the formula or type the value.", quoted(cell))
	case zeroWords[phrase.Compact(cell.Text)]:
		return 0, nil
	case m == no || m == cross || m == forbidden:
		return core.Forbidden, nil
	}
	return changeover.Missing, message.New("%q is not a changeover time. Write it like 45, 1:30 or 2 h, or No for a change that is not allowed.", quoted(cell))
}

func quoted(cell table.Cell) string { return phrase.Clip(cell.Shown()) }

// A survey is what a table's cells hold.
type survey struct {
	numbers, bare int
	longestBare   float64
	onlyBits      bool // no number but 0 and 1
	decimal       cells.Decimal
	// marks counts those between two families, and diagonal those from a family to itself.
	marks, diagonal       map[mark]int
	onesOnDiagonal, zeros int
	// codes are the keys of the other texts.
	codes map[string]bool
}

func (t Table) survey(c []column) survey {
	s := survey{onlyBits: true, marks: map[mark]int{}, diagonal: map[mark]int{}, codes: map[string]bool{}}
	for e := range t.entries(c) {
		if cells.IsBlank(e.cell) {
			continue
		}
		if m, err := cells.MeasureOf(e.cell, cells.DecimalPoint); err == nil {
			s.numbers++
			s.onlyBits = s.onlyBits && m.Unit == "" && (m.Amount == 0 || m.Amount == 1)
			if m.Amount == 0 {
				s.zeros++
			} else if e.from == e.to && m.Amount == 1 {
				s.onesOnDiagonal++
			}
			if s.decimal == "" {
				s.decimal = cells.DecimalShown(e.cell.Text)
			}
			if m.Unit == "" && m.Amount > 0 {
				s.bare++
				if m.Amount < 999 {
					s.longestBare = max(s.longestBare, m.Amount)
				}
			}
		} else if m := markOf(e.cell); m != noMark && e.from == e.to {
			s.diagonal[m]++
		} else if m != noMark {
			s.marks[m]++
		}
		if e.cell.Kind == table.Text && !phrase.IsDigitAt(e.cell.Text, 0) {
			s.codes[phrase.Key(e.cell.Text)] = true
		}
	}
	return s
}

// An entry is a cell of a table, with the pair that it is for.
type entry struct {
	listed
	column int
	cell   table.Cell
}

func (t Table) entries(columns []column) func(func(entry) bool) {
	return func(yield func(entry) bool) {
		for _, r := range t.rows {
			for _, c := range columns {
				e := entry{r, c.index, t.sheet.Cell(r.row, c.index)}
				if t.matrix {
					e.to = c.name
				}
				if t.swapped {
					e.from, e.to = e.to, e.from
				}
				if !yield(e) {
					return
				}
			}
		}
	}
}

// statedUnit returns the unit that a header, the corner, a title or the sheet's name gives.
func (t Table) statedUnit(header string) cells.Unit {
	for _, text := range slices.Concat([]string{header}, t.captions()) {
		if _, isDefault := defaultIn(text); unitIn(text) != "" && !isDefault {
			return unitIn(text)
		}
	}
	return ""
}

// guessUnit takes numbers for hours unless they are too large for that, or the run times are in smaller units.
func guessUnit(longest float64, run cells.Unit) cells.Unit {
	const longestInHours = 9
	if longest > longestInHours || run == cells.Minutes || run == cells.Seconds {
		return cells.Minutes
	}
	return cells.Hours
}

var defaultWords = phrase.SetOf("default, otherwise, other, others, else, unlisted, not listed, altri, altrimenti, sonst, sonstige, defaut, autres, defecto, otros")

// defaultIn reads a remark such as "All other changes: 30 min".
func defaultIn(text string) (table.Cell, bool) {
	digit := strings.IndexAny(text, "0123456789")
	if digit < 0 || !scan.Mentions(text[:digit], defaultWords) {
		return table.Cell{}, false
	}
	cell := table.Cell{Kind: table.Text, Text: strings.TrimRight(text[digit:], ". )")}
	return cell, cells.IsMeasure(cell)
}
