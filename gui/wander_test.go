package gui

import (
	"math/rand/v2"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/system"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// A user who clicks, types and chooses at random, and never waits for an
// answer, must not bring the window down.
func TestWanderingAtRandomBreaksNothing(t *testing.T) {
	books := []string{
		fiveOrders,
		"order,release,due,duration,first_fragment\nA,0,40,30,5\nA,5,40,20,\nC,1,9,x,\n",
		"Order,Due date,Hours on L1,Hours on L2,Decision\nA,2027-03-02,30,9,full\nB,2027-03-09,,20,\n",
		twoLines,
	}
	for seed := range uint64(12) {
		u := newUser(t)
		path := u.write("orders.csv", books[int(seed)%len(books)])
		u.jobs.Crashed = func(cause error, stack []byte) { t.Fatalf("seed %d: %v\n%s", seed, cause, stack) }
		u.chooseFile = func(request system.FileRequest) (string, error) {
			if request.Name != "" {
				return path + ".xlsx", nil
			}
			return path, nil
		}
		u.drop(path)
		random := rand.New(rand.NewPCG(seed, 0))
		for range 250 {
			u.wander(random)
			for len(u.queue) > 0 && random.IntN(8) > 0 {
				(<-u.queue)()
			}
		}
		u.dialogs.CloseAll()
		u.until(func() bool {
			if u.session != nil {
				u.session.Close()
			}
			return !u.jobs.Busy()
		})
		u.must(words.Use(words.English))
	}
}

func (u *user) wander(random *rand.Rand) {
	var moves []func()
	walk(u.Canvas(), func(o fyne.CanvasObject) {
		switch o := o.(type) {
		case *ui.Entry:
			texts := []string{"", "0", "2", "40", "1e30", "3/3/2027", "10:00", "x"}
			moves = append(moves, func() { o.SetText(texts[random.IntN(len(texts))]) })
		case *ui.Select:
			moves = append(moves, func() { o.SetSelectedIndex(random.IntN(len(o.Options))) })
		case *widget.PopUp:
		case fyne.Tappable:
			size := o.(fyne.CanvasObject).Size()
			moves = append(moves, func() { test.TapAt(o, fyne.NewPos(random.Float32()*size.Width, random.Float32()*size.Height)) })
		}
	})
	menus := u.MainMenu().Items
	items := menus[random.IntN(len(menus))].Items
	if item := items[random.IntN(len(items))]; item.Action != nil && !item.IsQuit && random.IntN(3) == 0 && u.Canvas().Overlays().Top() == nil {
		item.Action()
	} else if len(moves) > 0 && random.IntN(6) > 0 {
		moves[random.IntN(len(moves))]()
	} else {
		keys := []fyne.KeyName{fyne.KeyReturn, fyne.KeyEscape, fyne.KeyLeft, fyne.KeyEnd}
		u.typedKey(&fyne.KeyEvent{Name: keys[random.IntN(len(keys))]})
	}
}
