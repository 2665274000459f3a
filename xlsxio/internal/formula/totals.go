package formula

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
)

func totalFunctions() map[string]function {
	return map[string]function{
		"SUM": ofTally(func(t tally) (float64, error) { return t.sum, t.err }),
		"MIN": ofTally(func(t tally) (float64, error) { return t.least, t.err }),
		"MAX": ofTally(func(t tally) (float64, error) { return t.greatest, t.err }),
		"AVERAGE": ofTally(func(t tally) (float64, error) {
			if t.err == nil && t.numbers == 0 {
				return 0, errDivision
			}
			return t.sum / t.numbers, t.err
		}),
		"COUNT":      ofTally(func(t tally) (float64, error) { return t.numbers, nil }),
		"COUNTA":     ofTally(func(t tally) (float64, error) { return t.filled, nil }),
		"SUMPRODUCT": {1, maxArguments, sumProduct},
		"SUMIF": {2, 3, func(c scope, args []node) (value, error) {
			summed := args[0]
			if len(args) == 3 {
				summed = args[2]
			}
			return sumIfs(c, []node{summed, args[0], args[1]})
		}},
		"SUMIFS":  {3, maxArguments, sumIfs},
		"COUNTIF": {2, 2, countIfs}, "COUNTIFS": {2, maxArguments, countIfs},
	}
}

// A tally sums up the numbers among some values.
type tally struct {
	sum, least, greatest, numbers, filled float64
	err                                   error // the first error among them
}

func (t *tally) add(v value) {
	t.err = cmp.Or(t.err, v.err())
	if v.kind != blank {
		t.filled++
	}
	if v.kind != number {
		return
	}
	t.numbers++
	if t.numbers == 1 {
		t.least, t.greatest = v.number, v.number
	}
	t.sum, t.least, t.greatest = sum(t.sum, v.number), math.Min(t.least, v.number), math.Max(t.greatest, v.number)
}

func ofTally(result func(tally) (float64, error)) function {
	return function{1, maxArguments, func(c scope, args []node) (value, error) {
		var t tally
		for _, arg := range args {
			v, err := c.evaluate(arg)
			if err == nil && v.kind != many && v.kind != number && v.kind != failure {
				err = errUnknown // Excel skips a text in a range, but converts one that is given outright
			}
			if err == nil {
				err = inStep([]grid{v.asGrid()}, func(values []value) error { t.add(values[0]); return nil })
			}
			if err != nil {
				return value{}, err
			}
		}
		n, err := result(t)
		return numberOf(n), err
	}}
}

func sumProduct(c scope, args []node) (value, error) {
	c.arrays = true
	var grids []grid
	for _, arg := range args {
		v, err := c.evaluate(arg)
		if err != nil {
			return value{}, err
		}
		grids = append(grids, v.asGrid())
	}
	total := 0.0
	err := inStep(grids, func(values []value) error {
		product := 1.0
		for _, v := range values {
			if v.kind == failure {
				return v.err()
			} else if product *= v.number; v.kind != number {
				product = 0
			}
		}
		total += product
		return nil
	})
	return numberOf(total), err
}

func sumIfs(c scope, args []node) (value, error) {
	summed, err := c.area(args[0])
	if err != nil {
		return value{}, err
	}
	grids, criteria, err := c.criteria(args[1:])
	if err != nil {
		return value{}, err
	}
	var t tally
	err = inStep(append(grids, summed), func(values []value) error {
		met, err := allMet(criteria, values)
		if met {
			t.add(values[len(criteria)])
		}
		return err
	})
	return numberOf(t.sum), cmp.Or(err, t.err)
}

func countIfs(c scope, args []node) (value, error) {
	grids, criteria, err := c.criteria(args)
	if err != nil {
		return value{}, err
	}
	count := 0.0
	rows, columns := grids[0].size()
	unvisited := float64(rows) * float64(columns)
	err = inStep(grids, func(values []value) error {
		met, err := allMet(criteria, values)
		unvisited--
		if met {
			count++
		}
		return err
	})
	if blanksCount, _ := allMet(criteria, make([]value, len(criteria))); blanksCount {
		count += unvisited
	}
	return numberOf(count), err
}

// A criterion is a condition of SUMIF, such as ">=5" or "Jam".
type criterion struct {
	operator string
	value    value // a number, or a text without wildcards
}

var (
	criterionOperator = regexp.MustCompile(`^(<>|<=|>=|<|>|=)?`)
	// mayBeNumber matches the texts that Excel might read as a number or a date in some region.
	mayBeNumber = regexp.MustCompile(`(?i)^[^\pL]*\d|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\pL*[^\pL]*\d`)
)

// criteria reads pairs of a range and a criterion.
func (c scope) criteria(args []node) (grids []grid, criteria []criterion, err error) {
	if len(args)%2 != 0 {
		return nil, nil, errUnknown
	}
	for pair := range slices.Chunk(args, 2) {
		cells, errCells := c.area(pair[0])
		v, errValue := c.scalar(pair[1])
		wanted, ok := criterionOf(v)
		if errCells != nil || errValue != nil || !ok {
			return nil, nil, errUnknown
		}
		grids, criteria = append(grids, cells), append(criteria, wanted)
	}
	return grids, criteria, nil
}

func criterionOf(v value) (criterion, bool) {
	if v.kind != text {
		return criterion{"=", v}, v.kind == number
	}
	operator := criterionOperator.FindString(v.text)
	rest := textOf(v.text[len(operator):])
	operator = cmp.Or(operator, "=")
	if n, err := rest.asNumber(); err == nil {
		return criterion{operator, numberOf(n)}, true
	}
	special := rest.text == "" || hasWildcard(rest.text) || mayBeNumber.MatchString(rest.text) ||
		strings.EqualFold(rest.text, "true") || strings.EqualFold(rest.text, "false") || rest.text[0] == '#'
	return criterion{operator, rest}, !special && (operator == "=" || operator == "<>")
}

func hasWildcard(s string) bool { return strings.ContainsAny(s, "*?~") }

func allMet(criteria []criterion, values []value) (bool, error) {
	for i, wanted := range criteria {
		v, met := values[i], wanted.operator == "<>"
		if v.kind == wanted.value.kind {
			met, _ = compare(wanted.operator, v, wanted.value) // which knows all that criterionOf lets through
		} else if v.kind == text && mayBeNumber.MatchString(v.text) {
			return false, errUnknown // "007" may count as 7
		}
		if !met {
			return false, nil
		}
	}
	return true, nil
}
