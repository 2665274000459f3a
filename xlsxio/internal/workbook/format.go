package workbook

import (
	"regexp"
	"strconv"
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
}

func builtInCode(id int) string {
	if code, ok := builtInCodes[id]; ok {
		return code
	}
	if 27 <= id && id <= 36 || 50 <= id && id <= 58 { // the dates of East Asia
		return "yyyy-mm-dd"
	}
	return ""
}

// A look is what a cell's style means for the reading.
type look struct {
	format *table.Format
	struck bool
}

type font struct {
	Strike *struct {
		On string `xml:"val,attr"`
	} `xml:"strike"`
}

func (f font) isStruck() bool { return f.Strike != nil && (f.Strike.On == "" || isTrue(f.Strike.On)) }

func (b *book) readFormats(name string) error {
	if !b.has(name) {
		return nil
	}
	type numberFormat struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
		Font int    `xml:"fontId,attr"`
	}
	var styles struct {
		Custom []numberFormat `xml:"numFmts>numFmt"`
		Cells  []numberFormat `xml:"cellXfs>xf"`
		Fonts  []font         `xml:"fonts>font"`
	}
	if err := b.unmarshal(name, &styles); err != nil {
		return err
	}
	byID := map[int]*table.Format{}
	for _, custom := range styles.Custom {
		byID[custom.ID] = b.newFormat(custom.Code)
	}
	for _, style := range styles.Cells {
		if _, known := byID[style.ID]; !known {
			byID[style.ID] = b.newFormat(builtInCode(style.ID))
		}
		struck := 0 <= style.Font && style.Font < len(styles.Fonts) && styles.Fonts[style.Font].isStruck()
		b.looks = append(b.looks, look{byID[style.ID], struck})
	}
	return nil
}

// look returns that of a style index; without one, a cell has the first.
func (b *book) look(style string) look {
	i := 0
	if style != "" {
		i, _ = strconv.Atoi(style)
	}
	if i < 0 || i >= len(b.looks) {
		return look{}
	}
	return b.looks[i]
}

func (b *book) newFormat(code string) *table.Format {
	if code == "" || code == "@" || strings.EqualFold(code, "General") {
		return nil
	}
	return &table.Format{Style: styleOf(code), Code: code, Date1904: b.date1904, Show: (&renderer{code: code}).show}
}

var (
	elapsed  = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|a/p`)
	currency = regexp.MustCompile(`\[\$[^-\]]|(^|[^\[])\$|[€£¥₹]|"\s*(eur|usd|gbp|chf)\s*"`)
)

func styleOf(code string) table.Style {
	code = strings.ToLower(code)
	bare, _, _ := strings.Cut(literals.ReplaceAllString(code, ""), ";")
	digits := strings.ContainsAny(strings.ReplaceAll(bare, "s.0", "s"), "#?") || strings.HasPrefix(strings.TrimSpace(bare), "0")
	switch {
	case elapsed.MatchString(code):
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
