package workbook

import (
	"strconv"
	"strings"

	"otif/internal/table"
	"otif/xlsxio/internal/mark"
)

// A look is what a cell's style means for the reading.
type look struct {
	format *table.Format
	mark.Highlight
}

type stylesXML struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Cells []struct {
		Format int `xml:"numFmtId,attr"`
		Font   int `xml:"fontId,attr"`
		Fill   int `xml:"fillId,attr"`
	} `xml:"cellXfs>xf"`
	Fonts []struct {
		Bold   *toggle `xml:"b"`
		Italic *toggle `xml:"i"`
		Strike *toggle `xml:"strike"`
		Colour colour  `xml:"color"`
	} `xml:"fonts>font"`
	Fills []struct {
		Pattern struct {
			Kind   string `xml:"patternType,attr"`
			Colour colour `xml:"fgColor"`
		} `xml:"patternFill"`
	} `xml:"fills>fill"`
}

type toggle struct {
	Value string `xml:"val,attr"`
}

func (t *toggle) on() bool { return t != nil && (t.Value == "" || isTrue(t.Value)) }

type colour struct {
	RGB string `xml:"rgb,attr"`
}

// String returns RRGGBB, or a question mark for a colour of the theme, which we never write.
func (c colour) String() string {
	if len(c.RGB) < 6 {
		return "?"
	}
	return strings.ToUpper(c.RGB[len(c.RGB)-6:])
}

func (b *book) readFormats(name string) error {
	if !b.has(name) {
		return nil
	}
	var styles stylesXML
	if err := b.unmarshal(name, &styles); err != nil {
		return err
	}
	byID := map[int]*table.Format{}
	for _, custom := range styles.Formats {
		byID[custom.ID] = newFormat(custom.Code, b.date1904)
	}
	for _, style := range styles.Cells {
		if _, known := byID[style.Format]; !known {
			byID[style.Format] = newFormat(builtInCode(style.Format), b.date1904)
		}
		b.looks = append(b.looks, look{byID[style.Format], styles.highlight(style.Font, style.Fill)})
	}
	return nil
}

func (s *stylesXML) highlight(font, fill int) (h mark.Highlight) {
	if 0 <= font && font < len(s.Fonts) {
		f := s.Fonts[font]
		h = mark.Highlight{Ink: f.Colour.String(), Bold: f.Bold.on(), Italic: f.Italic.on(), Struck: f.Strike.on()}
	}
	if 0 <= fill && fill < len(s.Fills) {
		if pattern := s.Fills[fill].Pattern; pattern.Kind != "" && pattern.Kind != "none" {
			h.Fill = pattern.Colour.String()
		}
	}
	return h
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
