package orderbook_test

import (
	"strings"
	"testing"
	"time"

	"otif/core/calendar"
	"otif/internal/order"
	. "otif/internal/orderbook"
)

func TestHeadersInFiveLanguages(t *testing.T) {
	for _, header := range []string{
		"order;release;due;duration (min);first_fragment",
		"  ORDER NO. ;Release Date;DUE_DATE;Run time (min);First Fragment (min)",
		"OrderID;releaseDate;dueDate;DurationMinutes;FirstFragmentMinutes",
		"ORDERNUMBER;RELEASEDATE;DUEDATE;DURATIONMIN;FIRSTFRAGMENT",
		"Job #;Material available;Promised date;Processing time [minutes];First batch",
		"N° ordine;Data disponibilità;Data di consegna;Durata (minuti);Primo lotto",
		"Commessa;Data rilascio;Scadenza;Tempo di lavorazione min;Primo frammento",
		"Auftrags-Nr.;Verfügbar ab;Liefertermin;Laufzeit in Minuten;Erste Teillieferung",
		"N° de commande;Date de disponibilité;Date d'échéance;Durée (min);Premier lot",
		"Nº de pedido;Fecha de liberación;Fecha de entrega;Duración (minutos);Primer lote",
	} {
		t.Run(header, func(t *testing.T) {
			book := ready(t, Options{}, header+"\nA;2027-03-01;2027-03-04;90;30")
			want(t, book, func(o order.Order) string { return o.Number + " " + day(o.Release) + " " + due(o) + " " + lengths(o) }, "A 2027-03-01 2027-03-04 30/90")
			wantQuiet(t, book)
		})
	}
}

func TestEveryFieldIsAHeader(t *testing.T) {
	book := ready(t, Options{}, "order,release,due,duration,first_fragment,quantity,done,rate,setup,pack,min_batch,status,pin,prize,split_prize\n"+
		"A,2027-03-01,2027-03-04,4,1,100,20,25,0.5,5,10,open,full,3,1")
	for _, c := range book.Columns {
		if string(c.Field) != c.Header || c.Sureness != Sure {
			t.Errorf("%s was taken for %q, %s", c.Header, c.Field, c.Sureness)
		}
	}
}

func TestUnitsOfRates(t *testing.T) {
	for header, value := range map[string]string{
		"Rate": "600", "Pcs/h": "600", "Speed (bottles per min)": "10", "Stück pro Stunde": "600", "Pezzi/ora": "600", "Output per day": "14400",
		"Cycle time (s)": "6", "Run time (min/pc)": "0.1", "Seconds per piece": "6", "Cycle time": "0:00:06", "Speed": "10/min",
	} {
		t.Run(header, func(t *testing.T) {
			want(t, ready(t, Options{}, "Order;Due;Qty;"+header+"\nA;2027-03-04;1200;"+value), lengths, "0/120")
		})
	}
}

func TestClutterAroundTheTable(t *testing.T) {
	const a, b = "A1,2027-03-04,2,1\n", "B2,2027-03-05,3,\n"
	const header = "Order,Due date,Run time,First fragment\n"
	for name, text := range map[string]string{
		"title":            "Open orders\nPrinted on,2027-02-26\n\n" + header + a + b,
		"title that names": "Order,due soon\n" + header + a + b,
		"blank rows":       header + "\n" + a + ",,,\n\n" + b + "\n\n",
		"short last row":   header + a + "B2,2027-03-05,3",
		"totals":           header + a + "Subtotal,,2,1\n" + b + "Grand total,,5,1\n",
		"bare sum":         header + a + b + ",,5,1\n",
		"remarks":          header + "Week 9\n" + a + b + "\nPrinted by the ERP system\n",
		"page break":       header + a + header + b,
		"rule":             header + "-----,-----,-----,-----\n" + a + b,
		"words on two":     "Order,Due,Run,First\nnumber,date,time,fragment\n" + a + b,
		"units below":      header + ",,(h),(h)\n" + a + b,
		"groups above":     "Order,Due,Hours,Hours\n,,Full,First fragment\n" + a + b,
		"translation":      "Ordine,Scadenza,Durata,Primo lotto\n" + header + a + b,
		"margin":           ",," + header + ",," + a + ",," + b,
	} {
		t.Run(name, func(t *testing.T) {
			book := ready(t, Options{}, text)
			want(t, book, func(o order.Order) string { return o.Number + "," + due(o) + "," + lengths(o) }, "A1,2027-03-04,60/120 B2,2027-03-05,0/180")
			wantQuiet(t, book)
			counted := len(book.Orders)
			for _, left := range book.LeftOut {
				counted += len(left.Rows)
			}
			if counted != len(book.Rows) {
				t.Errorf("%d of %d rows are accounted for", counted, len(book.Rows))
			}
		})
	}
	want(t, ready(t, Options{}, header+",,min,min\n"+a), lengths, "1/2")
	want(t, ready(t, Options{}, "Order,Customer,Due,Hours\nTotal care 1,Total,2027-03-04,2\n,Sum,2027-03-04,2"), number, "Total care 1 row 3")
}

