package xlsxio

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/xuri/excelize/v2"

	"otif/internal/report"
	"otif/xlsxio/internal/graft"
	"otif/xlsxio/internal/safefile"
	"otif/xlsxio/internal/sheets"
)

// Save writes the workbook to path with a plan added as new sheets, whose names
// it returns, and with settings stored in place of any earlier ones. A CSV file
// becomes a workbook with its orders and the plan.
//
// Path may be the file itself, a new file, or a workbook with the same orders,
// which then gains the plan. Any other file there gives [ErrExists], unless
// replace is set. After any error the file at path is as it was.
//
// Saving onto the file itself updates f, so that it can be saved again.
func (f *File) Save(path string, plan *report.Plan, settings string, replace bool) ([]string, error) {
	base, old, err := f.baseFor(path, replace)
	if err != nil {
		return nil, err
	}
	saved, err := base.with(plan, settings, path)
	if err == nil {
		err = safefile.Replace(path, old, saved.data, saved.verify)
	}
	if err != nil {
		return nil, explainSaving(err, path)
	}
	if f.isAt(path) {
		f.data, f.Settings, f.settingsSheet = saved.data, settings, saved.SettingsSheet
	}
	return saved.Sheets, nil
}

// A draft is a workbook with a plan added, not yet on disk.
type draft struct {
	sheets.Names
	original, data []byte
}

// with returns f's workbook with a plan added, for saving as path.
func (f *File) with(plan *report.Plan, settings, path string) (*draft, error) {
	original, err := f.asWorkbook()
	if err != nil {
		return nil, err
	}
	book, err := graft.Open(original)
	if err != nil {
		return nil, err
	}
	if err := f.checkExtension(path, book.Extension()); err != nil {
		return nil, err
	}
	host := sheets.Host{Taken: book.SheetNames(), Settings: f.settingsSheet, Date1904: book.Date1904()}
	donor, names, err := sheets.Draw(plan, settings, host)
	if err != nil {
		return nil, err
	}
	data, err := book.Add(donor)
	return &draft{names, original, data}, err
}

func (f *File) asWorkbook() ([]byte, error) {
	if f.isCSV {
		return sheets.FromText(&f.Sheets[0])
	}
	return f.data, nil
}

// verify checks what came back from the disk: the planner's parts are as they
// were, and excelize, which had no hand in joining the two, finds the new sheets.
func (d *draft) verify(written []byte) error {
	if err := graft.Compare(d.original, written, d.SettingsSheet); err != nil {
		return err
	}
	found, err := sheetsByExcelize(written)
	if err != nil {
		if _, before := sheetsByExcelize(d.original); before != nil {
			return nil // it is stricter than Excel, and the fault is not of this save's making
		}
		return err
	}
	for _, name := range append([]string{d.SettingsSheet}, d.Sheets...) {
		if !slices.Contains(found, name) {
			return fmt.Errorf("sheet %q would be missing", name)
		}
	}
	return nil
}

func sheetsByExcelize(data []byte) ([]string, error) {
	// The limits were applied on reading. Here they would only send parts to temporary files.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: math.MaxInt64, UnzipXMLSizeLimit: math.MaxInt64})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	return book.GetSheetList(), nil
}
