package cli

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
)

// A page is text for a person, on standard output.
type page struct {
	out   *bufio.Writer // which keeps the first error for flush
	clock report.Clock
}

func newPage(cmd *cobra.Command, clock report.Clock) page {
	return page{bufio.NewWriter(cmd.OutOrStdout()), clock}
}

func (p page) flush() error { return p.out.Flush() }

func (p page) printf(format string, args ...any) {
	fmt.Fprintln(p.out, printable(fmt.Sprintf(format, args...)))
}

func (p page) line(text fmt.Stringer) { p.printf("%s", text) }

func (p page) gap() { p.printf("") }

// printable keeps a cell's line breaks and control codes off the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// table prints rows under headers. A header that starts with ">" has its
// column aligned to the right, and a column with nothing in it is left out.
func (p page) table(headers []string, rows [][]string) {
	widths, titles := make([]int, len(headers)), make([]string, len(headers))
	for i, header := range headers {
		titles[i] = strings.TrimPrefix(header, ">")
		for _, row := range rows {
			if row[i] != "" {
				widths[i] = max(widths[i], utf8.RuneCountInString(row[i]), len(titles[i]))
			}
		}
	}
	for _, row := range append([][]string{titles}, rows...) {
		var text strings.Builder
		for i, cell := range row {
			if widths[i] > 0 && titles[i] != headers[i] {
				fmt.Fprintf(&text, "%*s  ", widths[i], cell)
			} else if widths[i] > 0 {
				fmt.Fprintf(&text, "%-*s  ", widths[i], cell)
			}
		}
		p.printf("%s", strings.TrimRight(text.String(), " "))
	}
}

func (p page) when(m calendar.Moment) string {
	if p.clock.Dated() {
		return m.Time().Format("Mon 2006-01-02 15:04")
	}
	return fmt.Sprint(p.clock.When(m))
}

func (p page) day(m calendar.Moment) string {
	if p.clock.Dated() {
		return m.Time().Format("Mon 2006-01-02")
	}
	return p.when(m)
}

func (p page) heading(doc *planner.Document, s *planner.Plant) {
	span := s.Slot()
	from := p.clock.When(span.From)
	if p.clock.Dated() && span.From == span.From.Midnight() {
		from = report.Day(span.From)
	}
	p.printf("%s, %v to %v", doc.Name(), from, p.clock.Until(span.To))
	if !s.Suggestion().IsZero() {
		p.printf("%s Use --week for another.", s.Suggestion())
	}
	for _, note := range s.Notes() {
		p.line(note)
	}
}

func (p page) saved(saved *written) {
	if saved != nil {
		p.gap()
		p.printf("Saved in %s: %s.", saved.File, strings.Join(saved.Sheets, ", "))
		if len(saved.Removed) > 0 {
			p.line(message.Count(len(saved.Removed), "%d old plan sheet was removed.", "%d old plan sheets were removed."))
		}
	}
}
