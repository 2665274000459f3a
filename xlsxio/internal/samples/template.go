package samples

import (
	"fmt"

	"github.com/xuri/excelize/v2"

	"otif/internal/table"
)

// An entry is a column of the template, with its help and the rule for its cells.
type entry struct {
	column
	help, example string
	rule          func(*excelize.DataValidation) error
}

const momentFormat = "yyyy-mm-dd hh:mm"

var entries = []entry{
	{column{"Order", 14, ""}, "The order's number or name.", "SO-1041", nil},
	{column{"Customer", 22, ""}, "Optional. Groups the call list.", "Fiordaluna", nil},
	{column{"Product", 24, ""}, "Optional. Shown beside each run.", "Day cream 50 ml", nil},
	{column{"Family", 16, ""}, "Optional. What the sheet Changeovers goes by, such as a colour or a bulk.", "White cream", nil},
	{column{"Release date", 19, momentFormat}, "When work may start. Blank means now.", "2027-03-01", isDate},
	{column{"Due date", 19, momentFormat}, "When the order must be finished. Without a time, the whole day counts.", "2027-03-04 14:00", isDate},
	{column{"Run time (h)", 12, hoursFormat}, "Hours for the whole order, as a number. Or give a quantity and a rate.", "2.5", isPositive},
	{column{"Quantity", 12, piecesFormat}, "Pieces ordered. Optional beside a run time.", "6000", isPositive},
	{column{"Rate (pcs/h)", 12, piecesFormat}, "Pieces an hour. Used where the run time is blank.", "2400", isPositive},
	{column{"First fragment (%)", 18, "0%"}, "The share that the customer would accept on time. Blank means that the order cannot be split.", "40%", isShare},
	{column{"Setup (min)", 11, piecesFormat}, "Optional. Minutes added to every run, fragments included.", "20", isNotNegative},
	{column{"Pack size", 11, piecesFormat}, "Optional. A first fragment is a whole number of packs.", "24", isPositive},
	{column{"Min batch", 11, piecesFormat}, "Optional. An order is not split if a part would be smaller.", "1000", isNotNegative},
	{column{"Order value", 13, piecesFormat}, "Optional. Adds up to the value delivered.", "12600", isNotNegative},
	{column{"Status", 14, ""}, "Optional. Done and Cancelled orders are left out.", "Open", oneOf("Open", "In progress", "Done", "Cancelled")},
	{column{"Pin", 18, ""}, "Optional. Your decision: full, serve, no-split, leave-out, or the date and time of a fixed start.", "full", oneOf("full", "serve", "no-split", "leave-out")},
}

var changeoverEntries = []entry{
	{column{"From", 22, ""}, "The family or product that has just run, or * for any.", "Tinted", nil},
	{column{"To", 22, ""}, "The family or product that runs next, or * for any.", "White cream", nil},
	{column{"Changeover (min)", 18, piecesFormat}, "Minutes between the two runs, or No if that change is not allowed.", "90", nil},
	{column{"Line", 14, ""}, "Optional. The line on which it holds. Blank means every line.", "Line A", nil},
}

func isDate(v *excelize.DataValidation) error {
	v.SetError(excelize.DataValidationErrorStyleStop, "Not a date", "Type a date, with a time if you like.")
	return v.SetRange(serial(monday.AddDate(-27, 0, 0)), serial(monday.AddDate(100, 0, 0)), excelize.DataValidationTypeDate, excelize.DataValidationOperatorBetween)
}

func isPositive(v *excelize.DataValidation) error {
	v.SetError(excelize.DataValidationErrorStyleStop, "Not a number", "Type a number above 0.")
	return v.SetRange(0.0001, 1e9, excelize.DataValidationTypeDecimal, excelize.DataValidationOperatorBetween)
}

func isNotNegative(v *excelize.DataValidation) error {
	v.SetError(excelize.DataValidationErrorStyleStop, "Not a number", "Type a number, 0 or more.")
	return v.SetRange(0, 1e9, excelize.DataValidationTypeDecimal, excelize.DataValidationOperatorBetween)
}

func isShare(v *excelize.DataValidation) error {
	v.SetError(excelize.DataValidationErrorStyleStop, "Not a share", "Type a percentage from 1 to 99.")
	return v.SetRange(0.01, 0.99, excelize.DataValidationTypeDecimal, excelize.DataValidationOperatorBetween)
}

// oneOf offers a list, and lets other values through.
func oneOf(values ...string) func(*excelize.DataValidation) error {
	return func(v *excelize.DataValidation) error { return v.SetDropList(values) }
}

// Template returns empty sheets for orders and changeovers, whose cells check what is typed, and a sheet of help.
func Template() ([]byte, error) {
	b := newBuilder()
	help := b.addForm("Orders", entries, "Type one order in each row of the sheet Orders. Delete the columns that you do not need, and add any of your own.")
	help = append(help, b.addForm("Changeovers", changeoverEntries, "Type one pair in each row of the sheet Changeovers, or paste a matrix over it, or leave it empty.")...)
	b.addList("Help", []column{{"Column", 22, ""}, {"What goes in it", 104, ""}, {"Example", 20, ""}}, help)
	return b.bytes("Orders")
}

// addForm adds an empty list with help in its cells, and returns its rows for the sheet of help.
func (b *builder) addForm(sheet string, entries []entry, advice string) (help [][]any) {
	var columns []column
	for _, e := range entries {
		columns, help = append(columns, e.column), append(help, []any{e.header, e.help, e.example})
	}
	b.addList(sheet, columns, nil)
	for i, e := range entries {
		v := excelize.NewDataValidation(true)
		v.Sqref = fmt.Sprintf("%[1]s2:%[1]s%d", table.ColumnName(i), table.MaxRows)
		v.SetInput(e.header, e.help)
		if e.rule != nil {
			b.check(e.rule(v))
		}
		b.check(b.file.AddDataValidation(sheet, v))
	}
	return append(help, nil, []any{nil, advice}, nil)
}
