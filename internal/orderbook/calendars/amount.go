package calendars

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"otif/core/calendar"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

const mostShifts = 3 // in a day; a greater count is one of crews

var (
	oneShiftWords = phrase.SetOf("shift, turno, schicht, schichtlange, schichtdauer, equipe, poste")
	oneWeekWords  = phrase.SetOf("week, weekly, wk, kw, cw, w/c, settimana, settimanali, woche, wochenstunden, semaine, hebdomadaires, semana, semanales")
	shiftCount    = regexp.MustCompile(`^(\d)(?: ?[x×*] ?(\d{1,2}(?:[.,]\d+)?) ?\pL*|[ -]?(\pL+))?$`)
	shiftStems    = phrase.StemsOf("shift turn schicht equipe poste")
)

// settleLengths finds the columns whose hours are those of one shift, or of a line's week.
func (t Table) settleLengths() {
	saysWeek := func(c column) bool { return scan.Mentions(c.header, oneWeekWords) }
	for i, c := range t.columns {
		if c.role != other && c.role != length || unitOf(c.header) == "" || roleOfValues(t.values(c)) != length && roleOfValues(t.values(c)) != clock {
			continue
		}
		numbersWeeks := slices.ContainsFunc(t.with(other), func(own column) bool { return saysWeek(own) && unitOf(own.header) == "" })
		switch {
		case t.has(pattern) && scan.Mentions(c.header, oneShiftWords) && !scan.Mentions(c.header, dayWords):
			t.columns[i].role = shiftLength
		case saysWeek(c) && t.has(lines, dates) && !t.has(length, pattern, clock, hours, ofWeekday) && !numbersWeeks && kindIn(c.header) == Unknown:
			t.columns[i].role = length
		}
	}
}

// withShiftCount reads a cell such as "2", "2 shifts" or "3x8" into the length of a day's work.
func (r rowReader) withShiftCount(f fact, cell table.Cell) (fact, bool) {
	m := shiftCount.FindStringSubmatch(strings.TrimSpace(cell.Shown()))
	if m == nil || m[3] != "" && !shiftStems.In(phrase.Words(m[3])...) {
		return f, false
	}
	count, each := calendar.Moment(m[1][0]-'0'), r.lengthIn(f.row, r.with(shiftLength))
	if hours, err := strconv.ParseFloat(strings.Replace(m[2], ",", ".", 1), 64); err == nil {
		each = calendar.Moment(hours * float64(calendar.Hour))
	}
	f.guessedShifts = each == noLength
	if f.guessedShifts {
		each = vocab.HoursInShift * calendar.Hour
	}
	f.hours, f.length = nil, count*each
	fits := count <= mostShifts && f.length <= calendar.Day
	if r.byWeek {
		f.length *= workingWeek.count()
	}
	return f, fits
}

// givesWeeks reports whether the table's lengths are those of weeks: by their header, or by the dates that they are for.
func (t Table) givesWeeks() bool {
	amounts := t.with(length, ofDate, ofLine)
	says := func(columns []column, words phrase.Set) bool {
		return slices.ContainsFunc(columns, func(c column) bool { return scan.Mentions(c.header, words) })
	}
	if len(amounts) == 0 || t.Kind != Hours && t.Kind != Shifts || t.has(clock, hours, ofWeekday, pattern) || says(amounts, dayWords) {
		return false
	}
	if says(t.with(length, dates), oneWeekWords) {
		return true
	}
	var when []table.Cell
	for _, c := range t.with(dates) {
		when = append(when, t.values(c)...)
	}
	for _, c := range t.with(ofDate) {
		when = append(when, t.sheet.Cell(t.Area.Top, c.index))
	}
	if len(when) > 0 && isAll(when, func(c table.Cell) bool { return cells.IsWeek(c.Text) || cells.IsWeek(cells.WithYear(c.Text, 2000)) }) {
		return true
	}
	seen, weekday := map[calendar.Moment]bool{}, map[calendar.Moment]bool{}
	for _, cell := range when {
		if s, err := (dateReader{order: t.dateOrder(), date1904: t.sheet.Date1904}).stretchOf(cell); err == nil {
			seen[s.From], weekday[s.From-s.From.Monday()] = true, true
		}
	}
	return len(seen) > 1 && len(weekday) == 1 && t.exceeds(24)
}

// exceeds reports whether most of a table's lengths are above some hours.
func (t Table) exceeds(limit float64) bool {
	over, all := 0, 0
	for _, c := range t.with(length, ofDate, ofLine, ofWeekday) {
		isMinutes := slices.ContainsFunc(append([]string{c.header}, t.captions...), func(text string) bool { return unitOf(text) == cells.Minutes })
		for _, cell := range t.values(c) {
			if n, isNumber := cells.Roughly(cell); isNumber && n > 0 && isBareNumber(cell) && !isMinutes {
				all++
				if n > limit {
					over++
				}
			}
		}
	}
	return (t.Kind == Hours || t.Kind == Shifts) && 2*over > all && !t.has(clock, hours, pattern)
}

// spreadOverDays gives each working day an equal share of its week's length, and the other days none.
func (t Table) spreadOverDays(weeks []fact) (facts []fact) {
	endsWeek := slices.ContainsFunc(t.with(dates), func(c column) bool { return phrase.StemsOf("end ending").In(phrase.Words(c.header)...) })
	for _, f := range weeks {
		if f.length == noLength || f.kind != t.Kind {
			facts = append(facts, f)
			continue
		}
		if f.on == (weekdays{}) || t.has(days) && f.kind == Hours {
			f.on = workingWeek
		}
		for day := range f.on {
			f.on[day] = f.on[day] || f.length > f.on.count()*calendar.Day
		}
		f.length /= f.on.count()
		if f.kind == Shifts {
			facts = append(facts, f)
			continue
		}
		monday := f.when.From.Monday()
		if !endsWeek {
			monday = (f.when.From + calendar.Day).Monday() // some plants start it on Sunday
		}
		for day, worked := range f.on {
			own, from := f, monday+calendar.Moment(day)*calendar.Day
			own.when = (stretch{calendar.Span{From: from, To: from + calendar.Day}, true})
			if !worked {
				own.length = 0
			}
			facts = append(facts, own)
		}
	}
	return facts
}

func (on weekdays) count() (n calendar.Moment) {
	for _, meant := range on {
		if meant {
			n++
		}
	}
	return n
}
