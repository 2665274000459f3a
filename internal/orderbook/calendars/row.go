package calendars

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A fact is what a row, or one cell of it, says of some lines on some days.
type fact struct {
	kind  Kind
	lines []string // none means all
	// It holds on the weekdays within when, or in every week if that is empty.
	on   weekdays
	when stretch
	// The work is given by its hours, or else by its length; by neither if length is noLength.
	hours  []calendar.Span
	length calendar.Moment
	// isBreak says that the hours are taken off the shifts, and names are the row's other texts.
	isBreak bool
	names   []string
	row     int
	// guessedShifts says that the length comes from a count of shifts of which no length is given.
	guessedShifts bool
}

const noLength calendar.Moment = -1

// A rowReader turns the rows of one table into facts.
type rowReader struct {
	Table
	dateReader
	knownLines, ownLines []string
	// named are the shifts that other tables define, in their order.
	named []namedShift
	log   *finding.Log
	// unclear collects the texts that give no hours, such as "2 shifts".
	unclear *[]string
}

type namedShift struct {
	names []string
	on    weekdays
	hours []calendar.Span
}

func (r rowReader) cell(row int, c column) table.Cell { return r.sheet.Cell(row, c.index) }

func (r rowReader) bad(row int, c column, why func(quoted string) message.Text) {
	r.log.Bad(r.sheet, row, c.index, why(phrase.Clip(r.cell(row, c).Shown())))
}

// facts reads a row. Above is what the row before it said, for the line and the days that are written only once.
func (r rowReader) facts(row int, above *fact) []fact {
	texts := scan.Texts(r.sheet, row, r.Area.Left, r.Area.Right)
	if len(texts) == 0 || vocab.TotalWords[phrase.Compact(texts[0])] || len(texts) == 1 && len(r.columns) > 1 && !cells.MayBeDate(r.cell(row, r.columns[0])) && !isDated(textCell(texts[0])) {
		return nil
	}
	faults := r.log.Faults()
	f := r.keys(row, *above)
	*above = f
	f.hours, f.length = r.hoursIn(row), r.lengthIn(row, r.with(length))
	var facts []fact
	for _, c := range r.with(ofWeekday, ofDate, ofLine, pattern, daysOff, stoppages) {
		facts = append(facts, r.cellFacts(f, row, c)...)
	}
	isSpread := r.has(ofWeekday, ofDate, ofLine) || slices.ContainsFunc(facts, func(f fact) bool { return f.kind == r.Kind })
	if !isSpread && (!r.Partial || len(f.hours) > 0 || f.length > 0) {
		facts = append(facts, r.withFlag(f, row))
	}
	if r.log.Faults() > faults || r.has(dates) && f.when.From == 0 {
		return nil
	}
	return facts
}

// keys reads the lines and the days that a row speaks of.
func (r rowReader) keys(row int, above fact) fact {
	f := fact{kind: r.Kind, lines: r.ownLines, row: row}
	for _, c := range r.with(lines) {
		if text := scan.Text(r.sheet, row, c.index); text == "" && r.Kind == Shifts && c.index == r.Area.Left {
			f.lines = above.lines
		} else if text != "" {
			f.lines = scan.LinesOf(text, r.knownLines)
		}
	}
	for _, c := range r.with(other, flag) {
		text := scan.Text(r.sheet, row, c.index)
		f.names, f.isBreak = append(f.names, phrase.Compact(text)), f.isBreak || breakWords.HasAny(phrase.Words(text)) && len(phrase.Words(text)) <= 2
		// A remark such as "extra cleaning" changes no kind; a column of types does.
		if kind := kindIn(text); kind != Unknown && r.Kind != Shifts && (scan.Mentions(c.header, typeWords) || r.Kind == Hours && len(r.hoursIn(row)) == 0 && r.lengthIn(row, r.with(length)) == noLength) {
			f.kind = kind
		}
	}
	f.when = r.stretchIn(row)
	for _, c := range r.with(days) {
		f.on = r.weekdaysIn(row, c, above.on)
	}
	for _, c := range r.with(daysAWeek) {
		n, _ := cells.Roughly(r.cell(row, c))
		for day := range f.on {
			f.on[day] = float64(day) < n
		}
	}
	return f
}

func (r rowReader) weekdaysIn(row int, c column, above weekdays) (on weekdays) {
	cell := r.cell(row, c)
	on, ok := weekdaysOf(cell.Text)
	switch {
	case cells.IsBlank(cell):
		return above
	case isDayNumber(cell):
		on[cell.Shown()[0]-'1'] = true
	case phrase.Every[phrase.Compact(cell.Text)]:
		return wholeWeek
	case !ok && !r.has(dates):
		r.bad(row, c, func(q string) message.Text {
			return message.New("%q is not a day of the week. Write it like Monday or Mon-Fri.", q)
		})
	}
	return on
}

func (r rowReader) stretchIn(row int) (when stretch) {
	for i, c := range r.with(dates) {
		var err error
		switch cell := r.cell(row, c); {
		case cells.IsBlank(cell):
		case i == 0:
			when, err = r.stretchOf(cell)
		case i == 1 && when.From != 0 && (c.header == "" || scan.Mentions(c.header, endWords) || scan.Mentions(c.header, lastWords)):
			when, err = r.until(when, cell)
		}
		r.checkDate(row, c, err)
	}
	return when
}

