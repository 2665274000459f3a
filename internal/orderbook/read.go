package orderbook

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/rows"
	"otif/internal/orderbook/sift"
	"otif/internal/orderbook/stock"
	"otif/internal/orderbook/survey"
	"otif/internal/orderbook/unheeded"
	"otif/internal/orderbook/values"
	"otif/internal/table"
)

// Read finds the orders on sheets. The sheets of Options.RatesFile, if any, go in rates, and those of any other file in more.
//
// It fails only if there is no table, or if an option is wrong or names what is
// not there. Whether the book can be planned is for Book.Err to say.
func Read(sheets, rates []table.Sheet, options Options, more ...File) (*Book, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	log := &finding.Log{}
	files := filesOf(sheets, rates, options, more)
	tables, err := survey.Take(files, claimsOn, options, log)
	if err != nil {
		return nil, err
	}
	columns, err := mapping.Orders(tables.Orders.Grid, plant.Context(tables, options), options, log)
	if err != nil {
		return nil, err
	}
	sifted, err := sift.Orders(columns, options, log)
	if err != nil {
		return nil, err
	}
	columns.CarryDown(sifted.Open, log)
	in := plant.Input{Survey: tables, Orders: columns, Rows: sifted.Open, HasRatesFile: len(rates) > 0, Values: values.NewReader(columns, options, log), Options: options, Log: log}
	site, err := plant.Read(in)
	if err != nil {
		return nil, err
	}
	changeovers, err := readChangeovers(files, in, site)
	if err != nil {
		return nil, err
	}
	orders, err := rows.Read(rows.Input{Input: in, Plant: site, Running: sifted.Running, Stock: stock.Find(in, site), Decimals: changeovers.Decimals()})
	if err != nil {
		return nil, err
	}
	book := bookOf(in, site, sifted, orders)
	book.takeChangeovers(changeovers, files, in, site)
	book.takeCalendars(files, in, site)
	warnOfGuesses(in, site)
	unheeded.InOrders(in, site)
	unheeded.InTables(in, site)
	site.Describe(book.Orders, in) // after the warnings: a table that gives only descriptions is not heeded for that
	noteDittos(in, site)
	book.describe(in, site)
	return book, nil
}

// filesOf names the one sheet of a further CSV file after the file, so that messages tell them apart.
func filesOf(sheets, rates []table.Sheet, options Options, more []File) []File {
	files := []File{{Sheets: sheets}}
	if len(rates) > 0 {
		more = append([]File{{Name: cmp.Or(options.RatesFile, rates[0].Name), Sheets: rates}}, more...)
	}
	for _, file := range more {
		file.Name = FileName(file.Name)
		if len(file.Sheets) == 1 && file.Sheets[0].Separator != 0 {
			file.Sheets = slices.Clone(file.Sheets)
			file.Sheets[0].Name = file.Name
		}
		files = append(files, file)
	}
	return files
}

// FileName returns the last part of a path, which may have been stored on a system with the other slash.
func FileName(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }

func warnOfGuesses(in plant.Input, site *plant.Plant) {
	in.Orders.WarnOfDoubts(in.Log)
	if in.Options.Remembered.Sheet == "" { // saving accepts these guesses too
		for _, t := range site.Tables() {
			t.WarnOfDoubts(in.Log)
		}
	}
}

func noteDittos(in plant.Input, site *plant.Plant) {
	for _, t := range append(site.Tables(), in.Orders) {
		for _, c := range t.Columns {
			if rows := c.Dittos(); c.IsUsed() && len(rows) > 0 {
				in.Log.Note(message.New("Ditto marks under %q on sheet %q are read as the value above them (rows: %s).", c.Header, t.Sheet.Name, phrase.List(rows)))
			}
		}
	}
}
