package xlsxio

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"otif/internal/message"
	"otif/internal/table"
	"otif/xlsxio/internal/delimited"
	"otif/xlsxio/internal/mark"
	"otif/xlsxio/internal/workbook"
)

// Open reads a workbook or a CSV file. It keeps no hold on the file.
func Open(path string) (*File, error) {
	data, err := readLimited(path)
	if err != nil {
		return nil, err
	}
	f, err := Parse(filepath.Base(path), data)
	if err != nil {
		return nil, err
	}
	f.Path, err = filepath.Abs(path)
	return f, err
}

// Parse reads a file that is already in memory, and keeps data. The content
// decides the format; the name serves in messages.
func Parse(name string, data []byte) (*File, error) {
	if len(data) > table.MaxFileBytes {
		return nil, tooLarge(name)
	}
	if err := refuseForeign(name, data); err != nil {
		return nil, err
	}
	f := &File{Name: name, isCSV: !isZip(data), data: data}
	read := workbook.Read
	if f.isCSV {
		read = readText
	}
	contents, err := read(name, data)
	if err == nil {
		f.Sheets, err = contents.Sheets, f.takeOwnSheets(contents.Own)
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

func readText(name string, data []byte) (workbook.Contents, error) {
	sheet, err := delimited.Read(name, data)
	sheet.Name = "Orders"
	if m := mark.Find(&sheet); m.Kind != "" { // a plan sheet that was saved as text
		return workbook.Contents{Own: []workbook.Own{{Sheet: sheet, Mark: m}}}, err
	}
	return workbook.Contents{Sheets: []table.Sheet{sheet}}, err
}

func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, message.New("There is no file %s. Check the name and the folder.", path)
	}
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, unreadable(path, err)
	case info.IsDir():
		return nil, message.New("%s is a folder. Choose a workbook or a CSV file in it.", path)
	case info.Size() > table.MaxFileBytes:
		return nil, tooLarge(filepath.Base(path))
	}
	// A pipe has no size, so the limit holds for the reading too.
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, table.MaxFileBytes+1)); err != nil {
		return nil, unreadable(path, err)
	}
	return data.Bytes(), nil
}

func unreadable(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return message.New("%s cannot be read (%v). Close any program that holds it, check that you may open it, and try again.", path, err)
}

func tooLarge(name string) error {
	return message.New("%s is larger than the limit of %d MB. Copy the open orders into a workbook of their own.", name, table.MaxFileBytes>>20)
}
