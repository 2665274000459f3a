package calendars

import (
	"cmp"
	"maps"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
)

// A Calendar is what a workbook says of working time.
type Calendar struct {
	// Shifts are as calendar.ParseShifts reads them, and Sheet is where they stand. Both may be empty.
	Shifts, Sheet      string
	Holidays           []calendar.Moment
	Overtime, Downtime []calendar.Span
	// Worked holds, by a day's midnight, the working time that the day has in place of its shifts'.
	Worked map[calendar.Moment]core.Time
}

// With returns the calendar with another's too, whose shifts and hours come first.
func (c Calendar) With(own Calendar) Calendar {
	if own.Shifts != "" {
		c.Shifts, c.Sheet = own.Shifts, own.Sheet
	}
	c.Holidays, c.Overtime, c.Downtime = slices.Concat(c.Holidays, own.Holidays), slices.Concat(c.Overtime, own.Overtime), slices.Concat(c.Downtime, own.Downtime)
	if len(own.Worked) > 0 {
		worked := maps.Collect(maps.All(c.Worked))
		maps.Copy(worked, own.Worked)
		c.Worked = worked
	}
	return c
}

// Settings are what the rest of the book tells about its calendars.
type Settings struct {
	KnownLines []string
	// DateOrder settles the tables whose own dates do not, and Near gives a date its year.
	DateOrder cells.DateOrder
	Near      calendar.Moment
}

// Read returns the calendar of each line that some tables name, and that of all lines under "".
func Read(tables []Table, s Settings, log *finding.Log) map[string]Calendar {
	// The tables that define shifts come before those that may name them.
	tables = slices.Clone(tables)
	refers := func(t Table) int { return len(t.with(lines, dates, ofDate, ofLine)) }
	slices.SortStableFunc(tables, func(a, b Table) int { return min(1, refers(a)) - min(1, refers(b)) })
	calendars, weeks := map[string]Calendar{}, map[string]calendar.Shifts{}
	var named []namedShift
	for _, t := range tables {
		facts := t.read(s, named, log)
		for _, f := range facts {
			if f.kind == Shifts && len(f.lines) == 0 && len(f.hours) > 0 && len(f.names) > 0 && !f.isBreak {
				named = append(named, namedShift{f.names, f.on, f.hours})
			}
		}
		var unplaced []int
		for line, own := range byLine(facts) {
			dated, rows := datedCalendar(own)
			c := calendars[line].With(dated)
			unplaced = append(unplaced, rows...)
			if week := weekOf(own); textOf(week) != "" {
				weeks[line] = t.joinWeeks(weeks[line], week, c.Sheet, log)
				c.Shifts, c.Sheet = textOf(weeks[line]), cmp.Or(c.Sheet, t.sheet.Name)
			}
			calendars[line] = c
		}
		slices.Sort(unplaced)
		if len(unplaced) > 0 {
			log.Warn(message.New("Sheet %q gives downtime or overtime without its start and its end, so the plan does not use it (rows: %s).", t.sheet.Name, phrase.List(slices.Compact(unplaced))))
		}
	}
	return calendars
}

func (t Table) read(s Settings, named []namedShift, log *finding.Log) (facts []fact) {
	var unclear []string
	t.byWeek = t.givesWeeks()
	r := rowReader{Table: t, dateReader: dateReader{cmp.Or(t.dateOrder(), s.DateOrder), t.sheet.Date1904, s.Near}, knownLines: s.KnownLines, named: named, log: log, unclear: &unclear}
	for _, text := range t.captions {
		r.ownLines = scan.LinesIn(text, s.KnownLines)
		if len(r.ownLines) > 0 {
			break
		}
	}
	if t.exceeds(24) && !t.byWeek || t.exceeds(7*24) {
		log.Warn(message.New("Sheet %q gives more hours than a day has, so they are not those of one line on one day. The plan does not use them.", t.sheet.Name))
		return nil
	}
	t.warnOfHalfDays(log)
	t.warnOfPlaces(log)
	var above fact
	for row := t.first; row <= t.Area.Bottom; row++ {
		facts = append(facts, r.facts(row, &above)...)
	}
	if t.byWeek {
		facts = t.spreadOverDays(facts)
	}
	lacksDays := false
	for i, f := range facts {
		if f.kind == Hours && f.when.To-f.when.From > longestStretch {
			facts[i].kind, f.kind = Shifts, Shifts // shifts that hold for years
		}
		if f.kind == Shifts && f.on == (weekdays{}) {
			facts[i].on, lacksDays = workingWeek, true
		}
	}
	lacksStart := giveHours(facts)
	if lacksDays {
		log.Note(message.New("Sheet %q gives shifts without their days, so they are worked from Monday to Friday.", t.sheet.Name))
	}
	switch {
	case slices.ContainsFunc(facts, func(f fact) bool { return f.guessedShifts }):
		log.Warn(message.New("Sheet %q counts shifts but does not give their hours. Each is taken as 8 hours: one starts at 08:00, two at 06:00, and three fill the day.", t.sheet.Name))
	case t.byWeek:
		log.Warn(message.New("Sheet %q gives hours by the week. They are spread evenly from Monday to Friday, and over the weekend too if they need it.", t.sheet.Name))
	case lacksStart:
		log.Warn(message.New("Sheet %q gives the hours of a day but not when they start. A day of up to 10 hours starts at 08:00, and a longer one by 06:00.", t.sheet.Name))
	}
	slices.Sort(unclear)
	if len(unclear) > 0 {
		log.Warn(message.New("Sheet %q gives shifts without their hours (%s), so the plan does not use them. Write them like Mon-Fri 06:00-14:00.", t.sheet.Name, phrase.List(slices.Compact(unclear))))
	}
	return facts
}

