package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"otif/internal/changeover"
)

func (f *readingFlags) addChangeovers() {
	first := true
	f.add("changeovers", "a table of changeovers, in a `FILE` or on a sheet, or none; those in the workbook are found by themselves (repeatable)", func(o *readOptions, source string) (err error) {
		c := &o.Changeovers
		if first { // a list given replaces the stored one
			c.Files, c.Sheets, c.NoSearch, first = nil, nil, false, false
		}
		switch {
		case source == "":
		case source == none:
			c.NoSearch, c.Typed = true, nil
		case !isFile(source):
			c.Sheets = appendNew(c.Sheets, source)
		default:
			source, err = filepath.Abs(source)
			c.Files = appendNew(c.Files, source)
		}
		return err
	})
	f.text("changeover-rule", "the `RULE` for several tables of changeovers: sum (default) or longest", func(o *readOptions, rule string) {
		o.Changeovers.Combine = changeover.Combine(strings.ToLower(rule))
	})
	f.text("changeover-unit", "the `UNIT` of bare numbers in those tables: hours, minutes or seconds", func(o *readOptions, unit string) {
		o.Changeovers.Unit = strings.ToLower(unit)
	})
	f.text("changeover-blank", "the `MEANING` of a pair that a table leaves blank: longest, forbidden, zero or mirror", func(o *readOptions, meaning string) {
		o.Changeovers.Blanks = changeover.Blanks(strings.ToLower(meaning))
	})
}

// isFile tells a file from a sheet. A sheet's name has no slash, and seldom a file's ending.
func isFile(source string) bool {
	info, err := os.Stat(source)
	return err == nil && !info.IsDir() || strings.ContainsAny(source, `/\`) || slices.Contains([]string{".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls"}, strings.ToLower(filepath.Ext(source)))
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
