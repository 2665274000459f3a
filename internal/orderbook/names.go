package orderbook

import "otif/internal/orderbook/cells"

type (
	Unit      = cells.Unit
	Decimal   = cells.Decimal
	DateOrder = cells.DateOrder
)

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
