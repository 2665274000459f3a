package xlsxio

import (
	"slices"
	"strconv"
	"strings"

	"otif/internal/message"
	"otif/xlsxio/internal/graft"
	"otif/xlsxio/internal/sheets"
	"otif/xlsxio/internal/workbook"
)

// OldPlans says what a save does with the plan sheets that a workbook has already.
type OldPlans string

// The choices for old plan sheets.
const (
	KeepPlans    OldPlans = ""
	ReplacePlans OldPlans = "replace" // those of the new plan's week go
	RemovePlans  OldPlans = "remove"  // all go
)

func (o OldPlans) check() error {
	if o != KeepPlans && o != ReplacePlans && o != RemovePlans {
		return message.New("Old plan sheets can be kept, replaced or removed, but not %q.", string(o))
	}
	return nil
}

// oldSheets are the plan sheets that are to go, by whether they can.
type oldSheets struct{ removable, edited, unchecked, inUse []string }

// oldPlans sorts the plan sheets that the options would have go. The book is f's.
func (f *File) oldPlans(book *graft.Book, week string, options SaveOptions) (old oldSheets, err error) {
	var unwanted []string
	for _, name := range f.PlanSheets {
		switch {
		case options.OldPlans == KeepPlans, options.OldPlans == ReplacePlans && sheets.WeekIn(name) != week:
		case f.checks[name] == "" && !options.Unchecked:
			old.unchecked = append(old.unchecked, name)
		default:
			unwanted = append(unwanted, name)
		}
	}
	if len(unwanted) == 0 {
		return old, nil
	}
	var untouched []string
	untouched, old.edited, err = f.partEdited(book, unwanted)
	if err != nil || len(untouched) == 0 {
		return old, err
	}
	inUse, err := book.InUse(untouched, f.settingsSheet)
	for _, name := range untouched {
		if inUse[name] {
			old.inUse = append(old.inUse, name)
		} else {
			old.removable = append(old.removable, name)
		}
	}
	return old, err
}

// partEdited takes a sheet for edited unless it is known not to be.
func (f *File) partEdited(book *graft.Book, names []string) (untouched, edited []string, err error) {
	sealed, states := book.Sealed(), map[string]workbook.State{}
	if rewritten := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return sealed[name] }); len(rewritten) > 0 {
		states, err = workbook.States(f.Name, f.data, rewritten)
		if err != nil {
			return nil, nil, err
		}
	}
	for _, name := range names {
		state, read := states[name]
		asWritten := sealed[name] || read && !state.Additions && (f.checks[name] == "" || f.checks[name] == state.Check)
		if asWritten && !book.Decorated(name, f.checks[name] == "") {
			untouched = append(untouched, name)
		} else {
			edited = append(edited, name)
		}
	}
	return untouched, edited, nil
}

func (old oldSheets) warnings() (warnings []Text) {
	if n := len(old.edited); n > 0 {
		warnings = append(warnings, message.Count(n,
			"%d old plan sheet was kept, because it has been edited or renamed: %s.",
			"%d old plan sheets were kept, because they have been edited or renamed: %s.", someOf(old.edited)))
	}
	if n := len(old.inUse); n > 0 {
		warnings = append(warnings, message.Count(n,
			"%d old plan sheet was kept, because a formula, name, link, chart, pivot table or macro may refer to it: %s.",
			"%d old plan sheets were kept, because a formula, name, link, chart, pivot table or macro may refer to them: %s.", someOf(old.inUse)))
	}
	if n := len(old.unchecked); n > 0 {
		warnings = append(warnings, message.Count(n,
			"%d plan sheet from release 1.0 was kept, because you may have edited it: %s. Delete it in Excel, or have it removed all the same (--unchecked-too).",
			"%d plan sheets from release 1.0 were kept, because you may have edited them: %s. Delete them in Excel, or have them removed all the same (--unchecked-too).", someOf(old.unchecked)))
	}
	return warnings
}

// someOf lists the first few names.
func someOf(names []string) string {
	const most = 8
	shown := slices.Clone(names[:min(most, len(names))])
	for i, name := range shown {
		shown[i] = strconv.Quote(name)
	}
	if len(names) > most {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}
