package mapping

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// settleDates finds a due date that no header names, and what completes the dates.
func settleDates(t *Table, o option.Options, log *finding.Log) {
	if o.Plain() {
		return
	}
	findDaysToDue(t, log)
	guessDueByValues(t)
	findTimesOfDay(t, log)
}

var (
	leadStems  = phrase.StemsOf("due deadline deliver lead consegna lieferzeit lieferfrist delai plazo")
	entryStems = phrase.StemsOf("order ord created entry entered received booked auftrag bestell eingang commande pedido")
)

// findDaysToDue pairs a due date given in days with the date from which they count.
func findDaysToDue(t *Table, log *finding.Log) {
	const aYear = 366
	holdsDays := func(c *Column) bool {
		return c.Share(func(cell table.Cell) bool {
			n, ok := cells.Roughly(cell)
			return ok && 0 <= n && n <= aYear && !cells.ShowsClock(cell)
		}) > 0.8
	}
	saysDays := func(c *Column) bool {
		return c.Meaning.Unit == cells.Days || slices.Contains(c.Meaning.Words, "lead") || c.Share(func(cell table.Cell) bool {
			m, _ := cells.MeasureOf(cell, cells.DecimalPoint)
			return m.Unit == cells.Days
		}) > 0.5
	}
	dated := slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return !c.HoldsDates() || c.ignored })
	from := slices.IndexFunc(dated, func(c *Column) bool { return entryStems.In(c.Meaning.Words...) })
	if len(dated) == 1 && (dated[0].Field == vocab.Release || dated[0].IsFree() && t.Role[vocab.Due] != nil) {
		from = 0
	}
	if from < 0 {
		return
	}
	due := t.Role[vocab.Due]
	if t.isOpen(vocab.Due) {
		if i := slices.IndexFunc(t.Columns, func(c *Column) bool {
			return c.IsFree() && leadStems.In(c.Meaning.Words...) && saysDays(c) && holdsDays(c)
		}); i >= 0 {
			due = t.Columns[i]
			t.give(due, vocab.Due, Guessed, vocab.Likely)
		}
	}
	if due == nil || !holdsDays(due) || periodWords.HasAny(due.Meaning.Words) || due.Meaning.Unit != "" && due.Meaning.Unit != cells.Days {
		return
	}
	due.After, dated[from].Helps = dated[from], true
	if due.Source == Guessed {
		due.Sureness, due.Doubt = vocab.Likely, message.Text{}
	}
	if !saysDays(due) {
		due.distrust(message.New("Its numbers were read as days after %q.", due.After.Header))
	}
	log.Note(message.New("An order is due as many days after %q as column %q says, weekends included.", due.After.Header, due.Header))
}

// guessDueByValues takes the latest column of dates, where no header names the due date.
func guessDueByValues(t *Table) {
	if !t.isOpen(vocab.Due) {
		return
	}
	var latest *Column
	var latestAt int64
	for _, c := range t.Columns {
		unsureRelease := c.Field == vocab.Release && c.Source == Guessed && c.Sureness != vocab.Sure && c.Meaning.Match(vocab.Release).Score > vocab.ScoreWeak
		if (c.IsFree() || unsureRelease) && c.Share(cells.IsDate) >= 0.5 {
			if at := c.meanDate(); latest == nil || at > latestAt {
				latest, latestAt = c, at
			}
		}
	}
	if latest != nil {
		t.drop(latest.Field)
		t.give(latest, vocab.Due, Guessed, vocab.Doubtful)
		latest.Doubt = message.New("No header names the due date, and this column holds the latest dates.")
	}
}

func (c *Column) meanDate() int64 {
	var sum, n int64
	for _, cell := range c.Sample() {
		if date, err := cells.DateOf(cell, cells.Spelling{Order: cells.DayFirst}, c.Grid.Sheet.Date1904); err == nil {
			sum, n = sum+int64(date.At), n+1
		}
	}
	return sum / max(n, 1)
}

// findTimesOfDay pairs a column such as "Due time" with its date.
func findTimesOfDay(t *Table, log *finding.Log) {
	for _, field := range []vocab.Field{vocab.Release, vocab.Due} {
		date := t.Role[field]
		for _, c := range t.Columns {
			if date != nil && c.IsFree() && c.Meaning.Match(field).Score > 0 && c.Share(cells.ShowsClock) > 0.5 {
				date.TimeOfDay, c.Helps = c, true
				log.Note(message.New("Column %q gives the time of day for %q.", c.Header, date.Header))
				break
			}
		}
	}
}

// checkCalendar asks before a book of plain numbers is read as dates, or the reverse.
func checkCalendar(t *Table, o option.Options, log *finding.Log) {
	for _, c := range []*Column{t.Role[vocab.Due], t.Role[vocab.Release]} {
		if c == nil || len(c.Sample()) == 0 || c.After != nil {
			continue
		}
		numbers := c.Share(func(cell table.Cell) bool {
			return cells.IsMeasure(cell) && !cells.MayBeDate(cell) && !cells.ShowsClock(cell)
		})
		dates := c.Share(func(cell table.Cell) bool { return cells.IsDate(cell) && !cells.IsMeasure(cell) })
		switch {
		case o.Plain() && dates > 0.5:
			log.Ask(finding.Question{Topic: finding.AskCalendar, Flags: "--week in place of --capacity",
				Text: message.New("Column %q holds dates (%s), but a capacity is for plain numbers.", c.Header, phrase.List(c.ShownSamples()))})
		case !o.Plain() && numbers > 0.5:
			if c.Sureness == vocab.Doubtful && c.Meaning.Match(c.Field).Score >= vocab.ScoreSure { // only its values were against it
				c.Sureness, c.Doubt = vocab.Likely, message.Text{}
			}
			log.Ask(finding.Question{Topic: finding.AskCapacity, Flags: "--capacity P, in the unit of those numbers",
				Text: message.New("Column %q holds plain numbers (%s), not dates. In the same unit, how much working time does a line have in a week?", c.Header, phrase.List(c.ShownSamples()))})
		}
		return
	}
}
