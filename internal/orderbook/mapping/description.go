package mapping

import (
	"slices"

	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

var (
	descriptionWords = phrase.SetOf(`description, descriptions, desc, descr, descrizione, bezeichnung, bez, beschreibung, kurztext, designation, libelle, descripcion,
		artikelbezeichnung, materialbezeichnung, produktbezeichnung, materialkurztext, artikeltext, maktx`)
	nameWords    = phrase.SetOf("name, text, nome, nom, nombre")
	productWords = phrase.SetOf("product, prod, item, material, matl, mat, article, art, part, sku, fg, prodotto, articolo, materiale, produkt, artikel, produit, producto, articulo")
	linkWords    = phrase.SetOf("of, the, short, long, full, 1, del, dell, de, du, l, di")
)

// isHeadedBy reports whether the header has one of some words, and speaks of nothing else but the product.
func (c *Column) isHeadedBy(words phrase.Set) bool {
	rest := phrase.Without(phrase.Without(phrase.Words(c.Header), productWords), linkWords)
	return len(rest) > 0 && len(phrase.Without(rest, words)) == 0
}

// FindDescription returns the column that says in words what the codes under another stand for, if there is one.
// In a list of products, a bare "Name" is the product's.
func (t *Table) FindDescription(code *Column, isList bool) *Column {
	if code == nil || code.isHeadedBy(descriptionWords) {
		return nil
	}
	for _, isHeaded := range []func(*Column) bool{
		func(c *Column) bool {
			return c.isHeadedBy(descriptionWords) && productWords.HasAny(phrase.Words(c.Header))
		},
		func(c *Column) bool { return c.isHeadedBy(descriptionWords) },
		func(c *Column) bool {
			return c.isHeadedBy(nameWords) && (isList || productWords.HasAny(phrase.Words(c.Header)))
		},
	} {
		for _, c := range t.Columns {
			if c.Column != code.Column && c.Field == "" && c.Line == "" && !c.ignored && isHeaded(c) && c.HoldsNames() && t.describes(c, code) {
				return c
			}
		}
	}
	return nil
}

// describes tells a product's text, which mostly repeats with its code, from remarks on each order.
func (t *Table) describes(text, code *Column) bool {
	const rowsSearched = 500
	first, balance := map[string]string{}, 0
	rows := t.RowsWith(text.Column)
	for _, row := range rows[:min(len(rows), rowsSearched)] {
		switch before, seen := first[code.Key(row)]; {
		case code.Key(row) == "":
		case !seen:
			first[code.Key(row)] = text.Key(row)
		case before == text.Key(row):
			balance++
		default:
			balance--
		}
	}
	return balance >= 0
}

// TakeDescription guesses at the orders' column of descriptions. It comes last, and so takes none that the plan needs.
func (t *Table) TakeDescription() {
	if c := t.FindDescription(t.Products(), false); c != nil && t.isOpen(vocab.Description) {
		t.give(c, vocab.Description, Guessed, vocab.Sure)
	}
}

// preferCode makes "Item code" the product, where "Item description" was guessed to be.
// It stays as it is where a saved plan or another table knows the products by their descriptions.
func preferCode(t *Table, known Context, o option.Options) {
	text := t.Role[vocab.Product]
	if text == nil || text.Source != Guessed || o.Remembered.Sheet != "" || !text.isHeadedBy(descriptionWords) {
		return
	}
	at := slices.IndexFunc(t.Columns, func(c *Column) bool {
		return c.IsFree() && c.Meaning.Match(vocab.Product).Score >= vocab.ScoreSure && !c.isHeadedBy(descriptionWords) && !c.isHeadedBy(nameWords) &&
			len(t.RowsWith(c.Column)) >= len(t.RowsWith(text.Column)) && !grid.Varies(c.Column, text.Column, t.RowsWith(text.Column)) && !grid.Varies(text.Column, c.Column, t.RowsWith(text.Column))
	})
	if at >= 0 && !slices.ContainsFunc(known.Sides, func(side *grid.Grid) bool { return isNamedIn(side, text) && !isNamedIn(side, t.Columns[at]) }) {
		t.drop(vocab.Product)
		t.give(t.Columns[at], vocab.Product, Guessed, vocab.Sure)
	}
}

// isNamedIn reports whether a table has one of a column's values in a header, a cell or a list in a cell.
func isNamedIn(side *grid.Grid, c *Column) bool {
	values := phrase.Set{}
	for _, row := range c.Grid.RowsWith(c.Column) {
		values[c.Key(row)] = true
	}
	names := func(text string) bool {
		return slices.ContainsFunc(append(phrase.Split(text), text), func(name string) bool { return values[phrase.Key(name)] })
	}
	return side.Any(func(other *grid.Column) bool {
		return names(other.Header) || slices.ContainsFunc(side.RowsWith(other), func(row int) bool { return names(other.Cell(row).Shown()) })
	})
}
