package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"

	"otif/core"
)

func readJSON(path string, into any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, into)
}

// readRows returns the numbers of a CSV file, without its header and its first
// column. It wants at least so many in each row.
func readRows(path string, least int) ([][]core.Time, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(records) == 0 || len(records[0]) <= least {
		return nil, fmt.Errorf("%s has too few columns", path)
	}
	rows := make([][]core.Time, len(records)-1)
	for i, record := range records[1:] {
		rows[i], err = parseNumbers(record[1:])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return rows, nil
}

func readNumbers(path string) ([]core.Time, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseNumbers(strings.Fields(string(data)))
}

// parseNumbers takes a blank for 0.
func parseNumbers(fields []string) ([]core.Time, error) {
	numbers := make([]core.Time, len(fields))
	for i, field := range fields {
		n, err := strconv.Atoi(field)
		if err != nil && field != "" {
			return nil, err
		}
		numbers[i] = core.Time(n)
	}
	return numbers, nil
}
