// Package calendars finds a workbook's tables of shifts, holidays, downtime and
// hours by date, and reads them into a calendar for each line.
package calendars

import (
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A Table is one of working time, as it stands on its sheet.
type Table struct {
	Area table.Range // from its header
	Kind Kind
	// Partial says that the table lists lines, and has their working time among other things.
	Partial bool

	sheet    *table.Sheet
	first    int // row of values
	captions []string
	columns  []column
}

type column struct {
	index  int
	header string
	role   role
}

// A role is what a column holds.
type role int8

const (
	other role = iota
	lines
	days
	dates
	clock      // a start, or the end of the start before it
	hours      // from and to in one cell
	length     // of working time
	breakClock // these three are taken off a shift
	breakHours
	breakLength
	flag       // whether the day is worked
	pattern    // a week's shifts in one cell, or the names of shifts
	daysOff    // of a line, in one cell
	stoppages  // likewise
	daysAWeek  // a number
	ofWeekday  // its header is the day that its cells are for
	ofDate     // likewise
	ofLine     // likewise
	foreignKey // of an order, a product or a person
)

// Find returns the tables on a sheet that have the shape of working time.
// Where the planner has given the sheet a kind, no word has to confirm it.
func Find(sheet *table.Sheet, given Kind, knownLines []string) (found []Table) {
	const widest = 800
	scan.Headers(sheet, func(row int, run scan.Run) (table.Range, bool) {
		if run.Right-run.Left > widest {
			return table.Range{}, false
		}
		t := tableAt(sheet, row, run, knownLines)
		ok := t.settleKind(given)
		if ok {
			found = append(found, t)
		}
		return t.Area, ok
	})
	return found
}

func tableAt(sheet *table.Sheet, row int, run scan.Run, knownLines []string) Table {
	t := Table{sheet: sheet, first: row + 1, Area: table.Range{Top: row, Left: run.Left, Bottom: row, Right: run.Right}}
	corner := sheet.Cell(row, run.Left)
	_, isWeekday := weekdaysOf(corner.Text)
	switch beside := sheet.Cell(row, run.Left+1); {
	case isDated(corner) && !isDated(beside) || isDated(corner) && isDated(sheet.Cell(row+1, run.Left)) || isWeekday && roleOfValues([]table.Cell{beside}) != other && !isDayName(beside.Text):
		t.first = row // a list without a header
	case run.Left > 0 && (isWeekday || isDated(corner) || len(scan.LinesIn(corner.Text, knownLines)) > 0) && scan.Text(sheet, row+1, run.Left-1) != "":
		t.Area.Left-- // a blank corner
	}
	if t.first > row && run.Right == run.Left && scan.Filled(sheet, row+1, run.Left+1, run.Left+2) > 0 && !isDated(sheet.Cell(row+1, run.Left)) {
		return t // a title
	}
	const sample = 25
	t.Area.Bottom = t.bottom(row + sample)
	for index := t.Area.Left; index <= t.Area.Right; index++ {
		c := column{index: index}
		if t.first > row {
			c.header = scan.Text(sheet, row, index)
		}
		c.role = t.roleOf(c, knownLines)
		if t.columns = append(t.columns, c); c.role == foreignKey && !t.has(lines) {
			break
		}
	}
	t.captions = append(scan.Titles(sheet, t.Area), sheet.Name)
	return t
}

func isDayName(text string) bool {
	_, is := weekdaysOf(text)
	return is
}

// bottom returns the last row, up to a limit. One blank row is no end, if the next is like the first.
func (t Table) bottom(limit int) int {
	row := t.Area.Top
	filled := func(row int) int { return scan.Filled(t.sheet, row, t.Area.Left, t.Area.Right) }
	for row < limit {
		next := row + 1
		if filled(next) == 0 {
			if next++; filled(next) < min(2, len(t.columns)) || filled(next) == 0 || row < t.first || !t.isLike(next, t.first) {
				break
			}
		}
		row = next
	}
	return row
}

func (t Table) isLike(row, other int) bool {
	for index := t.Area.Left; index <= t.Area.Right; index++ {
		a, b := t.sheet.Cell(row, index), t.sheet.Cell(other, index)
		if !cells.IsBlank(a) && !cells.IsBlank(b) && roleOfValues([]table.Cell{a}) != roleOfValues([]table.Cell{b}) {
			return false
		}
	}
	return true
}

func (t Table) values(c column) (values []table.Cell) {
	for row := t.first; row <= t.Area.Bottom; row++ {
		if cell := t.sheet.Cell(row, c.index); !cells.IsBlank(cell) && !offWords[phrase.Compact(cell.Text)] {
			values = append(values, cell)
		}
	}
	return values
}

// roleOfValues returns what most of some cells say of themselves.
func roleOfValues(values []table.Cell) role {
	for _, kind := range []struct {
		role role
		is   func(table.Cell) bool
	}{
		{dates, isDated},
		{days, func(c table.Cell) bool { return isDayName(c.Text) }},
		{hours, func(c table.Cell) bool { _, is := hoursOf(c.Text); return is }},
		{pattern, func(c table.Cell) bool { _, is := patternOf(c.Text); return is }},
		{clock, func(c table.Cell) bool { _, is := clockOf(c); return is && !isBareNumber(c) }},
		{length, cells.IsMeasure},
		{flag, func(c table.Cell) bool { _, is := phrase.Flag(c.Shown()); return is }},
	} {
		count := 0
		for _, value := range values {
			if kind.is(value) {
				count++
			}
		}
		if 2*count >= len(values) && count > 0 {
			return kind.role
		}
	}
	return other
}

func isBareNumber(cell table.Cell) bool {
	return cells.IsMeasure(cell) && !cells.ShowsClock(cell) && cell.Style() != table.Date
}

func (t Table) roleOf(c column, knownLines []string) role {
	values := t.values(c)
	held, says := roleOfValues(values), func(words phrase.Set) bool { return scan.Mentions(c.header, words) }
	isEnd := (says(startWords) || says(endWords)) && !says(dayWords) && len(phrase.Words(c.header)) <= 3 && unitOf(c.header) != cells.Minutes
	switch {
	case c.header != "" && isDated(t.sheet.Cell(t.Area.Top, c.index)):
		return ofDate
	case isDayName(withoutUnit(c.header)) && held != days && !(says(dayWords) && isAll(values, isDayNumber)):
		return ofWeekday
	case scan.HeadsLines(c.header) && !t.has(lines) && unitOf(c.header) == "":
		return lines
	case (t.has(days) || t.has(dates)) && (held == length || held == hours || held == clock && !isEnd) && len(scan.LinesIn(c.header, knownLines)) > 0:
		return ofLine
	case t.has(lines) && !t.has(dates) && !t.has(days) && kindIn(c.header) != Unknown && kindIn(c.header) != Overtime && !isEnd && held != length && held != flag && held != clock:
		return map[Kind]role{Holidays: daysOff, Downtime: stoppages}[kindIn(c.header)]
	case isForeign(c.header, held):
		return foreignKey
	case says(breakWords):
		if isEnd && (held == clock || held == length) {
			return breakClock
		}
		return map[role]role{hours: breakHours, length: breakLength, clock: breakLength}[held]
	case held == length && says(dayWords) && unitOf(c.header) != cells.Hours && unitOf(c.header) != cells.Minutes:
		if says(weekWords) || t.has(lines) && len(values) == len(scan.Texts(t.sheet, t.first, c.index, c.index)) && says(workingWords) {
			return daysAWeek
		}
		return map[bool]role{true: days, false: other}[isAll(values, isDayNumber) && !t.has(dates) && len(phrase.Words(c.header)) <= 3]
	case (held == length || held == clock) && isEnd && isAll(values, func(c table.Cell) bool { _, is := clockOf(c); return is }):
		return clock
	case held == length || held == clock && unitOf(c.header) != "" && !isEnd:
		return t.roleOfNumbers(c, values)
	case (held == other || held == dates && slices.ContainsFunc(values, func(c table.Cell) bool { return allDay.MatchString(c.Text) })) && t.has(lines) && says(shiftWords) && len(values) > 0:
		return pattern
	case held == other && !t.has(lines) && len(values) > 0 && (c.header == "" || len(knownLines) > 0) && isAll(values, func(c table.Cell) bool { return len(scan.LinesIn(c.Text, knownLines)) > 0 && len(c.Text) < 20 }):
		return lines
	}
	return held
}

func (t Table) roleOfNumbers(c column, values []table.Cell) role {
	unit, says := unitOf(c.header), func(words phrase.Set) bool { return scan.Mentions(c.header, words) }
	isTime := unit == cells.Hours || unit == cells.Minutes
	switch {
	case says(weekWords):
		return other
	case t.has(dates) && isAll(values, isBit) && !isTime && (says(workingWords) || says(holidayWords)):
		return flag
	case says(shiftWords) && !isTime && (t.has(lines) || t.has(days)) && c.header != "" && !t.has(clock) && !isSingular(c.header):
		return pattern
	case t.has(dates) || t.has(days):
		return map[bool]role{true: length, false: other}[isTime || says(workingWords) && !isSingular(c.header) || vocab.MeaningOf(c.header).Match(vocab.Duration).Score > 0]
	case t.has(lines) && isTime && says(dayWords):
		return length
	}
	return other
}

// isSingular tells the number of a shift from a count of shifts.
func isSingular(header string) bool {
	return slices.Contains([]string{"shift", "shiftno", "shiftid", "turno", "schicht", "equipe"}, phrase.Compact(header))
}

// isForeign reports whether a column shows that its rows are orders, products or people.
func isForeign(header string, held role) bool {
	if scan.Mentions(header, strangerWords) {
		return true
	}
	meaning := vocab.MeaningOf(header)
	names := func(field vocab.Field) bool { return meaning.Match(field).Score >= vocab.ScoreLikely }
	isOwn := scan.Mentions(header, workingWords) || scan.Mentions(header, endWords) || kindIn(header) != Unknown || slices.Contains([]string{"id", "no", "nr", "#", "name", "description", "code"}, phrase.Compact(header))
	return !isOwn && (names(vocab.OrderNumber) || names(vocab.Product) || names(vocab.Customer) || names(vocab.Quantity) || names(vocab.Due) && held != clock)
}

func isAll(values []table.Cell, is func(table.Cell) bool) bool {
	return !slices.ContainsFunc(values, func(c table.Cell) bool { return !is(c) })
}

func isBit(c table.Cell) bool { return c.Shown() == "0" || c.Shown() == "1" }

func isDayNumber(c table.Cell) bool {
	return len(c.Shown()) == 1 && "1" <= c.Shown() && c.Shown() <= "7"
}

// unitOf returns the hours or minutes that a header names.
func unitOf(header string) cells.Unit {
	for _, word := range phrase.Words(header) {
		if unit := cells.TimeUnit(word, false); unit == cells.Hours || unit == cells.Minutes {
			return unit
		}
	}
	return ""
}

// withoutUnit returns a header such as "Mon (h)" without its unit.
func withoutUnit(header string) string {
	if words := phrase.Words(header); len(words) == 2 && unitOf(words[1]) != "" {
		return words[0]
	}
	return header
}

func (t Table) with(roles ...role) []column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c column) bool { return !slices.Contains(roles, c.role) })
}

