package finding

import (
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A Topic is what a Question is about.
type Topic string

// The facts that a file may lack.
const (
	AskDateOrder  Topic = "date-order" // has Choices
	AskDecimal    Topic = "decimal"    // has Choices
	AskSheet      Topic = "sheet"      // has Choices, if some sheet may hold orders
	AskMerge      Topic = "merge"      // an offer, with Choices: every line by itself, or all as one
	AskEfficiency Topic = "efficiency" // an offer, with Choices
	AskFamily     Topic = "family"     // has Choices: the column that a table of changeovers goes by
	AskRate       Topic = "rate"       // set Options.Rate or RatesFile, or give a column the role
	AskRunTime    Topic = "run-time"   // give a column the role of Duration or Quantity
	AskCapacity   Topic = "capacity"   // the dates are plain numbers: set Options.Capacity
	AskCalendar   Topic = "calendar"   // the dates are real: clear Options.Capacity
)

// A Question is a fact that the file does not give, and that no plan can do without.
type Question struct {
	Topic   Topic
	Text    message.Text
	Choices []Choice
	// Flags says how to answer on the command line.
	Flags string
}

// A Choice is one answer to a Question.
type Choice struct {
	Value string
	Label message.Text
}

// Argument quotes a flag's value if a shell would cut it up.
func Argument(value string) string {
	if strings.ContainsAny(value, " &|;<>()'*#") {
		return `"` + value + `"`
	}
	return value
}

// AskDateOrder asks which comes first in a cell's date.
func (l *Log) AskDateOrder(sheet *table.Sheet, row, column int, header string) {
	l.Ask(Question{
		Topic: AskDateOrder, Flags: "--date-order dmy or --date-order mdy",
		Text: message.New("Does %q in %s!%s have the day or the month first? Nothing in column %q decides it.",
			phrase.Clip(sheet.Cell(row, column).Shown()), sheet.Name, table.CellName(row, column), header),
		Choices: []Choice{
			{Value: string(cells.DayFirst), Label: message.New("Day first: 04/03 is 4 March")},
			{Value: string(cells.MonthFirst), Label: message.New("Month first: 04/03 is 3 April")},
		},
	})
}
