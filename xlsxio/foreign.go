package xlsxio

import (
	"bytes"
	"path/filepath"
	"strings"

	"otif/internal/message"
)

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// refuseForeign names the files that are neither a zip archive nor delimited text.
func refuseForeign(name string, data []byte) error {
	const compoundFile = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	head := textHead(data)
	switch {
	case isZip(data):
		return nil
	case strings.HasPrefix(name, "~$"):
		return message.New("%s is the note that Excel keeps beside an open workbook. Open %s instead.", name, name[2:])
	case head == "" && len(data) <= headBytes:
		return message.New("%s is empty. Export or download it again.", name)
	case bytes.HasPrefix(data, []byte(compoundFile)) && (hasStream(data, "DRMEncryptedDataSpace") || hasStream(data, "DRMContent")):
		return message.New("%s is encrypted by a sensitivity label. Open it in Excel, choose a label that does not encrypt (Home, Sensitivity) and save a copy. If you may not, ask its owner for one.", name)
	case bytes.HasPrefix(data, []byte(compoundFile)) && hasStream(data, "EncryptedPackage"):
		return message.New("%s is protected by a password. Open it in Excel, remove the password (File, Info, Protect Workbook) and save a copy.", name)
	case bytes.HasPrefix(data, []byte(compoundFile)):
		return message.New("%s is in the old Excel 97-2003 format (.xls). Open it in Excel and save it as an Excel workbook (.xlsx).", name)
	case strings.HasPrefix(head, "%pdf"):
		return message.New("%s is a PDF document. Export the orders as .xlsx or .csv instead.", name)
	case strings.HasPrefix(head, "<?xml") && !strings.Contains(head, "<html"):
		return message.New("%s is an XML document, not a workbook. Open it in Excel and save it as an Excel workbook (.xlsx).", name)
	case isWebPage(head):
		return message.New("%s is a web page (HTML), not a workbook. Open it in Excel and save it as an Excel workbook (.xlsx).", name)
	case strings.HasPrefix(head, "pk") && len(data) < 30 && !strings.EqualFold(filepath.Ext(name), ".csv"):
		return message.New("%s is damaged or was cut off. Download or export it again.", name)
	}
	return nil
}

const headBytes = 1024

// textHead returns the start of a file in lower case, good enough to spot
// ASCII words in UTF-8 and UTF-16.
func textHead(data []byte) string {
	head := bytes.ReplaceAll(data[:min(len(data), headBytes)], []byte{0}, nil)
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		head = bytes.TrimPrefix(head, []byte(mark))
	}
	return strings.ToLower(strings.TrimSpace(string(head)))
}

func isWebPage(head string) bool {
	if strings.HasPrefix(head, "mime-version:") {
		return true
	}
	for _, tag := range []string{"<!doctype", "<html", "<table", "<head", "<meta", "<body", "<style", "<div"} {
		if strings.HasPrefix(head, "<") && strings.Contains(head, tag) {
			return true
		}
	}
	return false
}

// hasStream looks for the name, in UTF-16, of a stream of a compound file.
func hasStream(data []byte, name string) bool {
	return bytes.Contains(data, []byte(strings.Join(strings.Split(name, ""), "\x00")))
}