// warnOfHalfDays names the holidays that are only part of a day, and do not say which.
func (t Table) warnOfHalfDays(log *finding.Log) {
	var rows []int
	for row := t.first; row <= t.Area.Bottom && t.Kind == Holidays && !t.has(clock, hours); row++ {
		if slices.ContainsFunc(t.with(other, flag), func(c column) bool {
			text := scan.Text(t.sheet, row, c.index)
			yes, _ := phrase.Flag(text)
			return scan.Mentions(text, halfWords) || yes && scan.Mentions(c.header, halfWords)
		}) {
			rows = append(rows, row+1)
		}
	}
	if len(rows) > 0 {
		log.Warn(message.New("Sheet %q gives half days without their hours, so the whole day is taken off (rows: %s).", t.sheet.Name, phrase.List(rows)))
	}
}

var placeWords = phrase.SetOf(`country, countries, region, regions, state, province, canton, site, sites, plant, factory, location,
	paese, nazione, regione, sede, stabilimento, land, bundesland, standort, werk, pays, usine, pais, planta`)

// warnOfPlaces names a column that gives different days off to different places.
func (t Table) warnOfPlaces(log *finding.Log) {
	for _, c := range t.with(other, foreignKey, length, flag) {
		if t.Kind != Holidays || !scan.Mentions(c.header, placeWords) || scan.Mentions(c.header, holidayWords) {
			continue
		}
		var places []string
		seen := phrase.Set{}
		for row := t.first; row <= t.Area.Bottom; row++ {
			place := t.sheet.Cell(row, c.index).Shown()
			if key := phrase.Key(place); !seen[key] && scan.Filled(t.sheet, row, t.Area.Left, t.Area.Right) > 0 {
				seen[key], places = true, append(places, phrase.Clip(place))
			}
		}
		if len(places) > 1 {
			places = slices.DeleteFunc(places, func(place string) bool { return place == "" })
			log.Warn(message.New("Sheet %q gives days off by %q (%s), and the plan takes them all off. Keep only the rows that hold for this plant.", t.sheet.Name, c.header, phrase.List(places)))
		}
	}
}

// giveHours places the weekly shifts and breaks of which only the length is known, and reports whether it had to make up a start.
func giveHours(facts []fact) (madeUp bool) {
	var timed []fact
	for _, f := range facts {
		if f.kind == Shifts && len(f.hours) > 0 && !f.isBreak {
			timed = append(timed, f)
		}
	}
	for i, f := range facts {
		if f.kind != Shifts || len(f.hours) > 0 || f.length <= 0 {
			continue
		}
		switch at := slices.IndexFunc(timed, func(t fact) bool { return t.on == f.on && slices.Equal(t.lines, f.lines) }); {
		case at >= 0 && f.isBreak:
			facts[i].hours = []calendar.Span{inTheMiddle(timed[at].hours[0], f.length)}
		case at < 0 && !f.isBreak:
			facts[i].hours, madeUp = ofLength(f.length), true
		}
	}
	return madeUp
}

const longestStretch = 366 * calendar.Day

// dateOrder returns the order of day and month that some date of the table proves.
func (t Table) dateOrder() cells.DateOrder {
	for row := t.Area.Top; row <= t.Area.Bottom; row++ {
		for _, c := range t.with(dates, ofDate, daysOff, stoppages) {
			if order, _ := cells.OrderShown(t.sheet.Cell(row, c.index).Text); order != "" {
				return order
			}
		}
	}
	return ""
}

// byLine yields each line's facts, in the order in which the lines first appear.
func byLine(facts []fact) func(func(string, []fact) bool) {
	var order []string
	grouped := map[string][]fact{}
	for _, f := range facts {
		if len(f.lines) == 0 {
			f.lines = []string{""}
		}
		for _, line := range f.lines {
			if grouped[line] == nil {
				order = append(order, line)
			}
			grouped[line] = append(grouped[line], f)
		}
	}
	return func(yield func(string, []fact) bool) {
		for _, line := range order {
			if !yield(line, grouped[line]) {
				return
			}
		}
	}
}

func weekOf(facts []fact) (week calendar.Shifts) {
	var breaks calendar.Shifts
	for _, f := range facts {
		if f.kind == Shifts && f.isBreak {
			breaks = withHours(breaks, f.on, f.hours)
		} else if f.kind == Shifts {
			week = withHours(week, f.on, f.hours)
		}
	}
	for day := range week {
		week[day] = without(week[day], breaks[day])
	}
	return week
}

// joinWeeks gives a line's week the days that a later table adds to it.
func (t Table) joinWeeks(earlier, later calendar.Shifts, earlierSheet string, log *finding.Log) calendar.Shifts {
	differ := false
	for day, hours := range later {
		if len(earlier[day]) == 0 {
			earlier[day] = hours
		}
		differ = differ || len(hours) > 0 && !slices.Equal(hours, earlier[day])
	}
	if differ {
		log.Warn(message.New("Sheets %q and %q give different shifts for the same days. The first ones count.", earlierSheet, t.sheet.Name))
	}
	return earlier
}
