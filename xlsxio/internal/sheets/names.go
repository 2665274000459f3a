package sheets

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"otif/internal/report"
)

// Week returns the ISO week in which a plan starts, such as "2027-W09". Its
// sheets' names end in it. A plan in plain numbers has none.
func Week(plan *report.Plan) string {
	if !plan.Clock.Dated() {
		return ""
	}
	year, week := plan.Slot.From.Time().ISOWeek()
	return fmt.Sprintf("%d-W%02d", year, week)
}

var weekInName = regexp.MustCompile(` (\d{4}-W\d\d)( \(\d+\))?$`)

// WeekIn returns the Week in the name of a plan sheet, or "".
func WeekIn(name string) string {
	if found := weekInName.FindStringSubmatch(name); found != nil {
		return found[1]
	}
	return ""
}

// freeNames returns a sheet's name for each word, followed by the slot's name.
// If any of them is taken, all get the same number, so that they stay a set.
func freeNames(words []string, slot string, taken []string) []string {
	for number := 1; ; number++ {
		suffix := " " + slot
		if number > 1 {
			suffix = strings.TrimRight(suffix, " ") + fmt.Sprintf(" (%d)", number)
		}
		names := distinctNames(words, suffix)
		if !slices.ContainsFunc(names, func(name string) bool { return among(taken, name) }) {
			return names
		}
	}
}

// distinctNames tells apart words that are, or are cut to, the same.
func distinctNames(words []string, suffix string) []string {
	var names []string
	for _, word := range words {
		name := sheetName(word, suffix)
		for n := 2; among(names, name); n++ {
			name = sheetName(word, fmt.Sprintf(" %d%s", n, suffix))
		}
		names = append(names, name)
	}
	return names
}

func among(names []string, name string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// sheetName returns as much of word, before suffix, as Excel allows in a name.
func sheetName(word, suffix string) string {
	suffix = strings.TrimRight(suffix, " ")
	letters := []rune(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]`, r) || unicode.IsControl(r) {
			return '-'
		}
		return r
	}, word))
	for len(utf16.Encode(letters))+len(suffix) > excelize.MaxSheetNameLength {
		letters = letters[:len(letters)-1]
	}
	name := strings.Trim(string(letters), "' ")
	if name == "" || strings.EqualFold(name, "History") { // Excel keeps that one for itself
		name += "_"
	}
	return name + suffix
}

// reference returns a range of a sheet as a formula spells it.
func reference(sheet, cells string) string {
	return "'" + strings.ReplaceAll(sheet, "'", "''") + "'!" + cells
}
