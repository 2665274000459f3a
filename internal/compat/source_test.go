package compat

import (
	"errors"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "otif/"

var (
	positions = token.NewFileSet()
	standard  = importer.ForCompiler(positions, "source", nil)
)

// Without cgo, the standard library is read without a C compiler.
func init() { build.Default.CgoEnabled = false }

// A sourceTree reads the declarations of the module's packages. Unlike
// go/packages it leaves other modules out, so the window need not be built; a
// type of theirs comes out as "invalid type".
type sourceTree struct {
	root     string
	packages map[string]*types.Package
}

func (s sourceTree) Import(path string) (*types.Package, error) {
	folder, own := strings.CutPrefix(path, module)
	switch {
	case s.packages[path] != nil:
		return s.packages[path], nil
	case strings.Contains(path, "."):
		return nil, errors.New("another module")
	case !own:
		return standard.Import(path)
	}
	listed, err := build.ImportDir(filepath.Join(s.root, folder), 0)
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, name := range listed.GoFiles {
		file, err := parser.ParseFile(positions, filepath.Join(listed.Dir, name), nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	config := types.Config{Importer: s, IgnoreFuncBodies: true, Error: func(error) {}}
	s.packages[path], _ = config.Check(path, positions, files, nil)
	return s.packages[path], nil
}

// publicPackages returns the packages under root that another module can import.
func publicPackages(t *testing.T, root string) (public []*types.Package) {
	tree := sourceTree{root, map[string]*types.Package{}}
	check(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || path == root {
			return err
		}
		if name := entry.Name(); name == "internal" || name == "testdata" || name[0] == '.' {
			return fs.SkipDir
		}
		if listed, _ := build.ImportDir(path, 0); listed.IsCommand() || len(listed.GoFiles) == 0 {
			return nil
		}
		folder, _ := filepath.Rel(root, path)
		pkg, err := tree.Import(module + filepath.ToSlash(folder))
		public = append(public, pkg)
		return err
	}))
	return public
}

func isInternal(pkg *types.Package) bool {
	return pkg != nil && slices.Contains(strings.Split(pkg.Path(), "/"), "internal")
}

func exported(pkg *types.Package) (objects []types.Object) {
	for _, name := range pkg.Scope().Names() {
		if token.IsExported(name) {
			objects = append(objects, pkg.Scope().Lookup(name))
		}
	}
	return objects
}
