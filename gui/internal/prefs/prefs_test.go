package prefs

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/settings"
)

func TestVersion1Opens(t *testing.T) {
	p, err := Load("testdata/v1.json")
	if err != nil {
		t.Fatal(err)
	}
	s, book, found := p.Recall("5d1c")
	if p.Theme != "dark" || p.Language != "it" || len(p.Recent) != 2 {
		t.Errorf("loaded %+v", p)
	}
	if !found || book != "/plans/week 9.xlsx" || s.Read.FirstShare != 40 || s.Calendar.Shifts != "Mon-Sat 06:00-14:00" {
		t.Errorf("recalled %+v, %q, %v", s, book, found)
	}
}

func TestUnusableFiles(t *testing.T) {
	for _, c := range []struct {
		text, says string
		kept       bool
	}{
		{`{"version": 2, "recent": {"new": "shape"}}`, "newer OTIF Planner", true},
		{`{"version": 1, "rec`, "cannot be read", false},
	} {
		path := filepath.Join(t.TempDir(), "preferences.json")
		if err := os.WriteFile(path, []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		p, err := Load(path)
		if err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: error %v", c.text, err)
		}
		p.AddRecent("a.xlsx")
		if err := p.Save(); err != nil {
			t.Fatal(err)
		}
		if now, _ := os.ReadFile(path); (string(now) == c.text) != c.kept {
			t.Errorf("%s became %s", c.text, now)
		}
	}
}

func TestWhatIsRemembered(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "preferences.json")
	p, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	for i := range 20 {
		p.AddRecent(fmt.Sprint(i % 10))
	}
	s := settings.Settings{
		Read: orderbook.Options{Rate: 900, SkipBad: true}, Slot: calendar.WeekOf(0), Margin: 2,
		Decisions: []settings.Decision{{Order: "A", Kind: order.LeaveOut}},
	}
	for _, book := range []string{"planned.xlsx", ""} {
		if err := p.Remember("headers", s, book); err != nil {
			t.Fatal(err)
		}
	}
	if err := p.Save(); err != nil {
		t.Fatal(err)
	}
	p, err = Load(path)
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(p.Recent, ""); got != "98765432" {
		t.Errorf("recent files %s", got)
	}
	got, book, _ := p.Recall("headers")
	if got.Read.Rate != 900 || got.Margin != 2 || book != "planned.xlsx" || len(p.Layouts) != 1 {
		t.Errorf("lost something: %+v, %q", got, book)
	}
	if got.Read.SkipBad || !got.Slot.Empty() || got.Decisions != nil {
		t.Errorf("kept what belongs to one file: %+v", got)
	}
}
