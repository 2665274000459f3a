package xlsxio

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/sealed"
	"otif/internal/table"
	"otif/xlsxio/internal/graft"
	"otif/xlsxio/internal/mark"
	"otif/xlsxio/internal/safefile"
	"otif/xlsxio/internal/sheets"
	"otif/xlsxio/internal/workbook"
)

// SaveOptions are the choices of [File.SaveWith]. With the zero value nothing is lost.
type SaveOptions struct {
	// Replace allows writing over a file that does not hold these orders.
	Replace bool
	// OldPlans says which of the workbook's plan sheets go. A sheet always stays
	// if it has been edited or renamed, or if anything that stays refers to it.
	OldPlans OldPlans
	// Unchecked lets the sheets of release 1.0 go too, of which it cannot be
	// told whether their cells have been edited.
	Unchecked bool
}

// Saved is what a save did.
type Saved struct {
	Sheets  []string // that it added, the summary first
	Removed []string
	// Warnings say which old sheets were kept against the options, and the like.
	Warnings []Text
}

// Save is [File.SaveWith] keeping all earlier plans. It returns the new sheets' names.
func (f *File) Save(path string, plan *Plan, settings string, replace bool) ([]string, error) {
	saved, err := f.SaveWith(path, plan, settings, SaveOptions{Replace: replace})
	return saved.Sheets, err
}

// SaveWith writes the workbook to path with a plan added as new sheets, and
// with settings stored in place of any earlier ones. A CSV file becomes a
// workbook with its orders and the plan.
//
// Path may be the file itself, a new file, or a workbook with the same orders,
// which then gains the plan. Any other file there gives [ErrExists], unless
// it may be replaced. After any error the file at path is as it was.
//
// Saving onto the file itself updates f, so that it can be saved again.
func (f *File) SaveWith(path string, plan *Plan, settings string, options SaveOptions) (Saved, error) {
	if err := options.OldPlans.check(); err != nil {
		return Saved{}, err
	}
	if sealed.Open(plan) == nil {
		return Saved{}, errors.New("there is no plan to save")
	}
	base, old, err := f.baseFor(path, options.Replace)
	if err != nil {
		return Saved{}, err
	}
	d, err := base.with(sealed.Open(plan), settings, path, options)
	if err == nil {
		err = safefile.Replace(path, old, d.data, d.verify)
	}
	if err != nil {
		return Saved{}, explainSaving(err, path)
	}
	if f.isAt(path) {
		f.data, f.Settings, f.settingsSheet = d.data, settings, d.settingsSheet
		f.PlanSheets, f.checks = d.reread.PlanSheets, d.reread.checks
	}
	return d.Saved, nil
}

// A draft is a workbook with a plan added, not yet on disk.
type draft struct {
	Saved
	name, settings, settingsSheet string
	original                      []byte // without the sheets that were removed
	data                          []byte
	reread                        File // our own sheets, as verify found them
}

// with returns f's workbook with a plan added, for saving as path.
func (f *File) with(plan *report.Plan, settings, path string, options SaveOptions) (*draft, error) {
	d := &draft{name: filepath.Base(path), settings: settings}
	book, err := d.openBase(f, path)
	if err != nil {
		return nil, err
	}
	old, err := f.oldPlans(book, sheets.Week(plan), options)
	if err != nil {
		return nil, err
	}
	d.Removed, d.Warnings = old.removable, append(d.Warnings, old.warnings()...)
	if len(d.Removed) > 0 {
		d.original, err = graft.Remove(d.original, d.Removed)
		if err != nil {
			return nil, err
		}
		book, err = graft.Open(d.original)
		if err != nil {
			return nil, err
		}
	}
	return d, d.add(book, plan, f.settingsSheet)
}

// openBase opens the workbook that is to gain the plan, if it may.
func (d *draft) openBase(f *File, path string) (book *graft.Book, err error) {
	d.original = f.data
	if f.isCSV {
		if len(f.Sheets) == 0 {
			return nil, message.New("%s holds a plan and no orders. Open the order book instead.", f.Name)
		}
		d.original, err = sheets.FromText(&f.Sheets[0])
		if err != nil {
			return nil, err
		}
	}
	book, err = graft.Open(d.original)
	if err != nil {
		return nil, err
	}
	if err := f.checkExtension(path, book.Extension()); err != nil {
		return nil, err
	}
	if book.Protected() && f.isAt(path) {
		return nil, refusal{ErrLocked, message.New("The structure of %s is protected, so no sheet may be added to it. Remove the protection in Excel (Review, Protect Workbook) and open it again, or save a copy.", d.name)}
	} else if book.Protected() {
		d.Warnings = append(d.Warnings, message.New("The structure of %s is protected, as in the original. To delete its sheets or save another plan in it, lift that in Excel (Review, Protect Workbook).", d.name))
	}
	return book, nil
}

func (d *draft) add(book *graft.Book, plan *report.Plan, settingsSheet string) error {
	if len(d.settings) > mark.MaxSettings {
		return message.New("The settings and earlier plans pass the limit of %d MB, so nothing was saved. Copy the open orders into a workbook of their own.", mark.MaxSettings>>20)
	}
	host := sheets.Host{Taken: book.SheetNames(), Settings: settingsSheet, CodeName: book.CodeName(settingsSheet), Date1904: book.Date1904()}
	donor, names, err := sheets.Draw(plan, d.settings, host)
	if err != nil {
		return err
	}
	d.Sheets, d.settingsSheet = names.Sheets, names.SettingsSheet
	d.data, err = book.Add(donor)
	switch {
	case errors.Is(err, graft.ErrNoRoomForStyles):
		return message.New("With the plan, %s would have more cell formats than Excel can open, so nothing was saved. Copy the orders into a new workbook, pasting values and number formats only.", d.name)
	case len(d.data) > table.MaxFileBytes:
		return message.New("With the plan, %s would pass the limit of %d MB, so nothing was saved. Have the old plan sheets removed (--old-plans remove), or copy the open orders into a workbook of their own.", d.name, table.MaxFileBytes>>20)
	case book.PlainFormats:
		d.Warnings = append(d.Warnings, message.New("%s has as many number formats as Excel can open, so the plan's dates and figures use Excel's plain ones.", d.name))
	}
	return err
}

// verify checks what came back from the disk: the planner's parts are as they
// were, and the reader, which shares no code with the joining, takes the file
// and finds the new sheets and the settings.
func (d *draft) verify(written []byte) error {
	if err := graft.Compare(d.original, written, d.settingsSheet); err != nil {
		return err
	}
	d.reread = File{Name: d.name}
	own, err := workbook.ReadOwn(d.name, written)
	if err == nil {
		err = d.reread.takeOwnSheets(own)
	}
	if refused, ok := errors.AsType[message.Text](err); ok {
		return message.New("Nothing was saved, because the workbook could not be opened again. %v", refused)
	} else if err != nil {
		return err
	}
	for _, name := range d.Sheets {
		if !slices.Contains(d.reread.PlanSheets, name) {
			return fmt.Errorf("sheet %q would be missing", name)
		}
	}
	if d.reread.Settings != d.settings || d.reread.settingsSheet != d.settingsSheet {
		return errors.New("the settings would not be read back")
	}
	return nil
}
