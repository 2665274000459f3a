package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/transitions"
	"otif/internal/table"
)

// readChangeovers reads the tables in force. It comes before the orders, since their times bear on the book's scale.
func readChangeovers(files []File, in plant.Input, site *plant.Plant) (transitions.Reading, error) {
	sources, err := changeoverSources(files, in.Options)
	if err != nil {
		return transitions.Reading{}, err
	}
	planned, known := knownLines(site)
	run := in.Orders.Role[Duration]
	stated := in.Options.Unit != "" || in.Options.Units[Duration] != "" || run != nil && run.Meaning.Unit.IsTime()
	reading, err := transitions.Read(transitions.Input{
		Sources: sources, Sheets: sheetsOf(files, in.Options, ChangeoversRole, NotesRole), Orders: transitions.Place{Sheet: in.Orders.Sheet, Area: in.Orders.Area},
		Attributes: func() []transitions.Attribute { return attributesOf(in, site) },
		Lines:      planned, KnownLines: known, OrdersLine: scan.KnownLine(ordersLine(in), known),
		Units:   transitions.Units{Plain: in.Options.Plain(), Run: in.Orders.TimeUnit, RunStated: stated, DayHours: in.Options.DayHours, Decimal: in.Options.Decimal},
		Options: in.Options.Changeovers,
	}, in.Log)
	for _, place := range reading.Used {
		markUsed(in.Survey, place.Sheet, place.Area, ChangeoversRole)
	}
	if len(reading.Unjoined) > 0 {
		askForFamily(reading.Unjoined[0], in)
	}
	return reading, err
}

// changeoverSources returns the sheets whose tables count.
func changeoverSources(files []File, options Options) (sources []transitions.Source, err error) {
	o := options.Changeovers
	missing := slices.Clone(o.Sheets)
	for _, file := range files {
		isGiven := slices.ContainsFunc(o.Files, func(path string) bool { return file.Name != "" && FileName(path) == file.Name })
		isNamed := func(sheet *table.Sheet) bool { return phrase.Index(o.Sheets, sheet.Name) >= 0 }
		sheets := sheetsOf([]File{file}, options, ChangeoversRole, OrdersRole)
		switch {
		case !isGiven && (o.NoSearch || len(o.Sheets) > 0) || slices.ContainsFunc(sheets, isNamed):
			sheets = slices.DeleteFunc(sheets, func(sheet *table.Sheet) bool { return !isNamed(sheet) })
		case isGiven && !slices.ContainsFunc(sheets, transitions.Holds):
			return nil, message.New("%s holds no table of changeovers. %s", file.Name, changeoverShapes)
		}
		for _, sheet := range sheets {
			named := isNamed(sheet) || options.RoleOf(sheet.Name) == ChangeoversRole || isGiven && (len(sheets) == 1 || len(transitions.Find(sheet)) > 0)
			if isNamed(sheet) && !transitions.Holds(sheet) {
				return nil, message.New("Sheet %q holds no table of changeovers. %s", sheet.Name, changeoverShapes)
			}
			missing = slices.DeleteFunc(missing, func(name string) bool { return phrase.Compact(name) == phrase.Compact(sheet.Name) })
			sources = append(sources, transitions.Source{Sheet: sheet, Named: named, Outside: isGiven})
		}
	}
	if len(missing) > 0 {
		return nil, message.New("There is no file or sheet %q with changeovers.", missing[0])
	}
	return sources, nil
}

var changeoverShapes = message.New("Give a matrix with the same names along both edges, or a list with the columns From, To and Minutes.")

