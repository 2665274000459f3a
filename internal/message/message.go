// Package message holds sentences for the planner in a form that can still be
// translated: an English format and its arguments. The command line prints
// them in English; the window looks each format up in its catalogue.
package message

import "fmt"

// A Text is a sentence for the planner. It is also an error, and one that
// means bad input or usage rather than a failure of the program.
type Text struct {
	format string
	args   []any
}

// New returns the sentence that fmt.Sprintf would. The format must be a string
// literal, so that the catalogue's test can find it. Arguments that are Texts
// are translated with it.
func New(format string, args ...any) Text {
	if false {
		_ = fmt.Sprintf(format, args...) // makes go vet check the callers' formats
	}
	return Text{format, args}
}

// Count returns the sentence for one thing or for many. Both formats take n
// first, and then args.
func Count(n int, one, many string, args ...any) Text {
	format := many
	if n == 1 {
		format = one
	}
	return Text{format, append([]any{n}, args...)}
}

// IsZero reports whether t says nothing.
func (t Text) IsZero() bool { return t.format == "" }

// A Locale turns Texts into a language and a region's spellings.
type Locale interface {
	// Format returns the translation of an English format.
	Format(english string) string
	// Value returns an argument, such as a date, as the region writes it, or unchanged.
	Value(arg any) any
}

// In returns the sentence in a locale.
func (t Text) In(locale Locale) string {
	args := make([]any, len(t.args))
	for i, arg := range t.args {
		if inner, ok := arg.(Text); ok {
			args[i] = inner.In(locale)
		} else {
			args[i] = locale.Value(arg)
		}
	}
	return fmt.Sprintf(locale.Format(t.format), args...)
}

// String returns the sentence in English.
func (t Text) String() string { return fmt.Sprintf(t.format, t.args...) }

func (t Text) Error() string { return t.String() }

// Joined lists some texts with semicolons, each still open to translation.
func Joined(texts []Text) Text {
	if len(texts) == 1 {
		return texts[0]
	}
	return New("%s; %s", Joined(texts[:len(texts)/2]), Joined(texts[len(texts)/2:]))
}

// Then returns t followed by another sentence. Either may say nothing.
func (t Text) Then(next Text) Text {
	switch {
	case next.IsZero():
		return t
	case t.IsZero():
		return next
	}
	return New("%s %s", t, next)
}

// Remarks are what a step has to tell the planner.
type Remarks struct {
	// Warnings are to be checked. Notes say which other rules were applied.
	Warnings, Notes []Text
}

// Warn adds a warning.
func (r *Remarks) Warn(text Text) { r.Warnings = append(r.Warnings, text) }

// Note adds a note.
func (r *Remarks) Note(text Text) { r.Notes = append(r.Notes, text) }

// Add adds those of another step.
func (r *Remarks) Add(more Remarks) {
	r.Warnings, r.Notes = append(r.Warnings, more.Warnings...), append(r.Notes, more.Notes...)
}
