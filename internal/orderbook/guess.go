package orderbook

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

// assignRoles gives the columns their roles: those named, those remembered, then the guesses.
func (r *reader) assignRoles() error {
	for _, header := range r.options.Ignore {
		if c := r.grid.find(header); c != nil {
			r.ignored[c] = true
		}
	}
	if err := r.takeNamed(); err != nil {
		return err
	}
	r.takeRemembered()
	r.takeLineColumns()
	candidates := r.candidates()
	r.guess(candidates)
	r.settleQuantities()
	r.guessDueByValues()
	r.findTimesOfDay()
	r.doubtLookAlikes(candidates)
	r.settleRunTime()
	r.settleUnits()
	r.doubtByNeighbours()
	for _, field := range []Field{Duration, Setup, Rate} {
		r.doubtUnit(r.role[field])
	}
	return nil
}

func (r *reader) give(c *column, field Field, from source, sureness Sureness) {
	c.Field, c.source, c.Sureness = field, from, sureness
	r.role[field] = c
}

// drop takes a role away from whichever column has it.
func (r *reader) drop(field Field) {
	if c := r.role[field]; c != nil {
		c.Field, c.Sureness, c.Doubt = "", "", message.Text{}
		delete(r.role, field)
	}
}

func (r *reader) move(from, to Field) {
	if c := r.role[from]; c != nil {
		r.drop(to)
		delete(r.role, from)
		r.give(c, to, c.source, c.Sureness)
	}
}

func (r *reader) isFree(c *column) bool { return c.Field == "" && c.Line == "" && !r.ignored[c] }

// isOpen reports whether a role still waits for a column.
func (r *reader) isOpen(field Field) bool {
	_, chosen := r.options.Columns[field]
	return !chosen && r.role[field] == nil
}

func (r *reader) takeNamed() error {
	for _, field := range Fields() {
		header := r.options.Columns[field]
		if header == "" {
			continue
		}
		c := r.grid.findOrLetter(header)
		switch {
		case c == nil && field == Rate && r.rateHeaderElsewhere(header):
		case c == nil:
			return message.New("Sheet %q has no column %q. Its headers are: %s.", r.book.Sheet, header, phrase.List(r.grid.headers()))
		case c.Field != "":
			// One column may serve twice, as the order's number and its product.
			twin := *c
			r.give(&twin, field, named, Chosen)
		default:
			r.give(c, field, named, Chosen)
		}
	}
	return nil
}

func (r *reader) takeRemembered() {
	var missing []string
	for _, field := range Fields() {
		header := r.options.Remembered.Columns[field]
		if header == "" || !r.isOpen(field) {
			continue
		}
		if c := r.grid.find(header); c != nil && r.isFree(c) {
			r.give(c, field, remembered, Chosen)
		} else if c == nil && (field != Rate || !r.rateHeaderElsewhere(header)) {
			missing = append(missing, header)
		}
	}
	if len(missing) > 0 {
		r.warn(message.New("The saved settings name columns that this file lacks: %s. Their roles were guessed afresh.", phrase.List(missing)))
	}
}

func (r *reader) guess(candidates []candidate) {
	for _, c := range candidates {
		if !r.isFree(c.column) || !r.isOpen(r.guessedAs(c.field)) {
			continue
		}
		r.give(c.column, r.guessedAs(c.field), guessed, Sure)
		switch {
		case c.score >= scoreSure:
		case c.score >= scoreLikely || !changesPlan(c.field):
			c.column.Sureness = Likely
		default:
			c.column.doubt(message.New("Its header could mean something else."))
		}
	}
	if r.role[Status] == nil && r.isOpen(Status) {
		r.move(doneFlag, Status)
	}
	r.drop(doneFlag)
}

// guessedAs lets the second quantity of a book be the ordered one.
func (r *reader) guessedAs(field Field) Field {
	quantity := r.role[Quantity]
	switch {
	case field == pieceTime:
		return Rate
	case field == progress:
		return Done
	case field == Quantity && quantity != nil && quantity.source != guessed && quantity.isRemaining():
		return Ordered
	}
	return field
}

func changesPlan(field Field) bool {
	return !slices.Contains([]Field{OrderNumber, Customer, Product, Value, UnitPrice, LineName, operation}, field)
}

func (c *column) isRemaining() bool { return c.meaning.match(remaining).score > 0 }

func (c *column) doubt(why message.Text) {
	if c.source == guessed {
		c.Sureness, c.Doubt = Doubtful, why
	}
}

// settleQuantities plans the remaining quantity if there is one, and otherwise takes off what is done.
func (r *reader) settleQuantities() {
	left, quantity, done := r.role[remaining], r.role[Quantity], r.role[Done]
	_, chosen := r.options.Columns[Quantity]
	switch {
	case left == nil:
	case chosen || quantity != nil && quantity.source != guessed && (quantity.isRemaining() || r.role[Ordered] != nil || left.Sureness == Doubtful),
		done != nil && quantity != nil && (done.source != guessed || left.Sureness == Doubtful && done.Sureness != Doubtful):
		r.drop(remaining)
	default:
		if r.isOpen(Ordered) && quantity != nil && quantity.Sureness != Doubtful {
			r.move(Quantity, Ordered)
		}
		r.move(remaining, Quantity)
	}
	if r.role[Quantity] == nil {
		r.move(Ordered, Quantity)
	}
	quantity = r.role[Quantity]
	if done != nil && done.source == guessed && (quantity == nil && !done.isPercent() || quantity != nil && quantity.isRemaining() || r.role[Ordered] != nil) {
		r.drop(Done)
	}
}

// guessDueByValues takes the latest column of dates, where no header names the due date.
func (r *reader) guessDueByValues() {
	if !r.isOpen(Due) || r.book.Plain {
		return
	}
	var latest *column
	var latestAt int64
	for _, c := range r.grid.columns {
		unsureRelease := c.Field == Release && c.source == guessed && c.Sureness != Sure && c.meaning.match(Release).score > scoreWeak
		if (r.isFree(c) || unsureRelease) && c.share(cells.IsDate) >= 0.5 {
			if at := c.meanDate(); latest == nil || at > latestAt {
				latest, latestAt = c, at
			}
		}
	}
	if latest != nil {
		r.drop(latest.Field)
		r.give(latest, Due, guessed, Doubtful)
		latest.Doubt = message.New("No header names the due date, and this column holds the latest dates.")
	}
}

func (c *column) meanDate() int64 {
	var sum, n int64
	for _, cell := range c.sample() {
		if date, err := cells.DateOf(cell, cells.Spelling{Order: DayFirst}, c.grid.sheet.Date1904); err == nil {
			sum, n = sum+int64(date.At), n+1
		}
	}
	return sum / max(n, 1)
}

// findTimesOfDay pairs a column such as "Due time" with its date.
func (r *reader) findTimesOfDay() {
	for _, field := range []Field{Release, Due} {
		date := r.role[field]
		for _, c := range r.grid.columns {
			if date != nil && !r.book.Plain && r.isFree(c) && c.meaning.match(field).score > 0 && c.share(cells.ShowsClock) > 0.5 {
				date.timeOfDay = c
				r.note(message.New("Column %q gives the time of day for %q.", c.Header, date.Header))
				break
			}
		}
	}
}
