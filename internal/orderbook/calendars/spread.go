package calendars

import (
	"math"
	"slices"
	"strings"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

// cellFacts reads a cell whose header says what day or line it is for, or that lists a line's shifts or days off.
func (r rowReader) cellFacts(f fact, row int, c column) []fact {
	cell := r.cell(row, c)
	switch c.role {
	case daysOff, stoppages:
		return r.listedStretches(f, row, c)
	case ofWeekday:
		f.on, _ = weekdaysOf(withoutUnit(c.header))
	case ofLine:
		f.lines = scan.LinesIn(c.header, r.knownLines)
	case ofDate:
		var err error
		f.when, err = r.stretchOf(r.sheet.Cell(r.Area.Top, c.index))
		r.checkDate(r.Area.Top, c, err)
	}
	yes, _ := phrase.Flag(cell.Shown())
	hours, isHours := hoursOf(cell.Text)
	switch {
	case c.role == pattern:
	case r.isStartRow(row - 1):
		return nil
	case r.isStartRow(row):
		from, isFrom := clockOf(cell)
		if to, isTo := clockOf(r.cell(row+1, c)); isFrom && isTo {
			hours, isHours, yes = []calendar.Span{between(from, to)}, true, false
		}
	case f.isBreak && !isHours:
		c.role = breakLength
	}
	shifts, isPattern := patternOf(cell.Text)
	switch named := r.shiftsNamed(f, cell, c); {
	case cells.IsBlank(cell), c.role == pattern && !isPattern && (len(f.hours) > 0 || f.length != noLength):
		return nil
	case isOff(cell) && f.kind != Hours && f.kind != Shifts:
		return nil
	case isOff(cell):
		f.hours, f.length = nil, 0
	case yes && (len(f.hours) > 0 || f.kind == Holidays || !cells.IsMeasure(cell) && c.role != pattern):
	case isHours:
		f.hours = hours
	case isPattern:
		return weekly(f, shifts)
	case len(named) > 0:
		return named
	case c.role == pattern && (cells.IsMeasure(cell) || !strings.ContainsAny(cell.Text, ":-–") || shiftCount.MatchString(cell.Text)) || c.role != pattern && r.countsShifts():
		if counted, ok := r.withShiftCount(f, cell); ok {
			return []fact{counted}
		}
		*r.unclear = append(*r.unclear, cell.Shown())
		return nil
	case c.role != pattern && (r.Kind == Shifts || r.Kind == Hours) && !strings.ContainsAny(cell.Shown(), "0123456789#") && !slices.ContainsFunc(r.values(c), cells.IsMeasure):
		*r.unclear = append(*r.unclear, cell.Shown()) // a rota of shifts that nothing defines
		return nil
	case c.role == pattern:
		_, err := calendar.ParseShifts(cell.Text)
		r.bad(row, c, func(string) message.Text { return message.New("%s", err) })
	default:
		f.hours, f.length = nil, r.lengthIn(row, []column{c})
	}
	return []fact{f}
}

// isStartRow reports whether a row holds each day's start, and the next its end.
func (r rowReader) isStartRow(row int) bool {
	says := func(row int, words phrase.Set) bool {
		return slices.ContainsFunc(r.with(other), func(c column) bool {
			own := phrase.Words(r.cell(row, c).Text)
			return len(own) <= 2 && slices.ContainsFunc(own, func(word string) bool { return len(word) > 1 && words[word] })
		})
	}
	return row >= r.first && says(row, startWords) && says(row+1, endWords)
}

// countsShifts reports whether the numbers by day are shifts rather than hours.
func (r rowReader) countsShifts() bool {
	if slices.ContainsFunc(r.captions, func(text string) bool { return unitOf(text) != "" }) || r.Kind != Shifts && r.Kind != Hours {
		return false
	}
	for _, c := range r.with(ofWeekday, ofDate, ofLine) {
		isCount := func(cell table.Cell) bool {
			n, isNumber := cells.Roughly(cell)
			return isNumber && isBareNumber(cell) && n <= mostShifts && n == math.Trunc(n)
		}
		for row := r.first; row <= min(r.Area.Bottom, r.first+25); row++ {
			if cell := r.cell(row, c); unitOf(c.header) != "" || !cells.IsBlank(cell) && !isOff(cell) && !isCount(cell) {
				return false
			}
		}
	}
	return true
}

// shiftsNamed reads a cell such as "Early, Late", or a count of the shifts that another table defines.
func (r rowReader) shiftsNamed(f fact, cell table.Cell, c column) (facts []fact) {
	add := func(s namedShift) {
		own := f
		own.hours = s.hours
		if c.role == pattern && f.on == (weekdays{}) {
			own.on = s.on
		}
		facts = append(facts, own)
	}
	if n, isCount := cells.Roughly(cell); isCount {
		if 1 <= n && n <= float64(len(r.named)) && (c.role == pattern || r.countsShifts()) {
			for _, s := range r.named[:int(n)] {
				add(s)
			}
		}
		return facts
	}
	for _, name := range andWord.Split(cell.Text, -1) {
		count := len(facts)
		for _, s := range r.named {
			if name != "" && slices.Contains(s.names, phrase.Compact(name)) {
				add(s)
			}
		}
		if len(facts) == count {
			return nil
		}
	}
	return facts
}

func weekly(f fact, shifts calendar.Shifts) (facts []fact) {
	for day, hours := range shifts {
		f.on, f.hours, f.length = weekdays{}, hours, 0
		f.on[day] = true
		facts = append(facts, f)
	}
	return facts
}

func (r rowReader) listedStretches(f fact, row int, c column) (facts []fact) {
	items := []table.Cell{r.cell(row, c)}
	if _, err := r.stretchOf(items[0]); err != nil && items[0].Kind == table.Text {
		items = nil
		for _, item := range phrase.Split(r.cell(row, c).Text) {
			items = append(items, textCell(item))
		}
	}
	for _, item := range items {
		if cells.IsBlank(item) || item.Kind == table.Text && item.Text == "" || isOff(item) || isBareNumber(item) && !isDated(item) {
			continue
		}
		when, err := r.stretchOf(item)
		r.checkDate(row, c, err)
		if err == nil {
			facts = append(facts, fact{kind: map[role]Kind{daysOff: Holidays, stoppages: Downtime}[c.role], lines: f.lines, when: when, length: noLength, row: row})
		}
	}
	return facts
}
