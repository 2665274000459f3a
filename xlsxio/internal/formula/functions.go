package formula

import (
	"maps"
	"math"
)

// A function takes its arguments unevaluated, since IF needs only some of them.
type function struct {
	fewest, most int // arguments
	apply        func(c scope, args []node) (value, error)
}

const maxArguments = 255

// functions are all those that are worked out. The map is filled at start-up,
// because a function leads back to the parser, which looks it up.
var functions = map[string]function{}

func init() {
	for _, family := range []map[string]function{logicFunctions(), arithmeticFunctions(), totalFunctions(), lookupFunctions(), dateFunctions(), textFunctions()} {
		maps.Copy(functions, family)
	}
}

// ofValues makes a function of single values.
func ofValues(fewest, most int, f func(scope, []value) (value, error)) function {
	return function{fewest, most, func(c scope, args []node) (value, error) {
		values := make([]value, len(args))
		for i, arg := range args {
			var err error
			values[i], err = c.scalar(arg)
			if err != nil {
				return value{}, err
			}
		}
		return f(c, values)
	}}
}

// ofNumbers makes a function of single numbers.
func ofNumbers(fewest, most int, f func(scope, []float64) (float64, error)) function {
	return ofValues(fewest, most, func(c scope, values []value) (value, error) {
		numbers := make([]float64, most) // those left out are 0
		for i, v := range values {
			var err error
			numbers[i], err = v.asNumber()
			if err != nil {
				return value{}, err
			}
		}
		n, err := f(c, numbers)
		return numberOf(n), err
	})
}

func (c scope) number(n node) (float64, error) {
	v, err := c.scalar(n)
	if err != nil {
		return 0, err
	}
	return v.asNumber()
}

func logicFunctions() map[string]function {
	constant := func(is bool) function {
		return ofValues(0, 0, func(scope, []value) (value, error) { return truthOf(is), nil })
	}
	test := func(holds func(value) bool) function {
		return ofValues(1, 1, func(_ scope, v []value) (value, error) { return truthOf(holds(v[0])), nil })
	}
	otherwise := func(fails func(value) bool) function {
		return function{2, 2, func(c scope, args []node) (value, error) {
			if v, err := c.scalar(args[0]); err != nil || !fails(v) {
				return v, err
			}
			return c.scalar(args[1])
		}}
	}
	isError := func(v value) bool { return v.kind == failure }
	isNotAvailable := func(v value) bool { return isError(v) && v.text == string(errNotAvailable) }
	return map[string]function{
		"TRUE": constant(true), "FALSE": constant(false),
		"IF": {2, 3, choose}, "IFERROR": otherwise(isError), "IFNA": otherwise(isNotAvailable),
		"AND": truths(func(held, all int) bool { return held == all }),
		"OR":  truths(func(held, _ int) bool { return held > 0 }),
		"NOT": ofValues(1, 1, func(_ scope, v []value) (value, error) {
			is, err := v[0].asTruth()
			return truthOf(!is), err
		}),
		"ISERROR": test(isError), "ISNA": test(isNotAvailable),
		"ISBLANK":  test(func(v value) bool { return v.kind == blank }),
		"ISNUMBER": test(func(v value) bool { return v.kind == number }),
		"ISTEXT":   test(func(v value) bool { return v.kind == text }),
	}
}

func choose(c scope, args []node) (value, error) {
	condition, err := c.scalar(args[0])
	if err != nil {
		return value{}, err
	}
	switch holds, err := condition.asTruth(); {
	case err != nil:
		return value{}, err
	case holds:
		return c.evaluate(args[1])
	case len(args) == 3:
		return c.evaluate(args[2])
	}
	return truthOf(false), nil
}

// truths makes AND or OR.
func truths(verdict func(held, all int) bool) function {
	return ofValues(1, maxArguments, func(_ scope, values []value) (value, error) {
		held := 0
		for _, v := range values {
			is, err := v.asTruth()
			if v.kind == blank { // Excel leaves it out, and fails if nothing is left
				err = errUnknown
			}
			if err != nil {
				return value{}, err
			} else if is {
				held++
			}
		}
		return truthOf(verdict(held, len(values))), nil
	})
}

func arithmeticFunctions() map[string]function {
	awayFromZero := func(n float64) float64 { return math.Copysign(math.Ceil(math.Abs(n)), n) }
	return map[string]function{
		"ABS":   ofNumbers(1, 1, func(_ scope, n []float64) (float64, error) { return math.Abs(n[0]), nil }),
		"INT":   ofNumbers(1, 1, func(_ scope, n []float64) (float64, error) { return floor(n[0]) }),
		"ROUND": toDigits(2, math.Round), "ROUNDUP": toDigits(2, awayFromZero), "ROUNDDOWN": toDigits(2, math.Trunc), "TRUNC": toDigits(1, math.Trunc),
		"CEILING": toMultiple(math.Ceil), "FLOOR": toMultiple(math.Floor),
		"MOD": ofNumbers(2, 2, func(_ scope, n []float64) (float64, error) {
			if n[1] == 0 {
				return 0, errDivision
			}
			times, err := floor(n[0] / n[1])
			return n[0] - times*n[1], err
		}),
		"ROW": ofNumbers(0, 0, func(c scope, _ []float64) (float64, error) { return float64(c.Row + 1), nil }),
	}
}

// floor gives up on a number that is a hair under a whole one, where spreadsheets disagree.
func floor(n float64) (float64, error) {
	if math.Floor(n) != math.Floor(significant(n)) {
		return 0, errUnknown
	}
	return math.Floor(n), nil
}

func toDigits(fewest int, round func(float64) float64) function {
	return ofNumbers(fewest, 2, func(_ scope, n []float64) (float64, error) {
		scale := math.Pow(10, math.Trunc(n[1]))
		return significant(round(significant(n[0]*scale)) / scale), nil
	})
}

// toMultiple leaves out negative numbers, whose rule has changed between Excel's versions.
func toMultiple(round func(float64) float64) function {
	return ofNumbers(2, 2, func(_ scope, n []float64) (float64, error) {
		if n[0] < 0 || n[1] <= 0 {
			return 0, errUnknown
		}
		return significant(round(significant(n[0]/n[1])) * n[1]), nil
	})
}
