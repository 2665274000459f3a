package xlsxio

import (
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/table"
)

// What a [File] holds.
type (
	// A Sheet is a grid of cells. Rows and columns count from 0.
	Sheet = table.Sheet
	// A Row is one line of a sheet.
	Row = table.Row
	// A Cell is a stored value and the way it is shown.
	Cell = table.Cell
	// A Range is a rectangle of cells, edges included.
	Range = table.Range
	// A Kind says what a cell stores.
	Kind = table.Kind
	// A Format is a number format.
	Format = table.Format
	// A Style is the meaning that a number format gives to a number.
	Style = table.Style
	// A Text is a sentence for the planner. An error that is one means bad input.
	Text = message.Text
	// A Locale turns Texts into a language and a region's spellings.
	Locale = message.Locale
)

// A Plan is one checked plan of any lines and weeks.
type Plan = report.Plan

// The parts of a [Plan]. Later releases may add fields to it and to them, so name the fields in a literal.
type (
	Broken     = report.Broken
	Call       = report.Call
	Change     = report.Change
	ChangeKind = report.ChangeKind
	Clock      = report.Clock
	Costs      = report.Costs
	Customer   = report.Customer
	Fact       = report.Fact
	Finish     = report.Finish
	Line       = report.Line
	Measure    = report.Measure
	Order      = report.Order
	Outcome    = report.Outcome
	Point      = report.Point
	Prizes     = report.Prizes
	Run        = report.Run
	RunRef     = report.RunRef
	SavedRun   = report.SavedRun
	Summary    = report.Summary
	WeekLoad   = report.WeekLoad

	CustomerRecord = report.CustomerRecord
	Period         = report.Period
	Record         = report.Record
	Review         = report.Review
	ReviewedOrder  = report.ReviewedOrder
	Tally          = report.Tally
	Verdict        = report.Verdict
	WeekRecord     = report.WeekRecord

	BookOrder    = order.Order
	Date         = order.Date
	Fragment     = order.Fragment
	FragmentUnit = order.FragmentUnit
	Pin          = order.Pin
	PinKind      = order.PinKind
	SplitRule    = order.SplitRule
)
