package cli_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"otif/internal/cli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"otif-cli": func() { os.Exit(cli.Main(os.Args[1:], nil)) },
		"otif":     func() { os.Exit(cli.Main(os.Args[1:], standInWindow)) },
	})
}

// standInWindow prints what the real one would be asked to open.
func standInWindow(launch cli.Launch) error {
	if os.Getenv("DISPLAY") == "" {
		return cli.ErrNoDisplay
	}
	fmt.Printf("window %+v\n", launch)
	return nil
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"status": status, "json": jsonAt},
	})
}

// status N PROGRAM ARGS... runs a program that is to exit with status N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	if err := ts.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// jsonAt is "json PATH WANT": standard output is one object, and has WANT at a
// path such as front.0.full. A last step of "length" gives a list's length.
func jsonAt(ts *testscript.TestScript, _ bool, args []string) {
	var got, want any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &got))
	ts.Check(json.Unmarshal([]byte(args[1]), &want))
	for step := range strings.SplitSeq(args[0], ".") {
		list, isList := got.([]any)
		object, _ := got.(map[string]any)
		if i, err := strconv.Atoi(step); isList && err == nil && i < len(list) {
			got = list[i]
		} else if isList && step == "length" {
			got = float64(len(list))
		} else if value, ok := object[step]; ok {
			got = value
		} else {
			ts.Fatalf("%s has no %s", args[0], step)
		}
	}
	if fmt.Sprintf("%#v", got) != fmt.Sprintf("%#v", want) {
		ts.Fatalf("%s is %v, want %v", args[0], got, want)
	}
}
