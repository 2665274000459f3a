package orderbook

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A speed is the cell that gives a line's speed.
type speed struct {
	column *column
	row    int
}

// A restriction lists the products that a line may not run, or the only ones that it may.
type restriction struct{ barred, allowed phrase.Set }

// lineKey is compact with a memory, since every row asks for every line.
func (r *reader) lineKey(name string) string {
	key, known := r.lineKeys[name]
	if !known {
		key = phrase.Compact(name)
		r.lineKeys[name] = key
	}
	return key
}

func (r *reader) sameLine(a, b string) bool { return r.lineKey(a) == r.lineKey(b) }

func (r *reader) foundLine(name string) {
	const most = 500
	known := slices.ContainsFunc(r.book.FoundLines, func(n string) bool { return r.sameLine(n, name) })
	if r.lineKey(name) != "" && !known && len(r.book.FoundLines) < most {
		r.book.FoundLines = append(r.book.FoundLines, name)
	}
}

// sideGrids returns the tables that may tell of rates and lines, likeliest first.
func (r *reader) sideGrids() []*grid {
	all := slices.Concat(r.ratesFile, r.others)
	return slices.DeleteFunc(all, func(g *grid) bool { return !r.isRatesSheet(g) && (g.looksLikeOrders() || g.isChangeovers()) })
}

func (r *reader) isRatesSheet(g *grid) bool {
	return r.options.RatesSheet != "" && phrase.Compact(g.sheet.Name) == phrase.Compact(r.options.RatesSheet)
}

// isLineList reports whether a table has a row for each line, rather than for each product.
func (g *grid) isLineList() bool {
	names := g.best(LineName, scoreLikely)
	if names == nil {
		return false
	}
	if cmp.Or(g.best(barred, scoreSure), g.best(allowed, scoreSure)) != nil {
		return true
	}
	rows := g.rowsWith(names)
	return g.best(Product, scoreLikely) == nil && len(names.distinct(rows)) == len(rows)
}

// rowsWith returns the rows that have something in a column.
func (g *grid) rowsWith(c *column) (rows []int) {
	for row := g.area.Top + 1; row <= g.area.Bottom; row++ {
		if !cells.IsBlank(c.cell(row)) {
			rows = append(rows, row)
		}
	}
	return rows
}

// readLines takes each line's name, calendar, speed and restrictions from the sheets that list lines.
func (r *reader) readLines() {
	for _, name := range r.options.Lines {
		r.book.Lines = append(r.book.Lines, Line{Name: name, Of: name})
	}
	for _, g := range r.sideGrids() {
		if !g.isLineList() {
			continue
		}
		names := g.best(LineName, scoreLikely)
		rate := r.rateColumnOf(g)
		for _, row := range g.rowsWith(names) {
			name := names.cell(row).Shown()
			if totalWords[phrase.Compact(name)] || namesIn(g.sheet.Rows[row]) == 1 && len(phrase.Words(name)) > 4 {
				continue
			}
			r.foundLine(name)
			key := r.lineKey(name)
			if _, known := r.speeds[key]; !known && !cells.IsBlank(rate.cell(row)) {
				r.speeds[key] = speed{rate, row}
			}
			r.restrictions[key] = restriction{
				addProducts(r.restrictions[key].barred, g.best(barred, scoreSure).cell(row)),
				addProducts(r.restrictions[key].allowed, g.best(allowed, scoreSure).cell(row)),
			}
			if i := phrase.Index(r.options.Lines, name); i >= 0 {
				r.book.Lines[i].takeCalendar(g, row)
			}
		}
	}
}

func (l *Line) takeCalendar(g *grid, row int) {
	texts := map[Field]*string{shifts: &l.Shifts, holidays: &l.Holidays, downtime: &l.Downtime}
	for field, text := range texts {
		if cell := g.best(field, scoreSure).cell(row); !cells.IsBlank(cell) && !cells.IsMeasure(cell) && *text == "" {
			*text, l.Sheet, l.Row = cell.Shown(), g.sheet.Name, row+1
		}
	}
}

