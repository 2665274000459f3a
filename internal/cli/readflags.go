package cli

import (
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/orderbook"
)

// readingFlags are the flags that say how to read a book. Each flag that is
// given leaves a change, to be laid over the settings stored in the workbook.
type readingFlags struct {
	cmd     *cobra.Command
	changes []func(*orderbook.Options) error
}

type readOptions = orderbook.Options

func addReadingFlags(cmd *cobra.Command) *readingFlags {
	f := &readingFlags{cmd: cmd}
	f.addPlaces()
	f.addSpellings()
	f.addDefaults()
	f.addRows()
	f.addChangeovers()
	return f
}

func (f *readingFlags) addPlaces() {
	f.text("sheet", "the sheet with the orders, by `NAME`", func(o *readOptions, name string) { o.Sheet = name })
	f.add("header-row", "the headers are in row `N`", func(o *readOptions, text string) (err error) {
		o.HeaderRow, err = strconv.Atoi(text)
		if err != nil || o.HeaderRow < 1 {
			return message.New("--header-row takes the number of a row, not %q.", text)
		}
		return nil
	})
	f.pair("column", "give a column a role, as `FIELD=HEADER`; FIELD= for none (repeatable)", func(o *readOptions, field, header string) {
		if o.Columns == nil {
			o.Columns = map[orderbook.Field]string{}
		}
		o.Columns[fieldNamed(field)] = header
	})
	var rates string
	f.add("rates", "a second `FILE`, with rates by product or any other table but the orders", func(o *readOptions, path string) (err error) {
		if rates != "" && rates != path {
			return message.New("--rates takes one file. Put the tables of %s and %s on the sheets of one workbook.", rates, path)
		}
		o.RatesFile, rates = path, path
		if path != "" {
			o.RatesFile, err = filepath.Abs(path)
		}
		return err
	})
	f.text("rates-sheet", "the sheet with rates by product, by `NAME`", func(o *readOptions, name string) { o.RatesSheet = name })
	f.text("lines", "the lines to plan, as `A,B`, or all; a column headed with a line's name holds its run times", func(o *readOptions, names string) {
		for name := range strings.SplitSeq(names, ",") {
			name = strings.TrimSpace(name)
			if name != "" {
				o.Lines = append(o.Lines, name)
			}
		}
	})
	f.toggle("merge-lines", "plan the orders of all the file's lines on one, without a warning", func(o *readOptions) *bool { return &o.MergeLines })
	f.pair("sheet-role", "say what a sheet holds, as `NAME=ROLE`: orders, products, lines, changeovers, shifts, holidays, stock, or notes to pass it over (repeatable)", func(o *readOptions, sheet, role string) {
		if role := orderbook.Role(strings.ToLower(role)); role == orderbook.OrdersRole {
			o.Sheet = sheet // as --sheet, so that the other flags hold in any order
		} else {
			*o = o.WithRole(sheet, role)
		}
	})
	f.text("prize-from", "for plan, the `FIELD` that gives the prizes: prize, penalty, priority, value or equal", func(o *readOptions, field string) { o.PrizeFrom = fieldNamed(field) })
	f.text("prize-direction", "for plan, the `END` of that column that counts for more: higher or lower", func(o *readOptions, end string) { o.PrizeDirection = orderbook.Direction(strings.ToLower(end)) })
}

func (f *readingFlags) addSpellings() {
	f.number("capacity", "plain numbers, no calendar: a slot is `P` long, in the unit of all the times", true, func(o *readOptions) *float64 { return &o.Capacity })
	f.text("unit", "the `UNIT` of run times that do not say: hours (default), minutes, seconds or days", func(o *readOptions, unit string) { o.Unit = orderbook.Unit(strings.ToLower(unit)) })
	f.pair("column-unit", "the unit of one column, as `FIELD=UNIT`, such as rate=minutes-each (repeatable)", func(o *readOptions, field, unit string) {
		*o = o.WithUnit(fieldNamed(field), orderbook.Unit(strings.ToLower(unit)))
	})
	f.number("day-hours", "a day of run time is `N` hours (default 24)", true, func(o *readOptions) *float64 { return &o.DayHours })
	f.text("date-order", "the `ORDER` in dates such as 04/03/27, where the file does not decide it: dmy, mdy or ymd", func(o *readOptions, order string) { o.DateOrder = orderbook.DateOrder(strings.ToLower(order)) })
	f.text("decimal", "the decimal `MARK` in numbers such as 1,375, where the file does not decide it: point or comma", func(o *readOptions, mark string) { o.Decimal = orderbook.Decimal(strings.ToLower(mark)) })
}

