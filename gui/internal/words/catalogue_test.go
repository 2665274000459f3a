package words

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2/lang"

	"otif/internal/message"
)

const root = "../../.."

// neverInTheWindow are the folders whose sentences only a terminal shows.
var neverInTheWindow = []string{"bench", "cmd", "scripts", "internal/cli"}

// formatPositions says which arguments of each function are formats.
var formatPositions = map[string][]int{
	"message.New": {0}, "message.Count": {1, 2}, "words.T": {0}, "words.N": {1, 2},
}

// formatsInSource returns each format that can reach the window, with one place where it is made.
func formatsInSource(t *testing.T) map[string]token.Position {
	formats, files := map[string]token.Position{}, token.NewFileSet()
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if within, _ := filepath.Rel(root, path); slices.Contains(neverInTheWindow, filepath.ToSlash(within)) {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			call, _ := node.(*ast.CallExpr)
			for _, i := range formatPositions[nameOfCall(call, file.Name.Name)] {
				if literal, ok := call.Args[i].(*ast.BasicLit); ok {
					format, _ := strconv.Unquote(literal.Value)
					formats[format] = files.Position(call.Pos())
				} else if file.Name.Name != "words" {
					t.Errorf("%v: the format is not a literal", files.Position(call.Pos()))
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return formats
}

func nameOfCall(call *ast.CallExpr, within string) string {
	if call == nil {
		return ""
	}
	switch function := call.Fun.(type) {
	case *ast.Ident:
		return within + "." + function.Name
	case *ast.SelectorExpr:
		if pkg, ok := function.X.(*ast.Ident); ok {
			return pkg.Name + "." + function.Sel.Name
		}
	}
	return ""
}

var (
	verb   = regexp.MustCompile(`%([-+# 0-9.]*)(?:\[(\d+)\])?([a-zA-Z%])`)
	letter = regexp.MustCompile(`\pL`)
)

// verbsOf returns how a format prints each of its arguments, by number.
func verbsOf(format string) map[int]string {
	verbs, next := map[int]string{}, 1
	for _, match := range verb.FindAllStringSubmatch(format, -1) {
		if match[2] != "" {
			next, _ = strconv.Atoi(match[2])
		}
		if match[3] != "%" {
			verbs[next] = match[1] + match[3]
			next++
		}
	}
	return verbs
}

func TestItalianCoversTheSourceExactly(t *testing.T) {
	var italian map[string]string
	if err := json.Unmarshal(ownItalian, &italian); err != nil {
		t.Fatal(err)
	}
	formats := formatsInSource(t)
	for _, format := range slices.Sorted(maps.Keys(formats)) {
		switch translation := italian[format]; {
		case translation == "" && letter.MatchString(verb.ReplaceAllString(format, "")):
			t.Errorf("%v: missing from it.json: %q", formats[format], format)
		case translation != "" && !maps.Equal(verbsOf(format), verbsOf(translation)):
			t.Errorf("the verbs of %q differ from those of %q", translation, format)
		}
	}
	for format := range italian {
		if _, used := formats[format]; !used {
			t.Errorf("unused in it.json: %q", format)
		}
	}
}

func TestEitherLanguageOnAnySystem(t *testing.T) {
	before := current
	t.Cleanup(func() { current = before })
	for _, c := range []struct {
		system      string
		choice      Language
		ours, fynes string
	}{
		{"it_IT.UTF-8", System, "2 celle non sono leggibili.", "Annulla"},
		{"it_IT.UTF-8", English, "2 cells cannot be read.", "Cancel"},
		{"de_DE.UTF-8", System, "2 cells cannot be read.", "Cancel"},
		{"en_US.UTF-8", Italian, "2 celle non sono leggibili.", "Annulla"},
		{"C.UTF-8", Italian, "2 celle non sono leggibili.", "Annulla"},
		{"C", English, "2 cells cannot be read.", "Cancel"},
	} {
		t.Setenv("LC_ALL", c.system)
		t.Setenv("LANGUAGE", "")
		if preferredLanguage() != tagOf(c.system) {
			t.Skip("this system does not take its language from the environment")
		}
		if err := Use(c.choice); err != nil {
			t.Fatal(err)
		}
		ours := Say(message.Count(2, "%d cell cannot be read.", "%d cells cannot be read."))
		if ours != c.ours || lang.L("Cancel") != c.fynes {
			t.Errorf("%q on %s: %q and %q", c.choice, c.system, ours, lang.L("Cancel"))
		}
	}
}
