package orderbook

import (
	"cmp"
	"maps"
	"slices"

	"otif/core/calendar"
	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

// Options hold every choice about reading a book. The zero value guesses all.
// They are stored in workbooks, so the JSON names never change.
type Options struct {
	Sheet     string `json:"sheet,omitempty"`
	HeaderRow int    `json:"header_row,omitempty"` // as Excel counts; the lower of two
	// Columns gives a field's header or column letter, or "" for no column.
	Columns map[Field]string `json:"columns,omitempty"`
	// Ignore lists the headers that get no role.
	Ignore []string `json:"ignore,omitempty"`
	// Units outranks the unit in a header. A cell's own unit outranks both.
	Units map[Field]Unit `json:"units,omitempty"`
	// Roles overrides what a sheet, by name, is taken for. That of the orders is Sheet.
	Roles map[string]Role `json:"roles,omitempty"`
	// Remembered is an earlier reading, which holds wherever it still fits.
	Remembered Mapping `json:"remembered,omitzero"`

	// Capacity, if positive, makes the book plain: no dates, one unit for all times.
	Capacity float64 `json:"capacity,omitempty"`
	Unit     Unit    `json:"unit,omitempty"`      // of run times that do not say; hours if empty
	DayHours float64 `json:"day_hours,omitempty"` // in a day of run time; 24 if 0
	// DateOrder and Decimal settle the columns whose own values do not.
	DateOrder DateOrder `json:"date_order,omitempty"`
	Decimal   Decimal   `json:"decimal,omitempty"`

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
	PrizeFrom      Field     `json:"prize_from,omitempty"`
	PrizeDirection Direction `json:"prize_direction,omitempty"`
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
const EqualPrizes Field = "equal"

// A Mapping is where the orders were found once, and how they were spelled.
type Mapping struct {
	Sheet     string           `json:"sheet,omitempty"`
	Columns   map[Field]string `json:"columns,omitempty"`
	Units     map[Field]Unit   `json:"units,omitempty"`
	DateOrder DateOrder        `json:"date_order,omitempty"`
	Decimal   Decimal          `json:"decimal,omitempty"`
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
func (o Options) WithColumn(header string, field Field) Options {
	o = o.Clone()
	maps.DeleteFunc(o.Columns, func(_ Field, h string) bool { return h == header })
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
func (o Options) WithUnit(field Field, unit Unit) Options {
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
	if o = o.Clone(); role == OrdersRole || sheet == cmp.Or(o.Sheet, o.Remembered.Sheet) {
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

func (o Options) plain() bool { return o.Capacity > 0 }

func (o Options) validate() error {
	for field := range o.Columns {
		if !slices.Contains(Fields(), field) {
			return message.New("There is no field called %q. The fields are: %s.", field, phrase.List(Fields()))
		}
	}
	for field, unit := range o.Units {
		if field.Units() == nil {
			return message.New("The field %q has no unit.", field)
		}
		if !slices.Contains(field.Units(), unit) {
			return message.New("%q is not a unit of %s. Use one of: %s.", unit, field, phrase.List(field.Units()))
		}
	}
	for _, err := range []error{
		oneOf(o.Unit, Duration.Units()...),
		oneOf(o.DateOrder, DayFirst, MonthFirst, YearFirst),
		oneOf(o.Decimal, DecimalPoint, DecimalComma),
		oneOf(o.PrizeFrom, Prize, Penalty, Priority, Value, EqualPrizes),
		oneOf(o.PrizeDirection, HigherFirst, LowerFirst),
		inRange(message.New("The capacity"), o.Capacity, cells.MaxNumber),
		inRange(message.New("The number of hours in a day"), o.DayHours, 24),
		inRange(message.New("The rate"), o.Rate, cells.MaxNumber),
		inRange(message.New("The first fragment's share"), o.FirstShare, 100),
		inRange(message.New("The pack size"), o.Pack, cells.MaxNumber),
		inRange(message.New("The minimum batch"), o.MinBatch, cells.MaxNumber),
	} {
		if err != nil {
			return err
		}
	}
	for i, name := range o.Lines {
		if phrase.Compact(name) == "" || phrase.Index(o.Lines[:i], name) >= 0 {
			return message.New("Every line needs a name of its own, and %q is not one.", name)
		}
	}
	return nil
}

func oneOf[T ~string](value T, allowed ...T) error {
	if value == "" || slices.Contains(allowed, value) {
		return nil
	}
	return message.New("%q is not one of: %s.", value, phrase.List(allowed))
}

func inRange(what message.Text, value float64, most int64) error {
	if value >= 0 && value <= float64(most) {
		return nil
	}
	return message.New("%s must lie between 0 and %d, and %v does not.", what, most, value)
}
