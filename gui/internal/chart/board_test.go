package chart

import (
	"image"
	"image/color"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/internal/palette"
	"otif/internal/report"
)

func runsOf(plan *report.Plan) (refs []report.RunRef) {
	for _, order := range plan.Orders {
		refs = append(refs, order.Runs...)
	}
	return refs
}

// The sizes are those that the board has in a window of 1366×768.
func TestEachRunIsOneBarAndMostHaveALabel(t *testing.T) {
	for _, c := range []struct {
		lines, weeks, orders int
		height               float32
	}{{1, 1, 60, 200}, {3, 1, 120, 250}, {3, 4, 120, 250}} {
		b := newBench(t, plant(c.lines, c.weeks, c.orders), 960, c.height)
		drawn, labelled := shapes(b.Board), 0
		for _, ref := range runsOf(b.plan) {
			bar := b.Locate(ref)
			if bar.W >= 3 && !slices.ContainsFunc(drawn, func(o fyne.CanvasObject) bool { return boxOf(o) == bar }) {
				t.Errorf("%v: no one shape is run %v", c, ref)
			}
			if slices.ContainsFunc(drawn, func(o fyne.CanvasObject) bool {
				_, level := o.(*canvas.Text)
				_, turned := o.(*canvas.Image)
				return (level || turned) && bar.Holds(boxOf(o).Centre())
			}) {
				labelled++
			}
		}
		t.Logf("%v: %d bars have a label", c, labelled)
		if 3*labelled < 2*c.orders {
			t.Error("that is under two thirds")
		}
	}
}

func TestBoardAtAnySizeAndZoom(t *testing.T) {
	for _, plan := range []*report.Plan{plant(1, 1, 10), plant(1, 1, 2000), replanned(3, 4, 120), plant(12, 2, 360)} {
		last := len(plan.Orders) - 1
		plan.Orders[last].Number = "4500012345/000010-REWORK"
		for _, size := range []fyne.Size{{Width: 500, Height: 125}, {Width: 960, Height: 250}, {Width: 1340, Height: 680}} {
			b := newBench(t, plan, size.Width, size.Height)
			b.Set(plan, loadOf(plan))
			for i := range 5 {
				b.ColourBy(Colourings(plan)[i%3])
				b.Select(last)
				if !labels(t, b.Board)[plan.Orders[last].Number] {
					t.Errorf("%d orders at %v: the selected number is cut", last+1, size)
				}
				b.Zoom(4)
			}
			b.Select(NoOrder)
			test.TapAt(b, b.Locate(plan.Orders[last].Runs[0]).Centre())
			if b.Selected != last {
				t.Errorf("%d orders at %v: tapping the last selects %d", last+1, size, b.Selected)
			}
		}
	}
}

// The real window would go on showing the old label.
func TestShapeOfATurnedLabelNeverTakesAnother(t *testing.T) {
	b, seen := newBench(t, plant(3, 1, 120), 960, 250), map[*canvas.Image]image.Image{}
	for range 3 {
		for _, o := range shapes(b.Board) {
			if turned, ok := o.(*canvas.Image); ok {
				if before, known := seen[turned]; known && before != turned.Image {
					t.Fatal("a shape has another image")
				}
				seen[turned] = turned.Image
			}
		}
		b.Zoom(1.5)
	}
	if len(seen) == 0 {
		t.Error("no label is turned")
	}
}

func TestShapesFollowTheWidthAndNotThePlan(t *testing.T) {
	plan := plant(1, 4, 8000)
	for i := range plan.Lines[0].Runs {
		plan.Lines[0].Runs[i].Moved = true
	}
	if n := len(shapes(newBench(t, plan, 860, 170).Board)); n > 2000 {
		t.Errorf("8,000 runs take %d shapes", n)
	}
}

