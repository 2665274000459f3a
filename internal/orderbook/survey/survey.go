// Package survey gives every table of a planner's files a role, by its headers, its
// shape, its values and what it joins to, and only then chooses the orders.
package survey

import (
	"maps"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A File is the sheets of one file. Name is empty for the order book itself.
type File struct {
	Name   string
	Sheets []table.Sheet
}

// A Claim says that an area has the shape of some role's table, such as a matrix of changeovers.
type Claim struct {
	Area table.Range
	Role option.Role
}

// A Table is a grid with its role. On a sheet with nothing to read, it has no columns.
type Table struct {
	*grid.Grid
	File     string
	Role     option.Role
	Sureness vocab.Sureness
	// Lines is the column with the names, in a table of lines.
	Lines *grid.Column
	// Used is set by the step that reads a claimed table.
	Used bool
}

// A Survey is every table of some files, in their order.
type Survey struct {
	Tables []*Table
	Orders *Table
}

// Take finds the tables of some files and their roles. The orders are in the first file.
func Take(files []File, claimsOn func(*table.Sheet) []Claim, o option.Options, log *finding.Log) (Survey, error) {
	headers := slices.AppendSeq(slices.Collect(maps.Values(o.Columns)), maps.Values(o.Remembered.Columns))
	finder := grid.NewFinder(headers, o.NamedLines())
	var s Survey
	if err := checkRoles(files, o); err != nil {
		return s, err
	}
	for _, file := range files {
		for i := range file.Sheets {
			s.Tables = append(s.Tables, tablesOn(&file.Sheets[i], file.Name, finder, claimsOn(&file.Sheets[i]), o)...)
		}
	}
	orders, err := chooseOrders(files[0].Sheets, s.Tables, finder, o, log)
	if err != nil {
		return s, err
	}
	s.Orders = orders
	if !slices.Contains(s.Tables, orders) { // its header was given by hand
		at := slices.IndexFunc(s.Tables, func(t *Table) bool { return t.Sheet == orders.Sheet })
		s.Tables = slices.Insert(s.Tables, at, orders)
	}
	s.Tables = slices.DeleteFunc(s.Tables, func(t *Table) bool { return t != orders && t.Sheet == orders.Sheet && t.Overlaps(orders.Area) })
	for _, t := range s.Tables {
		if t != orders {
			t.settleRole(orders.Grid, o)
		}
	}
	return s, nil
}

// checkRoles refuses a role for a sheet that is not there, unless it comes from the settings of an earlier file.
func checkRoles(files []File, o option.Options) error {
	var names []string
	for _, file := range files {
		for _, sheet := range file.Sheets {
			names = append(names, sheet.Name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(o.Roles)) {
		if o.Remembered.Sheet == "" && !slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) }) {
			return message.New("There is no sheet %q. The sheets are: %s.", name, phrase.List(names))
		}
	}
	return nil
}

func tablesOn(sheet *table.Sheet, file string, finder *grid.Finder, claims []Claim, o option.Options) (tables []*Table) {
	grids := finder.On(sheet)
	claims = slices.DeleteFunc(claims, func(c Claim) bool {
		return slices.ContainsFunc(grids, func(g *grid.Grid) bool { return g.Overlaps(c.Area) && holdsOrders(g) && g.GoesOnIn(c.Area.Top) })
	})
	for _, claim := range claims {
		grids = finder.SetApart(grids, sheet, claim.Area)
	}
	if len(grids) == 0 {
		grids = append(grids, &grid.Grid{Sheet: sheet, Area: table.Range{Top: -1, Bottom: -1}})
	}
	for _, g := range grids {
		t := &Table{Grid: g, File: file, Role: o.RoleOf(sheet.Name), Sureness: vocab.Chosen}
		if t.Role == "" {
			t.Role, t.Sureness = roleByShape(g, claims), vocab.Likely
		}
		// A matrix has no header that the finder knows, so it may have taken the title for one.
		if i := slices.IndexFunc(claims, func(c Claim) bool { return g.Overlaps(c.Area) }); i >= 0 && t.Role == option.ChangeoversRole {
			t.Grid = finder.In(sheet, claims[i].Area)
		}
		tables = append(tables, t)
	}
	return tables
}

// With returns the tables that have one of some roles, those of further files first.
func (s Survey) With(roles ...option.Role) []*Table {
	tables := slices.DeleteFunc(slices.Clone(s.Tables), func(t *Table) bool { return !slices.Contains(roles, t.Role) || len(t.Columns) == 0 })
	slices.SortStableFunc(tables, func(a, b *Table) int { return min(1, len(b.File)) - min(1, len(a.File)) })
	return tables
}
