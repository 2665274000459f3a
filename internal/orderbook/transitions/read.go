package transitions

import (
	"slices"

	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

// A Source is a sheet that may hold changeovers.
type Source struct {
	Sheet *table.Sheet
	// Named says that the planner gave it as one of changeovers, and Outside that it is in another file.
	Named, Outside bool
}

// Input is all that Read needs.
type Input struct {
	Sources []Source
	// Sheets may hold a legend with the times of the codes in a table.
	Sheets []*table.Sheet
	// Orders is where the orders stand, which are no table of changeovers.
	Orders Place
	// Attributes is called only if there is a table.
	Attributes func() []Attribute
	// Lines are the lines to plan, and KnownLines all that the book names. Where the one line
	// to plan has no name, OrdersLine is the line that all orders name, if they do.
	Lines, KnownLines []string
	OrdersLine        string
	Units             Units
	Options           changeover.Options
}

// A Reading is the tables in force, before their times are rounded to the book's scale.
type Reading struct {
	// Used are the tables on the sheets that count.
	Used []Place
	// Unjoined names the tables that the planner gave, and that no column fits.
	Unjoined []string

	tables     []changeover.Table
	attributes []attributeValues
	combine    changeover.Combine
	plain      bool
	log        *finding.Log
}

// A Place is where a table stands.
type Place struct {
	Sheet *table.Sheet
	Area  table.Range
}

// A joined layer has the index of its attribute, or -1.
type joined struct {
	layer
	Source
	by int
}

// Read finds the tables and reads them. It fails only for a wrong option.
func Read(in Input, log *finding.Log) (Reading, error) {
	r := Reading{combine: in.Options.Combine, plain: in.Units.Plain, log: log}
	if err := validate(in.Options); err != nil {
		return r, err
	}
	var found []Table
	var layers []joined
	for _, source := range in.Sources {
		for _, t := range find(source.Sheet, source.Named) {
			if in.Orders.Sheet == t.sheet && scan.Covers(in.Orders.Area, t.Area.Top, t.Area.Right) {
				continue
			}
			found = append(found, t)
			for _, l := range t.layers(in.KnownLines) {
				layers = append(layers, joined{l, source, -1})
			}
		}
	}
	if len(layers)+len(in.Options.Typed) == 0 {
		return r, nil
	}
	for _, a := range in.Attributes() {
		r.attributes = append(r.attributes, valuesOf(a))
	}
	r.take(r.join(layers), found, in)
	if len(in.Lines) == 0 {
		var mixed []string
		r.tables, mixed = onOneLine(r.tables, in.OrdersLine)
		if len(mixed) > 1 {
			r.log.Warn(message.New("The changeovers differ by line (%s), and no line is chosen. Each change takes the longest time of any.", phrase.List(mixed)))
		}
	}
	var err error
	r.tables, err = withTyped(r.tables, in, r.attributes, log)
	r.describe(in.Lines)
	for _, a := range r.attributes {
		if slices.Contains(r.by(), a.Header) {
			a.Use()
		}
	}
	return r, err
}

func validate(o changeover.Options) error {
	for _, choice := range []struct {
		value string
		among []string
	}{
		{string(o.Combine), []string{string(changeover.Sum), string(changeover.Longest)}},
		{o.Unit, []string{string(cells.Hours), string(cells.Minutes), string(cells.Seconds)}},
		{string(o.Blanks), []string{string(changeover.BlanksLongest), string(changeover.BlanksForbidden), string(changeover.BlanksZero), string(changeover.BlanksMirror)}},
	} {
		if choice.value != "" && !slices.Contains(choice.among, choice.value) {
			return message.New("%q is not one of: %s.", choice.value, phrase.List(choice.among))
		}
	}
	return nil
}

// join finds each layer's attribute, and leaves out the layers that have none.
func (r *Reading) join(layers []joined) []joined {
	layers = slices.DeleteFunc(layers, func(l joined) bool {
		if l.holdsNoTimes() && (l.Named || l.hinted()) {
			r.log.Warn(message.New("The table %q gives no changeover times, but costs or other figures. The plan does not use it.", l.name))
		}
		return l.holdsNoTimes()
	})
	for i, l := range layers {
		layers[i], r.attributes = l.joinParts(r.attributes)
	}
	// The column of families serves a table that knows none of this week's families, unless another table has it.
	if family := slices.IndexFunc(r.attributes, func(a attributeValues) bool { return a.Family || a.Chosen }); family >= 0 {
		taken := slices.ContainsFunc(layers, func(l joined) bool { return l.by == family })
		only := !slices.ContainsFunc(layers, func(l joined) bool { return l.by != layers[0].by })
		for i, l := range layers {
			if !taken && (l.by < 0 && (l.Named || l.hinted()) || l.by >= 0 && only && r.attributes[family].Chosen) {
				layers[i].by = family
			}
		}
	}
	return slices.DeleteFunc(layers, func(l joined) bool {
		if l.by < 0 && l.Named {
			r.Unjoined = append(r.Unjoined, l.name)
		} else if l.by < 0 && l.isEvident() {
			r.log.Warn(message.New("The table %q looks like one of changeovers, but no column of the orders or their products has its values (%s). The plan does not use it.", l.name, phrase.Clip(phrase.List(l.usedNames()))))
		}
		return l.by < 0
	})
}

// take reads the layers. A table of another file takes the place of the workbook's own, and a visible one that of a hidden one.
func (r *Reading) take(layers []joined, found []Table, in Input) {
	rank := func(l joined) int {
		switch {
		case l.Outside:
			return 0
		case l.Named || !l.Sheet.Hidden:
			return 1
		}
		return 2
	}
	slices.SortStableFunc(layers, func(a, b joined) int { return rank(a) - rank(b) })
	var ranks []int
	for _, l := range layers {
		c, ok := l.read(in, found)
		if !ok {
			r.log.Warn(message.New("The table %q says where a changeover is needed, but not how long it takes. The plan does not use it. Write the time above or below it, like \"Wash: 45 min\".", l.name))
			continue
		}
		if c.isEmpty() {
			r.log.Warn(message.New("The changeover table %q has no times in it yet.", l.name))
			continue
		}
		count := len(r.tables)
		for _, t := range l.tables(&c, r.attributes[l.by], in.KnownLines) {
			t.Name = uniqueName(t, r.tables)
			switch at := slices.IndexFunc(r.tables, func(earlier changeover.Table) bool { return isRival(earlier, t) }); {
			case at >= 0 && (ranks[at] < rank(l) || isCopy(r.tables[at], t)):
				r.log.Note(message.New("The changeover table %q takes the place of %q.", r.tables[at].Name, t.Name))
				continue
			case at >= 0 && !t.Untimed && !l.Named && r.combine == "":
				r.log.Warn(message.New("The changeover tables %q and %q both go by %q, and their times add up. If only one of them holds, choose it.", r.tables[at].Name, t.Name, t.By))
			}
			r.tables, ranks = append(r.tables, t), append(ranks, rank(l))
		}
		if len(r.tables) > count {
			r.Used = append(r.Used, Place{l.sheet, l.Area})
			c.tell(l.sheet, r.log)
			if l.swapped {
				r.log.Note(message.New("In the changeover table %q, the columns are what ran before, and the rows what runs next.", l.name))
			}
		}
	}
}

// describe says which tables count, and which lines have none.
func (r *Reading) describe(lines []string) {
	var attributes []string
	for _, t := range r.tables {
		r.log.Note(message.New("The changeovers of %q go by column %q.", t.Name, t.By))
		if !t.Untimed && !slices.Contains(attributes, t.By) {
			attributes = append(attributes, t.By)
		}
	}
	if len(attributes) > 1 && r.combine == changeover.Longest {
		r.log.Note(message.New("Where several changeover tables give a time for one change, the longest counts."))
	} else if len(attributes) > 1 {
		r.log.Note(message.New("Where several changeover tables give a time for one change, the times add up."))
	}
	without := slices.DeleteFunc(slices.Clone(lines), func(line string) bool {
		return slices.ContainsFunc(r.tables, func(t changeover.Table) bool { return t.Line == "" || t.Line == line })
	})
	if len(without) > 0 && len(r.tables) > 0 {
		r.log.Warn(message.New("No changeover table holds for %s, so changes there take no time.", phrase.List(without)))
	}
}

// by returns the headers of the attributes that the tables go by.
func (r Reading) by() (headers []string) {
	for _, t := range r.tables {
		if !slices.Contains(headers, t.By) {
			headers = append(headers, t.By)
		}
	}
	return headers
}