func TestBoardWithLittleToShow(t *testing.T) {
	plain := plant(1, 1, 10)
	plain.Clock.Scale = 100
	idle := &report.Plan{Slot: calendar.WeekOf(monday), Lines: make([]report.Line, 2)}
	for _, plan := range []*report.Plan{nil, {}, idle, plain} {
		b := newBench(t, plant(3, 1, 30), 960, 250)
		b.Select(29)
		b.PickUp()
		b.Set(plan, report.Load{})
		middle := fyne.NewPos(400, 60)
		b.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: middle}, Scrolled: fyne.NewDelta(5, 50)})
		labels(t, b.Board)
		if b.Moving() || b.Selected != NoOrder {
			t.Errorf("an order of the old plan is still selected or in hand")
		}
		press(b, fyne.KeyRight, fyne.KeyDown, fyne.KeySpace, fyne.KeyEscape)
		drag(b, fyne.NewPos(400, 5), middle)
		b.DragEnd()
		hover(b, middle)
		shapes(b.Board)
		if empty := plan == nil || len(plan.Lines) == 0; (b.Picture("") == nil) != empty {
			t.Errorf("empty is %v, but the picture disagrees", empty)
		}
	}
}

func fillAt(b *Board, bar sketch.Box) color.Color {
	for _, o := range shapes(b) {
		if r, ok := o.(*canvas.Rectangle); ok && boxOf(r) == bar {
			return r.FillColor
		}
	}
	return nil
}

func TestColoursFollowTheKeyInLightAndDark(t *testing.T) {
	b := newBench(t, replanned(3, 1, 90), 1300, 400)
	wantSaid(t, b.Board, "In full", "First fragment", "Changeover", "Frozen", "Saved plan", "Running", "Fixed", "Moved", "Now 10:30")
	for _, mode := range []look.Mode{look.Light, look.Dark} {
		fyne.CurrentApp().Settings().SetTheme(look.Theme(mode))
		for _, colouring := range []Colouring{ByFamily, ByCustomer} {
			b.ColourBy(colouring)
			names := map[color.Color]string{}
			for _, ref := range runsOf(b.plan) {
				if bar := b.Locate(ref); bar.W >= 4 {
					name, fill := colouring.nameOf(&b.plan.Orders[b.plan.Run(ref).Order]), fillAt(b.Board, bar)
					if other, seen := names[fill]; seen && other != name {
						t.Errorf("%s: %s and %s share a colour", mode, name, other)
					}
					names[fill] = name
				}
			}
			if want := colouring.names(b.plan); len(names) != len(want) {
				t.Errorf("%s: %d colours for %v", mode, len(names), want)
			}
			wantSaid(t, b.Board, colouring.names(b.plan)...)
		}
	}
	if letters := b.key.groups["Glimmerhaus"].letter + freeLetter("Sun care", "SC"); letters != "GU" {
		t.Errorf("letters %q", letters)
	}
}

func TestOrderOnTimeInTwoRunsLooksOnTime(t *testing.T) {
	plan := plant(1, 1, 30)
	split := slices.IndexFunc(plan.Lines[0].Runs, func(run report.Run) bool { return outcomeOf(plan, run) == look.Split })
	plan.Orders[split].Outcome = report.TwoRuns
	b := newBench(t, plan, 960, 200)
	if fill := fillAt(b.Board, b.Locate(report.RunRef{Run: split})); fill != theme.Color(look.Full.Solid) {
		t.Errorf("its bar is %v", fill)
	}
}

func TestHoverTellsTheFacts(t *testing.T) {
	b := newBench(t, replanned(3, 1, 90), 1300, 400)
	s, runs := b.scene(), b.plan.Lines[0].Runs
	hover(b, b.Locate(report.RunRef{Run: 12}).Centre())
	wantSaid(t, b.Board, "SO-1013 · In full · Moved", "1,200 pieces", "The saved plan had it on L1, from "+When(b.plan.Clock, runs[17].Start))
	hover(b, s.across(s.lanes[0].bars, changeoverOf(runs[2])).Centre())
	wantSaid(t, b.Board, "Changeover · ", "From Creams to "+b.plan.Orders[2].Family)
	hover(b, s.across(s.lanes[0].ghost, spanOf(runs[17])).Centre())
	wantSaid(t, b.Board, "SO-1013 · Saved plan")
	hover(b, fyne.NewPos(s.x(b.plan.Now)+20, s.plot.Y+2))
	wantSaid(t, b.Board, "Frozen until Tue 2 Mar 18:30")
}

