package sheets

import (
	"regexp"
	"strconv"
	"strings"

	"otif/internal/table"
)

// FromText returns a workbook that holds the rows of a CSV file.
func FromText(sheet *table.Sheet) ([]byte, error) {
	p := newWorkbook().newPage(sheet.Name)
	numeric := surveyColumns(sheet, p)
	for _, row := range sheet.Rows {
		p.add(0)
		for column, field := range row.Cells {
			if field.Text != "" {
				p.put(column, typed(field.Text, numeric[column]))
			}
		}
	}
	p.write()
	return p.bytes()
}

// plainNumber matches what a spreadsheet shows again digit for digit.
var plainNumber = regexp.MustCompile(`^(0|[1-9]\d*)(\.\d+)?$`)

const exactDigits = 11 // longer numbers are shown with an exponent

// surveyColumns sets the page's widths, and returns which columns hold numbers
// beyond doubt. The others stay text, so that the workbook is read exactly as
// the CSV file was: 000123 keeps its zeros, and 1.375 may still mean 1375.
func surveyColumns(sheet *table.Sheet, p *page) (numeric []bool) {
	const narrowest, widest = 10, 40
	for _, row := range sheet.Rows {
		for column, field := range row.Cells {
			if column == len(numeric) {
				numeric, p.widths = append(numeric, true), append(p.widths, narrowest)
			}
			p.widths[column] = max(p.widths[column], min(1.1*textWidth(field.Text)+4, widest))
			if text := field.Text; text != "" && '0' <= text[0] && text[0] <= '9' {
				_, decimals, _ := strings.Cut(text, ".")
				doubtful := len(decimals) == 3 || decimals != "" && sheet.Separator != ','
				numeric[column] = numeric[column] && !doubtful && len(text) <= exactDigits && plainNumber.MatchString(text)
			}
		}
	}
	return numeric
}

func typed(field string, numeric bool) cell {
	if !numeric || !plainNumber.MatchString(field) {
		return cell{field, look{size: 11, format: textFormat}}
	}
	n, _ := strconv.ParseFloat(field, 64) // it matched
	c := cell{n, look{size: 11, align: "right"}}
	if _, decimals, _ := strings.Cut(field, "."); decimals != "" {
		c.look.format = "0." + strings.Repeat("0", len(decimals))
	}
	return c
}
