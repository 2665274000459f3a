// Package option holds the planner's choices about how a book is read.
package option

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"otif/core/calendar"
	"otif/internal/changeover"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/vocab"
)

// Options hold every choice about reading a book. The zero value guesses all.
// They are stored in workbooks, so the JSON names never change.
type Options struct {
	Sheet     string `json:"sheet,omitempty"`
	HeaderRow int    `json:"header_row,omitempty"` // as Excel counts; the lower of two
	// Columns gives a field's header or column letter, or "" for no column.
	Columns map[vocab.Field]string `json:"columns,omitempty"`
	// Ignore lists the headers that get no role.
	Ignore []string `json:"ignore,omitempty"`
	// Units outranks the unit in a header. A cell's own unit outranks both.
	Units map[vocab.Field]cells.Unit `json:"units,omitempty"`
	// Roles overrides what a sheet, by name, is taken for. That of the orders is Sheet.
	Roles map[string]Role `json:"roles,omitempty"`
	// Remembered is an earlier reading, which holds wherever it still fits.
	Remembered Mapping `json:"remembered,omitzero"`

	// Capacity, if positive, makes the book plain: no dates, one unit for all times.
	Capacity float64    `json:"capacity,omitempty"`
	Unit     cells.Unit `json:"unit,omitempty"`      // of run times that do not say; hours if empty
	DayHours float64    `json:"day_hours,omitempty"` // in a day of run time; 24 if 0
	// DateOrder and Decimal settle the columns whose own values do not.
	DateOrder cells.DateOrder `json:"date_order,omitempty"`
	Decimal   cells.Decimal   `json:"decimal,omitempty"`

	// These stand in where a row gives nothing.
	Rate       float64 `json:"rate,omitempty"`        // pieces an hour
	FirstShare float64 `json:"first_share,omitempty"` // percent
	Setup      string  `json:"setup,omitempty"`       // such as "20 min", or a number of Unit
	Pack       float64 `json:"pack,omitempty"`
	MinBatch   float64 `json:"min_batch,omitempty"`

	// RatesFile is the path of a second file, whose sheets the caller gives to Read.
	RatesFile  string `json:"rates_file,omitempty"`
	RatesSheet string `json:"rates_sheet,omitempty"`
	// Lines are the lines to plan; none means one line without a name, and
	// AllLines alone every line that the file names.
	Lines []string `json:"lines,omitempty"`
	// MergeLines says that, with no Lines, the orders of several lines are meant to be planned on one.
	MergeLines bool `json:"merge_lines,omitempty"`
	// Efficiency says whether a column such as OEE slows the runs. If empty it does not, and is offered.
	Efficiency  Use                `json:"efficiency,omitempty"`
	Changeovers changeover.Options `json:"changeovers,omitzero"`

	Where         []Filter `json:"where,omitempty"`
	SkipBad       bool     `json:"skip_bad,omitempty"`
	IncludeHidden bool     `json:"include_hidden,omitempty"`
	IncludeClosed bool     `json:"include_closed,omitempty"`
	IncludeHeld   bool     `json:"include_held,omitempty"`
	// IncludeMade plans the whole ordered quantity, whatever has been made of it.
	IncludeMade bool `json:"include_made,omitempty"`
	// ClosedStatuses are the plant's own words for an order that needs no work.
	ClosedStatuses []string `json:"closed_statuses,omitempty"`

	// Near is a day close to the plan, which gives a year to dates that have none. If 0, it is today.
	Near calendar.Moment `json:"-"`

	// UsePrizes says that the plan goes by prizes, so that their bad cells matter.
	UsePrizes bool `json:"-"`
	// PrizeFrom is Prize, Penalty, Priority, Value or EqualPrizes. If empty,
	// it is the first of these that the book has.
	PrizeFrom      vocab.Field `json:"prize_from,omitempty"`
	PrizeDirection Direction   `json:"prize_direction,omitempty"`
}

// AllLines, as the only one of Options.Lines, stands for every line that the file names.
const AllLines = "all"

// A Use says what to do with a column that the planner was asked about.
type Use string

// The uses of such a column.
const (
	Apply  Use = "apply"
	Ignore Use = "ignore"
)

// EqualPrizes, as Options.PrizeFrom, makes every order worth 1.
const EqualPrizes vocab.Field = "equal"

