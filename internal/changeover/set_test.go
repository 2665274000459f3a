package changeover

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"otif/core"
)

// tableOf reads entries such as "A>B=5".
func tableOf(name, by, line, entries string) Table {
	t := Table{Name: name, Source: name, By: by, Line: line}
	index := func(name string) int {
		if !slices.Contains(t.Names, name) {
			t.Names = append(t.Names, name)
		}
		return slices.Index(t.Names, name)
	}
	for entry := range strings.FieldsSeq(entries) {
		at := strings.LastIndex(entry, "=")
		from, to, _ := strings.Cut(entry[:at], ">")
		time, _ := strconv.Atoi(entry[at+1:])
		t.Pairs = append(t.Pairs, Pair{index(from), index(to), core.Time(time)})
	}
	return t
}

func TestBetween(t *testing.T) {
	bulk := func(entries string) Table { return tableOf("Wash", "Bulk", "", entries) }
	pack := tableOf("Format", "Pack", "", "Jar>Tube=30 Tube>Jar=4")
	for name, c := range map[string]struct {
		tables         []Table
		combine        Combine
		families       string
		want, warnings string
	}{
		"a blank diagonal is 0":     {tables: []Table{bulk("A>B=5 B>A=7 B>B=1")}, families: "a,B", want: "[[0 5] [7 1]]"},
		"a missing pair":            {tables: []Table{bulk("A>B=5 C>A=9")}, families: "A,B", want: "[[0 5] [9 0]]", warnings: `1 pair is not in the changeover table "Wash": B → A.`},
		"a strange family":          {tables: []Table{bulk("A>B=5 B>A=-1")}, families: "B,A,X", want: "[[0 -1 5] [5 0 5] [5 5 0]]", warnings: `1 family is not in the changeover table "Wash": X.`},
		"a blank follows no blank":  {tables: []Table{bulk("A>B=5 *>*=2")}, families: "A,(blank)", want: "[[0 5] [5 5]]", warnings: `nothing under "Bulk"`},
		"the closest entry counts":  {tables: []Table{bulk("*>*=9 A>*=3 *>C=4 A>B=1 *>==2")}, families: "A,B,C", want: "[[2 1 4] [9 2 4] [9 9 2]]"},
		"patterns":                  {tables: []Table{bulk("*>*=1 S*0>*=8")}, families: "SPF50,SPF15", want: "[[0 8] [1 0]]"},
		"tables add up":             {tables: []Table{bulk("A>B=5 B>A=7"), pack}, families: "A / Jar,Tube/B,A / Tube", want: "[[0 35 30] [11 0 7] [4 5 0]]"},
		"the longest counts":        {tables: []Table{bulk("A>B=5 B>A=7"), pack}, combine: Longest, families: "A / Jar,B / Tube", want: "[[0 30] [7 0]]"},
		"forbidden outlasts a sum":  {tables: []Table{bulk("A>B=-1 B>A=7"), pack}, families: "A / Jar,B / Tube", want: "[[0 -1] [11 0]]"},
		"a line's own comes first":  {tables: []Table{bulk("A>B=5 B>A=7"), tableOf("Own", "Bulk", "l1", "A>B=2")}, families: "A,B", want: "[[0 2] [7 0]]"},
		"another line's is not its": {tables: []Table{bulk("A>B=5 B>A=7"), tableOf("Own", "Bulk", "L2", "A>B=2")}, families: "A,B", want: "[[0 5] [7 0]]"},
	} {
		s, _ := NewSet(c.tables, c.combine, nil)
		got, warnings := s.Between("L1", strings.Split(c.families, ","))
		if fmt.Sprint(got.Times) != c.want || (len(warnings) == 1) != (c.warnings != "") || !strings.Contains(fmt.Sprint(warnings), c.warnings) {
			t.Errorf("%s: got %v with %v, want %s with %q", name, got.Times, warnings, c.want, c.warnings)
		}
	}
}

func TestLinesShareTheirTables(t *testing.T) {
	s, _ := NewSet([]Table{tableOf("Wash", "Bulk", "", "A>B=5")}, "", nil)
	first, _ := s.Between("L1", []string{"A", "B"})
	if second, _ := s.Between("L2", []string{"A", "B"}); first != second {
		t.Error("two lines with the same tables have two copies")
	}
	s, _ = NewSet([]Table{tableOf("Wash", "Bulk", "L1", "A>B=5")}, "", nil)
	if got, _ := s.Between("L2", []string{"A"}); got != nil {
		t.Errorf("a line without a table has %v", got)
	}
}

func TestFamily(t *testing.T) {
	s, families := NewSet([]Table{tableOf("Wash", "Bulk", "", "Gel>Oil=5"), tableOf("Format", "Pack", "", "Jar>Tube=3")}, "", []Item{
		{"Aloe", map[string]string{"Bulk": "GEL", "Pack": "tube "}}, {"Balm", map[string]string{"Bulk": "Wax"}},
	})
	if want := []string{"Gel / Tube", "Wax / (blank)"}; !slices.Equal(families, want) {
		t.Errorf("got %q, want %q", families, want)
	}
	for typed, want := range map[string]string{
		"aloe": "Gel / Tube true", "jar/oil": "Oil / Jar true", "Oil": "Oil / (blank) true", "Oil / (blank)": "Oil / (blank) true",
		"Mud / Jar": "Mud / Jar false", "": "(blank) / (blank) false",
	} {
		if family, known := s.Family(typed); fmt.Sprint(family, " ", known) != want {
			t.Errorf("%q: got %q %v, want %s", typed, family, known, want)
		}
	}
}

func TestWithEntry(t *testing.T) {
	table := Table{Name: "Mine", By: "Bulk"}
	before := Options{}.WithEntry(table, Entry{"A", "B", "5"}).WithEntry(table, Entry{"B", "A", "6"})
	after := before.WithEntry(table, Entry{"a", "b", "7"}).WithEntry(table, Entry{"B", "A", ""})
	if got := fmt.Sprint(before.Typed, after.Typed, after.WithoutTyped("Mine").Typed); got != "[{Mine Bulk  [{A B 5} {B A 6}]}] [{Mine Bulk  [{a b 7}]}] []" {
		t.Error(got)
	}
}

func BenchmarkBetween(b *testing.B) {
	t := Table{Name: "Wash", By: "Bulk"}
	for i := range 1000 {
		t.Names = append(t.Names, fmt.Sprint("F", i))
		for j := range 1000 {
			t.Pairs = append(t.Pairs, Pair{i, j, core.Time(i ^ j)})
		}
	}
	for b.Loop() {
		s, _ := NewSet([]Table{t}, "", nil)
		s.Between("", t.Names)
	}
}
