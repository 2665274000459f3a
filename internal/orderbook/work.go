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

var rateCellUnits = append(Rate.Units(), Hours, Minutes, Seconds)

// readWork finds the time for what is left of an order, on each line planned.
// It is false if the order can run on none of them.
func (r *reader) readWork(d *draft, row int) bool {
	if r.spoiled && d.Quantity == 0 && r.role[Duration] == nil && !r.hasTimesByLine() {
		return true
	}
	problems := len(r.book.Problems)
	usual := r.usualWork(d, row)
	lines := r.options.Lines
	if len(lines) == 0 {
		// Its own line, or the only one, may still give the order a rate.
		if d.work = usual; usual == 0 && r.variesByLine() {
			d.work, _ = r.workOn(r.impliedLine(row), d, row, 0)
		}
	}
	known := false
	for _, line := range lines {
		work, listed := r.workOn(line, d, row, usual)
		if known = known || listed; r.isBarred(line, row) {
			work, known = 0, true
		}
		if d.onLine = append(d.onLine, work); work > 0 && (d.work == 0 || work < d.work) {
			d.work = work
		}
	}
	if d.work == 0 {
		if !known && len(r.book.Problems) == problems && len(r.book.Questions) == 0 {
			r.reportNoWork(row)
		}
		return false
	}
	base := cmp.Or(usual, r.fastestTime(d, row), d.work)
	if d.whole = base / d.left; len(lines) > 1 {
		d.work = base
	}
	return true
}

// usualWork is the time on a line of which nothing more is known, or 0.
func (r *reader) usualWork(d *draft, row int) float64 {
	if c := r.role[Duration]; !cells.IsBlank(c.cell(row)) {
		m, ok := r.size(c, row, Duration.Units()...)
		if ok && m.Amount == 0 && m.Days == 0 {
			r.bad(c, row, message.New("The run time %q is zero. Give the time, or mark the order as done.", c.quote(row)))
		}
		return r.leftOf(d, c, r.length(m))
	}
	if d.Quantity == 0 {
		return 0
	}
	c, at := r.role[Rate], row
	if cells.IsBlank(c.cell(row)) {
		c, at = r.products.cellFor(Rate, row)
	}
	if c == nil {
		d.derived = d.derived || r.options.Rate > 0
		return r.work(d.Quantity, cells.Measure{Amount: r.options.Rate, Unit: PerHour})
	}
	r.checkOneRate(c, row, "")
	rate, ok := r.size(c, at, rateCellUnits...)
	if ok && rate.Amount == 0 {
		r.bad(c, at, message.New("The rate %q is zero.", c.quote(at)))
	}
	d.derived = true
	return r.work(d.Quantity, rate)
}

// leftOf shortens a run time, which is for the whole order, by what has been made.
func (r *reader) leftOf(d *draft, c *column, time float64) float64 {
	if d.left == 1 || c.saysRemaining() {
		return time
	}
	d.derived, r.shortened = true, true
	return time * d.left
}

// workOn returns the time on one line, 0 where barred. It is listed if the
// file says something of this order on this line, if only by a blank.
func (r *reader) workOn(line string, d *draft, row int, usual float64) (work float64, listed bool) {
	if i := slices.IndexFunc(r.lineColumns, func(c *column) bool { return r.sameLine(c.Line, line) }); i >= 0 {
		// A column without a role may be that of a line that nobody has named.
		someTime := slices.ContainsFunc(r.grid.columns, func(c *column) bool {
			return c.Line != "" && !cells.IsBlank(c.cell(row)) || r.isFree(c) && cells.IsMeasure(c.cell(row))
		})
		return r.workIn(r.lineColumns[i], row, d, usual), someTime || usual > 0
	}
	if c, at, known := r.products.rateOn(r.lineKey(line), row); known {
		r.checkOneRate(c, row, r.lineKey(line))
		return r.workIn(c, at, d, usual), true
	}
	speed := r.speeds[r.lineKey(line)]
	switch {
	case speed.column == nil:
		return usual, usual > 0
	case r.speedsAreFactors:
		factor, _ := r.size(speed.column, speed.row, Percent)
		if factor.Unit == Percent {
			factor.Amount /= 100
		}
		if d.derived = true; factor.Amount == 0 {
			return 0, true
		}
		return usual / factor.Amount, usual > 0
	case d.Quantity == 0:
		return usual, usual > 0
	}
	return r.workIn(speed.column, speed.row, d, usual), true
}

// workIn reads a cell that holds a line's run time or rate, or only a yes or a no.
func (r *reader) workIn(c *column, row int, d *draft, usual float64) float64 {
	cell := c.cell(row)
	if cells.IsBlank(cell) {
		return 0
	}
	if cell.Kind != table.Error && cell.Text != "" && !phrase.IsDigitAt(cell.Text, 0) {
		if key := phrase.Compact(cell.Text); phrase.No[key] || key == string(barred) {
			return 0
		} else if usual > 0 && (phrase.Yes[key] || key == "x" && c.share(cells.IsMeasure) == 0) {
			return usual
		}
	}
	if c.Unit.IsTime() {
		m, _ := r.size(c, row, Duration.Units()...)
		return r.leftOf(d, c, r.length(m))
	}
	rate, _ := r.size(c, row, rateCellUnits...)
	d.derived = true
	return r.work(d.Quantity, rate)
}

