// Package workbook reads the sheets of an .xlsx or .xlsm file.
//
// It streams the sheets' XML itself, once. Excelize's row iterator gives either
// the shown text or the stored value, and never a cell's type or format; its
// other calls hold a whole sheet's XML tree in memory. Excelize still renders
// number formats and works out formulas that have no stored result.
package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"path"
	"strings"

	"otif/internal/message"
	"otif/internal/table"
)

// A book is a workbook while it is read.
type book struct {
	archive
	date1904 bool
	// recalculate says that the program that wrote the file did not work out its formulas.
	recalculate bool
	texts       []string // the shared strings
	looks       []look   // by style index
	names       []string // the formulas of the defined names
	cellsLeft   int
	textLeft    int
}

var errTooMuchText = errors.New("too much text")

// Read returns every worksheet of a workbook. The name serves in messages.
func Read(name string, data []byte) ([]table.Sheet, error) {
	zipped, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, message.New("%s is damaged or was cut off. Download or export it again.", name)
	}
	b := &book{archive: newArchive(zipped), cellsLeft: table.MaxCells, textLeft: table.MaxTextBytes}
	main := b.mainPart()
	if err := b.refuse(name, main); err != nil {
		return nil, err
	}
	sheets, unsolved, err := b.readSheets(main)
	if errors.Is(err, errTooMuchText) {
		return nil, message.New("%s holds more than the limit of %d MB of text. Copy the open orders into a workbook of their own.", name, table.MaxTextBytes>>20)
	} else if err != nil {
		return nil, message.New("%s is damaged (%v). Open it in Excel, let Excel repair it, and save it again.", name, err)
	}
	if len(unsolved) > 0 && b.maySolve() {
		solve(data, b.affordable(unsolved, sheets))
	}
	all := make([]table.Sheet, len(sheets))
	for i, s := range sheets {
		b.spreadMerges(s)
		all[i] = s.Sheet
	}
	return all, nil
}

// refuse names the archives that are too large, or are not workbooks.
func (b *book) refuse(name, main string) error {
	switch {
	case b.unpackedBytes > table.MaxUnpackedBytes:
		return message.New("%s unpacks to more than the limit of %d MB. Copy the open orders into a workbook of their own.", name, table.MaxUnpackedBytes>>20)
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
	Names []struct {
		Name    string `xml:"name,attr"`
		Formula string `xml:",chardata"`
	} `xml:"definedNames>definedName"`
}

func (b *book) readSheets(main string) ([]*sheet, []formula, error) {
	var index workbookXML
	if err := b.unmarshal(main, &index); err != nil {
		return nil, nil, err
	}
	b.date1904, b.recalculate = isTrue(index.Properties.Date1904), isTrue(index.Calculation.OnLoad)
	for _, name := range index.Names {
		if !strings.HasPrefix(name.Name, "_xlnm.") { // print areas and filters
			b.names = append(b.names, name.Formula)
		}
	}
	links, err := b.links(main)
	if err != nil {
		return nil, nil, err
	}
	if err := b.readTexts(links.first("sharedStrings", path.Join(path.Dir(main), "sharedStrings.xml"))); err != nil {
		return nil, nil, err
	}
	if err := b.readFormats(links.first("styles", path.Join(path.Dir(main), "styles.xml"))); err != nil {
		return nil, nil, err
	}
	var sheets []*sheet
	var unsolved []formula
	for _, entry := range index.Sheets {
		link := links.byID(entry.ID)
		if link.kind() != "worksheet" {
			continue
		}
		s := &sheet{book: b, Sheet: table.Sheet{Name: entry.Name, Hidden: entry.State != "" && entry.State != "visible", Date1904: b.date1904}}
		if err := s.read(link.Target); err != nil {
			return nil, nil, err
		}
		sheets, unsolved = append(sheets, s), append(unsolved, s.unsolved...)
	}
	return sheets, unsolved, nil
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

// spreadMerges repeats each merged value in the rows that hold anything else.
func (b *book) spreadMerges(s *sheet) {
	// Real merges do not overlap, so they cannot take more steps than this.
	steps := table.MaxCells
	for _, merge := range s.merges {
		cell := s.Cell(merge.Top, merge.Left)
		cell.Merged = true
		for r := merge.Top; cell.Kind != table.Empty && r <= merge.Bottom && r < len(s.Rows); r++ {
			row := &s.Rows[r]
			growth := max(0, merge.Right+1-len(row.Cells))
			if steps -= max(1, merge.Right-merge.Left+1); steps < 0 || growth > b.cellsLeft {
				return
			}
			if len(row.Cells) == 0 {
				continue
			}
			b.cellsLeft -= growth
			row.Cells = append(row.Cells, make([]table.Cell, growth)...)
			for c := merge.Left; c <= merge.Right; c++ {
				if r != merge.Top || c != merge.Left {
					row.Cells[c] = cell
				}
			}
		}
	}
}
