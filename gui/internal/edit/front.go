package edit

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

func (h Host) item(label string, ticked bool, edit func(*settings.Settings)) *fyne.MenuItem {
	return ui.Ticked(ticked, fyne.NewMenuItem(label, func() { h.Change(edit) }))
}

func measureName(measure report.Measure) string {
	switch measure {
	case report.ByQuantity:
		return words.T("By quantity")
	case report.ByValue:
		return words.T("By value")
	case report.ByPrize:
		return words.T("By prize")
	}
	return words.T("By orders")
}

// Counting says what the front measures.
func Counting(s settings.Settings) string {
	if s.CountDue {
		return words.T("%s, due only", measureName(s.Measure))
	}
	return words.T("%s, all", measureName(s.Measure))
}

// CountingItems choose among the measures that a book allows, and which orders count.
func CountingItems(h Host, measures []report.Measure, book *orderbook.Book) (items []*fyne.MenuItem) {
	for _, measure := range measures {
		items = append(items, h.item(measureName(measure), h.Settings.Measure == measure, func(s *settings.Settings) { s.Measure = measure }))
	}
	return append(items,
		fyne.NewMenuItem(words.T("Prizes, and what a split is worth…"), func() { prizes(h, book) }),
		fyne.NewMenuItemSeparator(),
		h.item(words.T("Count only the orders due"), h.Settings.CountDue, func(s *settings.Settings) { s.CountDue = true }),
		h.item(words.T("Count all orders"), !h.Settings.CountDue, func(s *settings.Settings) { s.CountDue = false }),
	)
}

func waitName(weeks *float64) string {
	switch {
	case weeks == nil:
		return words.T("no limit")
	case *weeks == 1:
		return words.N(1, "%d week", "%d weeks")
	}
	return words.T("%s weeks", words.Number(*weeks, 2))
}

// Wait says how long an order may wait past its date.
func Wait(s settings.Settings) string { return words.T("Longest wait: %s", waitName(s.LongestWait)) }

// WaitItems choose the longest wait.
func WaitItems(h Host) (items []*fyne.MenuItem) {
	for _, weeks := range []*float64{new(1.0), new(2.0), new(3.0), new(4.0), nil} {
		label := words.T("No limit on how late an order is")
		if weeks != nil {
			label = words.T("No order is more than %s late", waitName(weeks))
		}
		items = append(items, h.item(label, waitName(weeks) == waitName(h.Settings.LongestWait), func(s *settings.Settings) { s.LongestWait = weeks }))
	}
	return items
}

// Keep says what is held on to of the saved plan.
func Keep(s settings.Settings) string {
	switch {
	case s.Keep.Nothing:
		return words.T("Keep: nothing")
	case s.Keep.LetGoAll:
		return words.T("Keep: the next hours")
	case len(s.Keep.LetGo) > 0:
		return words.N(len(s.Keep.LetGo), "%d promise let go", "%d promises let go")
	}
	return words.T("Keep: promises")
}

// KeepItems choose what is held on to of the saved plan.
func KeepItems(h Host) []*fyne.MenuItem {
	keep := h.Settings.Keep
	item := func(label string, nothing, letGoAll bool) *fyne.MenuItem {
		chosen := keep.Nothing == nothing && (nothing || keep.LetGoAll == letGoAll) && len(keep.LetGo) == 0
		return h.item(label, chosen, func(s *settings.Settings) { s.Keep.Nothing, s.Keep.LetGoAll, s.Keep.LetGo = nothing, letGoAll, nil })
	}
	return []*fyne.MenuItem{
		item(words.T("Keep every promise, and the next hours' runs"), false, false),
		item(words.T("Keep only the next hours' runs"), false, true),
		item(words.T("Keep nothing: plan afresh"), true, false),
	}
}

// linesPlanned returns the file's names for the lines of a reading.
func linesPlanned(book *orderbook.Book) (names []string) {
	for _, found := range book.FoundLines {
		if slices.ContainsFunc(book.Lines, func(l orderbook.Line) bool { return strings.EqualFold(l.Of, found) || strings.EqualFold(l.Name, found) }) {
			names = append(names, found)
		}
	}
	return names
}

// LinesName says which lines are planned, or nothing if the file leaves no choice.
func LinesName(book *orderbook.Book) string {
	switch planned := linesPlanned(book); {
	case len(book.FoundLines) < 2:
		return ""
	case len(planned) == 0:
		return words.T("All as one line")
	case len(planned) == len(book.FoundLines):
		return words.T("All %d lines", len(book.Lines))
	default:
		return strings.Join(planned, ", ")
	}
}

// LineItems plan one line alone and then, one by one, others beside it.
func LineItems(h Host, book *orderbook.Book) []*fyne.MenuItem {
	planned := linesPlanned(book)
	all := len(planned) == len(book.FoundLines)
	item := func(label string, ticked bool, lines []string) *fyne.MenuItem {
		if len(lines) == 0 || len(lines) == len(book.FoundLines) {
			lines = []string{orderbook.AllLines}
		}
		return h.item(label, ticked, func(s *settings.Settings) { s.Read.Lines, s.Read.MergeLines = lines, false })
	}
	items := []*fyne.MenuItem{item(words.T("Plan all lines"), all, nil), fyne.NewMenuItemSeparator()}
	for _, name := range book.FoundLines {
		if all {
			items = append(items, item(words.T("Only %s", name), false, []string{name}))
		} else {
			items = append(items, item(name, slices.Contains(planned, name), ui.Toggled(planned, name)))
		}
	}
	return items
}

// CustomerItems are the decisions that can cover a customer.
func CustomerItems(h Host, name string) []*fyne.MenuItem {
	now := h.Settings.OnCustomer(name)
	item := func(label string, ticked bool, kind order.PinKind, important bool) *fyne.MenuItem {
		decision := settings.CustomerDecision{Customer: name, Kind: kind, Important: important}
		return h.item(label, ticked, func(s *settings.Settings) { *s = s.DecideOnCustomer(decision) })
	}
	none := item(words.T("No decision"), false, order.NoPin, false)
	none.Disabled = now.Kind == order.NoPin && !now.Important
	return []*fyne.MenuItem{
		item(words.Pin(order.MustBeFull), now.Kind == order.MustBeFull, order.MustBeFull, now.Important),
		item(words.Pin(order.NeverSplit), now.Kind == order.NeverSplit, order.NeverSplit, now.Important),
		item(words.T("More important"), now.Important, now.Kind, !now.Important),
		none,
	}
}
