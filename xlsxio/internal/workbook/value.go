package workbook

import (
	"cmp"
	"errors"
	"math"
	"regexp"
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

// cellOf leaves a text as it is stored. The "" that a formula gives is a text too.
func (b *book) cellOf(kind string, c content, format *table.Format) (table.Cell, error) {
	value := strings.TrimSpace(c.value)
	switch {
	case value == "" && c.text == "" && kind != "str":
		return table.Cell{}, nil
	case kind == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(b.texts) {
			return table.Cell{}, errors.New("a cell's text is missing")
		}
		return table.Cell{Kind: table.Text, Text: b.texts[i]}, nil
	case kind == "b":
		return table.Cell{Kind: table.Bool, Text: strings.ToUpper(strconv.FormatBool(isTrue(value)))}, nil
	case kind == "d":
		if cell, ok := b.isoCell(value, format); ok {
			return cell, nil
		}
	case kind == "" || kind == "n":
		if n, err := strconv.ParseFloat(value, 64); err == nil && !math.IsNaN(n) && !math.IsInf(n, 0) {
			return numberCell(n, format), nil
		}
	}
	text, err := b.keep(c.text + c.value)
	if kind == "e" {
		return table.Cell{Kind: table.Error, Text: text}, err
	}
	return table.Cell{Kind: table.Text, Text: text}, err
}

func numberCell(n float64, format *table.Format) table.Cell {
	const firstYear = 367
	if format != nil && format.Code == dateOrTime && n < firstYear {
		format = clockFormat
	}
	return table.Cell{Kind: table.Number, Number: n, Format: format}
}

// isoCell turns a date, a time of day or a duration of the strict file format into the usual number of days.
func (b *book) isoCell(value string, format *table.Format) (table.Cell, bool) {
	days, ok := isoLength(value)
	style, otherwise := table.Clock, clockFormat
	if !ok {
		days, ok = isoDate(value, b.date1904)
		style, otherwise = table.Date, &table.Format{Style: table.Date, Code: "yyyy-mm-dd hh:mm", Date1904: b.date1904}
	}
	if format == nil || format.Style != table.Clock && format.Style != style {
		format = otherwise
	}
	return numberCell(days, format), ok
}

var (
	isoDuration = regexp.MustCompile(`^(-?)P(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$`)
	isoTime     = regexp.MustCompile(`^()()T?(\d\d):(\d\d)(?::([\d.]+))?Z?$`)
)

// isoLength reads PT26H30M or 02:30:00.
func isoLength(value string) (days float64, ok bool) {
	parts := isoDuration.FindStringSubmatch(value)
	if parts == nil {
		parts = isoTime.FindStringSubmatch(value)
	}
	if parts == nil {
		return 0, false
	}
	for i, perDay := range []float64{1, 24, 24 * 60, secondsPerDay} {
		n, err := strconv.ParseFloat(cmp.Or(parts[2+i], "0"), 64)
		if err != nil {
			return 0, false
		}
		days += n / perDay
	}
	if parts[1] == "-" {
		days = -days
	}
	return days, true
}

const secondsPerDay = 24 * 60 * 60

// isoDate reads a wall-clock time, whatever zone follows it.
func isoDate(value string, date1904 bool) (days float64, ok bool) {
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly, "2006-01-02Z"} {
		t, err := time.Parse(layout, value)
		if err != nil {
			continue
		}
		_, offset := t.Zone()
		epoch, _ := table.SerialTime(0, date1904)
		days = float64(t.Round(time.Second).Unix()+int64(offset)-epoch.Unix()) / secondsPerDay
		// Excel counts a 29 February 1900, so its earlier days come one lower. Long times are stored there.
		if !date1904 && days >= 1 && days < 61 {
			days--
		}
		return days, true
	}
	return 0, false
}
