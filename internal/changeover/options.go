package changeover

import (
	"slices"

	"otif/core"
)

// Options hold the planner's choices about changeovers. The zero value takes the tables that the workbook has.
type Options struct {
	// Files are the paths of further files with tables.
	Files []string `json:"files,omitempty"`
	// Sheets, if any are named, are the only ones of the workbook whose tables count.
	Sheets []string `json:"sheets,omitempty"`
	// NoSearch says that no sheet counts unless it is named.
	NoSearch bool    `json:"no_search,omitempty"`
	Combine  Combine `json:"combine,omitempty"`
	// Unit is that of bare numbers: hours, minutes or seconds. It outranks a header or a title.
	Unit string `json:"unit,omitempty"`
	// Blanks says what a pair means that a table leaves blank. If empty, the table's own words decide.
	Blanks Blanks  `json:"blanks,omitempty"`
	Typed  []Typed `json:"typed,omitempty"`
}

// Blanks is a meaning for the pairs that a table leaves blank.
type Blanks string

// The meanings of a blank pair.
const (
	BlanksLongest   Blanks = "longest"
	BlanksForbidden Blanks = "forbidden"
	BlanksZero      Blanks = "zero"
	BlanksMirror    Blanks = "mirror" // as the change the other way
)

// Combine says what a change takes that several tables speak of. If empty, they add up.
type Combine string

// The ways to combine tables.
const (
	Sum     Combine = "sum"
	Longest Combine = "longest"
)

func (c Combine) of(a, b core.Time) core.Time {
	if c == Longest || a == core.Forbidden || b == core.Forbidden {
		return Longer(a, b)
	}
	return a + b
}

// Typed holds what the planner typed: corrections to the table of that Name,
// or else a table of its own, which goes by the orders' column By.
type Typed struct {
	Name    string  `json:"name"`
	By      string  `json:"by,omitempty"`
	Line    string  `json:"line,omitempty"`
	Entries []Entry `json:"entries,omitempty"`
}

// An Entry is one typed cell. Its Time is like "45", "1:30", "2 h" or "no". A bare
// number is minutes, or the file's unit in a book of plain numbers.
type Entry struct {
	From string `json:"from"`
	To   string `json:"to"`
	Time string `json:"time"`
}

// Clone returns options that share nothing with o.
func (o Options) Clone() Options {
	o.Files, o.Sheets, o.Typed = slices.Clone(o.Files), slices.Clone(o.Sheets), slices.Clone(o.Typed)
	for i := range o.Typed {
		o.Typed[i].Entries = slices.Clone(o.Typed[i].Entries)
	}
	return o
}

// WithEntry returns the options with one cell of a table typed. An empty Time takes back what was typed there.
func (o Options) WithEntry(table Table, entry Entry) Options {
	o = o.Clone()
	at := slices.IndexFunc(o.Typed, func(t Typed) bool { return t.Name == table.Name })
	if at < 0 {
		at, o.Typed = len(o.Typed), append(o.Typed, Typed{Name: table.Name})
		if table.Source == "" {
			o.Typed[at].By, o.Typed[at].Line = table.By, table.Line
		}
	}
	entries := slices.DeleteFunc(o.Typed[at].Entries, func(e Entry) bool { return key(e.From) == key(entry.From) && key(e.To) == key(entry.To) })
	if key(entry.Time) != "" {
		entries = append(entries, entry)
	}
	o.Typed[at].Entries = entries
	return o
}

// WithoutTyped returns the options without a typed table, or without the corrections to one that was read.
func (o Options) WithoutTyped(name string) Options {
	o = o.Clone()
	o.Typed = slices.DeleteFunc(o.Typed, func(t Typed) bool { return t.Name == name })
	return o
}
