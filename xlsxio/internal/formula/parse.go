package formula

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/efp"
	"github.com/xuri/excelize/v2"

	"otif/internal/table"
)

// A node is a value, a reference, a name, an operation or a call. Nil is
// anything else, whose result is not known.
type node any

type (
	name      string // in lower case
	operation struct {
		operator    string
		left, right node
	}
	call struct {
		function function
		args     []node
	}
	reference struct {
		sheet                    string // in lower case; empty for the formula's own
		top, left, bottom, right edge
	}
	// An edge is a row or a column of a reference.
	edge struct {
		index    int
		absolute bool
	}
)

func (e edge) moved(by int) int {
	if e.absolute {
		return e.index
	}
	return e.index + by
}

var precedence = map[string]int{"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}

// A parser builds a tree from efp's tokens, by precedence climbing.
type parser struct {
	tokens []efp.Token
	broken bool
}

func parse(formula string) (tree node) {
	const maxLength = 8192 // as in Excel
	if len(formula) > maxLength {
		return nil
	}
	defer func() {
		if recover() != nil { // efp trusts its input
			tree = nil
		}
	}()
	lexer := efp.ExcelParser()
	p := parser{tokens: lexer.Parse(formula)}
	if p.peek().TValue == "=" {
		p.next()
	}
	tree = p.expression(1)
	if p.broken || len(p.tokens) > 0 {
		return nil
	}
	return tree
}

func (p *parser) peek() efp.Token {
	if len(p.tokens) == 0 {
		return efp.Token{}
	}
	return p.tokens[0]
}

func (p *parser) next() efp.Token {
	token := p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return token
}

// expression reads operators of some precedence or more. In Excel even ^ binds to the left.
func (p *parser) expression(least int) node {
	left := p.signed()
	for p.peek().TType == efp.TokenTypeOperatorInfix && precedence[p.peek().TValue] >= least {
		operator := p.next().TValue
		left = operation{operator, left, p.expression(precedence[operator] + 1)}
	}
	return left
}

// signed binds a minus sign more tightly than ^, as Excel does: -2^2 is 4.
func (p *parser) signed() node {
	if p.peek().TType == efp.TokenTypeOperatorPrefix {
		p.next()
		return operation{"-", numberOf(0), p.signed()}
	}
	n := p.primary()
	for p.peek().TType == efp.TokenTypeOperatorPostfix {
		p.next()
		n = operation{"/", n, numberOf(100)}
	}
	return n
}

func (p *parser) primary() node {
	switch token := p.next(); {
	case token.TType == efp.TokenTypeOperand:
		return operand(token)
	case token.TType == efp.TokenTypeSubexpression && token.TSubType == efp.TokenSubTypeStart:
		defer p.close()
		return p.expression(1)
	case token.TType == efp.TokenTypeFunction && token.TSubType == efp.TokenSubTypeStart:
		args := p.arguments()
		f, known := functions[strings.TrimPrefix(strings.ToUpper(token.TValue), "_XLFN.")]
		if !known || len(args) < f.fewest || len(args) > f.most {
			return nil
		}
		return call{f, args}
	}
	p.broken = true
	return nil
}

func (p *parser) close() {
	if p.next().TSubType != efp.TokenSubTypeStop {
		p.broken = true
	}
}

// arguments gives nil for one that is left out, since each function has its own rule for that.
func (p *parser) arguments() (args []node) {
	defer p.close()
	if p.peek().TSubType == efp.TokenSubTypeStop {
		return nil
	}
	for {
		var arg node
		if token := p.peek(); token.TType != efp.TokenTypeArgument && token.TSubType != efp.TokenSubTypeStop {
			arg = p.expression(1)
		}
		args = append(args, arg)
		if p.peek().TType != efp.TokenTypeArgument {
			return args
		}
		p.next()
	}
}

var (
	decimal     = regexp.MustCompile(`^[\d.]+([eE][-+]?\d+)?$`)
	definedName = regexp.MustCompile(`^[\pL_][\pL\d_.]*$`)
	corner      = regexp.MustCompile(`^(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)([1-9]\d{0,6}))?$`)
)

func operand(token efp.Token) node {
	switch token.TSubType {
	case efp.TokenSubTypeText:
		return textOf(token.TValue)
	case efp.TokenSubTypeLogical:
		return truthOf(token.TValue == "TRUE")
	case efp.TokenSubTypeError:
		return value{kind: failure, text: token.TValue}
	}
	if n, err := strconv.ParseFloat(token.TValue, 64); err == nil && decimal.MatchString(token.TValue) {
		return numberOf(n)
	}
	if r, ok := parseReference(token.TValue); ok {
		return r
	}
	if definedName.MatchString(token.TValue) {
		return name(strings.ToLower(token.TValue))
	}
	return nil
}

// parseReference reads A1, $A$1:B9, A:B or 1:9, after the name of a sheet or none.
func parseReference(s string) (r reference, ok bool) {
	if bang := strings.LastIndex(s, "!"); bang > 0 {
		r.sheet, s = strings.ToLower(s[:bang]), s[bang+1:]
	}
	first, last, isRange := strings.Cut(s, ":")
	from, to := corner.FindStringSubmatch(first), corner.FindStringSubmatch(cmp.Or(last, first))
	if from == nil || to == nil {
		return r, false
	}
	hasColumns, hasRows := from[2] != "", from[4] != ""
	r.top, r.left = edge{0, true}, edge{0, true}
	r.bottom, r.right = edge{table.LastRow - 1, true}, edge{table.MaxColumns - 1, true}
	if hasColumns {
		r.left, r.right = columnEdge(from), columnEdge(to)
	}
	if hasRows {
		r.top, r.bottom = rowEdge(from), rowEdge(to)
	}
	alike := hasColumns == (to[2] != "") && hasRows == (to[4] != "")
	return r, alike && min(r.left.index, r.right.index) >= 0 && (hasColumns && hasRows || isRange && first != "")
}

func columnEdge(corner []string) edge {
	n, _ := excelize.ColumnNameToNumber(corner[2]) // -1 past the last column
	return edge{n - 1, corner[1] != ""}
}

func rowEdge(corner []string) edge {
	n, _ := strconv.Atoi(corner[4])
	return edge{n - 1, corner[3] != ""}
}
