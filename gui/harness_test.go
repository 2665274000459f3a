package gui

import (
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"
	"github.com/rs/zerolog"

	"otif/gui/internal/prefs"
	"otif/gui/internal/system"
	"otif/gui/internal/ui"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// fiveOrders ask for 80 of the default week's 40 hours. Two fit in full, with
// one first fragment beside them; or one fits in full, with all four others split.
const fiveOrders = `Order,Customer,Due date,Run time (h),First fragment (h)
A1,Alder,2027-03-05,16,6
A2,Birch,2027-03-05,16,6
A3,Cedar,2027-03-05,16,6
A4,Birch,2027-03-05,16,6
A5,Elm,2027-03-05,16,6
`

const (
	mostFull   = "2 orders in full, 1 split, 2 not served."
	mostServed = "1 order in full, 4 split, 0 not served."
)

// A user works a window through Fyne's test driver. The test's goroutine plays the window's.
type user struct {
	testing.TB
	*window
	queue    chan func()
	folder   string
	launched []string
}

func newUser(t testing.TB) *user {
	u := &user{TB: t, queue: make(chan func(), 1024), folder: t.TempDir()}
	u.restart()
	return u
}

// restart starts the program again, with the preferences that it has stored.
func (u *user) restart() {
	preferences, err := prefs.Load(filepath.Join(u.folder, "preferences.json"))
	u.must(err)
	log := system.Log{Logger: zerolog.Nop(), Path: filepath.Join(u.folder, "window.log")}
	u.window = newWindow(test.NewTempApp(u.TB), preferences, log, func(f func()) { u.queue <- f })
	u.now = func() time.Time { return time.Date(2027, 2, 26, 9, 0, 0, 0, time.UTC) }
	u.chooseFile, u.limits.Steps = nil, 2000
	u.openURL = func(link *url.URL) error {
		u.launched = append(u.launched, filepath.Base(link.String()))
		return nil
	}
	u.Resize(fyne.NewSize(1280, 690))
}

func (u *user) must(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

func (u *user) write(name, content string) string {
	path := filepath.Join(u.folder, name)
	u.must(os.WriteFile(path, []byte(content), 0o600))
	return path
}

// settle runs the window until its background work is done.
func (u *user) settle() { u.until(func() bool { return !u.jobs.Busy() }) }

func (u *user) until(done func() bool) {
	u.Helper()
	for !done() {
		select {
		case f := <-u.queue:
			f()
		case <-time.After(2 * time.Minute):
			u.Fatalf("the window waits for ever, showing:\n%s", screenText(u.Canvas()))
		}
	}
}

// drop drops a file on the window.
func (u *user) drop(path string) {
	u.dropped([]fyne.URI{storage.NewFileURI(path)})
	u.settle()
}

// planned returns a user whose orders have gone through the import screen.
func planned(t testing.TB, orders string) *user {
	u := newUser(t)
	u.drop(u.write("orders.csv", orders))
	u.key(fyne.KeyReturn)
	return u
}

// walk visits the visible objects of the top dialog or menu, or else of the window.
func walk(c fyne.Canvas, visit func(fyne.CanvasObject)) {
	var descend func(fyne.CanvasObject)
	descend = func(o fyne.CanvasObject) {
		if !o.Visible() {
			return
		}
		visit(o)
		var children []fyne.CanvasObject
		switch o := o.(type) {
		case *fyne.Container:
			children = o.Objects
		case fyne.Widget:
			children = test.WidgetRenderer(o).Objects()
		}
		for _, child := range children {
			descend(child)
		}
	}
	if top := c.Overlays().Top(); top != nil {
		descend(top)
	} else {
		descend(c.Content())
	}
}

// screenText returns all that can be read, with wrapped lines joined again.
func screenText(c fyne.Canvas) string {
	var texts []string
	walk(c, func(o fyne.CanvasObject) {
		if text, ok := o.(*canvas.Text); ok && text.Text != "" {
			texts = append(texts, text.Text)
		}
	})
	return strings.Join(texts, " ")
}

// placeOf returns the middle of a text on screen: the last that is the label,
// or else the last that begins with it.
func placeOf(c fyne.Canvas, label string) (at fyne.Position, found bool) {
	var best *canvas.Text
	walk(c, func(o fyne.CanvasObject) {
		if text, ok := o.(*canvas.Text); ok && (text.Text == label || strings.HasPrefix(text.Text, label) && (best == nil || best.Text != label)) {
			best = text
		}
	})
	if best == nil {
		return at, false
	}
	size := best.MinSize()
	indent := float32(best.Alignment) * (best.Size().Width - size.Width) / 2
	return fyne.CurrentApp().Driver().AbsolutePositionForObject(best).AddXY(indent+size.Width/2, size.Height/2), true
}

func all[T fyne.CanvasObject](u *user) (found []T) {
	walk(u.Canvas(), func(o fyne.CanvasObject) {
		if match, ok := o.(T); ok {
			found = append(found, match)
		}
	})
	return found
}

func (u *user) sees(texts ...string) {
	u.Helper()
	screen := screenText(u.Canvas())
	for _, text := range texts {
		if !strings.Contains(screen, text) {
			u.Fatalf("%q is not on the screen:\n%s", text, screen)
		}
	}
}

func (u *user) doesNotSee(text string) {
	u.Helper()
	if screen := screenText(u.Canvas()); strings.Contains(screen, text) {
		u.Fatalf("%q is on the screen:\n%s", text, screen)
	}
}

func (u *user) place(label string) fyne.Position {
	u.Helper()
	at, found := placeOf(u.Canvas(), label)
	if !found {
		u.Fatalf("no %q to click:\n%s", label, screenText(u.Canvas()))
	}
	return at
}

// click clicks where a label is drawn, so it fails if something else is in the way.
func (u *user) click(label string) {
	u.Helper()
	test.TapCanvas(u.Canvas(), u.place(label))
	u.settle()
}

func (u *user) rightClickOrder(number string) {
	table := u.bench.lists.Orders.Table
	row := slices.IndexFunc(u.bench.lists.Orders.Rows, func(i int) bool { return u.session.Plan.Orders[i].Number == number })
	test.TapSecondaryAt(table, table.Locate(row, 0).Centre())
}

// key presses a key, as the driver does: for the focused control, or else the window.
func (u *user) key(name fyne.KeyName) {
	if focused := u.Canvas().Focused(); focused != nil {
		focused.TypedKey(&fyne.KeyEvent{Name: name})
	} else {
		u.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: name})
	}
	u.settle()
}

