package workbook

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"otif/internal/table"
)

// lacksResult also sees through the 0 that some programs store for every formula.
func (b *book) lacksResult(kind string, c content) bool {
	emptyText := kind == "str" && c.hasValue
	return c.hasFormula && (c.value == "" && c.text == "" && !emptyText || c.value == "0" && kind != "s" && b.recalculate)
}

func (b *book) cellOf(kind string, c content, format *table.Format) (table.Cell, error) {
	value := strings.TrimSpace(c.value)
	switch {
	case value == "" && c.text == "":
		return table.Cell{}, nil
	case kind == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(b.texts) {
			return table.Cell{}, errors.New("a cell's text is missing")
		}
		return textCell(b.texts[i]), nil
	case kind == "b":
		return table.Cell{Kind: table.Bool, Text: strings.ToUpper(strconv.FormatBool(isTrue(value)))}, nil
	case kind == "d":
		if cell, ok := b.isoCell(value, format); ok {
			return cell, nil
		}
	case kind == "" || kind == "n":
		if cell, ok := numberCell(value, format); ok {
			return cell, nil
		}
	}
	text, err := b.keep(c.text + c.value)
	if kind == "e" {
		return table.Cell{Kind: table.Error, Text: text}, err
	}
	return textCell(text), err
}

func textCell(text string) table.Cell {
	if text = strings.TrimSpace(text); text == "" {
		return table.Cell{}
	}
	return table.Cell{Kind: table.Text, Text: text}
}

func numberCell(value string, format *table.Format) (table.Cell, bool) {
	n, err := strconv.ParseFloat(value, 64)
	return table.Cell{Kind: table.Number, Number: n, Format: format}, err == nil && !math.IsNaN(n) && !math.IsInf(n, 0)
}

// isoCell turns a date of the strict file format into the usual day number.
func (b *book) isoCell(value string, format *table.Format) (table.Cell, bool) {
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly} {
		if t, err := time.Parse(layout, strings.TrimSuffix(value, "Z")); err == nil {
			if format == nil || format.Style != table.Clock {
				format = &table.Format{Style: table.Date, Code: "yyyy-mm-dd hh:mm", Date1904: b.date1904}
			}
			epoch, _ := table.SerialTime(0, b.date1904)
			return table.Cell{Kind: table.Number, Number: float64(t.Unix()-epoch.Unix()) / (24 * 60 * 60), Format: format}, true
		}
	}
	return table.Cell{}, false
}
