package transitions

import (
	"cmp"
	"slices"

	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// withTyped lays what the planner typed over the tables that were read, and adds the tables that were typed whole.
func withTyped(tables []changeover.Table, in Input, attributes []attributeValues, log *finding.Log) ([]changeover.Table, error) {
	for _, typed := range in.Options.Typed {
		at := slices.IndexFunc(tables, func(t changeover.Table) bool { return t.Name == typed.Name })
		by := typed.By
		if at >= 0 {
			by = tables[at].By
		}
		a := slices.IndexFunc(attributes, func(a attributeValues) bool { return phrase.Compact(a.Header) == phrase.Compact(by) })
		switch {
		case a < 0 && by == "":
			log.Warn(message.New("The changeover table %q is not in use, so the times that were typed into it do not count.", typed.Name))
			continue
		case a < 0:
			log.Warn(message.New("The changeover table %q goes by column %q, which the orders do not have. It is not used.", typed.Name, by))
			continue
		case at < 0:
			at, tables = len(tables), append(tables, emptyTable(typed, attributes[a]))
		}
		entries, err := typedEntries(typed, in.Units, attributes[a])
		if err != nil {
			return nil, err
		}
		tables[at] = overlaid(tables[at], entries, true)
		tables[at].Untimed = tables[at].Untimed && entries.Longest() == 0
	}
	return tables, nil
}

// emptyTable has the orders' values for its names, and no times.
func emptyTable(typed changeover.Typed, by attributeValues) changeover.Table {
	t := changeover.Table{Name: typed.Name, By: by.Header, Line: typed.Line}
	for _, value := range by.spelling {
		t.Names = append(t.Names, value)
	}
	slices.Sort(t.Names)
	return t
}

func typedEntries(typed changeover.Typed, units Units, by attributeValues) (changeover.Table, error) {
	reader := timeReader{units: units}
	if !units.Plain {
		reader.unit = cells.Minutes
	}
	var t changeover.Table
	for _, e := range typed.Entries {
		reader.units.Decimal = cmp.Or(cells.DecimalShown(e.Time), units.Decimal)
		cell := table.Cell{Kind: table.Text, Text: e.Time}
		time, err := reader.read(cell, "")
		if m := markOf(cell); m == yes || m == allowed {
			time, err = 0, nil
		}
		if err != nil {
			return t, message.New("The changeover table %q, from %s to %s: %s", typed.Name, e.From, e.To, err)
		}
		if time != changeover.Missing {
			t.Pairs = append(t.Pairs, changeover.Pair{From: len(t.Names), To: len(t.Names) + 1, Time: time})
			t.Names = append(t.Names, by.spell(e.From)[0], by.spell(e.To)[0])
		}
	}
	return t, nil
}