func addProducts(set phrase.Set, cell table.Cell) phrase.Set {
	if cells.IsBlank(cell) || phrase.Every[phrase.Compact(cell.Shown())] {
		return set
	}
	// A product's own name may hold a comma.
	for _, name := range append(phrase.Split(cell.Shown()), cell.Shown()) {
		set = with(set, phrase.Key(name), true)
	}
	delete(set, "")
	return set
}

// settleSpeeds tells speeds such as 1.2 or 80%, which scale a run time, from pieces an hour.
func (r *reader) settleSpeeds() {
	const fastestFactor = 5
	r.speedsAreFactors = r.hasUsualWork() && len(r.speeds) > 0
	for _, s := range r.speeds {
		m, err := cells.MeasureOf(s.column.cell(s.row), DecimalPoint)
		percent := m.Unit == Percent || s.column.meaning.unit == Percent
		if s.column.meaning.unit == Percent {
			s.column.Unit = Percent
		}
		if err == nil && !percent && (m.Amount > fastestFactor || s.column.meaning.unit != "") {
			r.speedsAreFactors = false
		}
	}
	if r.speedsAreFactors && len(r.options.Lines) > 0 {
		r.note(message.New("The lines' speeds are factors: at 2, or 200%%, a run takes half its time."))
	}
}

// takeLineColumns finds the columns headed with a line's name.
func (r *reader) takeLineColumns() {
	r.lineColumns = r.lineColumnsOf(r.grid)
	for _, c := range r.lineColumns {
		c.Sureness = Sure
	}
}

// lineColumnsOf takes a name such as "M2" for a line's only if there are two of its kind.
func (r *reader) lineColumnsOf(g *grid) []*column {
	known := slices.Concat(r.options.Lines, r.book.FoundLines)
	var columns []*column
	var names []string
	for _, c := range g.columns {
		if name := c.lineAmong(known); name != "" && r.isFree(c) && phrase.Index(names, name) < 0 && c.share(cells.IsDate) < 0.5 {
			columns, names = append(columns, c), append(names, name)
		}
	}
	if len(names) == 1 && phrase.Index(known, names[0]) < 0 {
		return nil
	}
	for i, c := range columns {
		c.giveToLine(names[i])
		r.foundLine(c.Line)
	}
	return columns
}

// isBarred goes by the order's own line column, and by the line's lists of products.
func (r *reader) isBarred(line string, row int) bool {
	if own := r.role[LineName].cell(row); !cells.IsBlank(own) && r.ordersNameLines && !phrase.Every[r.lineKey(own.Shown())] {
		if !slices.ContainsFunc(append(phrase.Split(own.Shown()), own.Shown()), func(name string) bool { return r.sameLine(name, line) }) {
			return true
		}
	}
	rule := r.restrictions[r.lineKey(line)]
	names := func(set phrase.Set) bool {
		return slices.ContainsFunc(r.grid.columns, func(c *column) bool { return c.mayBeKey() && set[c.key(row)] })
	}
	return len(rule.barred) > 0 && names(rule.barred) || len(rule.allowed) > 0 && !names(rule.allowed)
}

func (c *column) mayBeKey() bool {
	return c.Line == "" && (c.Field == "" || c.Field == Product || c.Field == OrderNumber)
}

// checkLineColumn says so when a whole plant's orders are about to be planned on one line.
func (r *reader) checkLineColumn(rows []int) {
	c := r.role[LineName]
	if c == nil {
		return
	}
	values := c.distinct(rows)
	for _, value := range c.distinct(r.grid.rowsWith(c)) {
		for _, name := range phrase.Split(value) {
			if name = strings.TrimSpace(name); !phrase.Every[phrase.Compact(name)] && phrase.Compact(name) != phrase.Compact(c.leaf) {
				r.foundLine(name)
				r.ordersNameLines = r.ordersNameLines || phrase.Index(r.options.Lines, name) >= 0
			}
		}
	}
	if len(values) > 1 && len(r.options.Lines) == 0 {
		r.warn(message.New("Column %q names several lines (%s), and all their orders are planned on one. Filter by that column to plan one line's orders.", c.Header, phrase.List(values)))
	}
}
