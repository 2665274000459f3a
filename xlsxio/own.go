package xlsxio

import (
	"otif/internal/message"
	"otif/xlsxio/internal/mark"
	"otif/xlsxio/internal/workbook"
)

// takeOwnSheets notes the sheets that Save wrote, and reads the settings from them.
func (f *File) takeOwnSheets(own []workbook.Own) error {
	f.PlanSheets, f.checks, f.Settings, f.settingsSheet = nil, map[string]string{}, "", ""
	for _, sheet := range own {
		switch {
		case sheet.Version > sheet.Kind.Version():
			return message.New("A newer version of OTIF Planner wrote the sheet %q of %s. Update the program to open this workbook.", sheet.Name, f.Name)
		case sheet.Kind == mark.Plan:
			f.PlanSheets, f.checks[sheet.Name] = append(f.PlanSheets, sheet.Name), sheet.Check
		case f.settingsSheet == "":
			f.takeSettings(&sheet)
		}
	}
	return nil
}

func (f *File) takeSettings(sheet *workbook.Own) {
	f.settingsSheet = sheet.Name
	if settings, err := mark.Unpack(&sheet.Sheet); err == nil {
		f.Settings = settings
		return
	}
	f.Warnings = append(f.Warnings, message.New("The settings on the hidden sheet %q are damaged and were not used. Check the columns and the shifts; saving a plan stores them again.", sheet.Name))
}
