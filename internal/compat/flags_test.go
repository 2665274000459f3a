package compat

import (
	"regexp"
	"strings"
	"testing"
)

// Each recorded line gives a command one flag, with a value of the widest kind
// that the release's parser took. The cases hold what the values mean.
func TestCommandsKeepTheirFlags(t *testing.T) {
	eachRelease(t, func(t *testing.T, release string) {
		for _, line := range readLines(t, release, "flags.txt") {
			if got := today(t, line); got.status != 0 {
				t.Errorf("%s: exit status %d\n%s", line, got.status, got.stderr)
			}
		}
	})
}

var (
	commandInHelp = regexp.MustCompile(`(?m)^  ([a-z-]+)  +[A-Z]`)
	flagInHelp    = regexp.MustCompile(`(?m)^  (?:(-\w),|   ) (--[a-z-]+)( \S+)?`)
)

// flagLines lists a command line for each flag in the help of each command.
// --help keeps the command from running, but not its flags from being parsed.
func flagLines(t *testing.T, run program) (lines []string) {
	commands := []string{""}
	for _, match := range commandInHelp.FindAllStringSubmatch(run.succeed(t, "--help"), -1) {
		commands = append(commands, match[1])
	}
	widest := map[string]string{} // by flag, as the help shows it
	for _, command := range commands {
		help := strings.TrimSpace(command + " --help")
		for _, match := range flagInHelp.FindAllStringSubmatch(run.succeed(t, help), -1) {
			short, long, takesValue := match[1], match[2], match[3] != ""
			if takesValue && widest[match[0]] == "" {
				widest[match[0]] = widestValue(t, run, help+" "+long)
			}
			for _, flag := range strings.Fields(short + " " + long) {
				lines = append(lines, help+" "+flag+widest[match[0]])
			}
		}
	}
	return lines
}

func widestValue(t *testing.T, run program, line string) string {
	for _, value := range []string{"=text", "=2.5", "=3", "=10s", "=100MB", "=exact", "=auto", "=all", "=keep", "=nothing", "=best"} {
		if run(t, line+value).status == 0 {
			return value
		}
	}
	t.Fatalf("%s takes no kind of value that is known here", line)
	return ""
}