func TestTheOrderSheetIsFound(t *testing.T) {
	const orders = "Order,Due,Hours\nA,2027-03-04,2"
	others := []string{"[Read me]Ask the office about any order", "[Stock]Item,Quantity,Value\nCaps,5,3"}
	book := ready(t, Options{}, append(others, "[Sheet3]"+orders)...)
	wantQuiet(t, book)
	if book.Sheet != "Sheet3" || book.SheetSureness != Sure {
		t.Errorf("took %s, %s", book.Sheet, book.SheetSureness)
	}
	book = ready(t, Options{}, "[Archive]"+orders, "[March]"+orders)
	wantSaid(t, book.Warnings, "Archive")
	if book.Sheet != "March" || book.SheetSureness != Doubtful {
		t.Errorf("took %s, %s", book.Sheet, book.SheetSureness)
	}
	wantQuiet(t, ready(t, Options{Sheet: "archive"}, "[Archive]"+orders, "[March]"+orders))
	_, err := Read(sheetsOf(t, others...), nil, Options{Sheet: "April"})
	wantContains(t, err, `"April"`, "Read me, Stock")
}

func TestLookAlikesAreDoubtful(t *testing.T) {
	for _, c := range []struct {
		text, header, said string
		field              Field
	}{
		{"Order,Due,Qty,Rate\nA,2027-03-04,100,12.50", "Rate", "price", Rate},
		{"Order,Due,Qty,Rate\nA,2027-03-04,100,€ 12", "Rate", "money", UnitPrice},
		{"Order,Due,Qty,Rate,Amount\nA,2027-03-04,100,120,12000", "Rate", "money", UnitPrice},
		{"Order,Due,Qty,Run Time\nA,2027-03-04,100,0.02", "Run Time", "one piece", Duration},
		{"Order,Due,Qty,Run Time\nA,2027-03-04,100,2\nB,2027-03-04,900,2\nC,2027-03-04,500,3", "Run Time", "one piece", Duration},
		{"Order,Order date,Material available,Due,Hours\nA,2027-01-05,2027-03-02,2027-03-04,1", "Material available", "Order date", Release},
		{"Order,Order date,Due,Hours\nA,2027-01-05,2027-03-04,1", "Order date", "2027-01-05", Release},
		{"Order,Due,Due,Hours\nA,2027-03-04,2027-03-05,1", "Due", "Due (2)", Due},
		{"Order,Booked,Wanted,Hours\nA,2027-01-05,2027-03-04,1", "Wanted", "latest", Due},
	} {
		book := read(t, Options{}, c.text)
		column, _ := book.Column(c.field)
		if column.Header != c.header || column.Sureness != Doubtful || len(column.Samples) == 0 {
			t.Errorf("%q: %s is %+v", c.text, c.field, column)
			continue
		}
		wantSaid(t, book.Warnings, c.header, c.said, column.Samples[0])
	}
	onlyQuestion(t, read(t, Options{}, "Order,Due,Qty,Unit price,Days in stock\nA,2027-03-04,100,3,4"), AskRate)
	wantQuiet(t, ready(t, Options{}, "Order,Due,Qty,Run Time,Rate\nA,2027-03-04,100,1,2.50\nB,2027-03-04,900,8,3.10"))
	want(t, ready(t, Options{Rate: 50}, "Order,Due,Qty,Rate\nA,2027-03-04,100,12.50"), lengths, "0/120")
}

