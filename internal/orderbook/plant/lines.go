package plant

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/survey"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A Line is one to plan.
type Line struct {
	// Of is its name in the book, and Key that name's phrase.LineKey. Name differs for one of several like machines.
	Name, Of, Key string
	// Machine counts from 0 among the Machines of that name.
	Machine, Machines int
}

// A LineList is a table with a row for each line.
type LineList struct {
	*mapping.Table
	// Rows holds each line's, by phrase.LineKey.
	Rows map[string]int

	names           []string
	barred, allowed map[string]phrase.Set // products, by line
}

// Context returns what the tables beside the orders tell of the orders' columns.
func Context(s survey.Survey, o option.Options) mapping.Context {
	names := slices.Clone(o.NamedLines())
	for _, t := range s.With(option.LinesRole) {
		for _, row := range lineRows(t) {
			names = append(names, t.Lines.Cell(row).Shown())
		}
	}
	for _, t := range s.With(option.ShiftsRole) {
		names = append(names, linesByValues(t.Grid, s.Orders.Grid)...)
	}
	known := mapping.Context{Lines: vocab.NamesOfLines(names)}
	for _, t := range s.With(option.LinesRole, option.ProductsRole, option.UnknownRole) {
		known.RateElsewhere = known.RateElsewhere || t.Find(o.RateHeader()) != nil
		known.FamilyElsewhere = known.FamilyElsewhere || t.Find(cmp.Or(o.Columns[vocab.Family], o.Remembered.Columns[vocab.Family])) != nil
		known.BatchTimeElsewhere = known.BatchTimeElsewhere || t.Names(vocab.ScoreLikely, vocab.BatchTime)
		known.LabourElsewhere = known.LabourElsewhere || t.Any(func(c *grid.Column) bool { return c.Meaning.SaysLabour() })
		known.BatchSizeElsewhere = known.BatchSizeElsewhere || t.Names(vocab.ScoreLikely, vocab.BatchSize)
	}
	for _, t := range s.With(option.LinesRole, option.ProductsRole, option.StockRole) {
		known.Sides = append(known.Sides, t.Grid)
	}
	return known
}

// linesByValues returns the names that lead the rows of a table of shifts, if the orders have them under
// the same header. Whatever that says, they are lines, unless it says that they are shifts.
func linesByValues(shifts, orders *grid.Grid) []string {
	first := shifts.Columns[0]
	names := first.Distinct(shifts.RowsWith(first))
	own := orders.Find(first.Header)
	if own == nil || !first.HoldsNames() || len(first.Meaning.Matches) > 0 || own.Names(vocab.NamesOfLines(names)) <= 0.8 {
		return nil
	}
	return names
}

// lineRows passes over totals and remarks.
func lineRows(t *survey.Table) []int {
	return slices.DeleteFunc(t.RowsWith(t.Lines), func(row int) bool {
		name := t.Lines.Cell(row).Shown()
		return vocab.TotalWords[phrase.Compact(name)] || grid.NamesIn(t.Sheet.Rows[row]) == 1 && len(phrase.Words(name)) > 4
	})
}

func readLineList(t *survey.Table, in Input) *LineList {
	list := &LineList{Table: mapping.Side(t.Grid, t.Lines, in.Orders, nil, in.Options), Rows: map[string]int{}, barred: map[string]phrase.Set{}, allowed: map[string]phrase.Set{}}
	for _, row := range lineRows(t) {
		name := t.Lines.Cell(row).Shown()
		key := phrase.LineKey(name)
		if _, known := list.Rows[key]; !known {
			list.Rows[key], list.names = row, append(list.names, name)
		}
		addProducts(list.barred, key, list.Role[vocab.Barred].Cell(row))
		addProducts(list.allowed, key, list.Role[vocab.Allowed].Cell(row))
	}
	return list
}

func addProducts(byLine map[string]phrase.Set, line string, cell table.Cell) {
	if cells.IsBlank(cell) || phrase.Every[phrase.Compact(cell.Shown())] {
		return
	}
	if byLine[line] == nil {
		byLine[line] = phrase.Set{}
	}
	// A product's own name may hold a comma.
	for _, name := range append(phrase.Split(cell.Shown()), cell.Shown()) {
		byLine[line][phrase.Key(name)] = true
	}
	delete(byLine[line], "")
}

// findOwnLines adds the lines that the orders name to those found, and returns their keys.
func (p *Plant) findOwnLines(o option.Options) phrase.Set {
	own, seen := phrase.Set{}, phrase.Set{}
	known := vocab.NamesOfLines(o.NamedLines(), p.Found)
	for _, c := range lineColumns(p.orders) {
		for _, row := range p.orders.RowsWith(c.Column) {
			text := c.Cell(row).Shown()
			if seen[text] || strings.EqualFold(text, c.Leaf) {
				continue
			}
			seen[text] = true
			for _, name := range known.Listed(text) {
				own[phrase.LineKey(name)] = true
				p.found(name)
			}
		}
	}
	for key, name := range known {
		p.known[key] = cmp.Or(p.known[key], name)
	}
	return own
}

