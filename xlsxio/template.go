package xlsxio

import "otif/xlsxio/internal/samples"

// Template returns a blank order workbook, with validation and help.
func Template() ([]byte, error) { return samples.Template() }
