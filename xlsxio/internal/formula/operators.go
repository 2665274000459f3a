package formula

import (
	"cmp"
	"math"
)

func (c scope) operate(o operation) (value, error) {
	side := c.scalar
	if c.arrays {
		side = c.evaluate
	}
	left, err := side(o.left)
	if err != nil {
		return value{}, err
	}
	right, err := side(o.right)
	if err != nil {
		return value{}, err
	}
	if left.kind == many || right.kind == many {
		return c.operateOnEach(o.operator, left.asGrid(), right.asGrid())
	}
	return settle(c.apply(o.operator, left, right))
}

// operateOnEach repeats a single row or column to match the other side.
func (c scope) operateOnEach(operator string, left, right grid) (value, error) {
	leftRows, leftColumns := left.size()
	rightRows, rightColumns := right.size()
	match := func(a, b int) bool { return a == b || a == 1 || b == 1 }
	rows, columns := max(leftRows, rightRows), max(leftColumns, rightColumns)
	const stepsPerValue = 4 // for the memory that it takes
	if !match(leftRows, rightRows) || !match(leftColumns, rightColumns) || rows > maxArray/columns || c.spend(stepsPerValue*rows*columns) != nil {
		return value{}, errUnknown
	}
	values := make([]value, rows*columns)
	for i := range values {
		row, column := i/columns, i%columns
		a, errA := left.at(row%leftRows, column%leftColumns)
		b, errB := right.at(row%rightRows, column%rightColumns)
		var err error
		values[i], err = settle(c.apply(operator, a, b))
		if cmp.Or(errA, errB, err) != nil {
			return value{}, errUnknown
		}
	}
	return value{kind: many, grid: &array{columns, values}}, nil
}

func (c scope) apply(operator string, left, right value) (value, error) {
	switch precedence[operator] {
	case precedence["="]:
		is, err := compare(operator, left, right)
		return truthOf(is), err
	case precedence["&"]:
		return c.join([]value{left, right})
	}
	a, errA := left.asNumber()
	b, errB := right.asNumber()
	if err := cmp.Or(errA, errB); err != nil {
		return value{}, err
	}
	switch {
	case operator == "+":
		return numberOf(sum(a, b)), nil
	case operator == "-":
		return numberOf(sum(a, -b)), nil
	case operator == "*":
		return numberOf(a * b), nil
	case operator == "/" && b == 0:
		return value{}, errDivision
	case operator == "/":
		return numberOf(a / b), nil
	case a == 0 && b == 0:
		return value{}, errUnknown
	}
	return numberOf(math.Pow(a, b)), nil
}

// sum gives 0 for what is left of 0.3-0.1-0.2, as Excel does.
func sum(a, b float64) float64 {
	if math.Abs(a+b) < 1e-15*math.Abs(a) {
		return 0
	}
	return a + b
}
