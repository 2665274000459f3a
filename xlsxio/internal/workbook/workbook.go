// Package workbook reads the sheets of an .xlsx or .xlsm file.
//
// It streams the sheets' XML itself, once. Excelize's row iterator gives either
// the shown text or the stored value, and never a cell's type or format; its
// other calls hold a whole sheet's XML tree in memory. Excelize still renders
// number formats.
package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"path"
	"slices"
	"strconv"
	"strings"

	"otif/internal/message"
	"otif/internal/table"
	"otif/xlsxio/internal/mark"
)

// Contents are the worksheets of a workbook.
type Contents struct {
	Sheets []table.Sheet // the planner's
	Own    []Own
}

// An Own is a sheet that OTIF Planner wrote. Only the first sheet of settings
// has its Rows: the others are read no further than their mark, so they cost
// next to nothing and count against no limit.
type Own struct {
	table.Sheet
	mark.Mark
}

// A book is a workbook while it is read.
type book struct {
	*archive
	date1904 bool
	// recalculate says that the program that wrote the file did not work out its formulas.
	recalculate bool
	tabs        []tab
	names       []definedName
	texts       []string // the shared strings
	looks       []look   // by style index
	cellsLeft   int
	textLeft    int
}

// A tab is a worksheet that is yet to be read.
type tab struct {
	name, part string
	position   string // among all tabs, as a defined name gives it
	hidden     bool
}

var errTooMuchText = errors.New("too much text")

// Read returns every worksheet of a workbook. The name serves in messages.
func Read(name string, data []byte) (Contents, error) {
	b, err := open(name, data)
	if err != nil {
		return Contents{}, err
	}
	own, planners, err := b.takeOwn()
	if err != nil {
		return Contents{}, explain(name, err)
	}
	sheets, err := b.readSheets(planners)
	return Contents{sheets, own}, explain(name, err)
}

// ReadOwn is Read without decoding the planner's sheets, whose size still counts.
func ReadOwn(name string, data []byte) ([]Own, error) {
	b, err := open(name, data)
	if err != nil {
		return nil, err
	}
	own, _, err := b.takeOwn()
	return own, explain(name, err)
}

// open reads the parts that all sheets share.
func open(name string, data []byte) (*book, error) {
	zipped, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, message.New("%s is damaged or was cut off. Download or export it again.", name)
	}
	b := &book{archive: newArchive(zipped), cellsLeft: table.MaxCells, textLeft: table.MaxTextBytes}
	main := b.mainPart()
	if err := b.refuse(name, main); err != nil {
		return nil, err
	}
	return b, explain(name, b.readIndex(main))
}

func explain(name string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errTooManyBytes):
		return message.New("%s unpacks to more than the limit of %d MB. Copy the open orders into a workbook of their own.", name, table.MaxUnpackedBytes>>20)
	case errors.Is(err, errTooMuchText):
		return message.New("%s holds more than the limit of %d MB of text. Copy the open orders into a workbook of their own.", name, table.MaxTextBytes>>20)
	}
	return message.New("%s is damaged (%v). Open it in Excel, let Excel repair it, and save it again.", name, err)
}

// refuse names the archives that are not workbooks.
func (b *book) refuse(name, main string) error {
	switch {
	case b.has("content.xml") && b.has("mimetype"):
		return message.New("%s is an OpenDocument file (.ods). Open it in LibreOffice or Excel and save it as an Excel workbook (.xlsx).", name)
	case b.has("xl/workbook.bin"):
		return message.New("%s is a binary workbook (.xlsb). Open it in Excel and save it as .xlsx, or as .xlsm if it has macros.", name)
	case b.has("index/document.iwa"):
		return message.New("%s is a Numbers document. Export it from Numbers as an Excel workbook (.xlsx).", name)
	case !b.has(main) || strings.HasPrefix(main, "word/") || strings.HasPrefix(main, "ppt/"):
		return message.New("%s is an archive or a document, not a workbook. If the workbook is inside it, unpack it first.", name)
	}
	return nil
}

type workbookXML struct {
	Properties struct {
		Date1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		OnLoad string `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Names []definedName `xml:"definedNames>definedName"`
}

func (b *book) readIndex(main string) error {
	var index workbookXML
	if err := b.unmarshal(main, &index); err != nil {
		return err
	}
	b.date1904, b.recalculate, b.names = isTrue(index.Properties.Date1904), isTrue(index.Calculation.OnLoad), index.Names
	links, err := b.links(main)
	if err != nil {
		return err
	}
	for i, entry := range index.Sheets {
		if link := links.byID(entry.ID); link.kind() == "worksheet" {
			b.tabs = append(b.tabs, tab{entry.Name, link.Target, strconv.Itoa(i), entry.State != "" && entry.State != "visible"})
		}
	}
	if err := b.readTexts(links.first("sharedStrings", path.Join(path.Dir(main), "sharedStrings.xml"))); err != nil {
		return err
	}
	return b.readFormats(links.first("styles", path.Join(path.Dir(main), "styles.xml")))
}

func (b *book) readSheets(tabs []tab) ([]table.Sheet, error) {
	var sheets []*sheet
	for _, t := range tabs {
		s := b.newSheet(t)
		if err := s.read(); err != nil {
			return nil, err
		}
		sheets = append(sheets, s)
	}
	if slices.ContainsFunc(sheets, func(s *sheet) bool { return len(s.unsolved) > 0 }) {
		b.solve(sheets, b.names)
	}
	all := make([]table.Sheet, len(sheets))
	for i, s := range sheets {
		s.spreadMerges()
		all[i] = s.Sheet
	}
	return all, nil
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }
