package xlsxio

import "errors"

// Open reads a file.
func Open(path string) (*File, error) { return Parse(path, nil) }

// Parse reads a file that is already in memory.
func Parse(name string, data []byte) (*File, error) { return &File{data: data}, errors.ErrUnsupported }
