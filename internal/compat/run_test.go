package compat

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"otif/internal/cli"
)

// testdata is absolute, because the tests change their working folder.
var testdata, _ = filepath.Abs("testdata")

// A result is what a command left behind.
type result struct {
	status         int
	stdout, stderr string
}

// A program runs a command line in the working folder.
type program func(t *testing.T, line string) result

// today is the program that this source builds.
func today(t *testing.T, line string) result {
	t.Helper()
	stdout, stderr := os.Stdout, os.Stderr
	defer func() { os.Stdout, os.Stderr = stdout, stderr }()
	readOut, readErr := capture(t, &os.Stdout), capture(t, &os.Stderr)
	status := cli.Main(words(t, line), nil)
	return result{status, readOut(), readErr()}
}

// capture diverts a stream, and returns a function that reads what it got.
func capture(t *testing.T, stream **os.File) func() string {
	file, err := os.CreateTemp("", "otif-compat")
	check(t, err)
	*stream = file
	return func() string {
		check(t, file.Close())
		defer os.Remove(file.Name())
		return string(readFile(t, file.Name()))
	}
}

// words splits a command line at the spaces outside double quotes.
func words(t *testing.T, line string) []string {
	t.Helper()
	if line == "" {
		return nil
	}
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma = ' '
	args, err := reader.Read()
	check(t, err)
	return args
}

// succeed runs a command that has to exit with 0, and returns its output.
func (run program) succeed(t *testing.T, line string) string {
	t.Helper()
	got := run(t, line)
	if got.status != 0 {
		t.Fatalf("%s: exit status %d\n%s", line, got.status, got.stderr)
	}
	return got.stdout
}

// eachRelease runs a test with the folder of each recording.
func eachRelease(t *testing.T, test func(t *testing.T, release string)) {
	releases, err := filepath.Glob(filepath.Join(testdata, "releases", "*"))
	if err != nil || len(releases) == 0 {
		t.Fatalf("no release is recorded: %v", err)
	}
	for _, release := range releases {
		t.Run(filepath.Base(release), func(t *testing.T) { test(t, release) })
	}
}

// enterCopy works in a fresh copy of the books and of a release's workbooks.
func enterCopy(t *testing.T, release string) {
	folder := t.TempDir()
	check(t, os.CopyFS(folder, os.DirFS(filepath.Join(testdata, "books"))))
	check(t, os.CopyFS(folder, os.DirFS(filepath.Join(release, "workbooks"))))
	t.Chdir(folder)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return data
}

func readLines(t *testing.T, path ...string) []string {
	t.Helper()
	return strings.FieldsFunc(string(readFile(t, path...)), func(r rune) bool { return r == '\n' || r == '\r' })
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	check(t, json.Unmarshal([]byte(text), &value))
	return value
}
