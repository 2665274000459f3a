package planner

import (
	"os"
	"path/filepath"
	"slices"

	"otif/internal/orderbook"
	"otif/xlsxio"
)

// A sideFile is a further file that a reading needs, as it was on disk.
type sideFile struct {
	stored, path   string // as the options have it, and where it was found
	size, modified int64
}

// sideFilesOf finds the file of rates, if there is one, and then those of changeovers.
// On a colleague's computer each is looked for beside the orders.
func sideFilesOf(options orderbook.Options, ordersPath string) (files []sideFile) {
	for _, stored := range slices.Concat([]string{options.RatesFile}, options.Changeovers.Files) {
		if stored == "" || slices.ContainsFunc(files, func(f sideFile) bool { return f.stored == stored }) {
			continue
		}
		file := sideFile{stored: stored, path: stored}
		beside := filepath.Join(filepath.Dir(ordersPath), orderbook.FileName(stored))
		for _, path := range []string{stored, beside} {
			if info, err := os.Stat(path); err == nil {
				file = sideFile{stored, path, info.Size(), info.ModTime().UnixNano()}
				break
			}
		}
		files = append(files, file)
	}
	return files
}

// readWith reads the orders together with some further files.
func readWith(orders *xlsxio.File, files []sideFile, options orderbook.Options) (*orderbook.Book, error) {
	var rates orderbook.File
	var more []orderbook.File
	for _, side := range files {
		file, err := xlsxio.Open(side.path)
		if err != nil {
			return nil, err
		}
		if side.stored == options.RatesFile {
			rates.Sheets = file.Sheets
		} else {
			more = append(more, orderbook.File{Name: side.stored, Sheets: file.Sheets})
		}
	}
	return orderbook.Read(orders.Sheets, rates.Sheets, options, more...)
}
