package cells

import (
	"regexp"
	"strconv"
	"strings"

	"otif/internal/orderbook/phrase"
)

var (
	clockText   = regexp.MustCompile(`^(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?\s*(?:h|hrs?)?$`)
	isoDuration = regexp.MustCompile(`^p(\d+d)?(?:t((?:[\d.]+[hms])+))?$`)
	andWords    = phrase.SetOf("and, e, und, et, y")
	// MinutesIn holds the minutes in a unit. A day's length is a setting.
	MinutesIn = map[Unit]float64{Hours: 60, Minutes: 1, Seconds: 1.0 / 60}
)

// parseDuration reads a time in several parts: "2h 30m", "2h30", "1:30", "1 day, 2:30:00" or "PT2H30M".
func parseDuration(text string, decimal Decimal) (Measure, error) {
	text = strings.ToLower(text)
	if iso := isoDuration.FindStringSubmatch(text); iso != nil {
		text, decimal = iso[1]+iso[2], DecimalPoint
	}
	total := Measure{Unit: Minutes}
	smaller := []Unit{Days, Hours, Minutes, Seconds} // than any part so far
	for first := true; first || text != ""; first = false {
		if minutes, ok := parseClock(text); ok && len(smaller) >= 3 {
			total.Amount += minutes
			break
		}
		part, rest, err := cutDurationPart(text, decimal)
		if err != nil {
			return Measure{}, err
		}
		if part.Unit == "" && len(smaller) == 2 && part.Amount < 60 { // as in 2h30
			part.Unit = Minutes
		}
		for len(smaller) > 0 && smaller[0] != part.Unit {
			smaller = smaller[1:]
		}
		if len(smaller) == 0 {
			return Measure{}, ErrUnreadable
		}
		smaller, text = smaller[1:], rest
		if part.Unit == Days {
			total.Days = part.Amount
		} else {
			total.Amount += part.Amount * MinutesIn[part.Unit]
		}
	}
	return total, nil
}

func parseClock(text string) (minutes float64, ok bool) {
	parts := clockText.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	for i, unit := range []Unit{Hours, Minutes, Seconds} {
		n, _ := strconv.ParseFloat(strings.Replace(parts[i+1], ",", ".", 1), 64)
		minutes += n * MinutesIn[unit]
	}
	return minutes, true
}

// cutDurationPart reads the number at the start of text, and the unit after it.
func cutDurationPart(text string, decimal Decimal) (part Measure, rest string, err error) {
	before, digits, after := cutNumber(text)
	if before != "" || digits == "" {
		return part, "", ErrUnreadable
	}
	end := strings.IndexAny(after, "0123456789")
	if end < 0 {
		end = len(after)
	}
	name := phrase.Without(phrase.Words(after[:end]), andWords)
	if len(name) == 1 {
		part.Unit = TimeUnit(name[0], true)
	}
	if after != "" && part.Unit == "" || strings.ContainsAny(after[:end], "-–−") {
		return part, "", ErrUnreadable
	}
	part.Amount, err = parseDigits(digits, decimal)
	return part, after[end:], err
}
