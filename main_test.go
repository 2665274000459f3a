package main

import (
	"bytes"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

const asProgram = "OTIF_TEST_MAIN"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

// otif runs the program with no display, in a locale that Fyne complains about.
func otif(t *testing.T, args ...string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	home := t.TempDir()
	command := exec.Command(os.Args[0], args...)
	command.Env = append(os.Environ(), asProgram+"=1", "LC_ALL=C.UTF-8", "LANGUAGE=", "DISPLAY=", "WAYLAND_DISPLAY=", "XDG_CONFIG_HOME="+home, "XDG_CACHE_HOME="+home)
	command.Stdout, command.Stderr = &out, &errs
	if err := command.Run(); command.ProcessState == nil {
		t.Fatal(err)
	}
	return out.String(), errs.String(), command.ProcessState.ExitCode()
}

func TestACommandLeavesStandardErrorEmpty(t *testing.T) {
	stdout, stderr, status := otif(t, "--version")
	if stdout == "" || stderr != "" || status != 0 {
		t.Errorf("status %d, output %q, errors %q", status, stdout, stderr)
	}
}

func TestWithoutADisplayItPointsToTheCommandLine(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only here can the environment take the display away")
	}
	_, stderr, status := otif(t)
	if status != 1 || !strings.Contains(stderr, "No window can open") || !strings.Contains(stderr, "otif-cli") || strings.Count(stderr, "\n") != 1 {
		t.Errorf("status %d, errors %q", status, stderr)
	}
}
