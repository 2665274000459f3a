package table

import "otif/internal/message"

// The limits on what is read. Together they cap the memory that a file's
// sheets take, whatever the file claims to hold.
const (
	MaxFileBytes     = 100 << 20
	MaxUnpackedBytes = 512 << 20
	MaxTextBytes     = 128 << 20 // in all cells of a workbook
	MaxRows          = 250_000   // with values, on one sheet
	MaxCells         = 6_000_000 // up to each row's last value, on all sheets
	MaxColumns       = 16_384
	LastRow          = 1_048_576 // of a sheet in Excel
)

// TooLarge is the reason for not reading a sheet that passes MaxRows or MaxCells.
func TooLarge(sheet string) message.Text {
	return message.New("Sheet %q passes the limit of %d rows on a sheet or %d cells in a file. Copy the open orders into a workbook of their own.",
		sheet, MaxRows, MaxCells)
}