// attributesOf returns the columns that a table may go by: the orders' own, and those of the tables that join to them.
func attributesOf(in plant.Input, site *plant.Plant) (attributes []transitions.Attribute) {
	add := func(c, product *mapping.Column, rowOf func(orderRow int) int, use func()) {
		a := transitions.Attribute{Header: c.Header, Family: c.Field == Family || c.Meaning.Match(Family).Score > 0, Use: use}
		if product != nil {
			a.ByProduct = func() map[string]string { return valuesBy(product, c) }
		}
		for _, row := range in.Rows {
			a.Values = append(a.Values, scan.Text(c.Grid.Sheet, rowOf(row), c.Index))
		}
		if at := slices.IndexFunc(attributes, func(own transitions.Attribute) bool { return own.Header == a.Header }); at >= 0 {
			for i, value := range attributes[at].Values {
				attributes[at].Values[i] = cmp.Or(value, a.Values[i])
			}
			return
		}
		family := in.Orders.Role[Family]
		is := func(header string) bool { return header != "" && phrase.Compact(header) == phrase.Compact(c.Header) }
		a.Chosen = is(in.Options.Columns[Family]) || family != nil && family.Source == mapping.Named && family.Column == c.Column
		a.Remembered = is(in.Options.Remembered.Columns[Family])
		attributes = append(attributes, a)
	}
	for _, c := range in.Orders.Columns {
		if c.MayBeKey() || c.Field == Customer {
			add(c, in.Orders.Products(), func(row int) int { return row }, func() { c.Helps = true })
		}
	}
	for _, t := range in.Survey.With(ProductsRole, UnknownRole) {
		if products := site.Joined(t.Grid, in); products != nil {
			for _, c := range products.Columns {
				if c.MayBeKey() && c != products.Key {
					add(c, products.Key, func(row int) int { return append(slices.Clip(products.RowsOf(row)), -1)[0] }, func() {
						c.Helps, products.OrderKey.Helps = true, true
						markUsed(in.Survey, t.Sheet, t.Area, ProductsRole)
					})
				}
			}
		}
	}
	return attributes
}

// valuesBy returns the first value that a column has beside each text of another.
func valuesBy(key, c *mapping.Column) map[string]string {
	values := map[string]string{}
	for _, row := range c.Grid.RowsWith(c.Column) {
		if name := scan.Text(c.Grid.Sheet, row, key.Index); name != "" && values[name] == "" {
			values[name] = scan.Text(c.Grid.Sheet, row, c.Index)
		}
	}
	return values
}

func askForFamily(name string, in plant.Input) {
	q := Question{
		Topic: AskFamily, Flags: "--column family=HEADER, or --changeovers none",
		Text: message.New("No column of the orders has any of the names in the changeover table %q. Which column gives their families?", name),
	}
	for _, c := range in.Orders.Columns {
		if c.MayBeKey() && len(c.Sample()) > 0 {
			q.Choices = append(q.Choices, Choice{Value: c.Header, Label: message.New("%s (%s)", c.Header, phrase.List(c.ShownSamples()))})
		}
	}
	in.Log.Ask(q)
}

// takeChangeovers gives the book its tables, its orders their families, and its lines what is on them now.
func (b *Book) takeChangeovers(reading transitions.Reading, files []File, in plant.Input, site *plant.Plant) {
	indexes, products := make([]int, len(b.Orders)), make([]string, len(b.Orders))
	for i, o := range b.Orders {
		indexes[i], _ = slices.BinarySearch(in.Rows, o.Row-1)
		products[i] = o.Product
	}
	set, families := reading.Set(b.Scale, indexes, products)
	if set.Empty() {
		return
	}
	b.Changeovers = set
	ofOrder := map[string]string{}
	for i := range b.Orders {
		b.Orders[i].Family, ofOrder[phrase.Key(b.Orders[i].Number)] = families[i], families[i]
	}
	_, known := knownLines(site)
	sheets := slices.DeleteFunc(sheetsOf(files, in.Options, LinesRole, ChangeoversRole), func(sheet *table.Sheet) bool { return sheet == in.Orders.Sheet })
	for _, start := range transitions.Starts(sheets, known, set, ofOrder, in.Log) {
		for i, line := range b.Lines {
			if line.Of == start.Line || phrase.LineKey(line.Name) == phrase.LineKey(start.Line) {
				b.Lines[i].StartFamily = start.Family
				markColumns(site, start.Sheet, start.Columns)
				markUsed(in.Survey, start.Sheet, start.Area, LinesRole)
			}
		}
		if len(b.Lines) == 0 {
			in.Log.Warn(message.New("Sheet %q says that %s is set up for %s. That counts only if the line is planned by its name.", start.Sheet.Name, start.Line, start.Family))
		}
	}
}