// A Mapping is where the orders were found once, and how they were spelled.
type Mapping struct {
	Sheet     string                     `json:"sheet,omitempty"`
	Columns   map[vocab.Field]string     `json:"columns,omitempty"`
	Units     map[vocab.Field]cells.Unit `json:"units,omitempty"`
	DateOrder cells.DateOrder            `json:"date_order,omitempty"`
	Decimal   cells.Decimal              `json:"decimal,omitempty"`
}

// A Filter keeps the rows that have a value under a header. Filters on one
// header are alternatives; those on different headers must all hold.
type Filter struct {
	Header string `json:"header"`
	Value  string `json:"value"`
}

// A Direction says which end of a column matters most.
type Direction string

// The directions of a prize column.
const (
	HigherFirst Direction = "higher"
	LowerFirst  Direction = "lower"
)

// Clone returns options that share nothing with o.
func (o Options) Clone() Options {
	o.Columns, o.Units = maps.Clone(o.Columns), maps.Clone(o.Units)
	o.Remembered.Columns, o.Remembered.Units = maps.Clone(o.Remembered.Columns), maps.Clone(o.Remembered.Units)
	o.Roles, o.Changeovers = maps.Clone(o.Roles), o.Changeovers.Clone()
	o.Ignore, o.Lines = slices.Clone(o.Ignore), slices.Clone(o.Lines)
	o.Where, o.ClosedStatuses = slices.Clone(o.Where), slices.Clone(o.ClosedStatuses)
	return o
}

// WithColumn returns the options with a header in a role, or in none if field is empty.
func (o Options) WithColumn(header string, field vocab.Field) Options {
	o = o.Clone()
	maps.DeleteFunc(o.Columns, func(_ vocab.Field, h string) bool { return h == header })
	o.Ignore = slices.DeleteFunc(o.Ignore, func(h string) bool { return h == header })
	if field == "" {
		o.Ignore = append(o.Ignore, header)
		return o
	}
	o.Columns = with(o.Columns, field, header)
	delete(o.Units, field)
	return o
}

// WithUnit returns the options with a unit for a field's column.
func (o Options) WithUnit(field vocab.Field, unit cells.Unit) Options {
	o = o.Clone()
	o.Units = with(o.Units, field, unit)
	return o
}

// WithSheet returns the options for another sheet, whose columns are guessed afresh.
func (o Options) WithSheet(name string) Options {
	o = o.Clone()
	o.Sheet, o.HeaderRow = name, 0
	o.Columns, o.Units, o.Ignore, o.Where, o.Remembered = nil, nil, nil, nil, Mapping{}
	return o
}

// WithRole returns the options with a sheet in a role, or left to be guessed if role is empty.
func (o Options) WithRole(sheet string, role Role) Options {
	o = o.Clone()
	if role == OrdersRole || sheet == cmp.Or(o.Sheet, o.Remembered.Sheet) {
		o = o.WithSheet("")
	}
	delete(o.Roles, sheet)
	if role == OrdersRole {
		o.Sheet = sheet
	} else if role != "" {
		o.Roles = with(o.Roles, sheet, role)
	}
	return o
}

func with[K comparable, V any](m map[K]V, key K, value V) map[K]V {
	if m == nil {
		m = map[K]V{}
	}
	m[key] = value
	return m
}

// Plain reports whether the book has plain numbers in place of dates.
func (o Options) Plain() bool { return o.Capacity > 0 }

// WantsAllLines reports whether every line that the file names is to be planned.
func (o Options) WantsAllLines() bool {
	return len(o.Lines) == 1 && strings.EqualFold(o.Lines[0], AllLines)
}

// NamedLines returns the lines that the planner has named.
func (o Options) NamedLines() []string {
	if o.WantsAllLines() {
		return nil
	}
	return o.Lines
}

// RoleOf returns the role that the planner has given a sheet, if any.
func (o Options) RoleOf(sheet string) Role {
	if role, given := o.Roles[sheet]; given {
		return role
	}
	for _, name := range slices.Sorted(maps.Keys(o.Roles)) {
		if strings.EqualFold(name, sheet) {
			return o.Roles[name]
		}
	}
	return ""
}

// RateHeader returns the header that was named or remembered for the rates, if any.
func (o Options) RateHeader() string {
	return cmp.Or(o.Columns[vocab.Rate], o.Remembered.Columns[vocab.Rate])
}

// AppliesEfficiency reports whether the planner has asked for that, if only by naming its column.
func (o Options) AppliesEfficiency() bool {
	return o.Efficiency == Apply || o.Efficiency == "" && o.Columns[vocab.Efficiency] != ""
}
