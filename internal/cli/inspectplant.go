package cli

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/changeover"
	"otif/internal/orderbook"
)

// printChangeovers shows the corner of each table.
func (in inspection) printChangeovers(p page) {
	const mostNames, mostTables = 8, 6
	tables := in.Changeovers.Tables()
	for _, t := range tables[:min(len(tables), mostTables)] {
		p.gap()
		p.printf("Changeovers of %q, by %q", t.Name, t.By)
		names := t.Names[:min(len(t.Names), mostNames)]
		rows := listOf(names, func(name string) []string { return append([]string{name}, make([]string, len(names))...) })
		for _, pair := range t.Pairs {
			if pair.From < len(names) && pair.To < len(names) {
				rows[pair.From][1+pair.To] = in.changeoverCell(t, pair.Time)
			}
		}
		p.table(append([]string{`From \ To`}, listOf(names, func(name string) string { return ">" + name })...), rows)
		if len(names) < len(t.Names) {
			p.printf("These are %d of its %d names.", len(names), len(t.Names))
		}
	}
}

func (in inspection) changeoverCell(t changeover.Table, length core.Time) string {
	switch {
	case length == core.Forbidden:
		return "no"
	case t.Untimed:
		return "yes"
	}
	return cmp.Or(in.length(length), "0")
}

// printPlant shows what the workbook says of the lines' working time, and of what is on them.
func (in inspection) printPlant(p page) {
	lines := in.plantJSON()
	if len(lines) == 0 {
		return
	}
	count := func(n int) string { return amount(float64(n)) }
	p.gap()
	p.table([]string{"Line", "Shifts", ">Holidays", ">Downtime", ">Overtime", ">Days with own hours", "Set up for"}, listOf(lines, func(l plantLineJSON) []string {
		return []string{cmp.Or(l.Line, "(all)"), l.Shifts, count(len(l.Holidays)), count(len(l.Downtime)), count(len(l.Overtime)), count(len(l.Worked)), l.StartFamily}
	}))
}

type changeoverTableJSON struct {
	Name  string   `json:"name"`
	By    string   `json:"by"`
	Line  string   `json:"line,omitzero"`
	Names []string `json:"names"`
	// Times holds a number, "no" or nil for each pair. A large table has none.
	Times [][]any `json:"times,omitempty"`
}

func (in inspection) changeoverJSON(t changeover.Table) changeoverTableJSON {
	const mostNames = 300
	own := changeoverTableJSON{Name: t.Name, By: t.By, Line: t.Line, Names: t.Names}
	if len(t.Names) <= mostNames {
		own.Times = listOf(t.Matrix(), func(row []core.Time) []any { return listOf(row, in.changeoverValue) })
	}
	return own
}

func (in inspection) changeoverValue(length core.Time) any {
	switch length {
	case changeover.Missing:
		return nil
	case core.Forbidden:
		return "no"
	}
	return in.number(length)
}

type plantLineJSON struct {
	Line        string               `json:"line,omitzero"`
	Shifts      string               `json:"shifts,omitzero"`
	Holidays    []string             `json:"holidays,omitempty"`
	Downtime    []string             `json:"downtime,omitempty"`
	Overtime    []string             `json:"overtime,omitempty"`
	Worked      map[string]core.Time `json:"worked,omitempty"`
	StartFamily string               `json:"start_family,omitzero"`
}

// plantJSON has an entry for all lines, and one for each line, if the workbook says anything of them.
func (in inspection) plantJSON() []plantLineJSON {
	day := func(m calendar.Moment) string { return m.Time().Format(time.DateOnly) }
	span := func(s calendar.Span) string { return strings.ReplaceAll(s.From.String()+".."+s.To.String(), " ", "T") }
	lines := []plantLineJSON{}
	for _, line := range slices.Concat([]orderbook.Line{{Calendar: in.Calendar}}, in.Lines) {
		c := line.Calendar
		own := plantLineJSON{line.Name, c.Shifts, listOf(c.Holidays, day), listOf(c.Downtime, span), listOf(c.Overtime, span), map[string]core.Time{}, line.StartFamily}
		for at, length := range c.Worked {
			own.Worked[day(at)] = length
		}
		if c.Shifts+line.StartFamily != "" || len(c.Holidays)+len(c.Downtime)+len(c.Overtime)+len(c.Worked) > 0 {
			lines = append(lines, own)
		}
	}
	return lines
}
