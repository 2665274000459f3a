package orderbook

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook/calendars"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/survey"
)

// A Calendar is what a workbook says of working time.
type Calendar = calendars.Calendar

func roleOfCalendar(t calendars.Table) Role {
	if t.Kind == calendars.Holidays {
		return HolidaysRole
	}
	return ShiftsRole
}

// takeCalendars gives the book and its lines the working time of the sheets that hold any.
func (b *Book) takeCalendars(files []File, in plant.Input, site *plant.Plant) {
	if b.Plain {
		return
	}
	_, known := knownLines(site)
	tables := calendarTables(files, in, site, known)
	settings := calendars.Settings{
		KnownLines: known, Near: cmp.Or(in.Options.Near, calendar.At(time.Now())),
		DateOrder: cmp.Or(in.Options.DateOrder, in.Values.Spelled.Order, in.Options.Remembered.DateOrder),
	}
	byLine := calendars.Read(tables, settings, in.Log)
	b.Calendar = byLine[""]
	delete(byLine, "")
	named := slices.Sorted(maps.Keys(byLine))
	if len(b.Lines) == 0 {
		b.Calendar = b.Calendar.With(calendarOfOneLine(byLine, scan.KnownLine(ordersLine(in), named), len(site.Found), in))
		return
	}
	for i, line := range b.Lines {
		b.Lines[i].Calendar = byLine[line.Of]
		if line.Name != line.Of {
			b.Lines[i].Calendar = byLine[line.Of].With(byLine[scan.KnownLine(line.Name, named)])
		}
		known = append(known, line.Name)
	}
	if strange := slices.DeleteFunc(named, func(name string) bool { return slices.Contains(known, scan.KnownLine(name, known)) }); len(strange) == len(byLine) && len(strange) > 0 {
		in.Log.Warn(message.New("The workbook gives working time for %s, and the plan has no such line. Spell the lines alike on every sheet.", phrase.List(strange)))
	}
}

// calendarTables returns the tables of working time, and records that they are used.
func calendarTables(files []File, in plant.Input, site *plant.Plant, known []string) (tables []calendars.Table) {
	for _, sheet := range sheetsOf(files, in.Options, ShiftsRole, HolidaysRole, LinesRole, OrdersRole) {
		given := map[Role]calendars.Kind{ShiftsRole: calendars.Shifts, HolidaysRole: calendars.Holidays}[in.Options.RoleOf(sheet.Name)]
		for _, t := range calendars.Find(sheet, given, known) {
			if !slices.ContainsFunc(in.Survey.With(OrdersRole), func(orders *survey.Table) bool { return orders.Sheet == sheet && orders.Overlaps(t.Area) }) {
				tables = append(tables, t)
				markUsed(in.Survey, sheet, t.Area, roleOfCalendar(t))
				markColumns(site, sheet, t.Columns())
			}
		}
	}
	return tables
}

// calendarOfOneLine returns the calendar of a plan's one line without a name: that of the
// line that all orders name, or of the only one that there is.
func calendarOfOneLine(byLine map[string]Calendar, ordersLine string, linesFound int, in plant.Input) Calendar {
	names := slices.Sorted(maps.Keys(byLine))
	switch {
	case len(names) == 0 || ordersLine != "" && (linesFound > 1 || slices.Contains(names, ordersLine)):
		return byLine[ordersLine]
	case len(names) == 1 && linesFound <= 1:
		return byLine[names[0]]
	case linesFound <= 1 || in.Options.MergeLines: // otherwise the planner is asked about the lines
		in.Log.Warn(message.New("The workbook gives working time for several lines (%s), and none is chosen, so the plan does not use it.", phrase.List(names)))
	}
	return Calendar{}
}