func TestLineShownAloneStaysSoInTheNextPlan(t *testing.T) {
	b, told := newBench(t, plant(3, 1, 60), 960, 250), 0
	b.OnLines = func() { told++ }
	test.TapAt(b, fyne.NewPos(10, b.Locate(report.RunRef{Line: 1}).Centre().Y))
	b.Set(plant(3, 4, 90), report.Load{})
	if texts := labels(t, b.Board); !slices.Equal(b.Lines(), []int{1}) || texts["L1"] || !texts["L2"] {
		t.Errorf("lines %v, labels %v", b.Lines(), texts)
	}
	test.TapAt(b, b.scene().corner().Centre())
	if len(b.Lines()) != 3 || told != 2 {
		t.Errorf("lines %v, told %d times", b.Lines(), told)
	}
}

func TestWheelAndKeysZoomAndScroll(t *testing.T) {
	b := newBench(t, plant(12, 4, 360), 960, 160)
	ref := report.RunRef{Line: 1, Run: 20}
	before := b.Locate(ref)
	wheel := func(at fyne.Position, dx, dy float32) {
		b.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: at}, Scrolled: fyne.NewDelta(dx, dy)})
	}
	wheel(before.Centre(), 0, 150)
	if !b.Locate(ref).Holds(before.Centre()) || b.Locate(ref).W < 3*before.W {
		t.Errorf("the wheel took %v to %v", before, b.Locate(ref))
	}
	before = b.Locate(ref)
	wheel(before.Centre(), -50, 0)
	if b.Locate(ref).X != before.X-50 {
		t.Errorf("scrolling sideways took %v to %v", before, b.Locate(ref))
	}
	press(b, fyne.KeyPageUp)
	if b.Locate(ref).W > 0 {
		t.Error("Page Up left the run in view")
	}
	test.Type(b, "--")
	if b.view != wholeView {
		t.Errorf("two steps out leave %v", b.view)
	}
	wheel(fyne.NewPos(5, 60), 0, -25)
	if b.Locate(report.RunRef{}).H > 0 {
		t.Error("the wheel over the names left the first line in view")
	}
}

func TestPictureIsWholeAndLightWhateverTheWindow(t *testing.T) {
	b := newBench(t, plant(2, 1, 40), 320, 110)
	fyne.CurrentApp().Settings().SetTheme(look.Theme(look.Dark))
	b.Zoom(16)
	picture := b.Picture("Week 9")
	size, bars := picture.Bounds().Size(), 0
	for y := range size.Y {
		if picture.At(size.X*9/10, y) == palette.Full.Solid || picture.At(size.X/10, y) == palette.Full.Solid {
			bars++
		}
	}
	if size.X < 2400 || bars < size.Y/4 || picture.At(1, 1) != (color.NRGBA{R: 255, G: 255, B: 255, A: 255}) {
		t.Errorf("size %v, %d rows of bars, ground %v", size, bars, picture.At(1, 1))
	}
	if b.view.zoom != 16 {
		t.Error("the picture changed the board")
	}
}

func TestShortNumbersStayApart(t *testing.T) {
	for _, c := range [][2][]string{
		{{"SO-1059", "SO-1060", "SO-1060", "7"}, {"1059", "1060", "1060", "7"}},
		{{"4500012345", "4500022345", "4500010001"}, {"…12345", "…22345", "…0001"}},
		{{"SO-1059", "WO-1059", "SO-21060"}, {"SO-1059", "WO-1059", "21060"}},
		{{"1059", "SO-1059", ""}, {"1059", "SO-1059", ""}},
	} {
		orders := make([]report.Order, len(c[0]))
		for i := range orders {
			orders[i].Number = c[0][i]
		}
		if got := shortNumbers(orders); !slices.Equal(got, c[1]) {
			t.Errorf("%q become %q, want %q", c[0], got, c[1])
		}
	}
}

func TestTimeOffIsNarrowButThere(t *testing.T) {
	axis := newTimeAxis(plant(1, 1, 10), []int{0})
	width := func(from, hours calendar.Moment) float64 {
		return axis.share(monday+(from+hours)*calendar.Hour) - axis.share(monday+from*calendar.Hour)
	}
	if night, hour := width(22, 8), width(6, 1); night <= 0 || night > hour || width(5*24, 24) <= night {
		t.Errorf("a night takes %v, an hour %v, a Saturday %v", night, hour, width(5*24, 24))
	}
}