// menu chooses an item of the menu bar, at any depth.
func (u *user) menu(label string) {
	u.Helper()
	var items []*fyne.MenuItem
	for _, menu := range u.MainMenu().Items {
		items = append(items, menu.Items...)
	}
	for i := 0; i < len(items); i++ {
		if item := items[i]; item.ChildMenu != nil {
			items = append(items, item.ChildMenu.Items...)
		} else if item.Label == label && !item.Disabled {
			item.Action()
			u.settle()
			return
		}
	}
	u.Fatalf("the menus have no enabled %q", label)
}

// fill types into the entries of the top dialog, by their place in it.
func (u *user) fill(texts map[int]string) {
	entries := all[*ui.Entry](u)
	for i, text := range texts {
		entries[i].SetText(text)
	}
}

// lastRole returns the list that gives the last column of the import screen its role.
func (u *user) lastRole() (role *ui.Select) {
	for _, list := range all[*ui.Select](u) {
		if list.Options[0] == "Not used" {
			role = list
		}
	}
	return role
}

// choose picks an option in the list on screen that has it.
func (u *user) choose(option string) {
	u.Helper()
	for _, list := range all[*ui.Select](u) {
		if slices.Contains(list.Options, option) {
			list.SetSelected(option)
			u.settle()
			return
		}
	}
	u.Fatalf("no list has %q:\n%s", option, screenText(u.Canvas()))
}

func (u *user) button(label string) *ui.Button {
	buttons := all[*ui.Button](u)
	return buttons[slices.IndexFunc(buttons, func(b *ui.Button) bool { return b.Text == label })]
}

func (u *user) order(number string) report.Order {
	orders := u.session.Plan.Orders
	return orders[slices.IndexFunc(orders, func(o report.Order) bool { return o.Number == number })]
}

// unserved returns the number of an order that the plan on screen does not serve.
func (u *user) unserved() string {
	orders := u.session.Plan.Orders
	return orders[slices.IndexFunc(orders, func(o report.Order) bool { return !o.Outcome.Served() })].Number
}

// saveAs saves a copy through the window's own dialog, and returns its path.
func (u *user) saveAs(name string) string {
	u.Helper()
	u.menu("Save a copy…")
	u.fill(map[int]string{0: name, 1: u.folder})
	u.key(fyne.KeyReturn)
	u.sees("The plan is saved")
	u.key(fyne.KeyEscape)
	return filepath.Join(u.folder, name)
}

func storedIn(t testing.TB, path string) settings.Settings {
	t.Helper()
	document, err := planner.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	stored, found, err := document.Stored()
	if !found || err != nil {
		t.Fatalf("%s holds no settings: %v", path, err)
	}
	return stored
}
