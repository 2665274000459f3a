// Package finding holds what a reading has to tell the planner: questions, bad cells, rows left out and remarks.
package finding

import (
	"slices"
	"strconv"
	"strings"

	"otif/internal/message"
	"otif/internal/table"
)

// A Problem is a bad cell.
type Problem struct {
	Sheet  string
	Row    int // as Excel counts
	Column int // on the sheet, from 0
	Value  string
	// Why quotes the value, and says what is wrong with it.
	Why message.Text
}

// Cell returns the name of the cell, such as "C7".
func (p Problem) Cell() string { return table.CellName(p.Row-1, p.Column) }

// Text returns the problem with its sheet and cell.
func (p Problem) Text() message.Text { return message.New("%s!%s: %s", p.Sheet, p.Cell(), p.Why) }

// A Log collects what the steps of one reading find. Its zero value is empty.
type Log struct {
	Warnings, Notes   []message.Text
	Questions, Offers []Question
	Problems          []Problem
	LeftOut           []LeftOut

	reported map[place]bool
	faults   int
}

type place struct {
	sheet       *table.Sheet
	row, column int
}

// Warn records what the planner should check.
func (l *Log) Warn(text message.Text) { l.Warnings = append(l.Warnings, text) }

// Warned reports whether some warning quotes a name.
func (l *Log) Warned(name string) bool {
	return slices.ContainsFunc(l.Warnings, func(text message.Text) bool { return strings.Contains(text.String(), strconv.Quote(name)) })
}

// Note records a rule that was applied.
func (l *Log) Note(text message.Text) { l.Notes = append(l.Notes, text) }

// Ask puts a question, once for its topic.
func (l *Log) Ask(q Question) {
	l.faults++
	if !slices.ContainsFunc(l.Questions, func(asked Question) bool { return asked.Topic == q.Topic }) {
		l.Questions = append(l.Questions, q)
	}
}

// Offer puts a question that a plan can do without. Until it is answered, it is a warning too.
func (l *Log) Offer(q Question) {
	l.Offers = append(l.Offers, q)
	l.Warn(q.Text)
}

// Bad records a bad cell, once. Its row and column count from 0.
func (l *Log) Bad(sheet *table.Sheet, row, column int, why message.Text) {
	l.faults++
	if l.reported == nil {
		l.reported = map[place]bool{}
	}
	if at := (place{sheet, row, column}); !l.reported[at] {
		l.reported[at] = true
		l.Problems = append(l.Problems, Problem{sheet.Name, row + 1, column, sheet.Cell(row, column).Shown(), why})
	}
}

// Faults counts every call of Bad and Ask. A row is spoiled if it grows while the row is read.
func (l *Log) Faults() int { return l.faults }

// LeaveOut records that a row, which counts from 0, is not among the orders.
func (l *Log) LeaveOut(row int, number string, reason Reason) {
	i := slices.IndexFunc(l.LeftOut, func(left LeftOut) bool { return left.Reason == reason })
	if i < 0 {
		i, l.LeftOut = len(l.LeftOut), append(l.LeftOut, LeftOut{Reason: reason})
	}
	left := &l.LeftOut[i]
	at, _ := slices.BinarySearch(left.Rows, row+1)
	left.Rows, left.Numbers = slices.Insert(left.Rows, at, row+1), slices.Insert(left.Numbers, at, number)
}
