// Package sheets lays a plan out as the sheets of a new workbook, ready to be
// grafted onto the planner's own.
package sheets

import (
	"fmt"
	"slices"

	"otif/internal/report"
	"otif/xlsxio/internal/mark"
)

// A Host is what the sheets must know of the workbook that will hold them.
type Host struct {
	Taken    []string // the names of its sheets
	Settings string   // its settings sheet, if it has one
	Date1904 bool
}

// Names are those that Draw gave its sheets.
type Names struct {
	Sheets        []string // the plan's, the main one first
	SettingsSheet string
}

// A layout draws one plan.
type layout struct {
	*workbook
	plan  *report.Plan
	host  Host
	names []string // of its tabs
}

// A tab is a sheet still to be drawn.
type tab struct {
	word string // the start of its name
	draw func(*page)
}

// Draw returns a workbook with the sheets of a plan, and a hidden one with the settings.
func Draw(plan *report.Plan, settings string, host Host) ([]byte, Names, error) {
	l := &layout{workbook: newWorkbook(), plan: plan, host: host}
	tabs := l.tabs()
	var words []string
	for _, t := range tabs {
		words = append(words, t.word)
	}
	l.names = freeNames(words, l.slotName(), host.Taken)
	names := Names{l.names, host.Settings}
	if names.SettingsSheet == "" {
		names.SettingsSheet = freeNames([]string{"OTIF settings"}, "", slices.Concat(host.Taken, names.Sheets))[0]
	}
	for i, t := range tabs {
		p := l.newPage(names.Sheets[i])
		p.add(13, cell{mark.Plan.Text(), look{size: 8, ink: faint}})
		t.draw(p)
		p.setUpPrinting()
		p.write()
	}
	l.drawSettings(names.SettingsSheet, settings)
	data, err := l.bytes()
	return data, names, err
}

func (l *layout) tabs() []tab {
	gantt, calls := tab{"Gantt", l.drawGantt}, tab{"Calls", l.drawCalls}
	if l.plan.Prizes == nil {
		return []tab{{"Plan", l.drawPlan}, gantt, {"Choices", l.drawChoices}, calls}
	}
	tabs := []tab{{"Plan", l.drawOverview}}
	for i := range l.plan.Lines {
		tabs = append(tabs, tab{lineName(&l.plan.Lines[i]), func(p *page) { l.drawLine(p, i) }})
	}
	return append(tabs, tab{"Open", l.drawOpen}, gantt, calls)
}

// slotName returns the ISO week in which the plan starts, such as "2027-W09".
func (l *layout) slotName() string {
	if !l.plan.Clock.Dated() {
		return ""
	}
	year, week := l.plan.Slot.From.Time().ISOWeek()
	return fmt.Sprintf("%d-W%02d", year, week)
}

func (l *layout) drawSettings(name, settings string) {
	p := l.newPage(name)
	p.add(0, cell{value: mark.Settings.Text()})
	for _, text := range mark.Pack(settings) {
		p.add(0, cell{value: text})
	}
	p.write()
	// SetSheetVisible would load and rewrite every sheet.
	listed := l.file.WorkBook.Sheets.Sheet
	listed[len(listed)-1].State = "veryHidden"
}

func lineName(line *report.Line) string {
	if line.Name == "" {
		return "Runs"
	}
	return line.Name
}
