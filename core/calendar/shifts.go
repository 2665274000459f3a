package calendar

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"otif/internal/message"
)

// Shifts are the working hours of each day, Monday first. A shift's times count
// from the midnight of the day on which it starts, so a night shift ends after Day.
type Shifts [7][]Span

var (
	dayNames = [7]string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}
	dashes   = strings.NewReplacer("–", "-", "—", "-", "\n", ";")
	// A group is some days and their hours. Groups need no semicolon between them.
	shiftGroup = regexp.MustCompile(`^[\s;,]*([\pL][\pL\s,-]*):?\s*(\d[\d\s:.,-]*)[\s;]*`)
	timeOfDay  = regexp.MustCompile(`^(\d{1,2})(?:[:.](\d\d))?$`)
)

// ParseShifts reads text such as "Mon-Fri 06:00-14:00,14:30-22:00; Sat 08:00-12:00".
// A shift that does not end after it starts runs into the next day.
func ParseShifts(text string) (Shifts, error) {
	var shifts Shifts
	for rest := dashes.Replace(text); ; {
		group := shiftGroup.FindStringSubmatch(rest)
		if group == nil {
			return Shifts{}, message.New("The shifts %q are not days followed by hours. Write them like \"Mon-Fri 06:00-14:00,14:30-22:00; Sat 08:00-12:00\".", text)
		}
		if err := shifts.add(group[1], group[2]); err != nil {
			return Shifts{}, err
		}
		rest = rest[len(group[0]):]
		if rest == "" {
			return shifts, nil
		}
	}
}

func (s *Shifts) add(dayList, hourList string) error {
	days, err := parseDays(dayList)
	if err != nil {
		return err
	}
	for hours := range strings.SplitSeq(strings.Trim(hourList, ", \t\r"), ",") {
		shift, err := parseHours(hours)
		if err != nil {
			return err
		}
		for _, day := range days {
			s[day] = append(s[day], shift)
			slices.SortFunc(s[day], byStart)
			s[day] = slices.Compact(s[day])
		}
	}
	return nil
}

func byStart(a, b Span) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) }

// parseDays reads "Mon,Wed-Fri". A range may wrap, as "Sun-Thu" does.
func parseDays(list string) ([]int, error) {
	var days []int
	for item := range strings.SplitSeq(list, ",") {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, err := parseDay(from)
		if err != nil {
			return nil, err
		}
		last, err := parseDay(to)
		if err != nil {
			return nil, err
		}
		for day := first; day != last; day = (day + 1) % 7 {
			days = append(days, day)
		}
		days = append(days, last)
	}
	return days, nil
}

func parseDay(text string) (int, error) {
	text = strings.TrimSpace(text)
	for day, name := range dayNames {
		if len(text) >= 2 && strings.HasPrefix(strings.ToLower(name), strings.ToLower(text)) {
			return day, nil
		}
	}
	return 0, message.New("%q in the shifts is not a day. Use Mon, Tue, Wed, Thu, Fri, Sat or Sun.", text)
}

func parseHours(text string) (Span, error) {
	start, end, _ := strings.Cut(text, "-")
	from, fromErr := ParseTimeOfDay(start)
	to, toErr := ParseTimeOfDay(end)
	if fromErr != nil || toErr != nil || from == Day {
		return Span{}, message.New("%q in the shifts is not a start and an end. Write it like 06:00-14:00, with commas between shifts.", strings.TrimSpace(text))
	}
	if to <= from {
		to += Day
	}
	return Span{from, to}, nil
}

// ParseTimeOfDay reads "8", "08:30" or "8.30", up to "24:00", as the time since midnight.
func ParseTimeOfDay(text string) (Moment, error) {
	if fields := timeOfDay.FindStringSubmatch(strings.TrimSpace(text)); fields != nil {
		hour, _ := strconv.Atoi(fields[1])
		minute, _ := strconv.Atoi(cmp.Or(fields[2], "0"))
		if at := Moment(hour)*Hour + Moment(minute); minute < 60 && at <= Day {
			return at, nil
		}
	}
	return 0, message.New("%q is not a time of day. Write it like 14:30.", text)
}

// String returns the text that ParseShifts reads back as s.
func (s Shifts) String() string {
	var groups []string
	for first, last := 0, 0; first < len(s); first = last + 1 {
		for last = first; last+1 < len(s) && slices.Equal(s[last+1], s[first]); {
			last++
		}
		if len(s[first]) == 0 {
			continue
		}
		days := dayNames[first][:3]
		if last > first {
			days += "-" + dayNames[last][:3]
		}
		groups = append(groups, days+" "+formatHours(s[first]))
	}
	return strings.Join(groups, "; ")
}

func formatHours(shifts []Span) string {
	texts := make([]string, len(shifts))
	for i, shift := range shifts {
		if shift.To > Day {
			shift.To -= Day
		}
		texts[i] = fmt.Sprintf("%02d:%02d-%02d:%02d", shift.From/Hour, shift.From%Hour, shift.To/Hour, shift.To%Hour)
	}
	return strings.Join(texts, ",")
}
