package chart

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"otif/core"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// A Colouring is what the colours of the bars tell. It is spelled as it is stored.
type Colouring string

// The colourings.
const (
	ByOutcome  Colouring = ""
	ByFamily   Colouring = "family"
	ByCustomer Colouring = "customer"
)

// Colourings returns those for which a plan has something to show.
func Colourings(plan *report.Plan) []Colouring {
	colourings := []Colouring{ByOutcome}
	for _, c := range []Colouring{ByFamily, ByCustomer} {
		if len(c.names(plan)) > 0 {
			colourings = append(colourings, c)
		}
	}
	return colourings
}

// Label returns the colouring in a word.
func (c Colouring) Label() string {
	switch c {
	case ByFamily:
		return words.T("Family")
	case ByCustomer:
		return words.T("Customer")
	}
	return words.T("Outcome")
}

func (c Colouring) nameOf(order *report.Order) string {
	switch c {
	case ByFamily:
		return order.Family
	case ByCustomer:
		return order.Customer
	}
	return ""
}

// names returns the families or customers, those with most orders first. It counts
// orders and not runs, so that every plan of a book has the same colours.
func (c Colouring) names(plan *report.Plan) []string {
	counts := map[string]int{}
	for i := range plan.Orders {
		counts[c.nameOf(&plan.Orders[i])]++
	}
	delete(counts, "")
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
}

func outcomeOf(plan *report.Plan, run report.Run) look.Mark {
	switch {
	case plan.Orders[run.Order].Outcome == report.TwoRuns:
		return look.Full
	case run.Part == core.Remainder:
		return look.Remainder
	case run.Part == core.Late:
		return look.Late
	case !run.Counted:
		return look.Later
	case run.Part == core.First:
		return look.Split
	}
	return look.Full
}

// A key gives the bars their colours, and explains each colour and sign that the board shows.
type key struct {
	colouring Colouring
	groups    map[string]group // none when colours tell outcomes
	ghost     bool
	entries   []keyEntry
}

// A group is a family or a customer. Its letter tells it apart without its colour.
type group struct {
	mark   look.Mark
	letter string
}

type keyEntry struct {
	meaning string
	sign    func(*sketch.Pen, sketch.Box)
}

func newKey(plan *report.Plan, lines []int, colouring Colouring) key {
	k := key{colouring: colouring, groups: map[string]group{}}
	names := colouring.names(plan)
	names = names[:min(len(names), len(look.Groups))]
	slices.Sort(names)
	taken := ""
	for i, name := range names {
		letter := freeLetter(name, taken)
		k.groups[name], taken = group{look.Groups[i], letter}, taken+letter
	}

	marks, badges := map[look.Mark]bool{}, map[badge]bool{}
	var changeovers, frozen bool
	for _, i := range lines {
		line := &plan.Lines[i]
		frozen, k.ghost = frozen || line.FrozenUntil > plan.Slot.From, k.ghost || len(line.Saved) > 0
		for _, run := range line.Runs {
			marks[outcomeOf(plan, run)], marks[k.markOf(plan, run)], badges[badgeOf(run)] = true, true, true
			changeovers = changeovers || run.Changeover > 0
		}
	}
	add := func(shown bool, meaning string, sign func(*sketch.Pen, sketch.Box)) {
		if shown {
			k.entries = append(k.entries, keyEntry{sketch.Caption.Shorten(meaning, 150), sign})
		}
	}
	for _, name := range names {
		add(marks[k.groups[name].mark], name, k.groups[name].draw)
	}
	add(marks[look.Others], words.T("Others"), group{mark: look.Others}.draw)
	outcome := func(mark look.Mark, meaning string) {
		add(marks[mark], meaning, func(p *sketch.Pen, b sketch.Box) {
			if len(names) > 0 { // as at the foot of a bar
				b = b.Inset(0, 3)
			}
			p.Mark(b, mark)
		})
	}
	if len(names) == 0 {
		outcome(look.Full, words.T("In full"))
	}
	outcome(look.Split, words.T("First fragment"))
	outcome(look.Remainder, words.T("Remainder"))
	outcome(look.Late, words.T("Late"))
	outcome(look.Later, words.T("In spare time"))
	add(changeovers, words.T("Changeover"), func(p *sketch.Pen, b sketch.Box) { p.Fill(b.Inset(3, 2), look.Changeover, 0) })
	add(frozen, words.T("Frozen"), drawFrost)
	add(k.ghost, words.T("Saved plan"), func(p *sketch.Pen, b sketch.Box) { p.Fill(b.Inset(0, 3.5), look.Muted, 2) })
	for _, kind := range []badge{runningBadge, fixedBadge, movedBadge} {
		add(badges[kind], kind.meaning(), func(p *sketch.Pen, b sketch.Box) { drawBadge(p, b.Centre(), kind) })
	}
	return k
}

// freeLetter returns a letter or figure that is not taken: if it can, one that starts a word of the name, or is in it.
func freeLetter(name, taken string) string {
	var initials []rune
	for word := range strings.FieldsSeq(name) {
		initials = append(initials, []rune(word)[0])
	}
	for _, r := range strings.ToUpper(string(initials) + name + "ABCDEFGHIJKLMNOPQRSTUVWXYZ") {
		if (unicode.IsLetter(r) || unicode.IsDigit(r)) && !strings.ContainsRune(taken, r) {
			return string(r)
		}
	}
	return ""
}

func (g group) draw(p *sketch.Pen, b sketch.Box) {
	p.Mark(b, g.mark)
	p.Text(b, g.letter, sketch.Style{Size: 9.5, Bold: true, Colour: g.mark.On}.Centred())
}

func (k key) groupOf(order *report.Order) group {
	if g, named := k.groups[k.colouring.nameOf(order)]; named {
		return g
	}
	return group{mark: look.Others}
}

func (k key) markOf(plan *report.Plan, run report.Run) look.Mark {
	if len(k.groups) == 0 {
		return outcomeOf(plan, run)
	}
	return k.groupOf(&plan.Orders[run.Order]).mark
}

const signWidth, signGap, entryGap = 14, 4, 12

// places flows the entries into rows of a width.
func (k key) places(width float32) []sketch.Box {
	places := make([]sketch.Box, len(k.entries))
	at := sketch.Box{H: keyRowHeight}
	for i, entry := range k.entries {
		at.W = signWidth + signGap + sketch.Caption.Width(entry.meaning)
		if at.X > 0 && at.Right() > width {
			at.X, at.Y = 0, at.Bottom()
		}
		places[i], at.X = at, at.Right()+entryGap
	}
	return places
}

func (k key) rows(width float32) int {
	if places := k.places(width); len(places) > 0 {
		return int(places[len(places)-1].Bottom() / keyRowHeight)
	}
	return 0
}

func (k key) draw(p *sketch.Pen, room sketch.Box) {
	for i, at := range k.places(room.W) {
		if at.Bottom() > room.H {
			return
		}
		at.X, at.Y = float32(int(room.X+at.X)), room.Y+at.Y
		k.entries[i].sign(p, sketch.Box{X: at.X, Y: at.Y + 3, W: signWidth, H: 12})
		at.X += signWidth + signGap
		p.Text(at, k.entries[i].meaning, sketch.Caption)
	}
}
