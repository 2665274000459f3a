package plant

import (
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// A Choice is the lines that one order may use.
type Choice struct {
	// Own are those that it names as its first choice, by phrase.LineKey.
	Own []string

	plant *Plant
	first map[string]bool // true for a first choice, false for an alternative; empty for any line
	// open says that the lines not named are alternatives.
	open bool
	keys []string // that may name its product
}

// ChoiceOf returns the lines that an order may use: by its own row, or else by its product's.
func (p *Plant) ChoiceOf(row int) Choice {
	choice := Choice{plant: p, first: map[string]bool{}}
	choice.add(p.orders, row)
	if !p.ordersNameLines {
		clear(choice.first)
	}
	for _, products := range p.Products {
		if len(choice.first) > 0 || !products.limitsLines(p.Lines) {
			continue
		}
		for _, at := range products.rowsOn(row, "") {
			choice.add(products.Table, at)
		}
	}
	if slices.ContainsFunc(p.LineLists, func(list *LineList) bool { return len(list.barred)+len(list.allowed) > 0 }) {
		for _, c := range p.orders.Columns {
			if c.MayBeKey() {
				choice.keys = append(choice.keys, c.Key(row))
			}
		}
	}
	return choice
}

func (choice *Choice) add(t *mapping.Table, row int) {
	main := t.Role[vocab.LineName]
	for _, c := range lineColumns(t) {
		if cells.IsBlank(c.Cell(row)) {
			if c == main {
				return
			}
			continue
		}
		text := c.Cell(row).Shown()
		keys, known := choice.plant.listed[text]
		if !known {
			for _, name := range choice.plant.known.Listed(text) {
				keys = append(keys, phrase.LineKey(name))
			}
			choice.plant.listed[text] = keys
		}
		if c == main && len(keys) == 0 {
			return
		}
		for _, key := range keys {
			choice.first[key] = choice.first[key] || c == main
			if c == main {
				choice.Own = append(choice.Own, key)
			}
		}
		onlyPreferred := c == main && c.Meaning.SaysPreferred() && t.Role[vocab.Alternative] == nil
		choice.open = choice.open || onlyPreferred || c != main && slices.Contains([]string{"all", "any"}, phrase.Compact(text))
	}
}

// Allows reports whether the order may use a line, and whether only as its second choice.
func (choice Choice) Allows(line string) (allowed, second bool) {
	names := func(set phrase.Set) bool { return set.HasAny(choice.keys) }
	for _, list := range choice.plant.LineLists {
		if names(list.barred[line]) || len(list.allowed[line]) > 0 && !names(list.allowed[line]) {
			return false, false
		}
	}
	if len(choice.first) == 0 {
		return true, false
	}
	first, named := choice.first[line]
	return named || choice.open, !first
}
