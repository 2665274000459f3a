package sheets

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/language"
	textmessage "golang.org/x/text/message"
	textnumber "golang.org/x/text/number"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
)

// say returns a sentence with its dates and numbers spelled as in the cells around it.
func (l *layout) say(text message.Text) string {
	if text.IsZero() {
		return ""
	}
	return text.In(l)
}

// Format leaves a sentence in English.
func (l *layout) Format(english string) string { return english }

// Value spells a date or a number for a sentence.
func (l *layout) Value(arg any) any {
	switch v := arg.(type) {
	case report.Day:
		return l.dayName(calendar.Moment(v))
	case calendar.Moment:
		return l.dayName(v) + v.Time().Format(" 15:04")
	case report.Decimal:
		return grouped(float64(v))
	}
	return arg
}

func (l *layout) dayName(m calendar.Moment) string {
	if l.dateFormat(m) == yearFormat {
		return m.Time().Format("2 Jan 2006")
	}
	return m.Time().Format("Mon 2 Jan")
}

// grouped spells a number with commas between its thousands.
func grouped(n float64) string {
	return textmessage.NewPrinter(language.English).Sprint(textnumber.Decimal(n, textnumber.MaxFractionDigits(6)))
}

// join joins the texts that are not empty.
func join(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(s string) bool { return s == "" }), separator)
}

func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
