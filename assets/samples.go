package assets

import _ "embed"

//go:generate go run ../xlsxio/internal/samples/generate

// Week is a workbook with an overbooked week at a cosmetics filling line,
// from Monday 1 March 2027 on the default shifts.
//
//go:embed sample-week.xlsx
var Week []byte

// Lines is a workbook with four weeks of orders for three lines, from the same Monday.
//
//go:embed sample-lines.xlsx
var Lines []byte

// Washes is a workbook with four overbooked weeks at three lines that are washed
// between families of products, from the same Monday.
//
//go:embed sample-washes.xlsx
var Washes []byte
