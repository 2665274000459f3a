package gui

import (
	"archive/zip"
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"otif/internal/cli"
	"otif/internal/order"
)

// With this variable naming a file, the test program is the real window on that file.
const realWindowFile = "OTIF_TEST_WINDOW"

func TestMain(m *testing.M) {
	if file := os.Getenv(realWindowFile); file != "" {
		go answerQuestions(os.Stdin, os.Stdout)
		if err := Run(cli.Launch{File: file}); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		return
	}
	os.Exit(m.Run())
}

// A sighting is what the real window shows, and where a label is on it.
type sighting struct {
	Screen string
	Found  bool
	X, Y   int
}

// answerQuestions tells, for each label asked for, where it is. It only looks:
// every click and key comes through the X server.
func answerQuestions(questions io.Reader, answers io.Writer) {
	for labels := bufio.NewScanner(questions); labels.Scan(); {
		var seen sighting
		fyne.DoAndWait(func() {
			c := fyne.CurrentApp().Driver().AllWindows()[0].Canvas()
			at, found := placeOf(c, labels.Text())
			seen.Screen, seen.Found = screenText(c), found
			seen.X, seen.Y = c.PixelCoordinateForPosition(at)
		})
		_ = json.NewEncoder(answers).Encode(seen)
	}
}

// An xDesktop is an X server with the real window on it.
type xDesktop struct {
	*testing.T
	env       []string
	window    string
	questions io.Writer
	answers   *json.Decoder
	program   *exec.Cmd
}

const desktopPatience = 3 * time.Minute

func (d *xDesktop) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d *xDesktop) launch(command *exec.Cmd) {
	d.must(command.Start())
	d.Cleanup(func() {
		_ = command.Process.Signal(os.Interrupt)
		defer time.AfterFunc(10*time.Second, func() { _ = command.Process.Kill() }).Stop()
		_ = command.Wait()
	})
}

// newDesktop starts a server on a free display, and prepares the window on a file.
func newDesktop(t *testing.T, home, file string, serverOptions ...string) *xDesktop {
	for _, tool := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("the real window needs %s", tool)
		}
	}
	if runtime.GOOS != "linux" {
		t.Skip("here the window does not use an X server")
	}
	d := &xDesktop{T: t}
	server := exec.Command("Xvfb", append(serverOptions, "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset")...)
	numbers, err := server.StdoutPipe()
	d.must(err)
	d.launch(server)
	var display int
	_, err = fmt.Fscan(numbers, &display)
	d.must(err)
	d.env = append(os.Environ(), fmt.Sprint("DISPLAY=:", display), "LC_ALL=C.UTF-8", "LANGUAGE=", "XDG_CONFIG_HOME="+home, "XDG_CACHE_HOME="+home)

	d.program = exec.Command(os.Args[0])
	d.program.Env = append(d.env, realWindowFile+"="+file)
	return d
}

func (d *xDesktop) openWindow() {
	questions, err := d.program.StdinPipe()
	d.must(err)
	answers, err := d.program.StdoutPipe()
	d.must(err)
	d.questions, d.answers, d.program.Stderr = questions, json.NewDecoder(answers), os.Stderr
	d.launch(d.program)
	// A search fails if some window goes meanwhile, as the probe for OpenGL does.
	for deadline := time.Now().Add(desktopPatience); d.window == "" && time.Now().Before(deadline); time.Sleep(100 * time.Millisecond) {
		search := exec.Command("xdotool", "search", "--onlyvisible", "--name", title)
		search.Env = d.env
		found, _ := search.Output()
		d.window = strings.TrimSpace(string(found))
	}
	d.xdotool("windowfocus", "--sync", d.window)
}

func (d *xDesktop) xdotool(args ...string) {
	d.Helper()
	command := exec.Command("xdotool", args...)
	command.Env = d.env
	defer time.AfterFunc(desktopPatience, func() { _ = command.Process.Kill() }).Stop()
	if output, err := command.CombinedOutput(); err != nil {
		d.Fatalf("xdotool %q: %v: %s", args, err, output)
	}
}

// await returns a sighting once it is as wanted, and has stayed put for a frame or two.
func (d *xDesktop) await(label string, wanted func(sighting) bool) sighting {
	d.Helper()
	var before sighting
	for deadline := time.Now().Add(desktopPatience); ; time.Sleep(50 * time.Millisecond) {
		var seen sighting
		fmt.Fprintln(d.questions, label)
		d.must(d.answers.Decode(&seen))
		if wanted(seen) && seen == before {
			return seen
		}
		before = seen
		if time.Now().After(deadline) {
			d.Fatalf("%q never showed:\n%s", label, seen.Screen)
		}
	}
}

func (d *xDesktop) sees(text string) {
	d.Helper()
	d.await(text, func(s sighting) bool { return strings.Contains(s.Screen, text) })
}

func (d *xDesktop) press(button, label string) {
	d.Helper()
	seen := d.await(label, func(s sighting) bool { return s.Found })
	d.xdotool("mousemove", "--window", d.window, fmt.Sprint(seen.X), fmt.Sprint(seen.Y), "click", button)
}

func (d *xDesktop) click(label string)      { d.Helper(); d.press("1", label) }
func (d *xDesktop) rightClick(label string) { d.Helper(); d.press("3", label) }

