package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func within(name, folder string) bool { return name == folder || strings.HasPrefix(name, folder+"/") }

// flow lists the packages under internal in the order in which data passes through them.
var flow = []string{
	"message", "table", "order", "changeover", "orderbook", "report", "sealed", "settings", "worktime", "backlog", "replan",
	"review", "scenario", "explain", "solving", "whatif", "planner", "cli",
}

// importRules keep data flowing one way. Tests and benchmarks are free of them.
var importRules = []struct {
	rule   string
	broken func(file, imported string) bool
}{
	{"only xlsxio imports excelize", func(file, imported string) bool {
		return strings.Contains(imported, "/excelize") && !within(file, "xlsxio")
	}},
	{"only gui and main.go import Fyne or gui", func(file, imported string) bool {
		return (within(imported, "fyne.io") || within(imported, "otif/gui")) && !within(file, "gui") && path.Dir(file) != "."
	}},
	{"core imports only itself, messages and the standard library, and touches no file", func(file, imported string) bool {
		foreign := strings.Contains(imported, ".") || within(imported, "otif") && !within(imported, "otif/core") && imported != "otif/internal/message"
		return within(file, "core") && (foreign || slices.Contains([]string{"os", "io/fs", "net"}, imported))
	}},
	{"the checker and its adapters share no code with the solvers", func(file, imported string) bool {
		checker := within(file, "core/internal/check") || path.Dir(file) == "core" && strings.HasPrefix(path.Base(file), "check")
		return checker && within(imported, "otif") && imported != "otif/core/internal/check"
	}},
	{"each package of the flow imports only those before it", func(file, imported string) bool {
		from, to := slices.Index(flow, path.Base(path.Dir(file))), slices.Index(flow, path.Base(imported))
		return path.Dir(path.Dir(file)) == "internal" && path.Dir(imported) == "otif/internal" && from >= 0 && to >= from
	}},
	{"xlsxio does not import the flow", func(file, imported string) bool {
		return within(file, "xlsxio") && (within(imported, "otif/internal/planner") || within(imported, "otif/internal/cli"))
	}},
}

func TestImportRules(t *testing.T) {
	checked := 0
	err := filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		file := filepath.ToSlash(name)
		if err != nil || path.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go") || within(file, "bench") {
			return err
		}
		source, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		checked++
		for _, spec := range source.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			for _, r := range importRules {
				if r.broken(file, imported) {
					t.Errorf("%s imports %s, but %s", file, imported, r.rule)
				}
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d files: %v", checked, err)
	}
}
