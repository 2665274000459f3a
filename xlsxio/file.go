// Package xlsxio reads order books from .xlsx, .xlsm and .csv files, and adds
// plan sheets to them without touching the planner's own.
package xlsxio

// A File is a workbook or a CSV file as it was when it was read.
type File struct {
	// Path is where the file was read from. It is empty after Parse.
	Path string
	// Name is the file's name without its folder.
	Name string
	// Sheets are the planner's own sheets, in the order of their tabs.
	Sheets []Sheet
	// PlanSheets are the names of the sheets that earlier saves added.
	PlanSheets []string
	// Settings is the text stored with the last plan, if any.
	Settings string
	// Warnings are about the file as a whole.
	Warnings []Text

	data          []byte            // as read
	isCSV         bool              // and so has one sheet
	settingsSheet string            // the one that holds Settings
	checks        map[string]string // each plan sheet's checksum when it was written; "" if it has none
}
