package main

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/shopfloor"
)

// A week is a Monday's plan: the tasks of each line, and when each order is expected to be done.
type week struct {
	tasks    [][]shopfloor.Task
	expected map[*shopfloor.Order]calendar.Moment
}

type method interface {
	plan(f *shopfloor.Floor) (week, error)
}

// A rule gives the line that is free first its most urgent order. An order counts
// as due so many minutes later for each minute of changeover that it needs.
type rule struct{ changeoverWeight core.Time }

func (r rule) plan(f *shopfloor.Floor) (week, error) {
	w := week{make([][]shopfloor.Task, len(f.Lines)), map[*shopfloor.Order]calendar.Moment{}}
	axis := f.Lines[0].Calendar.Axis(calendar.Span{From: f.Now, To: f.Now + 52*calendar.Week}) // all lines work alike
	waiting, free, family := f.Open(), map[int]core.Time{}, map[int]int{}
	startOf := func(line int, o *shopfloor.Order) core.Time {
		return max(free[line]+f.Changeovers[family[line]][o.Family], axis.Before(o.Release))
	}
	run := func(line int, o *shopfloor.Order) {
		free[line], family[line] = startOf(line, o)+o.Length(), o.Family
		w.tasks[line], w.expected[o] = append(w.tasks[line], shopfloor.Task{Order: o, Quantity: o.Left, Length: o.Length()}), axis.End(free[line])
		waiting = slices.DeleteFunc(waiting, func(other *shopfloor.Order) bool { return other == o })
	}
	for line, l := range f.Lines {
		free[line], family[line] = 0, l.Family
		if l.Running != nil {
			run(line, l.Running)
		}
	}
	for len(waiting) > 0 {
		line := slices.MinFunc(slices.Sorted(maps.Keys(free)), func(a, b int) int { return int(free[a] - free[b]) })
		urgency := func(o *shopfloor.Order) core.Time {
			idle := max(axis.Before(o.Release)-free[line], 0) // outweighs all else
			return idle<<20 + axis.Before(o.Deadline()) + r.changeoverWeight*f.Changeovers[family[line]][o.Family]
		}
		if able := slices.DeleteFunc(slices.Clone(waiting), func(o *shopfloor.Order) bool { return !slices.Contains(o.Lines, line) }); len(able) > 0 {
			run(line, slices.MinFunc(able, func(a, b *shopfloor.Order) int { return int(urgency(a) - urgency(b)) }))
		} else {
			delete(free, line)
		}
	}
	return w, nil
}

// A program plans as a planner does: from a new export and last Monday's workbook.
type program struct {
	longestWait *float64
	search      planner.Search
	folder      string

	workbook string        // the last one saved
	review   report.Review // of the last export
	stored   int           // bytes of settings in that workbook
}

func (p *program) plan(f *shopfloor.Floor) (week, error) {
	s, err := p.settings(f)
	if err != nil {
		return week{}, err
	}
	doc, err := planner.OpenBytes("export.csv", f.Export(true))
	if err != nil {
		return week{}, err
	}
	plant, err := doc.Plant(s)
	if err != nil {
		return week{}, err
	}
	front, err := plant.Solve(context.Background(), p.search, nil)
	if err != nil {
		return week{}, err
	}
	plan, err := front.Default(context.Background())
	if err != nil {
		return week{}, err
	}
	p.workbook, p.review = filepath.Join(p.folder, fmt.Sprint(report.Day(f.Now), ".xlsx")), plant.Review()
	saved, err := doc.Save(plan, p.workbook, planner.SaveOptions{Replace: true})
	if err != nil {
		return week{}, err
	}
	text, err := saved.Settings.Encode()
	p.stored = len(text)
	w := week{f.Tasks(&plan.Plan), map[*shopfloor.Order]calendar.Moment{}}
	for _, o := range f.Open() {
		if done := plan.Orders[plant.Find(o.Number)[0]].Done; done.Known {
			w.expected[o] = done.At
		}
	}
	return w, err
}

func (p *program) settings(f *shopfloor.Floor) (s settings.Settings, err error) {
	if p.workbook != "" {
		s, err = planner.SettingsFrom(p.workbook)
		s.Slot, s.Now = calendar.WeekOf(f.Now), f.Now
		return s, err
	}
	matrix := filepath.Join(p.folder, "changeovers.csv")
	s.Read.Lines, s.Read.Changeovers.Files = []string{orderbook.AllLines}, []string{matrix}
	s.Slot, s.Horizon.Weeks, s.CountDue, s.Calendar.Shifts, s.LongestWait = calendar.WeekOf(f.Now), lookAhead, true, shifts, p.longestWait
	s.StartFamilies = map[string]settings.StartFamily{}
	for _, l := range f.Lines {
		s.StartFamilies[l.Name] = settings.StartFamily{Family: shopfloor.FamilyName(l.Family)}
	}
	return s, os.WriteFile(matrix, f.Matrix(), 0o600)
}
