package xlsxio

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/table"
	"otif/xlsxio/internal/safefile"
)

// Errors of [File.Save] after which it is worth offering to retry, or to save a copy.
var (
	// ErrLocked means that the file is open in another program, read-only, or protected.
	ErrLocked = errors.New("the file is locked")
	// ErrChanged means that the file is no longer what was read.
	ErrChanged = errors.New("the file has changed on disk")
	// ErrExists means that saving would replace some other file.
	ErrExists = errors.New("another file has that name")
)

// A refusal is one of those errors, with the sentence for the planner.
type refusal struct {
	kind error
	text message.Text
}

func (r refusal) Error() string   { return r.text.String() }
func (r refusal) Unwrap() []error { return []error{r.kind, r.text} }

// baseFor returns the workbook that is to gain the plan, and what path must
// still hold when it is replaced: nil if there is no file.
func (f *File) baseFor(path string, replace bool) (base *File, old []byte, err error) {
	if f.isAt(path) {
		return f, f.data, nil
	}
	name := filepath.Base(path)
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return f, nil, nil
	} else if err == nil && !isFile(info.Mode()) {
		return nil, nil, message.New("%s is not a file. Give the name of a workbook to save the plan in.", path)
	}
	old, err = os.ReadFile(path)
	if err != nil {
		return nil, nil, explainSaving(err, path)
	}
	if replace || len(old) == 0 {
		return f, old, nil
	}
	if other, err := Parse(name, old); err == nil && !other.isCSV && f.sameOrders(other) {
		other.Path = path
		return other, old, nil
	}
	return nil, nil, refusal{ErrExists, message.New("%s exists already and does not hold these orders, so it was left as it is. Choose another name, or have it replaced (--replace).", name)}
}

// isFile counts in the irregular ones, which is what Go calls a file that OneDrive keeps.
func isFile(mode fs.FileMode) bool { return (mode &^ fs.ModeIrregular).IsRegular() }

// isAt reports whether path leads to the file that f was read from.
func (f *File) isAt(path string) bool {
	if f.Path == "" {
		return false
	}
	source, sourceErr := os.Stat(f.Path)
	target, targetErr := os.Stat(path)
	if sourceErr != nil || targetErr != nil {
		return filepath.Clean(f.Path) == filepath.Clean(path)
	}
	return os.SameFile(source, target)
}

// sameOrders reports whether other has each of f's sheets, with the same values.
func (f *File) sameOrders(other *File) bool {
	sameCell := func(a, b table.Cell) bool { return a.Shown() == b.Shown() && (f.isCSV || a.Number == b.Number) }
	sameRow := func(a, b table.Row) bool {
		for column := range max(len(a.Cells), len(b.Cells)) {
			if !sameCell(a.Cell(column), b.Cell(column)) {
				return false
			}
		}
		return true
	}
	for _, sheet := range f.Sheets {
		i := slices.IndexFunc(other.Sheets, func(s table.Sheet) bool { return s.Name == sheet.Name })
		if i < 0 || !slices.EqualFunc(sheet.Rows, other.Sheets[i].Rows, sameRow) {
			return false
		}
	}
	return true
}

// checkExtension refuses a name under which Excel would not open the workbook.
func (f *File) checkExtension(path, extension string) error {
	name := filepath.Base(path)
	if f.isCSV && f.isAt(path) {
		return message.New("%s is a text file, which cannot hold a plan. Save to a new file whose name ends in .xlsx.", name)
	}
	if f.isAt(path) || strings.EqualFold(filepath.Ext(name), extension) {
		return nil
	}
	better := strings.TrimSuffix(name, filepath.Ext(name)) + extension
	return message.New("Excel would not open this workbook under the name %s. Save it as %s.", name, better)
}

// explainSaving turns an error into a sentence with a way out.
func explainSaving(err error, path string) error {
	name := filepath.Base(path)
	switch lock := safefile.LockFile(path); {
	case errors.As(err, new(message.Text)):
		return err
	case errors.Is(err, safefile.ErrInUse) && lock != "":
		return refusal{ErrLocked, message.New("%s is open in Excel or another program. Close it there and try again, or save a copy. If nobody has it open, delete the leftover file %s beside it.", name, lock)}
	case errors.Is(err, safefile.ErrInUse) || safefile.Busy(err):
		return refusal{ErrLocked, message.New("%s is open in Excel or another program. Close it there and try again, or save a copy.", name)}
	case errors.Is(err, safefile.ErrReadOnly):
		return refusal{ErrLocked, message.New("%s is read-only. Allow changes to it and try again, or save a copy.", name)}
	case errors.Is(err, safefile.ErrChanged):
		return refusal{ErrChanged, message.New("%s has changed on disk since it was read, so it was left as it is. Open it again and retry, or save a copy.", name)}
	case errors.Is(err, fs.ErrPermission):
		return refusal{ErrLocked, message.New("You may not write to %s. Ask for the right to change it and its folder, or save a copy in another folder.", path)}
	case errors.Is(err, fs.ErrNotExist):
		return message.New("The folder %s does not exist. Create it, or save somewhere else.", filepath.Dir(path))
	}
	return fmt.Errorf("the plan was not saved and %s is unchanged; try again, or save a copy elsewhere: %w", name, err)
}