func TestGuessesCanBeCorrected(t *testing.T) {
	const perPiece = "Order,Due,Qty,Run Time\nA,2027-03-04,100,0.5"
	want(t, ready(t, Options{}.WithColumn("run time", Rate).WithUnit(Rate, MinutesEach), perPiece), lengths, "0/50")

	const foreign = "Lijst\nBon,Klaar,Uren,Order date\nA,2027-03-04,2,2027-03-03"
	book := read(t, Options{}, foreign)
	wantContains(t, book.Err(), "Bon, Klaar, Uren", "--column duration=")
	options := Options{}.WithColumn("Bon", OrderNumber).WithColumn("C", Duration).WithColumn("Klaar", Due).WithColumn("Order date", "")
	book = ready(t, options, foreign)
	want(t, book, func(o order.Order) string { return o.Number + " " + day(o.Release) + " " + lengths(o) }, "A none 0/120")
	wantQuiet(t, book)
}

func TestSettledOptionsReadNextWeeksExport(t *testing.T) {
	first := ready(t, Options{Sheet: "Week 9", Columns: map[Field]string{Duration: "Uren", Release: "Vrij"}}, "[Week 9]Order,Vrij,Due,Uren\nA,01/03/27,13/03/27,2")
	settled := stored(t, first.Settled())
	next := ready(t, settled, "[Week 10]A new title\n\nUREN,due,vrij,order\n3,09/03/27,08/03/27,B")
	want(t, next, func(o order.Order) string { return due(o) + " " + lengths(o) }, "2027-03-09 0/180")
	wantQuiet(t, next)
	if next.Fingerprint != first.Fingerprint {
		t.Error("the same headers have another fingerprint")
	}
	poorer := ready(t, settled, "Order,Due,Uren\nB,2027-03-09,3")
	wantSaid(t, poorer.Warnings, "Vrij")
	if poorer.Fingerprint == first.Fingerprint {
		t.Error("other headers have the same fingerprint")
	}
}

func TestTheWeekThatTheDataSuggests(t *testing.T) {
	book := ready(t, Options{}, withDues(strings.Fields("2027-02-26 2027-03-01 2027-03-07 2027-03-09 2027-03-16 2027-03-17 2027-03-18")...))
	for _, c := range []struct {
		today  string
		weeks  int
		monday string
	}{{"2026-12-25", 1, "2027-03-15"}, {"2026-12-25", 3, "2027-03-01"}, {"2027-03-14", 1, "2027-03-08"}} {
		today, _ := time.Parse(time.DateOnly, c.today)
		if monday, why := book.SuggestWeek(calendar.At(today), c.weeks); monday.Time().Format(time.DateOnly) != c.monday || why.IsZero() {
			t.Errorf("%+v: got %v, %v", c, monday, why)
		}
	}
}

func TestColumnsThatOnlySoundLikeARole(t *testing.T) {
	for header, value := range map[string]string{
		"Min": "5", "H": "12", "Available": "300", "Delivery": "By courier", "State": "TX", "Line": "10", "Pack": "Carton", "Lead time (days)": "14",
		"Scrap quantity": "3", "Planned complete date": "2027-03-02", "Payment status": "Closed", "Hourly rate": "45", "Run": "7", "Weight (kg)": "80",
	} {
		t.Run(header, func(t *testing.T) {
			book := ready(t, Options{FirstShare: 25}, header+",Job,Deadline,Run time\n"+value+",A,2027-03-04,2")
			want(t, book, func(o order.Order) string { return day(o.Release) + " " + due(o) + " " + lengths(o) + " " + pieces(o) }, "none 2027-03-04 30/120 0/0")
			wantQuiet(t, book)
		})
	}
	want(t, ready(t, Options{}, "Order date,Name,Due,Hours\n2027-01-04,A,2027-03-04,1"), number, "A")
}

func TestDateAndTimeInTwoColumns(t *testing.T) {
	book := ready(t, Options{}, "Order,Due time,Due date,Hours\nA,14:30,2027-03-04,1\nB,,2027-03-04,1")
	want(t, book, due, "2027-03-04T14:30 2027-03-04")
	wantQuiet(t, book)
	want(t, ready(t, Options{}, "Ordine,Data consegna,Ora consegna,Ore\nA,2027-03-04,09:00,1"), due, "2027-03-04T09:00")
}
