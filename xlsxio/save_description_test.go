package xlsxio

import (
	"slices"
	"strings"
	"testing"

	"otif/internal/table"
)

func TestDescriptionStandsOnceBesideTheProduct(t *testing.T) {
	for _, isOwnColumn := range []bool{false, true} {
		plan := smallPlan()
		for i := range plan.Orders {
			o := &plan.Orders[i]
			o.Product, o.Description = "P-1", "=Aloe gel"
			if isOwnColumn {
				plan.OwnColumns, o.Own = []string{"Item text"}, []table.Cell{{Kind: table.Text, Text: o.Description}}
			}
		}
		book, checked := saveInPlace(t, onDisk(t, "orders.xlsx", ordersBook(t)), plan), 0
		for _, sheet := range book.GetSheetList() {
			if kind, _, _ := strings.Cut(sheet, " "); !slices.Contains([]string{"Runs", "Gantt", "Calls", "Open"}, kind) {
				continue
			}
			rows, err := book.GetRows(sheet)
			succeed(t, err)
			for _, row := range rows {
				if slices.Contains(row, "P-1") {
					checked++
					if others := slices.DeleteFunc(slices.Clone(row), func(text string) bool { return text == "=Aloe gel" }); len(others) != len(row)-1 {
						t.Errorf("%s: want the description once in %q", sheet, row)
					}
				}
			}
		}
		if checked < 7 {
			t.Errorf("only %d rows name the product", checked)
		}
	}
}
