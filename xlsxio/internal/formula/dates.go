package formula

import (
	"cmp"
	"math"
	"time"

	"otif/internal/table"
)

const (
	secondsPerDay = 24 * 60 * 60
	// firstSoundDay is 1 March 1900. Before it Excel counts a leap day that never was.
	firstSoundDay = 61
	longestOffset = 100_000 // in days or months, far past any order's date
)

func dateFunctions() map[string]function {
	part := func(of func(time.Time) int) function {
		return ofNumbers(1, 1, func(c scope, n []float64) (float64, error) {
			day, err := c.day(n[0])
			return float64(of(day)), err
		})
	}
	return map[string]function{
		"YEAR": part(time.Time.Year), "DAY": part(time.Time.Day),
		"MONTH": part(func(t time.Time) int { return int(t.Month()) }),
		"TODAY": ofNumbers(0, 0, func(c scope, _ []float64) (float64, error) {
			year, month, day := time.Now().Date()
			return c.serial(time.Date(year, month, day, 0, 0, 0, 0, time.UTC))
		}),
		"DATE": ofNumbers(3, 3, func(c scope, n []float64) (float64, error) {
			if n[0] < 1904 || !areWhole(n) {
				return 0, errUnknown
			}
			return c.serial(time.Date(int(n[0]), time.Month(n[1]), int(n[2]), 0, 0, 0, 0, time.UTC))
		}),
		"TIME": ofNumbers(3, 3, func(_ scope, n []float64) (float64, error) {
			if min(n[0], n[1], n[2]) < 0 || max(n[0], n[1], n[2]) > math.MaxInt16 || !areWhole(n) {
				return 0, errUnknown
			}
			return math.Mod(n[0]*3600+n[1]*60+n[2], secondsPerDay) / secondsPerDay, nil
		}),
		"WORKDAY": {2, 3, workday},
	}
}

func areWhole(numbers []float64) bool {
	for _, n := range numbers {
		if n != math.Trunc(n) || math.Abs(n) > longestOffset {
			return false
		}
	}
	return true
}

func (c scope) day(serial float64) (time.Time, error) {
	whole, err := floor(serial)
	day, ok := table.SerialTime(whole, c.date1904)
	if err != nil || !ok || serial < firstSoundDay {
		return day, errUnknown
	}
	return day, nil
}

func (c scope) serial(day time.Time) (float64, error) {
	epoch, _ := table.SerialTime(0, c.date1904)
	n := float64(day.Unix()-epoch.Unix()) / secondsPerDay
	_, err := c.day(n)
	return n, err
}

func workday(c scope, args []node) (value, error) {
	start, errStart := c.number(args[0])
	left, errDays := c.number(args[1])
	day, errDay := c.day(start)
	if err := cmp.Or(errStart, errDays, errDay); err != nil {
		return value{}, err
	}
	holidays, err := c.holidays(args[2:])
	if err != nil || !areWhole([]float64{left}) || c.spend(int(math.Abs(left))) != nil {
		return value{}, errUnknown
	}
	for direction := math.Copysign(1, left); left != 0; {
		day = day.AddDate(0, 0, int(direction))
		if day.Weekday() != time.Saturday && day.Weekday() != time.Sunday && !holidays[day] {
			left -= direction
		}
	}
	n, err := c.serial(day)
	return numberOf(n), err
}

// holidays reads the range of them, if there is one.
func (c scope) holidays(ranges []node) (map[time.Time]bool, error) {
	if len(ranges) == 0 {
		return nil, nil
	}
	cells, err := c.area(ranges[0])
	if err != nil {
		return nil, err
	}
	days := map[time.Time]bool{}
	return days, inStep([]grid{cells}, func(values []value) error {
		if values[0].kind == blank {
			return nil
		}
		day, err := c.day(values[0].number)
		days[day] = true
		return err
	})
}
