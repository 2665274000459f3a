package formula

import "strings"

func textFunctions() map[string]function {
	return map[string]function{
		"CONCATENATE": ofValues(1, maxArguments, scope.join), "CONCAT": ofValues(1, maxArguments, scope.join),
		"VALUE": ofValues(1, 1, func(_ scope, v []value) (value, error) {
			if v[0].kind == truth {
				return value{}, errValue
			}
			n, err := v[0].asNumber()
			return numberOf(n), err
		}),
		"TRIM": ofText(1, 1, func(s []rune, _ []int) value {
			return textOf(strings.Join(strings.FieldsFunc(string(s), func(r rune) bool { return r == ' ' }), " "))
		}),
		"UPPER": ofText(1, 1, func(s []rune, _ []int) value { return textOf(strings.ToUpper(string(s))) }),
		"LOWER": ofText(1, 1, func(s []rune, _ []int) value { return textOf(strings.ToLower(string(s))) }),
		"LEN":   ofText(1, 1, func(s []rune, _ []int) value { return numberOf(float64(len(s))) }),
		"LEFT":  ofText(1, 2, func(s []rune, n []int) value { return textOf(string(s[:min(n[0], len(s))])) }),
		"RIGHT": ofText(1, 2, func(s []rune, n []int) value { return textOf(string(s[max(0, len(s)-n[0]):])) }),
		"MID": ofText(3, 3, func(s []rune, n []int) value {
			return textOf(string(s[min(n[0]-1, len(s)):min(n[0]-1+n[1], len(s))]))
		}),
	}
}

// ofText makes a function of a text and of counts from 1, which are 1 if left out.
func ofText(fewest, most int, f func([]rune, []int) value) function {
	return ofValues(fewest, most, func(c scope, values []value) (value, error) {
		s, err := values[0].asText()
		if err != nil {
			return value{}, err
		}
		// Some versions of Excel count an emoji as two characters.
		if c.spend(len(s)) != nil || strings.ContainsFunc(s, func(r rune) bool { return r > 0xFFFF }) {
			return value{}, errUnknown
		}
		counts := []int{1, 1}
		for i, v := range values[1:] {
			n, err := v.asNumber()
			if err != nil {
				return value{}, err
			} else if n < 1 {
				return value{}, errUnknown
			}
			counts[i] = int(min(n, maxTextLength))
		}
		return f([]rune(s), counts), nil
	})
}

func (c scope) join(values []value) (value, error) {
	var joined strings.Builder
	for _, v := range values {
		s, err := v.asText()
		if err != nil {
			return value{}, err
		}
		if joined.Len()+len(s) > maxTextLength || c.spend(len(s)) != nil {
			return value{}, errUnknown
		}
		joined.WriteString(s)
	}
	return textOf(joined.String()), nil
}
