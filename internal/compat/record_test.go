package compat

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

var (
	recordAs    = flag.String("record", "", "record a release under this number")
	programPath = flag.String("program", "", "the absolute path of that release's otif-cli")
	sourcePath  = flag.String("source", "", "the absolute path of that release's source")
)

func TestRecord(t *testing.T) {
	if *recordAs == "" {
		t.Skip("runs only with -record")
	}
	release := filepath.Join(testdata, "releases", *recordAs)
	check(t, os.Mkdir(release, 0o755)) // fails rather than replace a recording
	write := func(name string, lines []string) {
		check(t, os.WriteFile(filepath.Join(release, name), []byte(strings.Join(lines, "\n")+"\n"), 0o644))
	}
	write("api.txt", describeAPI(publicPackages(t, *sourcePath)))
	write("flags.txt", flagLines(t, released))
	recordWorkbooks(t, release)

	fields, answers := fieldTypes{}, []string{}
	for _, c := range cases {
		a := ask(t, released, release, c, fields)
		if c.determined != "" && a.Status != 0 {
			t.Errorf("%s: exit status %d\n%s", c.line, a.Status, a.stderr)
		}
		text, err := json.Marshal(a)
		check(t, err)
		answers = append(answers, string(text))
	}
	write("answers.json", []string{"[", strings.Join(answers, ",\n"), "]"})
	write("fields.txt", fields.lines())
}

// released is the program that is being recorded.
func released(t *testing.T, line string) result {
	var stdout, stderr strings.Builder
	cmd := exec.Command(*programPath, words(t, line)...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return result{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func recordWorkbooks(t *testing.T, release string) {
	workbooks := filepath.Join(release, "workbooks")
	check(t, os.Mkdir(workbooks, 0o755))
	enterCopy(t, release)
	writePlannersWorkbook(t, "week.csv", "week.xlsx")
	for _, line := range saves {
		program(released).succeed(t, line)
	}
	names, err := filepath.Glob("*.xlsx")
	check(t, err)
	for _, name := range names {
		check(t, os.WriteFile(filepath.Join(workbooks, name), readFile(t, name), 0o644))
	}
}

// writePlannersWorkbook makes a workbook that the program did not write: the
// orders, and a second sheet with a formula.
func writePlannersWorkbook(t *testing.T, orders, name string) {
	rows, err := csv.NewReader(bytes.NewReader(readFile(t, orders))).ReadAll()
	check(t, err)
	book := excelize.NewFile()
	defer book.Close()
	check(t, book.SetSheetName("Sheet1", "Backlog"))
	for i, row := range rows {
		check(t, book.SetSheetRow("Backlog", "A"+strconv.Itoa(i+1), &row))
	}
	_, err = book.NewSheet("Notes")
	check(t, err)
	check(t, book.SetCellStr("Notes", "A1", "Orders on the books"))
	check(t, book.SetCellFormula("Notes", "B1", "COUNTA(Backlog!A2:A99)"))
	check(t, book.SaveAs(name))
}