func (t Table) has(roles ...role) bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return slices.Contains(roles, c.role) })
}

// Columns returns the indexes of the columns that are read.
func (t Table) Columns() (indexes []int) {
	for _, c := range t.columns {
		if c.role != other && c.role != foreignKey {
			indexes = append(indexes, c.index)
		}
	}
	return indexes
}

// settleKind decides what the table is, and reports whether it is one of working time at all.
func (t *Table) settleKind(given Kind) bool {
	if t.Area.Bottom < t.first {
		return false
	}
	var headers []string
	for _, c := range t.columns {
		headers = append(headers, c.header)
	}
	texts := slices.Concat(headers, t.captions)
	isDated, hasHours := t.has(dates, ofDate), len(t.with(clock)) > 1 || t.has(hours)
	isWorking := given != Unknown || scan.AnyMentions(texts, workingWords)
	t.Partial = !isDated && t.has(lines) && !t.has(days, ofWeekday) || t.has(lines) && t.has(pattern, daysOff, stoppages) && !t.has(days, ofWeekday, ofDate) && !t.has(length)
	switch {
	case t.Partial:
		t.Kind = Shifts
		t.columns = slices.DeleteFunc(t.columns, func(c column) bool { return c.role == dates })
		t.Area.Bottom = t.bottom(len(t.sheet.Rows))
		return (t.has(pattern, daysOff, stoppages, length) || hasHours) && (!t.has(foreignKey) || t.namesEachLineOnce())
	case t.has(foreignKey) || given == Unknown && scan.AnyMentions(t.captions, strangerWords):
		return false
	case isDated:
		t.Kind = t.datedKind(given, headers, isWorking, hasHours)
	case t.has(days) && (hasHours || t.has(length, ofLine, pattern) && (isWorking || len(t.columns) <= 3)), len(t.with(ofWeekday)) > 1 && (isWorking || hasHours || t.hasHoursByWeekday()),
		(hasHours || t.has(pattern)) && isWorking && t.first > t.Area.Top:
		t.Kind = Shifts
	}
	if t.Kind != Unknown {
		t.Area.Bottom = t.bottom(len(t.sheet.Rows))
	}
	return t.Kind != Unknown
}

