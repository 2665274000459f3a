package cli

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/table"
)

func newInspect() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a file is read: sheet, columns, units, the first orders, every problem",
		Long: `Inspect shows what was found in a file and how surely, and changes nothing. It
takes the reading flags of solve and plan, so a correction can be tried here first.
It ends with status 0 whenever it finds a table, even one that cannot be planned yet.`,
		Example: `  otif-cli inspect orders.xlsx
  otif-cli inspect export.csv --column due="Promised for" --rate 1200 --orders 50`,
	}
	src := addSource(cmd, weekSample)
	shown := cmd.Flags().Uint("orders", 10, "show the first `N` orders")
	var asJSON bool
	addJSONFlag(cmd, &asJSON)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		doc, s, err := src.open(args)
		if err != nil {
			return err
		}
		book, err := doc.Read(s.Read)
		if err != nil {
			return err
		}
		in := inspection{Book: book, file: doc.Name(), first: book.Orders[:min(uint(len(book.Orders)), *shown)]}
		if book.Plain {
			in.clock = report.Clock{Scale: book.Scale}
		}
		if asJSON {
			return writeJSON(cmd, in.json())
		}
		return in.print(newPage(cmd, in.clock))
	}
	return cmd
}

// An inspection is a book with what is shown of it.
type inspection struct {
	*orderbook.Book
	file  string
	first []order.Order
	clock report.Clock
}

func (in inspection) print(p page) error {
	p.printf("%s, sheet %q (%s), headers in row %d", in.file, in.Sheet, in.SheetSureness, in.HeaderRow)
	p.gap()
	p.table([]string{"Column", "Header", "Read as", "Unit", "Guess", "Values"}, listOf(in.Columns, columnRow))
	if len(in.Tables) > 1 {
		p.gap()
		p.table([]string{"Sheet", ">Row", "Holds", "Guess", "Not used"}, listOf(in.Tables, tableRow))
	}
	in.printChangeovers(p)
	in.printPlant(p)
	if len(in.first) > 0 {
		p.gap()
		p.line(message.Count(len(in.Orders), "%d order", "%d orders"))
		in.printOrders(p)
	}
	for _, section := range []struct {
		title string
		texts []message.Text
	}{{"Check", listOf(in.Warnings, in.withFlags)}, {"Notes", in.remarks()}} {
		if len(section.texts) > 0 {
			p.gap()
			p.printf("%s", section.title)
		}
		for _, text := range section.texts {
			p.printf("  %s", text)
		}
	}
	p.gap()
	if err := in.Err(); err != nil {
		p.printf("Not ready to plan.")
		for line := range strings.SplitSeq(err.Error(), "\n") {
			p.printf("%s", line)
		}
	} else {
		p.printf("Ready to plan.")
	}
	return p.flush()
}

// withFlags adds to the warning of an offer how to take it up.
func (in inspection) withFlags(warning message.Text) message.Text {
	for _, q := range in.Offers {
		if q.Text.String() == warning.String() {
			return message.New("%s Use %s.", warning, q.Flags)
		}
	}
	return warning
}

func tableRow(t orderbook.Table) []string {
	sheet, unused := t.Sheet, strings.Join(t.Unused, ", ")
	if t.File != "" && t.File != t.Sheet {
		sheet = t.File + ": " + t.Sheet
	}
	if !t.Used {
		unused = "(all of it)"
	}
	return []string{sheet, amount(float64(t.HeaderRow)), string(t.Role), string(t.Sureness), unused}
}

func columnRow(c orderbook.Column) []string {
	role := string(c.Field)
	switch {
	case c.Line != "":
		role = strings.TrimSpace(role + " on " + c.Line)
	case !c.Used:
		role = "(not used)"
	case role == "":
		role = "(completes another)"
	}
	return []string{table.ColumnName(c.Index), c.Header, role, string(c.Unit), string(c.Sureness), strings.Join(c.Samples, " | ")}
}

func (in inspection) printOrders(p page) {
	headers := []string{">Row", "Order", "Release", "Due", ">Run", ">First", ">Setup", ">Quantity", ">In first", "Pin"}
	for _, line := range in.Lines {
		headers = append(headers, ">"+line.Name)
	}
	p.table(headers, listOf(in.first, func(o order.Order) []string {
		row := []string{
			strconv.Itoa(o.Row), o.Number, in.date(o.Release), in.date(o.Due), in.length(o.Duration), in.length(o.First), in.length(o.Setup),
			amount(o.Quantity), amount(o.FirstQuantity), string(o.Pin.Kind),
		}
		return append(row, listOf(o.OnLine, in.length)...)
	}))
}

// remarks are the book's notes, and what a plan would make of it unless told otherwise.
func (in inspection) remarks() []message.Text {
	texts := append([]message.Text{}, in.Notes...)
	if len(in.FoundLines) > 0 {
		texts = append(texts, message.New("The file names these lines: %s.", strings.Join(in.FoundLines, ", ")))
	}
	if len(in.Orders) == 0 {
		return texts
	}
	if !in.Plain {
		monday, why := in.SuggestWeek(calendar.At(time.Now()), 1)
		texts = append(texts, message.New("The data suggests the week of %v. %s", report.Day(monday), why))
	}
	return append(texts, in.PrizeRule)
}

func (in inspection) date(d order.Date) string {
	switch {
	case !d.Given:
		return ""
	case in.Plain:
		return strconv.FormatFloat(in.clock.Number(d.At), 'f', -1, 64)
	case d.WholeDay:
		return d.At.Time().Format(time.DateOnly)
	}
	return d.At.Time().Format("2006-01-02T15:04")
}

func (in inspection) length(t core.Time) string {
	if in.Plain || t == 0 {
		return amount(in.number(t))
	}
	return fmt.Sprintf("%d:%02d", t/60, t%60)
}

// number returns a length in minutes, or in the unit of a plain book.
func (in inspection) number(t core.Time) float64 { return float64(t) / float64(in.Scale) }

func amount(n float64) string {
	if n == 0 {
		return ""
	}
	return strconv.FormatFloat(n, 'f', -1, 64)
}