func TestTheRealWindowFromImportToSavedSheet(t *testing.T) {
	home := t.TempDir()
	orders := filepath.Join(home, "orders.csv")
	if err := os.WriteFile(orders, []byte(strings.Replace(fiveOrders, "First fragment (h)", "Zq", 1)), 0o600); err != nil {
		t.Fatal(err)
	}
	d := newDesktop(t, home, orders)
	d.openWindow()

	d.click("Not used")
	d.click("First fragment")
	d.await("a role for every column", func(s sighting) bool { return !strings.Contains(s.Screen, "no order can be split") })
	d.click("Plan 5 orders")
	d.sees(mostFull)

	d.rightClick("Elm")
	d.click("Must be full")
	d.sees("Decision")
	d.rightClick("Alder")
	d.click("Leave out")
	d.sees("Left out")
	d.xdotool("key", "ctrl+z")
	d.sees(mostFull)
	d.xdotool("key", "Left")
	d.sees(mostServed)

	d.click("Save plan")
	d.sees("File name")
	d.xdotool("key", "Return")
	d.sees("The plan is saved")
	d.xdotool("key", "Escape")
	d.sees(mostServed)
	d.xdotool("key", "ctrl+q")
	defer time.AfterFunc(desktopPatience, func() { _ = d.program.Process.Kill() }).Stop()
	d.must(d.program.Wait())

	saved := filepath.Join(home, "orders plan.xlsx")
	stored := storedIn(t, saved)
	if len(stored.Decisions) != 1 || stored.Decisions[0].Order != "A5" || stored.Decisions[0].Kind != order.MustBeFull {
		t.Errorf("the decisions saved are %v", stored.Decisions)
	}
	if text := sheetsOf(t, saved); !strings.Contains(text, mostServed) || !strings.Contains(text, ">First fragment") {
		t.Error("the saved sheets do not show the plan picked")
	}
	if log, _ := os.ReadFile(filepath.Join(home, "otif", "window.log")); !strings.Contains(string(log), `"message":"saved"`) || strings.Contains(string(log), "call thread") {
		t.Errorf("the log holds:\n%s", log)
	}
}

// drag takes one label with the pointer, in small steps as a hand does, and holds it just before another.
func (d *xDesktop) drag(label, before string) {
	d.Helper()
	const steps, aside = 8, 25
	found := func(s sighting) bool { return s.Found }
	from, to := d.await(label, found), d.await(before, found)
	d.xdotool("mousemove", "--window", d.window, fmt.Sprint(from.X), fmt.Sprint(from.Y), "sleep", "0.2", "mousedown", "1")
	for i := 1; i <= steps; i++ {
		x, y := from.X+(to.X-aside-from.X)*i/steps, from.Y+(to.Y-from.Y)*i/steps
		d.xdotool("mousemove", "--window", d.window, fmt.Sprint(x), fmt.Sprint(y), "sleep", "0.05")
	}
}

// retype replaces what the entry with the keyboard holds, and goes on to the next control.
func (d *xDesktop) retype(text string) {
	d.xdotool("type", text)
	d.xdotool("key", "Tab")
}

func TestTheRealWindowDragsUndoesReplansAndSaves(t *testing.T) {
	home := t.TempDir()
	orders := filepath.Join(home, "orders.csv")
	if err := os.WriteFile(orders, []byte(twoLines), 0o600); err != nil {
		t.Fatal(err)
	}
	d := newDesktop(t, home, orders)
	d.openWindow()
	d.click("Plan 6 orders")
	d.sees("OTIF 100%")

	d.xdotool("key", "ctrl+b") // so that only the bars bear the orders' numbers
	d.await("the board alone", func(s sighting) bool { return !strings.Contains(s.Screen, "Your choices") })
	d.drag("C3", "C1")
	d.sees("late")
	d.xdotool("mouseup", "1")
	d.sees("OTIF 83%")
	d.xdotool("key", "ctrl+z")
	d.sees("OTIF 100%")
	d.xdotool("key", "ctrl+b")

	save := func(name string) {
		d.click("Save plan")
		d.sees("File name")
		d.xdotool("type", name)
		d.xdotool("key", "Return")
		d.sees("The plan is saved")
		d.xdotool("key", "Escape")
	}
	save("monday")
	d.click("Replan…")
	d.sees("A breakdown from now")
	d.retype("2027-03-03")
	d.retype("08:00")
	d.xdotool("key", "Tab")
	d.retype("30")
	d.xdotool("key", "Return")
	d.sees("Promise broken")
	save("wednesday")

	stored := storedIn(t, filepath.Join(home, "wednesday.xlsx"))
	if len(stored.Decisions) > 0 || len(stored.History) != 2 || stored.Now.String() != "2027-03-03 08:00" || len(stored.Horizon.Calendars["L1"].Downtime) != 1 {
		t.Errorf("saved %d plans from %v, with the decisions %v and the calendars %v", len(stored.History), stored.Now, stored.Decisions, stored.Horizon.Calendars)
	}
}

func TestWithoutOpenGLItPointsToTheCommandLine(t *testing.T) {
	d := newDesktop(t, t.TempDir(), "orders.csv", "-extension", "GLX")
	said, err := d.program.CombinedOutput()
	if err == nil || !strings.Contains(string(said), "lacks OpenGL") || !strings.Contains(string(said), "otif-cli") {
		t.Errorf("%v: %s", err, said)
	}
}

// sheetsOf returns the XML of a workbook's sheets and of their texts.
func sheetsOf(t *testing.T, path string) string {
	book, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	parts, _ := fs.Glob(book, "xl/worksheets/*.xml") // the pattern is sound
	var text []byte
	for _, part := range append(parts, "xl/sharedStrings.xml") {
		content, _ := fs.ReadFile(book, part) // texts may all be inline
		text = append(text, content...)
	}
	return string(text)
}
