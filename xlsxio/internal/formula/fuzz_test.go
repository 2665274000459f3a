package formula

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"otif/internal/table"
)

var oddOperands = strings.Split(`0 1 -1 2 0.5 -0.5 46447 1E+18 -1E+18 1E+308 1E-308 TRUE "" "a" "é😀" "2" ">1" "<>" #N/A  `+
	`A1 B1 A2 B2 C3 A1:B2 A1:A2 A1:B1 B2:A1 A5:B9 A:A 1:2 $A$1:$XFD$2 S!A1 Other!A1 rate {1,2;3,4}`, " ")

// randomFormula gives the fuzzer well-formed calls, which changing bytes seldom makes.
func randomFormula(r *rand.Rand, names []string, depth int) string {
	switch kind := r.IntN(4); {
	case depth == 0:
		return oddOperands[r.IntN(len(oddOperands))]
	case kind == 0:
		operators := slices.Sorted(maps.Keys(precedence))
		return "(" + randomFormula(r, names, r.IntN(depth)) + operators[r.IntN(len(operators))] + randomFormula(r, names, r.IntN(depth)) + ")"
	}
	arguments := make([]string, []int{0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 5, 6}[r.IntN(12)])
	for i := range arguments {
		arguments[i] = randomFormula(r, names, r.IntN(2)*r.IntN(depth))
	}
	return names[r.IntN(len(names))] + "(" + strings.Join(arguments, ",") + ")"
}

// checkResult wants a result, if there is one, to be a value that Excel could hold.
func checkResult(t *testing.T, text string) (known bool) {
	number := func(n float64) table.Cell { return table.Cell{Kind: table.Number, Number: n} }
	at := Place{2, 2}
	sheet := &Sheet{Formulas: map[Place]Formula{at: {Text: text, Origin: at, Array: len(text)%2 == 0}}, Sheet: &table.Sheet{Name: "S", Rows: []table.Row{
		{Cells: []table.Cell{number(1), {Kind: table.Text, Text: "a"}}}, {Cells: []table.Cell{number(46447), {}}}, {Cells: []table.Cell{{}, {}, {Kind: table.Error}}},
	}}}
	cell, known := NewBook([]*Sheet{sheet}, map[string]string{"rate": "S!$A$1"}, false).Result(sheet, at)
	if known && (math.IsNaN(cell.Number) || math.IsInf(cell.Number, 0)) {
		t.Errorf("%s gives %+v", text, cell)
	}
	return known
}

func TestRandomFormulasGiveAValueOrNone(t *testing.T) {
	const formulas = 5000
	r, names, known := rand.New(rand.NewPCG(1, 2)), slices.Sorted(maps.Keys(functions)), 0
	for range formulas {
		if checkResult(t, randomFormula(r, names, 1+r.IntN(3))) {
			known++
		}
	}
	if known < formulas/10 {
		t.Errorf("only %d formulas were worked out", known)
	}
}

func FuzzResult(f *testing.F) {
	r, names := rand.New(rand.NewPCG(3, 4)), slices.Sorted(maps.Keys(functions))
	for range 100 {
		f.Add(randomFormula(r, names, 2))
	}
	f.Fuzz(func(t *testing.T, text string) { checkResult(t, text) })
}
