package settings_test

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/settings"
)

func fixture(t *testing.T) (settings.Settings, []byte) {
	t.Helper()
	text, err := os.ReadFile("testdata/version1.json")
	if err != nil {
		t.Fatal(err)
	}
	s, err := settings.Decode(string(text))
	if err != nil {
		t.Fatal(err)
	}
	return s, text
}

// A field that is renamed or dropped would be missing from what is written back.
func TestVersion1LosesNothing(t *testing.T) {
	s, text := fixture(t)
	if s.Now.String() != "2027-03-03 10:00" || *s.Horizon.Grace != 0 || s.Decisions[1].Kind != order.Fixed {
		t.Errorf("misread: %+v", s)
	}
	// All that the migration adds is what the saved plan had promised.
	saved := &s.History[0].Orders[0]
	if !saved.PromisedFirst || saved.Customer != "Alba" {
		t.Errorf("the split order became %+v", saved)
	}
	saved.PromisedFirst, saved.Customer = false, ""
	wantStoredAs(t, s, strings.Replace(string(text), `"version": 1`, `"version": 2`, 1))
}

// The fixture gives every stored field a value. A field that is renamed or dropped would not be written back.
func TestVersion2LosesNothing(t *testing.T) {
	text, err := os.ReadFile("testdata/version2.json")
	if err != nil {
		t.Fatal(err)
	}
	s, err := settings.Decode(string(text))
	if err != nil {
		t.Fatal(err)
	}
	wantStoredAs(t, s, string(text))
}

func wantStoredAs(t *testing.T, s settings.Settings, text string) {
	t.Helper()
	again, err := s.Encode()
	if err != nil {
		t.Fatal(err)
	}
	var want, got any
	if json.Unmarshal([]byte(text), &want) != nil || json.Unmarshal([]byte(again), &got) != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("written back as %s", again)
	}
}

func TestDecodeExplainsWhatItCannotRead(t *testing.T) {
	for text, want := range map[string]string{
		`{"version": 3, "slot": "a new form"}`: "newer OTIF Planner",
		`{"version": 1, "slot": "a new form"}`: "damaged",
		`{"version": 1, "sl`:                   "damaged",
		`{}`:                                   "damaged",
	} {
		if _, err := settings.Decode(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", text, err, want)
		}
	}
}

func TestChangingACopyLeavesTheOriginal(t *testing.T) {
	s, _ := fixture(t)
	clone := s.Clone()
	clone.Read.Lines[0], clone.Decisions[0].Order, clone.Trials[0].Number = "", "", ""
	clone.Calendar.Holidays[0], clone.Calendar.Overtime[0].To, clone.Calendar.Downtime[0].To = 0, 0, 0
	*clone.Horizon.Grace, *clone.Horizon.SplitWorth = 9, 0
	clear(clone.Horizon.Calendars)
	s.Decide(settings.Decision{Order: "1043", Kind: order.LeaveOut})
	s.Record(settings.SavedPlan{})
	s.ForNewExport()
	if want, _ := fixture(t); !reflect.DeepEqual(s, want) {
		t.Errorf("the original became %+v", s)
	}
}

func TestRecordDropsThePlansThatItReplaces(t *testing.T) {
	var s settings.Settings
	for _, from := range []calendar.Moment{1, 2, 3, 4, 5, 6, 7, 8, 9, 8} {
		s = s.Record(settings.SavedPlan{Slot: calendar.Span{From: from}})
	}
	var starts []int
	for _, plan := range s.History {
		starts = append(starts, int(plan.Slot.From))
	}
	if want := []int{1, 2, 3, 4, 5, 6, 7, 8}; !reflect.DeepEqual(starts, want) {
		t.Errorf("plans from %v are kept, want %v", starts, want)
	}
}

func TestParseWeek(t *testing.T) {
	for text, want := range map[string]string{
		"2027-03-04": "2027-03-01", "2027-W09": "2027-03-01", "2027w9": "2027-03-01",
		"2026-W01": "2025-12-29", "2026-W53": "2026-12-28", "2027-W53": "", "2027-W00": "", "W09": "",
	} {
		week, err := settings.ParseWeek(text)
		if (err != nil) != (want == "") || err == nil && week.From.String() != want+" 00:00" {
			t.Errorf("%q gives %v and %v, want %q", text, week, err, want)
		}
	}
}

func TestParseSpan(t *testing.T) {
	for text, want := range map[string]string{
		"2027-03-04":                         "{2027-03-04 00:00 2027-03-05 00:00}",
		"04.03.2027 - 5 Mar 2027":            "{2027-03-04 00:00 2027-03-06 00:00}",
		"2027-03-04 10:00-14:00":             "{2027-03-04 10:00 2027-03-04 14:00}",
		"2027-03-04T22:00-06:00":             "{2027-03-04 22:00 2027-03-05 06:00}",
		"2027-03-04 16:00-24:00":             "{2027-03-04 16:00 2027-03-05 00:00}",
		"2027-03-04T10:00..2027-03-05T12:00": "{2027-03-04 10:00 2027-03-05 12:00}",
		"2027-03-04T10:00/2027-03-05":        "{2027-03-04 10:00 2027-03-06 00:00}",
		"2027-03-05..2027-03-03":             "",
		"2027-02-30":                         "",
		"04/03/2027":                         "", // March or April
		"2027-03-04 10:00":                   "",
	} {
		span, err := settings.ParseSpan(text)
		if got := fmt.Sprint(span); (err != nil) != (want == "") || err == nil && got != want {
			t.Errorf("%q gives %s, %v; want %q", text, got, err, want)
		}
	}
}

func FuzzParseSpan(f *testing.F) {
	f.Add("2027-03-04 10:00-14:00")
	f.Add("4 Mar 2027 to 05.03.2027 8:00")
	f.Fuzz(func(t *testing.T, text string) {
		span, err := settings.ParseSpan(text)
		if err != nil || span.To.Time().Year() > 9999 {
			return
		}
		if again, err := settings.ParseSpan(span.From.String() + ".." + span.To.String()); err != nil || again != span {
			t.Errorf("%q gives %v, which reads back as %v, %v", text, span, again, err)
		}
	})
}
