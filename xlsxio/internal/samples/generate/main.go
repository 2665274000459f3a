// Command generate writes the sample workbooks into the current folder.
package main

import (
	"log"
	"os"

	"otif/xlsxio/internal/samples"
)

func main() {
	for name, build := range map[string]func() ([]byte, error){
		"sample-week.xlsx":   samples.Week,
		"sample-lines.xlsx":  samples.Lines,
		"sample-washes.xlsx": samples.Washes,
	} {
		data, err := build()
		if err == nil {
			err = os.WriteFile(name, data, 0o644)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
