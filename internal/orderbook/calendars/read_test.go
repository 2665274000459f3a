package calendars

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"otif/core/calendar"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/scan/scantest"
)

// describe reads a workbook with lines L1 and L2, and returns its calendars and all that the planner is warned of.
func describe(text string) (calendars, said string) {
	settings := Settings{KnownLines: []string{"L1", "L2"}, Near: calendar.At(time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC))}
	var tables []Table
	for _, sheet := range scantest.Sheets(text) {
		tables = append(tables, Find(sheet, Unknown, settings.KnownLines)...)
	}
	var log finding.Log
	all := Read(tables, settings, &log)
	var parts []string
	for _, line := range slices.Sorted(maps.Keys(all)) {
		c := all[line]
		own := fmt.Sprint(c.Shifts, " off", c.Holidays, " down", c.Downtime, " extra", c.Overtime, " ", c.Worked)
		own = strings.NewReplacer(" off[]", "", " down[]", "", " extra[]", "", " map[]", "", "2027-", "", "{", "", "}", "", " 00:00]", "]", " 00:00 ", " ", " 00:00:", ":", "map", "hours").Replace(own)
		if own != "" {
			parts = append(parts, strings.TrimSpace(line+" "+strings.TrimSpace(own)))
		}
	}
	for _, warning := range log.Warnings {
		said += warning.String()
	}
	for _, p := range log.Problems {
		said += p.Text().String()
	}
	for _, q := range log.Questions {
		said += q.Text.String()
	}
	return strings.Join(parts, " | "), said
}

