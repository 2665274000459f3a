package words

import (
	"testing"
	"time"

	"otif/core/calendar"
	"otif/internal/report"
)

var fourthOfMarch = calendar.At(time.Date(2027, 3, 4, 0, 0, 0, 0, time.UTC))

func inRegion(t *testing.T, name string) {
	before := current
	t.Cleanup(func() { current = before })
	current = speaker{region: regionOf(tagOf(name))}
}

func TestRegionsWriteAndReadTheirOwnWay(t *testing.T) {
	for name, want := range map[string][4]string{
		"en_GB.UTF-8": {"04/03/2027", "Thu 4 Mar: 12,345.5", "1–7 Mar 2027", "4/3"},
		"en-US":       {"03/04/2027", "Thu Mar 4: 12,345.5", "Mar 1–7 2027", "3-4-27"},
		"it_IT@euro":  {"04/03/2027", "Thu 4 Mar: 12.345,5", "1–7 Mar 2027", "4.3.27"},
		"de_DE":       {"04.03.2027", "Thu 4 Mar: 12.345,5", "1–7 Mar 2027", "2027-03-04"},
		"sv_SE":       {"2027-03-04", "Thu 4 Mar: 12\u00a0345,5", "1–7 Mar 2027", "3-4"},
		"C.UTF-8":     {"04/03/2027", "Thu 4 Mar: 12,345.5", "1–7 Mar 2027", "4 3 2027"},
	} {
		inRegion(t, name)
		got := [4]string{Date(fourthOfMarch), T("%v: %v", report.Day(fourthOfMarch), report.Decimal(12345.5)), Days(calendar.WeekOf(fourthOfMarch)), want[3]}
		if got != want {
			t.Errorf("%s: %q, want %q", name, got, want)
		}
		for _, typed := range []string{want[0], want[3]} {
			if day, ok := ParseDate(typed, fourthOfMarch-90*calendar.Day); !ok || day != fourthOfMarch {
				t.Errorf("%s: %q is read as %v", name, typed, day)
			}
		}
		if x, ok := ParseNumber(NumberToEdit(1234.125)); !ok || x != 1234.125 {
			t.Errorf("%s: %s is read as %v", name, NumberToEdit(1234.125), x)
		}
	}
}

func TestDoubtfulEntriesAreRefused(t *testing.T) {
	inRegion(t, "it_IT")
	for _, text := range []string{"1.500", "-1", "NaN", "Inf", "1,2,3", "two"} {
		if x, ok := ParseNumber(text); ok {
			t.Errorf("%q is read as %v", text, x)
		}
	}
	for _, text := range []string{"", "31/02/2027", "3/13/2027", "soon"} {
		if day, ok := ParseDate(text, fourthOfMarch); ok {
			t.Errorf("%q is read as %v", text, day)
		}
	}
}
