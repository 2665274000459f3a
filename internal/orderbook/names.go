package orderbook

import (
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/survey"
	"otif/internal/orderbook/vocab"
)

// The choices about reading a book.
type (
	Options   = option.Options
	Mapping   = option.Mapping
	Filter    = option.Filter
	Direction = option.Direction
	Role      = option.Role
	Use       = option.Use
)

// Their values.
const (
	AllLines        = option.AllLines
	EqualPrizes     = option.EqualPrizes
	HigherFirst     = option.HigherFirst
	LowerFirst      = option.LowerFirst
	Apply           = option.Apply
	Ignore          = option.Ignore
	OrdersRole      = option.OrdersRole
	ProductsRole    = option.ProductsRole
	LinesRole       = option.LinesRole
	ChangeoversRole = option.ChangeoversRole
	ShiftsRole      = option.ShiftsRole
	HolidaysRole    = option.HolidaysRole
	StockRole       = option.StockRole
	NotesRole       = option.NotesRole
	UnknownRole     = option.UnknownRole
)

// The role of a column, and how far it can be trusted.
type (
	Field    = vocab.Field
	Sureness = vocab.Sureness
)

// Their values.
const (
	OrderNumber   = vocab.OrderNumber
	Release       = vocab.Release
	Due           = vocab.Due
	Duration      = vocab.Duration
	FirstFragment = vocab.FirstFragment
	Quantity      = vocab.Quantity
	Ordered       = vocab.Ordered
	Done          = vocab.Done
	Delivered     = vocab.Delivered
	Stock         = vocab.Stock
	Rate          = vocab.Rate
	Setup         = vocab.Setup
	Pack          = vocab.Pack
	MinBatch      = vocab.MinBatch
	Status        = vocab.Status
	Hold          = vocab.Hold
	Decision      = vocab.Decision
	Prize         = vocab.Prize
	SplitPrize    = vocab.SplitPrize
	Priority      = vocab.Priority
	Penalty       = vocab.Penalty
	Value         = vocab.Value
	UnitPrice     = vocab.UnitPrice
	Customer      = vocab.Customer
	Product       = vocab.Product
	Description   = vocab.Description
	Family        = vocab.Family
	LineName      = vocab.LineName
	Alternative   = vocab.Alternative
	MaySplit      = vocab.MaySplit
	Cooling       = vocab.Cooling
	ShelfLife     = vocab.ShelfLife
	BatchTime     = vocab.BatchTime
	BatchSize     = vocab.BatchSize
	Batches       = vocab.Batches
	Efficiency    = vocab.Efficiency
	Chosen        = vocab.Chosen
	Sure          = vocab.Sure
	Likely        = vocab.Likely
	Doubtful      = vocab.Doubtful
)

// The ways to read a cell.
type (
	Unit      = cells.Unit
	Decimal   = cells.Decimal
	DateOrder = cells.DateOrder
)

// Their values.
const (
	Hours        = cells.Hours
	Minutes      = cells.Minutes
	Seconds      = cells.Seconds
	Days         = cells.Days
	Pieces       = cells.Pieces
	Percent      = cells.Percent
	PerHour      = cells.PerHour
	PerMinute    = cells.PerMinute
	PerDay       = cells.PerDay
	SecondsEach  = cells.SecondsEach
	MinutesEach  = cells.MinutesEach
	HoursEach    = cells.HoursEach
	DayFirst     = cells.DayFirst
	MonthFirst   = cells.MonthFirst
	YearFirst    = cells.YearFirst
	DecimalPoint = cells.DecimalPoint
	DecimalComma = cells.DecimalComma
)

// What a reading has to tell the planner.
type (
	Question = finding.Question
	Choice   = finding.Choice
	Topic    = finding.Topic
	Problem  = finding.Problem
	LeftOut  = finding.LeftOut
	Reason   = finding.Reason
)

// The topics of questions, and the reasons for leaving a row out.
const (
	AskDateOrder  = finding.AskDateOrder
	AskDecimal    = finding.AskDecimal
	AskSheet      = finding.AskSheet
	AskMerge      = finding.AskMerge
	AskEfficiency = finding.AskEfficiency
	AskFamily     = finding.AskFamily
	AskRate       = finding.AskRate
	AskRunTime    = finding.AskRunTime
	AskCapacity   = finding.AskCapacity
	AskCalendar   = finding.AskCalendar
	NotAnOrder    = finding.NotAnOrder
	FilteredOut   = finding.FilteredOut
	HiddenRow     = finding.HiddenRow
	Closed        = finding.Closed
	Held          = finding.Held
	NothingLeft   = finding.NothingLeft
	OtherLine     = finding.OtherLine
	BadCells      = finding.BadCells
)

// A File is the sheets of a further file, and its name.
type File = survey.File

// Fields returns every role of a column, in the order in which to offer them.
func Fields() []Field { return vocab.Fields() }

// Roles returns those that the planner can give a sheet, in the order in which to offer them.
func Roles() []Role { return option.Roles() }
