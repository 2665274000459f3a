// Package sheets lays a plan out as the sheets of a new workbook, ready to be
// grafted onto the planner's own.
package sheets

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"otif/internal/message"
	"otif/internal/report"
	"otif/xlsxio/internal/mark"
)

// A Host is what the sheets must know of the workbook that will hold them.
type Host struct {
	Taken    []string // the names of its sheets
	Settings string   // its settings sheet, if it has one
	CodeName string   // by which its macros know that sheet
	Date1904 bool
}

// Names are those that Draw gave its sheets.
type Names struct {
	Sheets        []string // the plan's, the summary first
	SettingsSheet string
}

// A layout is a plan and the way in which its words and figures are spelled.
type layout struct {
	plan     *report.Plan
	date1904 bool
	later    map[int]*report.Run // see laterRemainders
}

// A tab is a sheet still to be drawn.
type tab struct {
	word string // the start of its name
	draw func(*page)
}

// Draw returns a workbook with the sheets of a plan, and a hidden one with the settings.
func Draw(plan *report.Plan, settings string, host Host) ([]byte, Names, error) {
	l, book, names := layout{plan, host.Date1904, laterRemainders(plan)}, newWorkbook(), Names{SettingsSheet: host.Settings}
	tabs := []tab{{l.say(message.New("Plan")), func(p *page) { l.drawSummary(p, names.Sheets[1:]) }}}
	tabs = append(tabs, l.details()...)
	var words []string
	for _, t := range tabs {
		words = append(words, t.word)
	}
	names.Sheets = freeNames(words, Week(plan), host.Taken)
	if names.SettingsSheet == "" {
		names.SettingsSheet = freeNames([]string{"OTIF settings"}, "", slices.Concat(host.Taken, names.Sheets))[0]
	}
	footer := l.say(message.New("Page %s of %s", "&P", "&N"))
	for i, t := range tabs {
		p := book.newPage(names.Sheets[i])
		p.add(12) // for the mark
		t.draw(p)
		p.sign()
		p.setUpPrinting(footer)
		p.write()
	}
	drawSettings(book.newPage(names.SettingsSheet), settings, host.CodeName)
	data, err := book.bytes()
	return data, names, err
}

// details returns the sheets after the summary, the lines' first.
func (l layout) details() (tabs []tab) {
	for i := range l.plan.Lines {
		line := &l.plan.Lines[i]
		tabs = append(tabs, tab{l.lineName(line), func(p *page) { l.drawRunList(p, line) }})
	}
	tabs = append(tabs, tab{l.say(message.New("Gantt")), l.drawGantt}, tab{l.say(message.New("Calls")), l.drawCalls})
	if open := l.openWork(); len(open) > 0 {
		tabs = append(tabs, tab{l.say(message.New("Open orders")), func(p *page) { l.drawOpen(p, open) }})
	}
	if len(l.plan.Front) > 0 {
		tabs = append(tabs, tab{l.say(message.New("Choices")), l.drawChoices})
	}
	if l.plan.Review != nil {
		tabs = append(tabs, tab{l.say(message.New("Review")), l.drawReview})
	}
	return tabs
}

func (l layout) lineName(line *report.Line) string {
	if line.Name == "" {
		return l.say(message.New("Runs"))
	}
	return line.Name
}

func drawSettings(p *page, settings, codeName string) {
	p.add(0, cell{value: mark.Mark{Kind: mark.Settings, Version: mark.Settings.Version()}.String()})
	for _, text := range mark.Pack(settings) {
		p.add(0, cell{value: text})
	}
	if codeName != "" {
		p.check(p.file.SetSheetProps(p.name, &excelize.SheetPropsOptions{CodeName: &codeName}))
	}
	p.write()
	// SetSheetVisible would load and rewrite every sheet.
	listed := p.file.WorkBook.Sheets.Sheet
	listed[len(listed)-1].State = "veryHidden"
}