var lastWords = phrase.SetOf("last, through, ultimo, letzter, dernier")

func (r rowReader) checkDate(row int, c column, err error) {
	if errors.Is(err, cells.ErrAmbiguous) {
		r.log.AskDateOrder(r.sheet, row, c.index, c.header)
	} else if err != nil {
		r.bad(row, c, func(q string) message.Text {
			return message.New("%q is not a day, or a stretch of time that ends after it starts. Write it like 2027-03-04, 2027-03-04 10:00-14:00 or 2027-08-09..2027-08-20.", q)
		})
	}
}

func isOff(cell table.Cell) bool {
	yes, known := phrase.Flag(cell.Shown())
	return known && !yes && cell.Style() != table.Clock || offWords[phrase.Compact(cell.Text)]
}

// hoursIn returns a row's shifts less their breaks. A start with no end is an empty span.
func (r rowReader) hoursIn(row int) []calendar.Span {
	shifts := r.spansIn(row, r.with(clock), r.with(hours))
	breaks := r.spansIn(row, r.with(breakClock), r.with(breakHours))
	if length := r.lengthIn(row, r.with(breakLength)); len(breaks) == 0 && len(shifts) > 0 && length > 0 {
		breaks = append(breaks, inTheMiddle(shifts[0], length))
	}
	return without(shifts, breaks)
}

func (r rowReader) spansIn(row int, clocks, ranges []column) (spans []calendar.Span) {
	for pair := range slices.Chunk(clocks, 2) {
		var ends []calendar.Moment
		for _, c := range pair {
			cell := r.cell(row, c)
			if at, ok := clockOf(cell); ok {
				ends = append(ends, at)
			} else if !cells.IsBlank(cell) && !isOff(cell) {
				r.bad(row, c, func(q string) message.Text { return message.New("%q is not a time of day. Write it like 14:00.", q) })
			}
		}
		switch length := r.lengthIn(row, r.with(length)); {
		case len(ends) == 2 && (ends[0] != 0 || ends[1] != 0 || length > 0):
			spans = append(spans, between(ends[0], ends[1]))
		case len(ends) == 1 && length > 0:
			spans = append(spans, calendar.Span{From: ends[0], To: ends[0] + length})
		case len(ends) == 1:
			r.log.Bad(r.sheet, row, pair[len(pair)-1].index, message.New("This row has a start or an end, but not both. Give both, or neither."))
		}
	}
	for _, c := range ranges {
		cell := r.cell(row, c)
		own, ok := hoursOf(cell.Text)
		spans = append(spans, own...)
		if !ok && !cells.IsBlank(cell) && !isOff(cell) && !scan.Mentions(cell.Text, allDayWords) {
			r.bad(row, c, func(q string) message.Text {
				return message.New("%q is not a start and an end. Write it like 06:00-14:00.", q)
			})
		}
	}
	return spans
}

var allDayWords = phrase.SetOf("all day, whole day, full day")

// lengthIn reads the first of some columns that speaks of working time, or else the first.
func (r rowReader) lengthIn(row int, columns []column) calendar.Moment {
	if len(columns) == 0 {
		return noLength
	}
	c := columns[max(0, slices.IndexFunc(columns, func(c column) bool { return scan.Mentions(c.header, workingWords) }))]
	cell := r.cell(row, c)
	m, err := cells.MeasureOf(cell, cmp.Or(cells.DecimalShown(cell.Text), cells.DecimalPoint))
	if cells.IsBlank(cell) {
		return noLength
	} else if isOff(cell) {
		return 0
	}
	usual := cells.Hours
	if c.role == breakLength && m.Amount > 2 || slices.ContainsFunc(r.captions, func(text string) bool { return unitOf(text) == cells.Minutes }) {
		usual = cells.Minutes
	}
	minutes := m.Amount * cells.MinutesIn[cmp.Or(m.Unit, unitOf(c.header), usual)]
	longest := longestStretch
	if r.byWeek {
		longest = calendar.Week
	} else if r.Kind == Hours || r.Kind == Shifts {
		longest = calendar.Day
	}
	if err != nil || m.Days != 0 || minutes < 0 || minutes > float64(longest) || minutes == 0 && m.Amount != 0 {
		r.bad(row, c, func(q string) message.Text {
			return message.New("%q is not a number of hours in a day. Write it like 7.5 or 7:30.", q)
		})
		return noLength
	}
	return calendar.Moment(math.Floor(minutes + 1e-4))
}

// withFlag applies a column such as "Working day" or "Holiday" that holds yes and no.
func (r rowReader) withFlag(f fact, row int) fact {
	for _, c := range r.with(flag) {
		yes, known := phrase.Flag(r.cell(row, c).Shown())
		switch saysOff := kindIn(c.header) == Holidays || kindIn(c.header) == Downtime; {
		case saysOff && !yes && f.kind != Hours && f.kind != Shifts:
			f.kind = Unknown
		case saysOff && yes && f.kind != Downtime, known && !yes && !saysOff && (scan.Mentions(c.header, workingWords) || scan.Mentions(c.header, activeWords) && f.kind == Shifts):
			f.hours, f.length = nil, 0
		case known && !saysOff && f.kind == Holidays && scan.Mentions(c.header, workingWords):
			f.kind = Unknown // a holiday that is worked
		}
	}
	return f
}

var activeWords = phrase.SetOf("active, enabled, attivo, aktiv, actif, activo")
