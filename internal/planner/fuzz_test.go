package planner_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/settings"
)

// busyWednesday returns a plan whose settings hold a history, a remainder, decisions and a trial order.
func busyWednesday(t testing.TB) (*planner.Document, *planner.Plan) {
	doc := book("order,customer,due,quantity,first_fragment,setup,L1,L2",
		"A,Alba,2027-03-02,900,30%,20 min,30,", "B,Bora,2027-03-03,500,,,20,26", "C,Alba,2027-03-09,700,40%,,,14")
	s := twoLines(2).Decide(settings.Decision{Order: "C", Kind: order.Fixed, Start: float64(at(7, 9)), Line: "L2"})
	s.LongestWait, s.Margin, s.Calendar.Shifts = new(2.0), 1, settings.DefaultShifts
	s.Trials = []settings.Trial{{Number: "T", Duration: 3, Due: float64(at(4, 0))}}
	s = mostFull(t, doc, s).SettingsToStore()
	s.Now, s.Calendar.Downtime = at(2, 10), append(s.Calendar.Downtime, span(at(2, 9), at(2, 12)))
	return doc, answer(t, doc, s)
}

// addSpoilers seeds a fuzz test with places in a text, and odd values to put there.
func addSpoilers(f *testing.F, seeds int, values ...string) {
	r := rand.New(rand.NewPCG(1, 7))
	for i := range seeds {
		f.Add(r.Uint32(), values[i%len(values)])
	}
}

// spoil replaces one of a text's matches.
func spoil(text string, tokens *regexp.Regexp, place uint32, value string) string {
	found := tokens.FindAllStringSubmatchIndex(text, -1)
	if len(found) == 0 {
		return value
	}
	token := found[int(place>>1)%len(found)]
	return text[:token[2]] + value + text[token[3]:]
}

func wantSentence(t *testing.T, err error) {
	t.Helper()
	if err != nil && !errors.As(err, new(message.Text)) && !errors.As(err, new(*planner.Conflict)) {
		t.Errorf("not a sentence for the planner: %v", err)
	}
}

// FuzzStoredSettings holds that settings with any one value spoilt give a plan or a sentence.
func FuzzStoredSettings(f *testing.F) {
	doc, plan := busyWednesday(f)
	text, values := must(plan.SettingsToStore().Encode()), regexp.MustCompile(`":("[^"]*"|[-\d.]+|true|\[[^\[\]]*\]|\{[^{}]*\})`)
	addSpoilers(f, 240, "0", "-1", "1e300", "9000000000000000000", "-9000000000000000000", "99999999", `""`, `"x"`, `"9999-12-31 00:00"`, `"0001-01-01 00:00"`, "null", "[{}]")
	f.Fuzz(func(t *testing.T, place uint32, value string) {
		s, err := settings.Decode(spoil(text, values, place, value))
		wantSentence(t, err)
		if err != nil {
			return
		}
		s.Now += at(1, 0) - monday
		plant, err := doc.Plant(s)
		wantSentence(t, err)
		if err != nil {
			return
		}
		plant.Review()
		_, err = plant.Kept(t.Context())
		wantSentence(t, err)
	})
}

// FuzzWorkbookParts holds that a workbook with any one value spoilt opens or is refused with a sentence, and that what is saved from it opens again.
func FuzzWorkbookParts(f *testing.F) {
	doc, plan := busyWednesday(f)
	path := filepath.Join(f.TempDir(), "plan.xlsx")
	must(doc.Save(plan, path, planner.SaveOptions{}))
	data, values := must(os.ReadFile(path)), regexp.MustCompile(`[">]([^"<>=]+)["<]`)
	parts := must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File
	addSpoilers(f, 12, "", "-1", "99999999999", "../x", "<", "XFD1048576")
	f.Fuzz(func(t *testing.T, place uint32, value string) {
		var spoilt bytes.Buffer
		archive := zip.NewWriter(&spoilt)
		for i, part := range parts {
			if i != int(place>>1)%len(parts) {
				must(0, archive.Copy(part))
				continue
			}
			text := string(must(io.ReadAll(must(part.Open()))))
			must(io.WriteString(must(archive.Create(part.Name)), spoil(text, values, place>>8, value)))
		}
		must(0, archive.Close())
		opened, err := planner.OpenBytes("plan.xlsx", spoilt.Bytes())
		wantSentence(t, err)
		if err != nil {
			return
		}
		again := filepath.Join(t.TempDir(), "again.xlsx")
		if _, err := opened.Save(plan, again, planner.SaveOptions{OldPlans: planner.RemovePlans}); err == nil {
			if _, err := planner.SettingsFrom(again); err != nil {
				t.Errorf("the saved workbook does not open: %v", err)
			}
		}
	})
}
