package words

import (
	"cmp"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/jeandeaual/go-locale"
	"golang.org/x/text/language"
	printer "golang.org/x/text/message"
	"golang.org/x/text/number"

	"otif/core/calendar"
	"otif/internal/report"
)

// A region is a way to write dates and numbers.
type region struct {
	numbers    *printer.Printer
	dateLayout string // of a date in figures, for package time
}

// dateLayouts lists the countries that do not write 31/12/2027.
var dateLayouts = map[string]string{
	"01/02/2006": "US PH",
	"02.01.2006": "DE AT CH CZ SK PL RO RU UA TR FI NO DK HR RS SI BG EE LV",
	"02-01-2006": "NL",
	"2006-01-02": "SE LT HU CA CN JP KR TW ZA",
}

func regionOf(tag language.Tag) region {
	country, confidence := tag.Region()
	numbers, _ := tag.SetTypeForKey("nu", "latn")
	r := region{printer.NewPrinter(numbers), "02/01/2006"}
	for layout, countries := range dateLayouts {
		if confidence == language.Exact && strings.Contains(countries, country.String()) {
			r.dateLayout = layout
		}
	}
	return r
}

// systemRegion may differ from the system's language.
func systemRegion() language.Tag {
	name, _ := locale.GetLocale() // none means English
	return tagOf(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_TIME"), name))
}

func (r region) monthFirst() bool { return strings.HasPrefix(r.dateLayout, "01") }

// Value implements message.Locale.
func (s speaker) Value(arg any) any {
	switch arg := arg.(type) {
	case calendar.Moment:
		return Moment(arg)
	case report.Day:
		return Day(calendar.Moment(arg))
	case report.Decimal:
		return Number(float64(arg), 6)
	}
	return arg
}

// Number returns x with its thousands grouped, and at most so many decimals.
func Number(x float64, decimals int) string {
	return current.numbers.Sprint(number.Decimal(x, number.MaxFractionDigits(decimals)))
}

// Percent returns a share from 0 to 1. It never rounds up to 100%, which would claim too much.
func Percent(share float64) string {
	if share < 1 {
		share = min(share, 0.99)
	}
	return Number(100*share, 0) + "%"
}

// NumberToEdit returns x as ParseNumber reads it, and nothing for 0.
func NumberToEdit(x float64) string {
	if x == 0 {
		return ""
	}
	return strings.Replace(strconv.FormatFloat(x, 'f', -1, 64), ".", decimalMark(), 1)
}

func decimalMark() string { return strings.Trim(Number(1.5, 1), "15") }

// ParseNumber reads a number that is not negative; nothing is 0. It takes
// either decimal mark, but refuses the foreign one where it could be the
// region's mark for thousands.
func ParseNumber(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if at := strings.IndexAny(text, ".,"); at >= 0 && text[at:at+1] != decimalMark() && len(text)-at == len(".000") {
		return 0, false
	}
	x, err := strconv.ParseFloat(cmp.Or(strings.Replace(text, ",", ".", 1), "0"), 64)
	return x, err == nil && x >= 0 && !math.IsInf(x, 0)
}
