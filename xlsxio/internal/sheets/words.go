package sheets

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"
	textmessage "golang.org/x/text/message"
	textnumber "golang.org/x/text/number"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
)

// say returns sentences in the plan's language, one after the other.
func (l layout) say(texts ...message.Text) string {
	var said []string
	for _, text := range texts {
		if !text.IsZero() {
			said = append(said, text.In(l))
		}
	}
	return join(" ", said...)
}

// flagHint is how a sentence names the command line's flag for something.
var flagHint = regexp.MustCompile(` \(--[^)%]*\)`)

// Format translates a sentence.
func (l layout) Format(english string) string {
	format := english
	if l.plan.Language != nil {
		format = l.plan.Language.Format(english)
	}
	if strings.Contains(format, " (--") {
		return flagHint.ReplaceAllString(format, "")
	}
	return format
}

var englishNumbers = textmessage.NewPrinter(language.English)

// Value spells a date or a number for a sentence.
func (l layout) Value(arg any) any {
	switch v := arg.(type) {
	case report.Day:
		return l.dayName(calendar.Moment(v))
	case calendar.Moment:
		return l.dayName(v) + v.Time().Format(" 15:04")
	}
	if l.plan.Language != nil {
		return l.plan.Language.Value(arg)
	}
	if n, ok := arg.(report.Decimal); ok {
		return englishNumbers.Sprint(textnumber.Decimal(float64(n), textnumber.MaxFractionDigits(6)))
	}
	return arg
}

// dayName spells a day as the cells around it do.
func (l layout) dayName(m calendar.Moment) string {
	if l.dateFormat(m) == yearFormat {
		return fmt.Sprint(l.dayAndMonth(m), " ", m.Time().Year())
	}
	return l.weekday(m) + " " + l.dayAndMonth(m)
}

func (l layout) weekday(m calendar.Moment) string {
	return l.nth(message.New("Mon Tue Wed Thu Fri Sat Sun"), int((m-m.Monday())/calendar.Day))
}

func (l layout) dayAndMonth(m calendar.Moment) string {
	return fmt.Sprint(m.Time().Day(), " ", l.nth(message.New("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"), int(m.Time().Month())-1))
}

// nth returns one of a list of words, in English if its translation is too short.
func (l layout) nth(list message.Text, n int) string {
	if words := strings.Fields(l.say(list)); len(words) == len(strings.Fields(list.String())) {
		return words[n]
	}
	return strings.Fields(list.String())[n]
}

// period names a stretch of time, for a title.
func (l layout) period(span calendar.Span) string {
	if !l.plan.Clock.Dated() {
		return l.say(message.New("%v to %v", l.plan.Clock.When(span.From), l.plan.Clock.When(span.To)))
	}
	last := span.To - 1
	from, to := l.weekday(span.From)+" "+l.dayAndMonth(span.From), fmt.Sprint(l.weekday(last), " ", l.dayAndMonth(last), " ", last.Time().Year())
	if span.From != span.From.Midnight() {
		from += span.From.Time().Format(" 15:04")
	}
	if span.To != span.To.Midnight() {
		to += span.To.Time().Format(" 15:04")
	}
	return from + " – " + to
}

// join joins the texts that are not empty.
func join(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(s string) bool { return s == "" }), separator)
}
