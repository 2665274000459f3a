package graft

import (
	"fmt"
	"hash/crc32"
	"strings"
)

// A sheet that Add writes is sealed: the identifier of its link ends in a hash
// of its name and its part's CRC. The archive lists each CRC, so a sheet that no
// program has rewritten is known without unpacking it. Spreadsheets renumber the
// links when they save, which only means that the sheet has to be read.

const sealSeparator = "_"

func seal(sheet string, crc uint32) string {
	return fmt.Sprintf("%s%08x", sealSeparator, crc32.Update(crc, crc32.IEEETable, []byte(sheet)))
}

// Sealed returns the sheets that have the name and the very bytes that Add gave them.
func (b *Book) Sealed() map[string]bool {
	sealed := map[string]bool{}
	for _, sheet := range b.sheets() {
		name := sheet.attr("name")
		if file := b.files[key(b.sheetPart(name))]; file != nil && strings.HasSuffix(sheet.attr("id"), seal(name, file.CRC32)) {
			sealed[name] = true
		}
	}
	return sealed
}