func (t Table) namesEachLineOnce() bool {
	seen := map[string]bool{}
	for _, cell := range t.values(t.with(lines)[0]) {
		if seen[cell.Shown()] {
			return false
		}
		seen[cell.Shown()] = true
	}
	return t.columns[0].role == lines
}

func (t Table) hasHoursByWeekday() bool {
	return roleOfValues(t.values(t.with(ofWeekday)[0])) == hours || scan.AnyMentions(t.captions, phrase.SetOf("hours"))
}

func (t Table) datedKind(given Kind, headers []string, isWorking, hasHours bool) Kind {
	// "Stop" heads the end of a shift as well as a stoppage.
	headers = slices.DeleteFunc(headers, func(header string) bool { return endWords[phrase.Compact(header)] })
	named := kindIn(slices.Concat(t.captions, headers)...)
	amounts := t.with(length, ofDate, ofLine)
	switch {
	case len(amounts) > 0 && slices.ContainsFunc(amounts, func(c column) bool { return scan.Mentions(c.header, workingWords) && kindIn(c.header) == Unknown }):
		return Hours
	case named != Unknown:
		return named
	case given == Holidays:
		return Holidays
	case len(amounts) > 0 && (isWorking || t.has(lines) && unitOf(amounts[0].header) != "" && !t.has(other) || slices.ContainsFunc(t.captions, func(text string) bool { return unitOf(text) != "" })):
		return Hours
	case isWorking && (hasHours || t.has(flag, pattern)):
		return Hours
	}
	// With no word in its title or headers, its remarks may tell.
	for _, c := range t.with(other) {
		var texts []string
		for row := t.first; row <= t.Area.Bottom; row++ {
			texts = append(texts, scan.Text(t.sheet, row, c.index))
		}
		if count := len(slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return kindIn(text) == Unknown })); 3*count >= len(texts) && len(t.columns) <= 5 || count > 0 && isWorking {
			return map[bool]Kind{true: Hours, false: kindIn(texts...)}[2*count < len(texts) && isWorking]
		}
	}
	return Unknown
}
