package xlsxio

import (
	"otif/internal/message"
	"otif/internal/table"
	"otif/xlsxio/internal/mark"
)

// takeOwnSheets removes the sheets that Save wrote from f.Sheets, and reads the settings from them.
func (f *File) takeOwnSheets() error {
	var planners []table.Sheet
	for _, sheet := range f.Sheets {
		switch kind, version := mark.Find(&sheet); {
		case kind == "":
			planners = append(planners, sheet)
		case version > mark.Version:
			return message.New("A newer version of OTIF Planner wrote the sheet %q of %s. Update the program to open this workbook.", sheet.Name, f.Name)
		case kind == mark.Settings && f.settingsSheet == "":
			f.takeSettings(&sheet)
		}
	}
	f.Sheets = planners
	return nil
}

func (f *File) takeSettings(sheet *table.Sheet) {
	f.settingsSheet = sheet.Name
	if settings, err := mark.Unpack(sheet); err == nil {
		f.Settings = settings
		return
	}
	f.Warnings = append(f.Warnings, message.New("The settings on the hidden sheet %q are damaged and were not used. Check the columns and the shifts; saving a plan stores them again.", sheet.Name))
}
