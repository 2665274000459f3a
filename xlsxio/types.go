package xlsxio

import (
	"otif/internal/message"
	"otif/internal/sealed"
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

// A Plan is one checked plan, as the commands and the window make it. It has nothing for other callers to read or set.
type Plan = sealed.Plan