var shapes = map[string]struct{ text, want, said string }{
	"by weekday":        {"Day|Start|End\nMonday|8:00|17:00\nTue|8:00|17:00\nFri|08:00|1 pm\nSaturday|off", "Mon-Tue 08:00-17:00; Fri 08:00-13:00", ""},
	"in Italian":        {"Orario di lavoro\n\nGiorno|Dalle|Alle|Dalle|Alle\nlun-gio|8|12|13|17\nVenerdì|8|12", "Mon-Thu 08:00-12:00,13:00-17:00; Fri 08:00-12:00", ""},
	"no header":         {"Mon-Fri|06:00-14:00\nSat|6-10", "Mon-Fri 06:00-14:00; Sat 06:00-10:00", ""},
	"numbered days":     {"Weekday|From|To\n1|0600|1400\n2|2200|0600", "Mon 06:00-14:00; Tue 22:00-06:00", ""},
	"by shift":          {"Shift|Start|End|Break (min)\nEarly|6:00|14:00|30\nLate|14:00|22:00", "Mon-Fri 06:00-09:45,10:15-14:00,14:00-22:00", ""},
	"a night's break":   {"Days|Start|End|Break from|Break to\nMon|22:00|6:00|2:00|2:30", "Mon 22:00-02:00; Tue 02:30-06:00", ""},
	"a row for a break": {"Shift|Days|Start|End\nDay|Mon-Tue|8:00|16:00\nLunch|Mon|12:00|13:00", "Mon 08:00-12:00,13:00-16:00; Tue 08:00-16:00", ""},
	"ticked days":       {"Shift|Start|End|Mon|Tue|Sat\nEarly|6:00|14:00|x|x|x\nLate|14:00|22:00|1|0|", "Mon 06:00-14:00,14:00-22:00; Tue 06:00-14:00; Sat 06:00-14:00", ""},
	"by line":           {"Line|Day|From|To\nLine 1|Mo-Fr|6:00|22:00\n|Sa|6:00|12:00\nL2|Weekdays|8:00|16:00", "L1 Mon-Fri 06:00-22:00; Sat 06:00-12:00 | L2 Mon-Fri 08:00-16:00", ""},
	"lines across":      {"Day|L1|L2\nMon|06:00-22:00|off\nTue|06:00-22:00|8-16", "L1 Mon-Tue 06:00-22:00 | L2 Tue 08:00-16:00", ""},
	"weekdays across":   {"# Capacity\n|Mon|Tue|Wed\nL1|16|16|0\nL2|8|7.5|", "L1 Mon-Tue 06:00-22:00 | L2 Mon 08:00-16:00; Tue 08:00-15:30", "not when they start"},
	"a sheet a line":    {"# Shifts L2\nDay|Start|End\nMon|6:00|14:00", "L2 Mon 06:00-14:00", ""},
	"named shifts": {"# Lines\nLine|Shifts\nL1|Early + Late\nL2|1\n# Shifts\nShift|Start|End\nEarly|6:00|14:00\nLate|14:00|22:00",
		"Mon-Fri 06:00-14:00,14:00-22:00 | L1 Mon-Fri 06:00-14:00,14:00-22:00 | L2 Mon-Fri 06:00-14:00", ""},
	"a table of lines": {"Line|Speed|Shift pattern|Holidays|Downtime|Barred products\nL1|300|Mo-Do 6-14 Uhr|2027-03-04..2027-03-05; 8.3.2027|2027-03-02 10:00-14:00|Jam\nL2|200|24/5||2027-03-02T22:00/2027-03-03T02:00",
		"L1 Mon-Thu 06:00-14:00 off[03-04 03-05 03-08] down[03-02 10:00 03-02 14:00] | L2 Mon-Fri 00:00-24:00 down[03-02 22:00 03-03 02:00]", ""},
	"hours a day":             {"Line|Hours per day|Days per week\nL1|24|7\nL2|8|6", "L1 Mon-Sun 00:00-24:00 | L2 Mon-Sat 08:00-16:00", "not when they start"},
	"a count":                 {"Line|Shifts\nL1|2", "L1 Mon-Fri 06:00-22:00", "taken as 8 hours"},
	"counts a day":            {"Line|Shifts per day|Days per week\nL1|1|5\nL2|3|6", "L1 Mon-Fri 08:00-16:00 | L2 Mon-Sat 00:00-24:00", "taken as 8 hours"},
	"working days of lines":   {"Line|Shifts|Working days\nL1|1|5\nL2|1|6", "L1 Mon-Fri 08:00-16:00 | L2 Mon-Sat 08:00-16:00", "taken as 8 hours"},
	"counts and lengths":      {"Line|Hours per shift|Shifts\nL1|7.5|2", "L1 Mon-Fri 06:00-21:00", "not when they start"},
	"counts in words":         {"Line|Shift pattern\nL1|2-Schicht\nL2|2x12", "L1 Mon-Fri 06:00-22:00 | L2 Mon-Fri 00:00-24:00", "taken as 8 hours"},
	"counts by weekday":       {"# Schichten\nLinie|Mo|Di|Sa\nL1|2|1|0", "L1 Mon 06:00-22:00; Tue 08:00-16:00", "taken as 8 hours"},
	"counts down the days":    {"Day|Shifts|Hours per shift\nMon|2|6\nTue|1|6", "Mon 06:00-18:00; Tue 08:00-14:00", "not when they start"},
	"a count of crews":        {"Line|Shifts\nL1|5 shifts\nL2|Early", "", "without their hours (5 shifts, Early)"},
	"a week's hours":          {"Line|Speed|Hours per week\nL1|5|80\nL2|5|168", "L1 Mon-Fri 06:00-22:00 | L2 Mon-Sun 00:00-24:00", "by the week"},
	"a week's hours and days": {"Line|Weekly hours|Days per week\nL1|48|6", "L1 Mon-Sat 08:00-16:00", "by the week"},
	"a week's and a day's":    {"Line|Hours per week|Hours per day\nL1|40|8", "L1 Mon-Fri 08:00-16:00", "not when they start"},
	"weeks across":            {"# Capacity\nLine|KW 9\nL1|20", "L1 hours[03-01:240 03-02:240 03-03:240 03-04:240 03-05:240 03-06:0 03-07:0]", "by the week"},
	"a week by its end":       {"Week ending|Available hours\n2027-03-07|132", "hours[03-01:1320 03-02:1320 03-03:1320 03-04:1320 03-05:1320 03-06:1320 03-07:0]", "by the week"},
	"hours of many machines":  {"Line|Date|Capacity (h)\nL1|2027-03-01|80\nL1|2027-03-02|72", "", "more hours than a day"},
	"a line's first day":      {"Line|Available from|Status\nL1|2027-03-03|Running\nL2|2027-03-01|Down", "", ""},
	"letters for days":        {"Shift|Days|In|Out\n1st|M-Th|6:00 AM|2:30 PM\n2nd|W-F|3 PM|11 PM", "Mon-Tue 06:00-14:30; Wed-Thu 06:00-14:30,15:00-23:00; Fri 15:00-23:00", ""},
	"a rota of letters":       {"# Schichtplan\nLinie|2027-03-01|2027-03-02\nL1|F/S|F", "", "without their hours (F, F/S)"},
	"half a holiday":          {"# Holidays\nDate|Name|Half day\n2027-03-02|Fair|Yes\n2027-03-03|Feast|No", "off[03-02 03-03]", "whole day is taken off (rows: 2)"},
	"people's shifts":         {"# Staff\nName|Line|Shift\nNo. 7|L1|Early", "", ""},
	"bad shifts":              {"Line|Shifts\nL1|Mon-Fry 06:00-14:00", "", "Sheet2!B2"},
	"bad clock":               {"Day|Start|End\nMon|6:00|14:00\nTue|6:00|late", "Mon 06:00-14:00", `C3: "late" is not a time of day`},
	"holidays":                {"Date|Holiday\n2027-03-01|Plant closed\n5 Mar|Fair", "off[03-01 03-05]", ""},
	"a bare list":             {"# Feiertage\n01.03.2027\n02.03.2027", "off[03-01 03-02]", ""},
	"told by remarks":         {"Date|Name\n2027-03-29|Easter Monday\n2027-05-01|Labour Day", "off[03-29 05-01]", ""},
	"holiday ranges":          {"# Closures\nFrom|To|Line|Why\n13/08/2027|14/08/2027||Summer\n02/03/2027||L2|Audit", "off[08-13 08-14] | L2 off[03-02]", ""},
	"ambiguous":               {"Holidays\n02/03/2027", "", "day or the month"},
	"bad date":                {"Holidays\n2027-03-01\n2027-03-02\n2027-02-30", "off[03-01 03-02]", "A4"},
	"downtime":                {"# Maintenance\nMachine|Start|End\nL1|2027-03-01 10:00|2027-03-02 12:00\nL2|2027-03-03|2027-03-03", "L1 down[03-01 10:00 03-02 12:00] | L2 down[03-03 03-04 00:00]", ""},
	"downtime by hour":        {"# Downtime\nLine|Date|Start|Hours\nL1|2027-03-01|10:00|2\nL2|2027-03-01||3", "L1 down[03-01 10:00 03-01 12:00]", "rows: 3"},
	"types":                   {"# Calendar\nDate|Type|From|To\n2027-03-01|Holiday\n2027-03-02|Maintenance|8:00|9:00\n2027-03-06|Overtime|6:00|12:00", "off[03-01] down[03-02 08:00 03-02 09:00] extra[03-06 06:00 03-06 12:00]", ""},
	"hours by date":           {"Line|Date|Working hours\nL1|2027-03-01|10\nL1|2027-03-02|0\nL2|2027-03-01|7:30", "L1 hours[03-01:600 03-02:0] | L2 hours[03-01:450]", ""},
	"dates across":            {"Available hours\nLine|2027-03-01|2027-03-02\nL1|8|16", "L1 hours[03-01:480 03-02:960]", ""},
	"dates down":              {"# Capacity\nDate|Day|L1|L2\n2027-03-01|Mon|8|4", "L1 hours[03-01:480] | L2 hours[03-01:240]", ""},
	"shifts by date":          {"# Shifts\nDate|Start|End\n2027-03-01|6:00|10:00", "off[03-01] extra[03-01 06:00 03-01 10:00]", ""},
	"working days":            {"Date|Working day\n2027-03-01|Yes\n2027-03-02|No", "hours[03-02:0]", ""},
	"hours by week":           {"Line|Week|Capacity (h)\nL1|2027-03-01|80", "L1 hours[03-01:960 03-02:960 03-03:960 03-04:960 03-05:960 03-06:0 03-07:0]", "by the week"},

	"orders":                  {"Order|Line|Date|Hours\nA|L1|2027-03-01|4", "", ""},
	"hours before days":       {"Line|Shifts\nL1|06:00-14:00 Mon-Fri", "L1 Mon-Fri 06:00-14:00", ""},
	"a line's days and times": {"Line|Speed|Working days|Shift start|Shift end\nL1|40|Mon-Sat|6:00|18:00", "L1 Mon-Sat 06:00-18:00", ""},
	"shifts across":           {"Day|Shift 1|Shift 2\nMon|06:00-14:00|14:00-22:00\nTue|06:00-14:00|-", "Mon 06:00-14:00,14:00-22:00; Tue 06:00-14:00", ""},
	"starts across":           {"Shifts\n|Mon|Tue\nStart|6:00|7:00\nEnd|14:00|12:00", "Mon 06:00-14:00; Tue 07:00-12:00", ""},
	"breaks across":           {"Shifts\n|Mon|Tue\nStart|6:00|6:00\nEnd|14:00|14:00\nBreak|30|\nHours|7.5|8", "Mon 06:00-09:45,10:15-14:00; Tue 06:00-14:00", ""},
	"end before start":        {"End|Start|Day\n14:00|6:00|Mon", "Mon 06:00-14:00", ""},
	"hours before dates":      {"Working hours|Date|Line\n5|46447|L1", "L1 hours[03-01:300]", ""},
	"with a total":            {"Day|Start time|End time|Hours\nMon|6:00|14:00|8\nSun|||0\nTotal|||8", "Mon 06:00-14:00", ""},
	"open or closed":          {"Day|Open?|From|To\nMon|Yes|6:00|14:00\nTue|No|6:00|14:00", "Mon 06:00-14:00", ""},
	"name first":              {"Public holidays 2027\nHoliday|Day|Date\nFair|Monday|2027-03-01\nFeast|Tuesday|2027-03-02", "off[03-01 03-02]", ""},
	"shifts and holidays":     {"# Calendar\nDay|Start|End||Holidays\nMon|6:00|14:00||2027-03-01\nTue|6:00|14:00", "Mon-Tue 06:00-14:00 off[03-01]", ""},
	"holidays adjoining":      {"# Calendar\nDay|Start|End|Holidays\nMon|6:00|14:00|2027-03-03\nTue|6:00|14:00|", "Mon-Tue 06:00-14:00 off[03-03]", ""},
	"minutes by date":         {"Machine|Date|Available minutes\nL1|2027-03-01|450", "L1 hours[03-01:450]", ""},
	"closed orders":           {"Name|Status|Qty|Due\nA|closed|2|2027-03-01\nB|closed|2|2027-03-02\nC|closed|3|2027-03-03", "", ""},
	"orders in groups":        {"Name|Status|Qty|Due\nA|closed|2|2027-03-01\n\nWeek 10\nB|closed|2|2027-03-08\nC|closed|3|2027-03-09", "", ""},
	"orders by due":           {"Line|Due|Hours\nL1|2027-03-01|4", "", ""},
	"orders by day":           {"Product|Mon|Tue|Wed\nJam|4|5|6", "", ""},
	"a log":                   {"# Production log\nDate|Line|Hours\n2027-03-01|L1|4", "", ""},
	"people's holiday":        {"# Holidays\nEmployee|From|To\nNo. 7|2027-03-01|2027-03-05", "", ""},
	"rates":                   {"Line|Product|Pcs/h\nL1|Jam|10\nL1|Honey|12", "", ""},
}

func TestShapes(t *testing.T) {
	for name, c := range shapes {
		if got, said := describe(c.text); got != c.want || (said == "") != (c.said == "") || !strings.Contains(said, c.said) {
			t.Errorf("%s: got %q with %q, want %q with %q", name, got, said, c.want, c.said)
		}
	}
}

// checkSound asks of any text that it give calendars that a line can work with.
func checkSound(t *testing.T, text string, given bool) {
	for _, sheet := range scantest.Sheets(text) {
		tables := Find(sheet, map[bool]Kind{true: Shifts}[given], []string{"L1"})
		for line, c := range Read(tables, Settings{}, &finding.Log{}) {
			if _, err := calendar.ParseShifts(c.Shifts); c.Shifts != "" && err != nil || slices.ContainsFunc(slices.Concat(c.Downtime, c.Overtime), calendar.Span.Empty) {
				t.Fatalf("%q gives line %q the calendar %v: %v", text, line, c, err)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	var texts []string
	for _, c := range shapes {
		texts = append(texts, c.text)
	}
	scantest.Fuzz(f, texts, checkSound)
}
