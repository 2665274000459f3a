package graft

import (
	"bufio"
	"bytes"
	"html"
	"maps"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

// InUse returns those of some sheets that cannot be removed without breaking
// something that stays: a formula, a name, a link, a chart, a pivot table or a
// macro. It searches the parts' text and does not parse their formulas, so it
// errs towards finding a use. The sheet that is to be replaced is not searched.
// The sheets must include all the sealed ones of their plans.
func (b *Book) InUse(sheets []string, replaced string) (map[string]bool, error) {
	search := newSearch(b.SheetNames(), sheets)
	b.searchWorkbookPart(search)
	spared := map[string]bool{key(b.workbookPart): true, key(b.stylesPart): true, key(typesPart): true, key(b.sheetPart(replaced)): true}
	for _, sheet := range sheets {
		if err := b.walk(b.sheetPart(sheet), spared); err != nil {
			return nil, err
		}
	}
	for sheet := range b.Sealed() { // it refers to no sheet of another plan
		spared[key(b.sheetPart(sheet))] = true
	}
	for name := range b.files {
		if extension := path.Ext(name); !spared[name] && !strings.HasPrefix(name, "docprops/") && slices.Contains([]string{".xml", ".rels", ".vml"}, extension) {
			if err := b.searchPart(name, search); err != nil {
				return nil, err
			}
		}
	}
	// A sheet that stays keeps those that it refers to in turn.
	for searched := map[string]bool{}; len(searched) < len(search.found); {
		for _, sheet := range slices.Collect(maps.Keys(search.found)) {
			if !searched[sheet] {
				searched[sheet] = true
				if err := b.searchSheet(sheet, search); err != nil {
					return nil, err
				}
			}
		}
	}
	return search.found, nil
}

func (b *Book) searchWorkbookPart(s *search) {
	for _, name := range b.workbook.root.child("definedNames").list() {
		owner := ownerOf(name, s.tabs)
		if slices.Contains(s.wanted, owner) && strings.HasPrefix(name.attr("name"), "_xlnm.") {
			continue // its print titles or its filter
		}
		s.use(owner)
		s.scan(b.workbook.content(name))
	}
	hasMacros := targetOfType(b.links, b.workbookPart, "vbaProject") != ""
	for _, sheet := range b.sheets() {
		name := sheet.attr("name")
		shownByView := slices.ContainsFunc(b.workbook.root.child("customWorkbookViews").list(), func(view *element) bool {
			return view.attr("activeSheetId") == sheet.attr("sheetId")
		})
		// A sheet with a code name has a module in the macros, which may hold code.
		if shownByView || hasMacros && slices.Contains(s.wanted, name) && b.CodeName(name) != "" {
			s.use(name)
		}
	}
}

func (b *Book) searchSheet(sheet string, s *search) error {
	parts := map[string]bool{}
	if err := b.walk(b.sheetPart(sheet), parts); err != nil {
		return err
	}
	for name := range parts {
		if err := b.searchPart(name, s); err != nil {
			return err
		}
	}
	return nil
}

// searchPart reads in pieces that end before a tag, so that no reference is cut in two.
func (b *Book) searchPart(name string, s *search) error {
	const pieceBytes, maxPieceBytes = 256 << 10, 64 << 20
	if b.files[name] == nil {
		return nil
	}
	text, err := b.open(name)
	if err != nil {
		return err
	}
	defer text.Close()
	pieces := bufio.NewScanner(text)
	pieces.Buffer(make([]byte, min(pieceBytes, b.files[name].UncompressedSize64+1)), maxPieceBytes)
	pieces.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := len(data)
		if !atEOF {
			end = bytes.LastIndexByte(data, '<')
		}
		if end <= 0 {
			return 0, nil, nil
		}
		return end, data[:end], nil
	})
	for pieces.Scan() {
		s.scan(pieces.Bytes())
	}
	return pieces.Err()
}

// A search looks for references to some sheets.
type search struct {
	tabs, wanted []string
	spelled      map[string]string // each tab's name as scan sees it
	found        map[string]bool
}

func newSearch(tabs, wanted []string) *search {
	s := &search{tabs: tabs, wanted: wanted, spelled: map[string]string{}, found: map[string]bool{}}
	for _, tab := range tabs {
		s.spelled[tab] = plain(tab)
	}
	return s
}

func (s *search) use(sheet string) {
	if slices.Contains(s.wanted, sheet) {
		s.found[sheet] = true
	}
}

// plain drops the case and the apostrophes, which a formula puts round a name or doubles in it.
func plain(text string) string { return strings.ReplaceAll(strings.ToLower(text), "'", "") }

// builtReference finds a formula that puts a reference to some sheet together, which may be any.
var builtReference = regexp.MustCompile(`^indirect\([^<]*(!|address\()`)

// scan looks at each text and attribute of some XML that could refer to a sheet.
func (s *search) scan(markup []byte) {
	for _, sign := range []string{"!", " sheet=", "INDIRECT(", "indirect("} {
		for rest := markup; ; {
			at := bytes.Index(rest, []byte(sign))
			if at < 0 {
				break
			}
			from, length := bytes.LastIndexByte(rest[:at], '<')+1, bytes.IndexByte(rest[at:], '<')
			if length < 0 {
				length = len(rest) - at
			}
			s.examine(string(rest[from : at+length]))
			rest = rest[at+length:]
		}
	}
}

// examine takes a tag and the text after it.
func (s *search) examine(piece string) {
	piece = html.UnescapeString(piece)
	if decoded, err := url.PathUnescape(piece); err == nil { // as in a shape's link
		piece += decoded
	}
	piece = plain(piece)
	if at := strings.Index(piece, "indirect("); at >= 0 && builtReference.MatchString(piece[at:]) {
		for _, sheet := range s.wanted {
			s.use(sheet)
		}
	}
	for _, sheet := range s.wanted {
		name := s.spelled[sheet]
		if strings.Contains(piece, name) && (strings.Contains(piece, name+"!") || strings.Contains(piece, `sheet="`+name+`"`) || strings.Contains(piece, "sheet="+name)) {
			s.use(sheet)
		}
	}
	s.examineSpans(piece)
}

// examineSpans finds references such as First:Last!A1, which take in every sheet between the two.
func (s *search) examineSpans(piece string) {
	if at := strings.IndexByte(piece, ':'); at < 0 || !strings.Contains(piece[at:], "!") {
		return
	}
	for last, lastTab := range s.tabs {
		ending := ":" + s.spelled[lastTab] + "!"
		if !strings.Contains(piece, ending) {
			continue
		}
		for first, firstTab := range s.tabs {
			if strings.Contains(piece, s.spelled[firstTab]+ending) {
				for _, sheet := range s.tabs[min(first, last) : max(first, last)+1] {
					s.use(sheet)
				}
			}
		}
	}
}
