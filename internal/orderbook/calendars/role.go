package calendars

import (
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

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
		hits, misses := 0, 0
		for _, value := range values {
			if !kind.is(value) {
				misses++
				if 2*misses > len(values) {
					break
				}
			} else if hits++; 2*hits >= len(values) {
				return kind.role
			}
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
	if held == length && isAll(values, cells.MayBeDate) && (says(dateWords) || isEnd || kindIn(c.header) == Holidays) {
		held = dates // that have lost their format
	}
	switch {
	case c.header != "" && isDated(t.sheet.Cell(t.Area.Top, c.index)):
		return ofDate
	case isDayName(withoutUnit(c.header)) && held != days && (!says(dayWords) || !isAll(values, isDayNumber)):
		return ofWeekday
	case scan.HeadsLines(c.header) && !t.has(lines) && unitOf(c.header) == "":
		return lines
	case (t.has(days) || t.has(dates)) && (held == length || held == hours || held == clock && !isEnd) && len(scan.LinesIn(c.header, knownLines)) > 0:
		return ofLine
	case !t.has(dates) && (t.has(lines) && !t.has(days) || t.has(days) && t.has(clock, hours)) && kindIn(c.header) != Unknown && kindIn(c.header) != Overtime && !isEnd && held != length && held != flag && held != clock:
		return map[Kind]role{Holidays: daysOff, Downtime: stoppages}[kindIn(c.header)]
	case isForeign(c.header, held):
		return foreignKey
	case says(breakWords):
		return roleOfBreak(held, isEnd)
	case held == dates && t.has(lines) && says(workingWords) && says(startWords) && !says(shiftWords):
		return other // the line is available from that day, which says nothing of its hours on it
	case held == length && says(dayWords) && !says(shiftWords) && unitOf(c.header) == "":
		return t.roleOfDays(c, values)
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

func roleOfBreak(held role, isEnd bool) role {
	switch {
	case held == hours:
		return breakHours
	case held != clock && held != length:
		return other
	case isEnd:
		return breakClock
	}
	return breakLength
}

// roleOfDays tells a count of days from the number of a weekday.
func (t Table) roleOfDays(c column, values []table.Cell) role {
	switch {
	case scan.Mentions(c.header, weekWords), t.has(lines) && !t.has(dates) && scan.Mentions(c.header, workingWords) && t.namesEachLineOnce():
		return daysAWeek
	case isAll(values, isDayNumber) && !t.has(dates) && len(phrase.Words(c.header)) <= 3:
		return days
	}
	return other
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
		if isTime || says(workingWords) && !isSingular(c.header) || vocab.MeaningOf(c.header).Match(vocab.Duration).Score > 0 {
			return length
		}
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
