package compat

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
)

// An answer is what must stay of one command's result.
type answer struct {
	Line   string           `json:"line"`
	Status int              `json:"status"`
	Values map[string][]any `json:"values,omitempty"` // by path, as find takes it
	stderr string
}

func TestAnswersStay(t *testing.T) {
	eachRelease(t, func(t *testing.T, release string) {
		fields := fieldTypes{}
		for _, want := range decode[[]answer](t, string(readFile(t, release, "answers.json"))) {
			got := ask(t, today, release, testCase{want.Line, strings.Join(slices.Collect(maps.Keys(want.Values)), " ")}, fields)
			if got.Status != want.Status {
				t.Errorf("%s: exit status %d, was %d\n%s", want.Line, got.Status, want.Status, got.stderr)
				continue
			}
			for path, values := range want.Values {
				if !holds(got.Values[path], values) {
					t.Errorf("%s:\n%s is %v,\nwas %v", want.Line, path, got.Values[path], values)
				}
			}
		}
		for _, fault := range fields.faultsAgainst(readLines(t, release, "fields.txt")) {
			t.Error(fault)
		}
	})
}

// ask runs a case on fresh files, and adds the fields of its JSON to fields.
func ask(t *testing.T, run program, release string, c testCase, fields fieldTypes) answer {
	enterCopy(t, release)
	got := run(t, c.line)
	a := answer{Line: c.line, Status: got.status, Values: map[string][]any{}, stderr: got.stderr}
	if got.status != 0 || !strings.Contains(c.line, "--json") {
		return a
	}
	object := decode[any](t, got.stdout)
	command, _, _ := strings.Cut(c.line, " ")
	if strings.Contains(c.line, "numbers.") { // times are numbers there, and text with a calendar
		command += "(capacity)"
	}
	fields.add(command, object)
	for path := range strings.FieldsSeq(c.determined) {
		a.Values[path] = find(object, path)
	}
	return a
}

// find returns the values at a path such as "front.full". It goes through every
// element of a list or, with a step such as "order=A1", through those that match.
func find(value any, path string) []any {
	if path == "" {
		return []any{value}
	}
	found := []any{}
	switch value := value.(type) {
	case []any:
		for _, element := range value {
			found = append(found, find(element, path)...)
		}
	case map[string]any:
		step, rest, _ := strings.Cut(path, ".")
		if field, wanted, filters := strings.Cut(step, "="); filters && value[field] == wanted {
			return find(value, rest)
		}
		if inner, ok := value[step]; ok {
			return find(inner, rest)
		}
	}
	return found
}

// holds reports whether got is want, but for fields added to its objects.
func holds(got, want any) bool {
	switch want := want.(type) {
	case []any:
		list, ok := got.([]any)
		return ok && slices.EqualFunc(list, want, holds)
	case map[string]any:
		object, ok := got.(map[string]any)
		for field, value := range want {
			inner, has := object[field]
			ok = ok && has && holds(inner, value)
		}
		return ok
	case float64:
		number, ok := got.(float64)
		return ok && math.Abs(number-want) <= 1e-9*max(1, math.Abs(want))
	}
	return got == want
}

// fieldTypes has the JSON types seen at each path, over all of a command's cases:
// which case shows an optional field may depend on the plan that is chosen.
type fieldTypes map[string]map[string]bool

func (f fieldTypes) add(path string, value any) {
	kind := "null"
	switch value := value.(type) {
	case map[string]any:
		kind = "object"
		for field, inner := range value {
			f.add(path+"."+field, inner)
		}
	case []any:
		kind = "array"
		for _, element := range value {
			f.add(path+"[]", element)
		}
	case string:
		kind = "string"
	case float64:
		kind = "number"
	case bool:
		kind = "boolean"
	}
	if f[path] == nil {
		f[path] = map[string]bool{}
	}
	f[path][kind] = true
}

func (f fieldTypes) lines() (lines []string) {
	for _, path := range slices.Sorted(maps.Keys(f)) {
		lines = append(lines, path+" "+strings.Join(slices.Sorted(maps.Keys(f[path])), " "))
	}
	return lines
}

// faultsAgainst names the recorded fields that are gone or have another type.
// A field may cease to be null.
func (f fieldTypes) faultsAgainst(recorded []string) (faults []string) {
	for _, line := range recorded {
		path, was, _ := strings.Cut(line, " ")
		if len(f[path]) == 0 {
			faults = append(faults, path+" is gone")
		}
		for kind := range f[path] {
			if was != "null" && !strings.Contains(was, kind) {
				faults = append(faults, fmt.Sprintf("%s is %s, was %s", path, kind, was))
			}
		}
	}
	return faults
}
