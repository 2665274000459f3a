package workbook

import (
	"regexp"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"

	"otif/internal/table"
)

// builtInCodes are the formats that a workbook may use without spelling them out.
var builtInCodes = map[int]string{
	1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00",
	5: `"$"#,##0`, 6: `"$"#,##0`, 7: `"$"#,##0.00`, 8: `"$"#,##0.00`,
	9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
	14: "yyyy-mm-dd", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy",
	18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 22: "yyyy-mm-dd hh:mm",
	32: "h:mm", 33: "h:mm:ss",
	37: "#,##0", 38: "#,##0", 39: "#,##0.00", 40: "#,##0.00",
	41: "#,##0", 42: `"$"#,##0`, 43: "#,##0.00", 44: `"$"#,##0.00`,
	45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0", 48: "##0.0E+0",
	34: dateOrTime, 35: dateOrTime, 55: dateOrTime, 56: dateOrTime,
	// Thai
	59: "0", 60: "0.00", 61: "#,##0", 62: "#,##0.00", 67: "0%", 68: "0.00%", 69: "# ?/?", 70: "# ??/??",
	75: "h:mm", 76: "h:mm:ss", 77: "yyyy-mm-dd hh:mm", 78: "mm:ss", 79: "[h]:mm:ss", 80: "mm:ss.0",
}

// dateOrTime stands for the formats that are times in China and dates in Japan
// and Korea. The file does not say which, so the size of the number decides.
const dateOrTime = "yyyy-mm-dd;@;"

var clockFormat = newFormat("[h]:mm", false)

func builtInCode(id int) string {
	if code, ok := builtInCodes[id]; ok {
		return code
	}
	if 27 <= id && id <= 36 || 50 <= id && id <= 58 || 71 <= id && id <= 74 || id == 81 { // the dates of East Asia and Thailand
		return "yyyy-mm-dd"
	}
	return ""
}

func newFormat(code string, date1904 bool) *table.Format {
	if code == "" || code == "@" || strings.EqualFold(code, "General") {
		return nil
	}
	return &table.Format{Style: styleOf(code), Code: code, Date1904: date1904, Show: (&renderer{code: code}).show}
}

var (
	literals = regexp.MustCompile(`"[^"]*"|[\\_*].`)
	elapsed  = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	keywords = regexp.MustCompile(`\[[^\]]*\]|general|am/pm|a/p`)
	// thai spells the letters of a Thai format as the others do.
	thai     = strings.NewReplacer("ว", "d", "ด", "m", "ป", "y", "ช", "h", "น", "m", "ท", "s")
	currency = regexp.MustCompile(`\[\$[^-\]]|(^|[^\[])\$|[€£¥₹]|"\s*(eur|usd|gbp|chf)\s*"`)
)

func styleOf(code string) table.Style {
	code = strings.ToLower(code)
	first, _, _ := strings.Cut(thai.Replace(literals.ReplaceAllString(code, "")), ";")
	bare := keywords.ReplaceAllString(first, "")
	digits := strings.ContainsAny(strings.ReplaceAll(bare, "s.0", "s"), "#?") || strings.HasPrefix(strings.TrimSpace(bare), "0")
	switch {
	case elapsed.MatchString(first) && !digits:
		return table.Clock
	case !digits && strings.ContainsAny(bare, "yd"):
		return table.Date
	case !digits && strings.ContainsAny(bare, "hs"):
		return table.Clock
	case !digits && strings.Contains(bare, "m"):
		return table.Date
	case strings.Contains(bare, "%"):
		return table.Percent
	case currency.MatchString(code):
		return table.Money
	}
	return table.Plain
}

// A renderer shows numbers in one format. Excelize offers that only for a cell,
// so it keeps a workbook of one cell, made on first use.
type renderer struct {
	code    string
	mu      sync.Mutex
	scratch *excelize.File
}

func (r *renderer) show(n float64) (text string) {
	const sheet, cell = "Sheet1", "A1"
	r.mu.Lock()
	defer r.mu.Unlock()
	defer func() {
		if recover() != nil || text == "" { // a format that excelize cannot follow
			text = table.Cell{Kind: table.Number, Number: n}.Shown()
		}
	}()
	if r.scratch == nil {
		r.scratch = excelize.NewFile()
		if style, err := r.scratch.NewStyle(&excelize.Style{CustomNumFmt: &r.code}); err == nil {
			_ = r.scratch.SetCellStyle(sheet, cell, cell, style)
		}
	}
	_ = r.scratch.SetCellFloat(sheet, cell, n, -1, 64)
	text, _ = r.scratch.GetCellValue(sheet, cell)
	return strings.TrimSpace(text)
}
