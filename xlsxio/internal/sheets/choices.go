package sheets

import (
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"

	"otif/internal/palette"
	"otif/internal/table"
)

// The chart's size, in pixels.
const chartWidth, chartHeight = 560, 400

// drawChoices draws the front as a table and as a chart of that table.
func (l *layout) drawChoices(p *page) {
	columns := p.setColumns(
		column{title: "Point", width: 9, right: true}, column{title: "In full", width: 10, right: true},
		column{title: "Split", width: 9, right: true}, column{title: "Served", width: 10, right: true},
		column{title: "Chosen", width: 11}, column{title: "Proof", width: 26},
	)
	p.widths = append(p.widths, 3, chartWidth/7+2)
	l.heading(p, "The choices", "Splitting more orders serves more of them, but leaves fewer in full. Each point is a plan.")
	p.header(columns)
	p.freeze(0, 1)
	first := len(p.rows)
	for i, point := range l.plan.Front {
		cells := []cell{count(i + 1), count(point.Full), count(point.Served - point.Full), count(point.Served), {}, sentence(l.say(point.Proof))}
		for j := range cells {
			cells[j].look.bottom = hair
			if i == l.plan.Picked {
				cells[j].look.bold, cells[j].look.fill = true, hex(palette.Full.Tint)
			}
		}
		if i == l.plan.Picked {
			cells[4].value = "This plan"
		}
		p.add(rowHeight, cells...)
	}
	if len(l.plan.Front) > 0 {
		p.setWidths() // the chart's anchor is worked out from them
		p.check(p.file.AddChart(p.name, table.CellName(first, len(columns)+1), l.frontChart(p.name, first)))
		p.mendScatter()
	}
}

// mendScatter undoes excelize's treating the x axis of a scatter chart as
// categories: it refers to the values as text, and adds settings that the
// schema does not allow on an axis of numbers. It also drops the empty text
// properties that make LibreOffice lay the y axis's title flat.
func (p *page) mendScatter() {
	const part = "xl/charts/chart1.xml"
	mend := strings.NewReplacer(
		`<txPr><a:bodyPr anchorCtr="false" rot="0" spcFirstLastPara="false"></a:bodyPr><a:p></a:p></txPr>`, "",
		"<xVal><strRef>", "<xVal><numRef>", "</strRef></xVal>", "</numRef></xVal>",
		`<auto val="1"></auto><lblAlgn val="ctr"></lblAlgn><lblOffset val="100"></lblOffset><noMultiLvlLbl val="0"></noMultiLvlLbl>`, `<crossBetween val="midCat"></crossBetween>`,
	)
	if chart, ok := p.file.Pkg.Load(part); ok {
		p.file.Pkg.Store(part, []byte(mend.Replace(string(chart.([]byte)))))
	}
}

// frontChart plots the table whose first point is on a row of a sheet.
func (l *layout) frontChart(sheet string, first int) *excelize.Chart {
	front, chosen := l.plan.Front, first+l.plan.Picked+1
	series := func(name string, from, to int, marker excelize.ChartMarker) excelize.ChartSeries {
		return excelize.ChartSeries{
			Name:       reference(sheet, name),
			Categories: reference(sheet, fmt.Sprintf("$B$%d:$B$%d", from, to)),
			Values:     reference(sheet, fmt.Sprintf("$D$%d:$D$%d", from, to)),
			Fill:       marker.Fill, // LibreOffice colours markers by this one
			Marker:     marker,
		}
	}
	mostFull, mostServed := front[0], front[len(front)-1]
	return &excelize.Chart{
		Type: excelize.Scatter,
		Series: []excelize.ChartSeries{
			series(fmt.Sprintf("$A$%d", first), first+1, first+len(front), excelize.ChartMarker{Symbol: "circle", Size: 7, Fill: solid(hex(palette.Later.Solid))}),
			series(fmt.Sprintf("$E$%d", chosen), chosen, chosen, excelize.ChartMarker{Symbol: "diamond", Size: 15, Fill: solid(hex(palette.Accent))}),
		},
		XAxis:      countAxis("Orders in full", mostServed.Full, mostFull.Full),
		YAxis:      countAxis("Orders served", mostFull.Served, mostServed.Served),
		Legend:     excelize.ChartLegend{Position: "top"},
		Dimension:  excelize.ChartDimension{Width: chartWidth, Height: chartHeight},
		Format:     excelize.GraphicOptions{AltText: "Orders served against orders in full, with the chosen plan marked", Positioning: "oneCell"},
		Border:     excelize.LineOptions{Type: excelize.LineNone},
		VaryColors: new(false),
	}
}

// countAxis has whole numbers for ticks, and a margin round the points.
func countAxis(title string, low, high int) excelize.ChartAxis {
	const ticks = 10
	step := float64(roundUp(int64(high-low)/ticks + 1))
	return excelize.ChartAxis{
		Title:          excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: title, Font: &excelize.Font{Size: bodySize, Bold: true, Color: muted}}}},
		Font:           excelize.Font{Color: muted},
		Minimum:        new(max(0, math.Floor(float64(low-1)/step)*step)),
		Maximum:        new(math.Ceil(float64(high+1)/step) * step),
		MajorUnit:      step,
		MajorGridLines: true,
		NumFmt:         excelize.ChartNumFmt{CustomNumFmt: "0"},
	}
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

func solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}
