package orderbook

import (
	"slices"

	"otif/internal/orderbook/calendars"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/survey"
	"otif/internal/orderbook/transitions"
	"otif/internal/table"
)

// claimsOn returns the areas of a sheet that have the shape of a table of changeovers or of working time.
func claimsOn(sheet *table.Sheet) (claims []survey.Claim) {
	for _, t := range transitions.Find(sheet) {
		claims = append(claims, survey.Claim{Area: t.Area, Role: ChangeoversRole})
	}
	for _, t := range calendars.Find(sheet, calendars.Unknown, nil) {
		if !t.Partial {
			claims = append(claims, survey.Claim{Area: t.Area, Role: roleOfCalendar(t)})
		}
	}
	return claims
}

// sheetsOf returns the sheets of some files that the planner has given no role, or one of some roles.
func sheetsOf(files []File, options Options, roles ...Role) (sheets []*table.Sheet) {
	for _, file := range files {
		for i := range file.Sheets {
			if role := options.RoleOf(file.Sheets[i].Name); role == "" || slices.Contains(roles, role) {
				sheets = append(sheets, &file.Sheets[i])
			}
		}
	}
	return sheets
}

// markUsed records that the plan reads an area, and gives the tables there a role if they have none.
func markUsed(s survey.Survey, sheet *table.Sheet, area table.Range, role Role) {
	for _, t := range s.Tables {
		if t.Sheet == sheet && t != s.Orders && (len(t.Columns) == 0 || t.Overlaps(area)) {
			t.Used = true
			if t.Role == UnknownRole || t.Role == NotesRole {
				t.Role, t.Sureness = role, Likely
			}
		}
	}
}

// markColumns records that the plan reads some columns of a table of lines or products.
func markColumns(site *plant.Plant, sheet *table.Sheet, indexes []int) {
	for _, t := range site.Tables() {
		for _, c := range t.Columns {
			c.Helps = c.Helps || t.Sheet == sheet && slices.Contains(indexes, c.Index)
		}
	}
}

// knownLines returns every line that the planner or the book names, those to plan first.
func knownLines(site *plant.Plant) (planned, known []string) {
	for _, line := range site.Lines {
		if line.Machine == 0 {
			planned = append(planned, line.Of)
		}
	}
	return planned, slices.Concat(planned, site.Found)
}

// ordersLine returns the one line that all open orders name, or "".
func ordersLine(in plant.Input) string {
	if c := in.Orders.Role[LineName]; c != nil {
		if names := c.Distinct(in.Rows); len(names) == 1 {
			return names[0]
		}
	}
	return ""
}
