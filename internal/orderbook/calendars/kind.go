package calendars

import (
	"slices"

	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
)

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
		return (t.has(pattern, daysOff, stoppages, length) || hasHours) && (!t.has(foreignKey) || t.namesEachLineOnce()) && (t.columns[0].role == lines || !scan.AnyMentions(t.captions, strangerWords))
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
		switch telling := len(slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return kindIn(text) == Unknown })); {
		case isWorking && telling > 0 && 2*telling < len(texts): // a calendar of all days, with a few off
			return Hours
		case isWorking && telling > 0, 3*telling >= len(texts) && len(t.columns) <= 5:
			return kindIn(texts...)
		}
	}
	return Unknown
}