// fastestTime is the shortest of an order's run times on all lines, planned or
// not, so that a first fragment's share does not depend on which are planned.
func (r *reader) fastestTime(d *draft, row int) (fastest float64) {
	for _, c := range r.lineColumns {
		m, err := cells.MeasureOf(c.cell(row), r.spellingOf(c).Decimal)
		if m.Unit = cmp.Or(m.Unit, c.Unit); err == nil && m.Unit.IsTime() && m.Amount <= cells.MaxNumber {
			if time := r.leftOf(d, c, r.length(m)); time > 0 && (fastest == 0 || time < fastest) {
				fastest = time
			}
		}
	}
	return fastest
}

func (r *reader) impliedLine(row int) string {
	if own := r.role[LineName].cell(row).Shown(); own != "" {
		return own
	}
	if len(r.book.FoundLines) == 1 {
		return r.book.FoundLines[0]
	}
	return ""
}

func (r *reader) reportNoWork(row int) {
	switch {
	case r.role[Duration] != nil:
		r.bad(r.role[Duration], row, message.New("The run time is missing."))
	case len(r.lineColumns) > 0:
		r.bad(r.lineColumns[0], row, message.New("No line has a run time for this order."))
	case r.products.hasRates():
		key := r.products.orderKey
		r.bad(key, row, message.New("%q has no rate on sheet %q. Add it there, or give a rate for all such orders.", key.quote(row), r.products.sheet.Name))
	default:
		r.bad(cmp.Or(r.role[Rate], r.role[LineName], r.role[Quantity]), row, message.New("The rate is missing."))
	}
}

// checkOneRate reports a product that the rates' sheet lists twice, with different rates.
func (r *reader) checkOneRate(c *column, row int, line string) {
	if c == nil || r.products == nil || c.grid != r.products.grid {
		return
	}
	rows := r.products.rowsFor(row, line)
	for _, other := range rows {
		if a, b := c.cell(rows[0]), c.cell(other); a.Number != b.Number || a.Text != b.Text {
			r.bad(c, other, message.New("%q is a second rate for %q, after the one in row %d.", c.quote(other), r.products.key.quote(other), rows[0]+1))
		}
	}
}

func (r *reader) hasTimesByLine() bool {
	return slices.ContainsFunc(r.lineColumns, func(c *column) bool { return c.Unit.IsTime() })
}

func (r *reader) variesByLine() bool {
	return len(r.lineColumns) > 0 || r.products.variesByLine() || len(r.speeds) > 0 && !r.speedsAreFactors
}

func (r *reader) hasUsualWork() bool {
	return r.role[Duration] != nil || r.role[Quantity] != nil && (r.role[Rate] != nil || r.options.Rate > 0 || r.products.hasRates() && !r.products.variesByLine())
}

// askForWork names what the file lacks before any order can have a run time.
func (r *reader) askForWork() error {
	found := r.book.FoundLines
	switch {
	case r.hasUsualWork():
	case r.role[Quantity] == nil && !r.hasTimesByLine():
		r.ask(Question{Topic: AskRunTime, Flags: "--column duration=HEADER, or --column quantity=HEADER with --rate N",
			Text: message.New("Sheet %q has no column that is known as a run time or a quantity. Its headers, in row %d, are: %s.",
				r.book.Sheet, r.book.HeaderRow, phrase.List(r.grid.headers()))})
	case !r.variesByLine():
		r.ask(Question{Topic: AskRate, Flags: "--rate N for pieces an hour, --column rate=HEADER, or --rates FILE for rates by product",
			Text: message.New("Sheet %q has quantities under %q, but no run time and no rate. How many pieces does the line make in an hour?",
				r.book.Sheet, r.role[Quantity].Header)})
	case len(r.options.Lines) == 0 && len(found) > 1 && r.role[LineName] == nil:
		q := Question{Topic: AskLine, Flags: "--lines " + argument(found[0]) + " for one line, or plan --lines " + argument(strings.Join(found, ",")) + " for all",
			Text: message.New("The run times differ from line to line. Which line is to be planned: %s?", phrase.List(found))}
		for _, name := range found {
			q.Choices = append(q.Choices, Choice{name, message.New("%s", name)})
		}
		r.ask(q)
	}
	for _, line := range r.options.Lines {
		if len(found) == 0 || phrase.Index(found, line) >= 0 {
			continue
		}
		if !r.hasUsualWork() && r.variesByLine() {
			return message.New("The file has no line %q. Its lines are: %s.", line, phrase.List(found))
		}
		r.warn(message.New("The file has no line %q, so it gets the usual run times. Its lines are: %s.", line, phrase.List(found)))
	}
	return nil
}
