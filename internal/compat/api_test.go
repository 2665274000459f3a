package compat

import (
	"fmt"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var moduleRoot = filepath.Join(testdata, "..", "..", "..")

func TestExportedAPIStays(t *testing.T) {
	api := describeAPI(publicPackages(t, moduleRoot))
	for _, line := range api {
		if strings.Contains(line, "invalid type") {
			t.Errorf("exposes a type that is unknown, or of another module: %s", line)
		}
	}
	eachRelease(t, func(t *testing.T, release string) {
		for _, line := range readLines(t, release, "api.txt") {
			if _, found := slices.BinarySearch(api, line); !found {
				t.Errorf("gone or changed: %s", line)
			}
		}
	})
}

func TestOutsideCallerCanNameEveryType(t *testing.T) {
	public := publicPackages(t, moduleRoot)
	aliased := map[types.Type]bool{}
	for _, pkg := range public {
		for _, object := range exported(pkg) {
			if _, ok := object.(*types.TypeName); ok {
				aliased[types.Unalias(object.Type())] = true
			}
		}
	}
	for _, pkg := range public {
		for _, named := range describe(pkg, true).reached {
			if name := named.Obj(); (isInternal(name.Pkg()) || !name.Exported()) && !aliased[named] {
				t.Errorf("%s exposes %s, which has no exported alias", pkg.Path(), named)
			}
		}
	}
}

// describeAPI states, in sorted lines, each fact that a caller may rely on.
func describeAPI(packages []*types.Package) (lines []string) {
	for _, pkg := range packages {
		lines = append(lines, describe(pkg, false).lines...)
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// A description has the facts about a package's exported names, and about the
// module's types that they reach. It stands in for apidiff, which needs both
// sources at hand and takes the move of an internal type for a break.
type description struct {
	lines   []string
	reached []*types.Named
	// Without a name for an internal type, a caller can pass a pointer to it
	// only as nil, so its members bind nobody. throughPointers includes them anyway.
	throughPointers bool
}

func describe(pkg *types.Package, throughPointers bool) description {
	d := description{throughPointers: throughPointers}
	for _, object := range exported(pkg) {
		name, spelled := pkg.Path()+"."+object.Name(), d.spell(object.Type())
		switch object := object.(type) {
		case *types.Const:
			d.state("%s const %s = %s", name, spelled, object.Val().ExactString())
		case *types.Var:
			d.state("%s var %s", name, spelled)
		case *types.TypeName:
			if object.IsAlias() {
				d.state("%s = %s", name, spelled)
			}
		default:
			d.state("%s %s", name, spelled)
		}
	}
	for i := 0; i < len(d.reached); i++ { // the list grows meanwhile
		d.stateMembers(d.reached[i])
	}
	return d
}

func (d *description) state(format string, args ...any) {
	d.lines = append(d.lines, fmt.Sprintf(format, args...))
}

func (d *description) stateMembers(named *types.Named) {
	name := nameOf(named)
	if types.Comparable(named) {
		d.state("%s comparable", name)
	}
	if structure, ok := named.Underlying().(*types.Struct); ok {
		d.state("%s struct", name)
		fields := slices.Collect(structure.Fields())
		ordered := !slices.ContainsFunc(fields, func(f *types.Var) bool { return !f.Exported() })
		for i, field := range fields {
			if field.Exported() {
				d.state("%s.%s field %s", name, field.Name(), d.spell(field.Type()))
			}
			if field.Exported() && field.Embedded() {
				d.state("%s.%s embedded", name, field.Name())
			}
			if ordered {
				d.state("%s.%s at %d", name, field.Name(), i)
			}
		}
	} else {
		d.state("%s is %s", name, d.spell(named.Underlying()))
	}
	for star, receiver := range map[string]types.Type{"": named, "*": types.NewPointer(named)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				d.state("%s%s.%s %s", name, star, method.Obj().Name(), d.spell(method.Type()))
			}
		}
	}
}

// nameOf leaves out an internal type's package, which no caller can see.
func nameOf(named *types.Named) string {
	if isInternal(named.Obj().Pkg()) {
		return "internal." + named.Obj().Name()
	}
	return types.TypeString(named, nil)
}

// spell writes a type without aliases or parameter names, and notes what it reaches.
func (d *description) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if pkg := t.Obj().Pkg(); pkg != nil && strings.HasPrefix(pkg.Path(), module) && !slices.Contains(d.reached, t) {
			d.reached = append(d.reached, t)
		}
		return nameOf(t)
	case *types.Pointer:
		return "*" + d.spell(t.Elem())
	case *types.Slice:
		return "[]" + d.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), d.spell(t.Elem()))
	case *types.Map:
		return "map[" + d.spell(t.Key()) + "]" + d.spell(t.Elem())
	case *types.Signature:
		return d.spellSignature(t)
	default:
		return types.TypeString(t, nil)
	}
}

func (d *description) spellSignature(signature *types.Signature) string {
	var params, results []string
	for param := range signature.Params().Variables() {
		speller := d
		if _, pointer := types.Unalias(param.Type()).(*types.Pointer); pointer && !d.throughPointers {
			speller = new(description)
		}
		params = append(params, speller.spell(param.Type()))
	}
	if signature.Variadic() {
		params[len(params)-1] += "..."
	}
	for result := range signature.Results().Variables() {
		results = append(results, d.spell(result.Type()))
	}
	return fmt.Sprintf("func(%s) (%s)", strings.Join(params, ", "), strings.Join(results, ", "))
}
