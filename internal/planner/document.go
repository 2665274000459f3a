// Package planner is the one way from a file to a saved plan, for the window
// and the command line alike.
//
// A Document is an opened file. With Settings it gives a Plant, whose Solve gives
// a Front, whose points each give a Plan. The Document then saves that Plan.
// Everything but the Document is immutable, and all of it is safe for concurrent use.
package planner

import (
	"os"
	"reflect"
	"slices"
	"sync"

	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/sealed"
	"otif/internal/settings"
	"otif/internal/table"
	"otif/xlsxio"
)

// The reasons for which Save may work on a second try, or under another name.
var (
	ErrLocked  = xlsxio.ErrLocked
	ErrChanged = xlsxio.ErrChanged
	ErrExists  = xlsxio.ErrExists
)

// A Document is an opened workbook or CSV file.
type Document struct {
	file *xlsxio.File

	saving sync.Mutex  // guards onDisk, and what a save changes in file
	onDisk os.FileInfo // as it was read, or last saved

	reading   sync.Mutex // guards the last reading, which is kept since a decision changes no option
	options   orderbook.Options
	sideFiles []sideFile
	book      *orderbook.Book
}

// Open reads a file.
func Open(path string) (*Document, error) {
	onDisk, _ := os.Stat(path) // xlsxio explains a file that is not there
	file, err := xlsxio.Open(path)
	if err != nil {
		return nil, err
	}
	return &Document{file: file, onDisk: onDisk}, nil
}

// OpenBytes reads a file that is in memory. Its Path is empty.
func OpenBytes(name string, data []byte) (*Document, error) {
	file, err := xlsxio.Parse(name, data)
	if err != nil {
		return nil, err
	}
	return &Document{file: file}, nil
}

// Path returns where the file was read from.
func (d *Document) Path() string { return d.file.Path }

// Name returns the file's name without its folder.
func (d *Document) Name() string { return d.file.Name }

// Sheets returns the planner's own sheets.
func (d *Document) Sheets() []table.Sheet { return d.file.Sheets }

// Stored returns the settings that were saved in the workbook, if any were.
func (d *Document) Stored() (s settings.Settings, found bool, err error) {
	d.saving.Lock()
	defer d.saving.Unlock()
	if d.file.Settings == "" {
		return s, false, nil
	}
	s, err = settings.Decode(d.file.Settings)
	return s, err == nil, err
}

// SettingsFrom returns the settings of a workbook saved earlier, ready for a new export.
func SettingsFrom(path string) (settings.Settings, error) {
	earlier, err := Open(path)
	if err != nil {
		return settings.Settings{}, err
	}
	s, found, err := earlier.Stored()
	if err == nil && !found {
		err = message.New("%s holds no settings. Choose a workbook in which a plan was saved.", earlier.Name())
	}
	return s.ForNewExport(), err
}

// ChangedOnDisk reports whether another program has saved the file since it was read.
func (d *Document) ChangedOnDisk() bool {
	d.saving.Lock()
	defer d.saving.Unlock()
	now, err := os.Stat(d.file.Path)
	return err == nil && d.onDisk != nil && (now.Size() != d.onDisk.Size() || !now.ModTime().Equal(d.onDisk.ModTime()))
}

// Read finds the orders. The book may still have questions and bad cells: see its Err.
func (d *Document) Read(options orderbook.Options) (*orderbook.Book, error) {
	d.reading.Lock()
	defer d.reading.Unlock()
	files := sideFilesOf(options, d.file.Path)
	if d.book != nil && reflect.DeepEqual(options, d.options) && slices.Equal(files, d.sideFiles) {
		return d.book, nil
	}
	book, err := readWith(d.file, files, options)
	if err == nil {
		d.options, d.sideFiles, d.book = options.Clone(), files, book
	}
	return book, err
}

// OldPlans says what a save does with the plan sheets that a workbook has already.
type OldPlans = xlsxio.OldPlans

// The choices for old plan sheets.
const (
	KeepPlans    = xlsxio.KeepPlans
	ReplacePlans = xlsxio.ReplacePlans // those of the new plan's week go
	RemovePlans  = xlsxio.RemovePlans  // all go
)

// PlanSheets returns the names of the sheets that earlier saves added to the workbook.
func (d *Document) PlanSheets() []string {
	d.saving.Lock()
	defer d.saving.Unlock()
	return d.file.PlanSheets
}

// SaveOptions say how a plan is written.
type SaveOptions struct {
	// Replace lets the workbook take the place of an unrelated file.
	Replace bool
	// OldPlans says which earlier plan sheets go, and Unchecked that those of release 1.0 may: see [xlsxio.SaveOptions].
	OldPlans  OldPlans
	Unchecked bool
	// Language is that of the sheets; nil is English.
	Language message.Locale
}

// Saved is what a Save wrote.
type Saved struct {
	xlsxio.Saved
	// Settings are the plan's, with the plan itself in their History.
	Settings settings.Settings
}

// Save adds a plan and its settings to the workbook, and writes that to path,
// which may be the document's own. An unrelated file there gives ErrExists.
func (d *Document) Save(plan *Plan, path string, options SaveOptions) (Saved, error) {
	s := plan.solved.Record(&plan.Plan)
	text, err := s.Encode()
	if err != nil {
		return Saved{}, err
	}
	sheets := plan.forSheets(options.Language)
	sheets.Review = plan.plant.reviewToSave(s)
	d.saving.Lock()
	defer d.saving.Unlock()
	saved, err := d.file.SaveWith(path, sealed.Of(sheets), text, xlsxio.SaveOptions{Replace: options.Replace, OldPlans: options.OldPlans, Unchecked: options.Unchecked})
	if err != nil {
		return Saved{}, err
	}
	written, _ := os.Stat(path)
	if own, err := os.Stat(d.file.Path); err == nil && os.SameFile(own, written) {
		d.onDisk = own
	}
	return Saved{saved, s}, nil
}