func (f *readingFlags) addDefaults() {
	f.number("rate", "`N` pieces an hour, for orders with a quantity and no run time", true, func(o *readOptions) *float64 { return &o.Rate })
	f.number("first-share", "the first fragment of orders that give none, in `PERCENT`", false, func(o *readOptions) *float64 { return &o.FirstShare })
	f.text("efficiency", "the `USE` of a column such as OEE: apply it to the run times, or ignore it", func(o *readOptions, use string) { o.Efficiency = orderbook.Use(strings.ToLower(use)) })
	f.text("setup", "the setup `TIME` of orders that give none, such as 20min", func(o *readOptions, time string) { o.Setup = time })
	f.number("pack", "the pack size of orders that give none, `N` pieces", false, func(o *readOptions) *float64 { return &o.Pack })
	f.number("min-batch", "the minimum batch of orders that give none, `N` pieces", false, func(o *readOptions) *float64 { return &o.MinBatch })
}

func (f *readingFlags) addRows() {
	f.pair("where", "only the rows with `HEADER=VALUE` (repeatable)", func(o *readOptions, header, value string) {
		o.Where = append(o.Where, orderbook.Filter{Header: header, Value: value})
	})
	f.text("closed-status", "a `STATUS` of your own for an order that needs no work (repeatable)", func(o *readOptions, status string) {
		if status != none {
			o.ClosedStatuses = append(o.ClosedStatuses, status)
		}
	})
	f.toggle("skip-bad", "go on without the rows that have bad cells, and list them", func(o *readOptions) *bool { return &o.SkipBad })
	f.toggle("include-hidden", "plan hidden and filtered rows too", func(o *readOptions) *bool { return &o.IncludeHidden })
	f.toggle("include-closed", "plan finished and cancelled orders too", func(o *readOptions) *bool { return &o.IncludeClosed })
	f.toggle("include-held", "plan orders that are on hold too", func(o *readOptions) *bool { return &o.IncludeHeld })
	f.toggle("include-made", "plan the whole ordered quantity, whatever has been made", func(o *readOptions) *bool { return &o.IncludeMade })
}

// apply lays the flags that were given over options. A list given replaces the stored one.
func (f *readingFlags) apply(options *orderbook.Options) error {
	*options = options.Clone()
	given := f.cmd.Flags().Changed
	if given("where") {
		options.Where = nil
	}
	if given("lines") {
		options.Lines = nil
	}
	if given("closed-status") {
		options.ClosedStatuses = nil
	}
	for _, change := range f.changes {
		if err := change(options); err != nil {
			return err
		}
	}
	return nil
}

func fieldNamed(name string) orderbook.Field {
	return orderbook.Field(strings.ReplaceAll(strings.ToLower(name), "-", "_"))
}

func (f *readingFlags) add(name, usage string, change func(*readOptions, string) error) {
	f.cmd.Flags().Func(name, usage, func(text string) error {
		f.changes = append(f.changes, func(o *readOptions) error { return change(o, text) })
		return nil
	})
}

func (f *readingFlags) text(name, usage string, set func(*readOptions, string)) {
	f.add(name, usage, func(o *readOptions, text string) error {
		set(o, text)
		return nil
	})
}

// pair takes NAME=VALUE, or "none" for a --where that only clears the stored filters.
func (f *readingFlags) pair(name, usage string, set func(o *readOptions, key, value string)) {
	f.add(name, usage, func(o *readOptions, text string) error {
		key, value, found := strings.Cut(text, "=")
		if name == "where" && (text == none || text == "") {
			return nil
		} else if !found {
			return message.New("--%s takes two parts joined by =, and %q has one.", name, text)
		}
		set(o, strings.TrimSpace(key), strings.TrimSpace(value))
		return nil
	})
}

func (f *readingFlags) number(name, usage string, positive bool, place func(*readOptions) *float64) {
	f.add(name, usage, func(o *readOptions, text string) error {
		n, err := strconv.ParseFloat(strings.TrimSuffix(text, "%"), 64)
		if err != nil || positive && n <= 0 {
			return message.New("--%s takes a number above 0, such as 50 or 7.5, and not %q.", name, text)
		}
		*place(o) = n
		return nil
	})
}

func (f *readingFlags) toggle(name, usage string, place func(*readOptions) *bool) {
	on := f.cmd.Flags().Bool(name, false, usage)
	f.changes = append(f.changes, func(o *readOptions) error {
		if f.cmd.Flags().Changed(name) {
			*place(o) = *on
		}
		return nil
	})
}