func lineColumns(t *mapping.Table) []*mapping.Column {
	return append(t.Role[vocab.LineName].All(), t.Role[vocab.Alternative].All()...)
}

// chooseLines settles the lines to plan, with one for each of several like machines.
func (p *Plant) chooseLines(in Input) {
	names := in.Options.NamedLines()
	if in.Options.WantsAllLines() {
		names = slices.Clone(p.Found)
		if len(p.LineLists)+len(p.orders.ByLine)+len(p.Products) == 0 { // the order of rows means nothing
			slices.SortFunc(names, byNumber)
		}
	}
	// Settings that were saved for a line without a name keep it.
	if len(in.Options.Lines) == 0 && len(p.Found) == 1 && !in.Options.MergeLines && in.Options.Remembered.Sheet == "" && p.hasOwnTime(phrase.LineKey(p.Found[0])) {
		names = p.Found
	}
	if len(names) == 0 && p.needsLines(in.Options) {
		names = p.Found
		in.Log.Note(message.New("The run times differ from line to line, so every line is planned."))
	}
	for _, name := range names {
		line := Line{Name: name, Of: name, Key: phrase.LineKey(name)}
		line.Machines = machinesIn(p.OfLine(vocab.Machines, line.Key), in)
		for line.Machine = range line.Machines {
			if line.Machines > 1 {
				line.Name = machineName(name, line.Machine+1, p.known)
			}
			p.Lines = append(p.Lines, line)
		}
		if line.Machines > 1 {
			in.Log.Note(message.New("%s has %d identical machines, and each is planned as a line.", name, line.Machines))
		}
	}
}

// byNumber puts L2 before L10.
func byNumber(a, b string) int {
	padded := func(name string) (key string) {
		for _, word := range phrase.Words(name) {
			if phrase.IsDigitAt(word, 0) {
				word = fmt.Sprintf("%12s", word)
			}
			key += word + " "
		}
		return key
	}
	return cmp.Compare(padded(a), padded(b))
}

func (p *Plant) hasOwnTime(line string) bool {
	return slices.ContainsFunc([]vocab.Field{vocab.Machines, vocab.Shifts, vocab.Holidays, vocab.Downtime}, func(f vocab.Field) bool { return !p.OfLine(f, line).Blank() })
}

func machinesIn(cell Cell, in Input) int {
	const most = 100
	count, given := in.Values.Size(cell.Column, cell.Row, cells.Pieces)
	if !given {
		return 1
	}
	if n := count.Amount; n < 1 || n > most || n != math.Trunc(n) {
		in.Values.Bad(cell.Column, cell.Row, message.New("%q is not a number of machines from 1 to %d.", cell.Column.Quote(cell.Row), most))
		return 1
	}
	return int(count.Amount)
}

// machineName returns "Press 2", or "L1 #2" where that would be unclear or is taken.
func machineName(line string, machine int, known vocab.LineNames) string {
	name := fmt.Sprintf("%s %d", line, machine)
	if phrase.IsDigitAt(line, len(line)-1) || known.Find(name) != "" {
		return fmt.Sprintf("%s #%d", line, machine)
	}
	return name
}

// settleSpeeds tells speeds such as 1.2 or 80%, which scale a run time, from pieces an hour.
func (p *Plant) settleSpeeds(in Input) {
	const fastestFactor = 5
	p.SpeedsAreFactors = p.hasUsualWork(in.Options) && p.hasSpeeds()
	for _, list := range p.LineLists {
		c := list.Role[vocab.Rate]
		if c == nil {
			continue
		}
		if c.Meaning.Unit == cells.Percent {
			c.Unit = cells.Percent
			continue
		}
		for _, row := range list.Rows {
			m, err := cells.MeasureOf(c.Cell(row), cells.DecimalPoint)
			if err == nil && m.Unit != cells.Percent && (m.Amount > fastestFactor || c.Meaning.Unit != "") {
				p.SpeedsAreFactors = false
			}
		}
	}
	if p.SpeedsAreFactors && len(in.Options.Lines) > 0 {
		in.Log.Note(message.New("The lines' speeds are factors: at 2, or 200%%, a run takes half its time."))
	}
}

func (p *Plant) hasSpeeds() bool {
	return slices.ContainsFunc(p.LineLists, func(list *LineList) bool { return list.Role[vocab.Rate] != nil })
}
