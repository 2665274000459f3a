package calendars

import (
	"errors"
	"regexp"
	"strings"

	"otif/core/calendar"
	"otif/internal/orderbook/cells"
	"otif/internal/table"
)

// A stretch is some time on the calendar. One of whole days starts and ends at midnight.
type stretch struct {
	calendar.Span
	wholeDays bool
}

// A dateReader reads dates as their table spells them.
type dateReader struct {
	order    cells.DateOrder
	date1904 bool
	near     calendar.Moment // gives a date its year, if it lacks one
}

var (
	spanDivider = regexp.MustCompile(`(?i)\s*(?:\.\.|–|—|\s(?:-|to|until|bis|al|au)\s)\s*`)
	hoursOfDay  = regexp.MustCompile(`^(.*\d:\d\d)-(\d{1,2}:\d\d)$`)
	// Two dates with only a dash or a slash between them have none inside.
	twoDates = regexp.MustCompile(`^(\d{4}-[\d-]+(?:[T ][\d:]+)?)/(.+)$|^([\d./]{8,10})-([\d./]{8,10})$`)
)

// stretchOf reads a day, a week, a moment, hours of a day as in "2027-03-04 10:00-14:00", or two of these with a dash or ".." between them.
func (r dateReader) stretchOf(cell table.Cell) (stretch, error) {
	text := hoursOfDay.ReplaceAllString(strings.TrimSpace(cell.Text), "$1..$2")
	ends := spanDivider.Split(twoDates.ReplaceAllString(text, "$1$3..$2$4"), 2)
	if len(ends) == 1 {
		return r.single(cell)
	}
	first, err := r.single(textCell(ends[0]))
	if err != nil {
		return first, err
	}
	return r.until(first, textCell(ends[1]))
}

// until extends a stretch to the end that a cell gives: a day, a moment or a time of day.
func (r dateReader) until(first stretch, end table.Cell) (stretch, error) {
	if clock, isClock := clockOf(end); isClock && !first.wholeDays {
		first.To = first.From.Midnight() + between(first.From-first.From.Midnight(), clock).To
		return first, nil
	}
	r.near = first.From + calendar.Day*150 // the end lies after the start
	last, err := r.single(end)
	if err == nil && last.To <= first.From {
		err = cells.ErrUnreadable
	}
	return stretch{calendar.Span{From: first.From, To: last.To}, first.wholeDays && last.wholeDays}, err
}

func (r dateReader) single(cell table.Cell) (stretch, error) {
	const earliest, pastDays = 20 * 365 * calendar.Day, 180 * calendar.Day
	date, err := cells.DateOf(cell, cells.Spelling{Order: r.order}, r.date1904)
	if err != nil && !errors.Is(err, cells.ErrAmbiguous) && r.near != 0 && cells.LacksYear(cell.Text) {
		year := (r.near - pastDays).Time().Year()
		date, err = cells.ParseDate(cells.WithYear(cell.Text, year), r.order)
		if err == nil && date.At < r.near-pastDays {
			date, err = cells.ParseDate(cells.WithYear(cell.Text, year+1), r.order)
		}
	}
	if err == nil && date.At < earliest {
		err = cells.ErrUnreadable
	}
	s := stretch{calendar.Span{From: date.At, To: date.At}, date.WholeDay && !strings.Contains(cell.Text, ":")}
	if cells.IsWeek(cell.Text) {
		s.To += calendar.Week
	} else if s.wholeDays {
		s.To += calendar.Day
	}
	return s, err
}

// isDated reports whether a cell says of itself that it is a day or a stretch of days.
func isDated(cell table.Cell) bool {
	if cell.Kind != table.Text {
		return cells.IsDate(cell) && cell.Number > 1
	}
	if !strings.ContainsAny(cell.Text, "0123456789") {
		return false
	}
	if _, isHours := hoursOf(cell.Text); isHours || cells.IsMeasure(cell) && !cells.IsDate(cell) {
		return false
	}
	_, err := dateReader{near: 57 * 365 * calendar.Day}.stretchOf(cell)
	return err == nil || errors.Is(err, cells.ErrAmbiguous)
}
