package sheets

import (
	"bytes"
	"embed"
	"fmt"
	"image/color"
	"math"
	"slices"
	"text/template"

	"github.com/xuri/excelize/v2"

	"otif/internal/palette"
	"otif/internal/table"
	"otif/xlsxio/internal/mark"
)

// chartRows is the chart's height.
const chartRows = 14

// The chart's two parts are our own text. Excelize's scatter chart treats x as
// categories, breaks the schema, and caches no points, so it is blank in
// Protected View; and its anchor relies on an offset that Excel cuts to one row.
var (
	//go:embed chart.xml drawing.xml
	chartFiles embed.FS
	chartParts = template.Must(template.ParseFS(chartFiles, "*.xml"))
)

// A frontChart covers whole rows and columns from the left edge of a sheet.
type frontChart struct {
	sheet                       string
	top, columns                int
	xTitle, yTitle, description string
	front, chosen               series
}

// A series is some rows of the table, from the first on, with the cell that holds its name.
type series struct {
	name                       string
	nameRow, nameColumn, first int
	points                     []point
}

type point struct{ x, y float64 }

// addChart lets excelize link the parts to the sheet, and then fills them.
func (p *page) addChart(c frontChart) {
	const chartPart, drawingPart = "xl/charts/chart1.xml", "xl/drawings/drawing1.xml"
	p.check(p.file.AddChart(p.name, "A1", &excelize.Chart{Type: excelize.Scatter}))
	p.file.Drawings.Delete(drawingPart)
	xs, ys := coordinates(slices.Concat(c.front.points, c.chosen.points))
	p.store(chartPart, "chart.xml", map[string]any{
		"Series": []any{c.front.fields(c.sheet, "circle", 7, palette.Later.Solid), c.chosen.fields(c.sheet, "diamond", 14, palette.Accent)},
		"Axes":   []axis{newAxis(c.xTitle, xs), newAxis(c.yTitle, ys)},
		"Ink":    muted, "Rule": hair,
	})
	p.store(drawingPart, "drawing.xml", map[string]any{
		"Top": c.top, "Bottom": c.top + chartRows, "Right": c.columns, "Name": mark.ChartName, "Description": c.description,
	})
}

func (p *page) store(part, file string, fields map[string]any) {
	var text bytes.Buffer
	p.check(chartParts.ExecuteTemplate(&text, file, fields))
	p.file.Pkg.Store(part, text.Bytes())
}

func coordinates(points []point) (xs, ys []float64) {
	for _, p := range points {
		xs, ys = append(xs, p.x), append(ys, p.y)
	}
	return xs, ys
}

func (s series) fields(sheet, symbol string, size int, colour color.NRGBA) map[string]any {
	cells := func(column int, values []float64) map[string]any {
		letter := table.ColumnName(column)
		return map[string]any{"Cells": reference(sheet, fmt.Sprintf("$%s$%d:$%s$%d", letter, s.first+1, letter, s.first+len(values))), "Values": values}
	}
	xs, ys := coordinates(s.points)
	return map[string]any{
		"Name": s.name, "NameCell": reference(sheet, fmt.Sprintf("$%s$%d", table.ColumnName(s.nameColumn), s.nameRow+1)),
		"X": cells(xColumn, xs), "Y": cells(yColumn, ys), "Symbol": symbol, "Size": size, "Colour": hex(colour),
	}
}

type axis struct {
	Title           string
	Low, High, Step float64
}

// newAxis has round whole numbers for ticks, and a margin round the points.
func newAxis(title string, values []float64) axis {
	const ticks = 8
	low, high := slices.Min(values), slices.Max(values)
	step := float64(roundUp(int64(min(max(high-low, high/100)/ticks, 1e17)) + 1))
	return axis{title, max(0, math.Floor(low/step-0.25)*step), math.Ceil(high/step+0.25) * step, step}
}

// roundUp returns the first of 1, 2, 5, 10, 20, … that is at least n.
func roundUp(n int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, digit := range []int64{1, 2, 5} {
			if digit*power >= n {
				return digit * power
			}
		}
	}
}
