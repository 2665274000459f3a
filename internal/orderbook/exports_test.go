package orderbook_test

import (
	"testing"

	"otif/internal/order"
	. "otif/internal/orderbook"
)

func TestStatusesOfERPSystems(t *testing.T) {
	for header, statuses := range map[string]struct{ open, closed []string }{
		"System Status": {[]string{"REL  PRT  PCNF PDLV", "CRTD PRC  SETC"}, []string{"TECO PRC  SETC", "REL  CNF  DLV", "REL  DLFL"}},
		"Systemstatus":  {[]string{"FREI TRÜC", "EROF"}, []string{"TABG", "FREI RÜCK GLFT"}},
		"State":         {[]string{"Draft", "Estimated", "Partly shipped"}, []string{"Reported as finished", "Ended", "To Close"}},
		"Estado":        {[]string{"No entregado", "Parcialmente entregado"}, []string{"Entregado"}},
		"Evaso":         {[]string{"N"}, []string{"S"}},
	} {
		text, kept := "Order,Due,Hours,"+header+"\n", ""
		for _, status := range statuses.open {
			text, kept = text+"open,2027-03-04,1,"+status+"\n", kept+" open"
		}
		for _, status := range statuses.closed {
			text += "closed,2027-03-04,1," + status + "\n"
		}
		book := ready(t, Options{}, text)
		want(t, book, number, kept[1:])
		wantQuiet(t, book)
	}
}

func TestATickAgainstTheStatusIsPointedOut(t *testing.T) {
	book := ready(t, Options{}, "Order,Due,Hours,Status,Cancelled\nA,2027-03-04,1,Open,no\nB,2027-03-04,1,Open,yes\n")
	want(t, book, number, "A B")
	wantSaid(t, book.Warnings, `"Cancelled" marks as finished`, "rows: 3")
}

func TestUnitsInAColumnOfTheirOwn(t *testing.T) {
	for text, minutes := range map[string]string{
		"Auftrag;Bearbeitungszeit;Rüstzeit;Einheit\nA;90;30;MIN\nB;2,5;0,5;STD\n":   "0/120 0/180",
		"Order,Setup,Unit,Run time,Unit\nA,30,min,2,h\nB,1,h,45,min\nC,,,3,\n":      "0/150 0/105 0/180",
		"Order,Time unit,Item,Run time\nA,Minutes,X,90\nB,Hours,X,2\nC,h,X,30min\n": "0/90 0/120 0/30",
		"Order,Qty,Cycle time,UoM\nA,120,30,s\nB,10,2,min\n":                        "0/60 0/20",
		"Order,Run time,Size\nA,2,S\nB,3,M\n":                                       "0/120 0/180",
		"Order,Run time,Lead time,Unit\nA,2,5,days\n":                               "0/120",
	} {
		want(t, ready(t, Options{}, text), lengths, minutes)
	}
	if got := badCells(read(t, Options{}, "Order,Run time,Unit\nA,1,h\nB,1,h\nC,2,shifts\n")); got != "C4" {
		t.Errorf("bad cells %q, want C4", got)
	}
}

func TestHeadersThatScaleTheirNumbers(t *testing.T) {
	for columns, minutes := range map[string]string{
		"Qty;te (min/100 Stk)\nA;1000;12":          "0/120",
		"Qty;Hours per 1000\nA;2000;1.5":           "0/180",
		"Qty;Run time (h/1,000 pcs)\nA;8000;.0125": "0/6",
		"Qty;Min/pc\nA;30;2":                       "0/60",
		"Qty (000s);Speed (pcs/min)\nA;12;100":     "0/120",
		"Qty x1000;Rate (kpcs/h)\nA;12;6":          "0/120",
		"Qty;Speed (pcs/s)\nA;7200;2":              "0/60",
		"Qty;Speed (BPM)\nA;600;10":                "0/60",
		"Qty;Cadence (p/h)\nA;500;250":             "0/120",
		"Qty;Cycle time (mm:ss)\nA;40;1:30":        "0/60",
		"Qty;Run time (hh:mm:ss)\nA;40;1:30":       "0/90",
	} {
		t.Run(columns, func(t *testing.T) {
			book := ready(t, Options{}, "Order;"+columns+"\n")
			want(t, book, lengths, minutes)
			if c, _ := book.Column(Rate); c.Sureness == Doubtful {
				t.Errorf("in doubt: %v", c.Doubt)
			}
		})
	}
}

func TestUnlikelyUnitsAreDoubted(t *testing.T) {
	const minutes = "Reference,Deadline,Expected Duration\nA,2027-03-04,240\nB,2027-03-04,90\n"
	wantSaid(t, ready(t, Options{}, minutes).Warnings, "large for hours")
	wantQuiet(t, ready(t, Options{Unit: Minutes}, minutes))
	wantSaid(t, ready(t, Options{}, "Order,Due,Hours,Setup\nA,2027-03-04,4,30\n").Warnings, `"Setup"`, "large for hours")
	wantSaid(t, ready(t, Options{}, "Order,Due,Duration (shifts)\nA,2027-03-04,3\n").Warnings, "Shifts and weeks", "as hours")
}

func TestProgressInPercent(t *testing.T) {
	for text, minutes := range map[string]string{
		"Order,Hours,% complete\nA,10,25\nB,4,100\nC,2,\n":  "0/450 0/120",
		"Order,Hours,Progress\nA,10,25%\nB,4,100%\n":        "0/450",
		"Order,Hours,Done (%)\nA,10,0.25\nB,4,1\n":          "0/450",
		"Order,Qty,Pcs/h,Avanzamento %\nA,100,10,25\n":      "0/450",
		"Order,Hours,Progress\nA,12,50\nB,2,0\n":            "0/360 0/120",
		"Order,Remaining hours,% complete\nA,10,25\nB,2,50": "0/600 0/120",
	} {
		want(t, ready(t, Options{}, text), lengths, minutes)
	}
}

func TestWeeksAsDates(t *testing.T) {
	book := ready(t, Options{}, "Order;Release;Due;Hours\nA;2027-W09;2027-W09;1\nB;now;KW 10/2027;1\nC;in stock;wk 53/26;1\n")
	want(t, book, due, "2027-03-07 2027-03-14 2027-01-03")
	want(t, book, func(o order.Order) string { return day(o.Release) }, "2027-03-01 none none")
	if got := badCells(read(t, Options{}, "Order,Due,Hours\nA,2027-W53,1\n")); got != "B2" {
		t.Errorf("bad cells %q, want B2: 2027 has 52 weeks", got)
	}
}

func TestADatabasesBlankIsNoDueDate(t *testing.T) {
	for _, blank := range []string{"00.00.0000", "0000-00-00", "00000000", "1/1/1900", "1900-01-01 00:00:00.000", "0001-01-01T00:00:00", "01.01.1753"} {
		book := ready(t, Options{}, "Order,Due,Hours\nA,2027-03-04,1\nB,"+blank+",1\n")
		want(t, book, due, "2027-03-04 none")
		wantSaid(t, book.Warnings, "1 order has no due date")
	}
}

func TestMidnightAmongTimesCountsTheWholeDayAndSaysSo(t *testing.T) {
	book := ready(t, Options{}, "Order,Due,Hours\nA,2027-03-04 14:00,1\nB,2027-03-04 00:00,1\nC,2027-03-04,1\nD,2027-03-03 24:00,1\n")
	want(t, book, due, "2027-03-04T14:00 2027-03-04 2027-03-04 2027-03-04T00:00")
	wantSaid(t, book.Notes, "that whole day counts (rows: 3)")
}

func TestFractionsOfAnHour(t *testing.T) {
	want(t, ready(t, Options{}, "Order,Hours\nA,1 1/2\nB,2½\nC,¾ h\nD,2 1/4 hrs\n"), lengths, "0/90 0/150 0/45 0/135")
}

func TestAPlainDateYieldsToAnEndDate(t *testing.T) {
	want(t, ready(t, Options{}, "Order,Date,Planned end date,Hours\nA,2027-02-15,2027-03-04,1\n"), due, "2027-03-04")
}

func TestAListPrintedBySAP(t *testing.T) {
	book := ready(t, Options{}, `26.02.2027   Dynamic List Display   1
------------------------------------
|Order  |Finish date|Duration|Unit|
------------------------------------
|1000123|03.03.2027 |   90,0 |MIN |
|1000124|04.03.2027 |    2,5 |H   |
------------------------------------
|*      |           |   92,5 |    |
`)
	want(t, book, lengths, "0/90 0/150")
}

func TestARemainingQuantityThatIsNewInAnExportIsPlanned(t *testing.T) {
	const both = "Remaining,Order,Qty\n40,A,100\n"
	lastWeek := ready(t, Options{Rate: 10}, "Order,Qty\nA,100\n")
	want(t, ready(t, stored(t, lastWeek.Settled()), both), pieces, "0/40")

	passedOver := ready(t, Options{Rate: 10, Columns: map[Field]string{Quantity: "Qty"}}, both)
	want(t, passedOver, pieces, "0/100")
	takenAfterAll := passedOver.Settled()
	takenAfterAll.Columns = map[Field]string{Quantity: "Remaining"}
	want(t, ready(t, takenAfterAll, both), pieces, "0/40")
}

func TestAnOrderForALineThatIsNotNamedIsLeftOut(t *testing.T) {
	book := ready(t, Options{Lines: []string{"A"}}, "order,A,B\n1,10,\n2,,20\n")
	wantLeftOut(t, book, map[Reason][]int{OtherLine: {3}})
}

func TestColumnsThatCouldChangeAGuessAreNamed(t *testing.T) {
	for columns, said := range map[string]string{
		"Hours,New due date\nA,2027-03-04,2,2027-03-05":               `"New due date" could be meant`,
		"Cases,Speed (bottles/min)\nA,2027-03-04,600,100":             `other things than column "Cases"`,
		"Qty,Run time,Base quantity\nA,2027-03-04,600,2,100":          `without column "Base quantity"`,
		"Hours,Hours done\nA,2027-03-04,10,4":                         `"Hours done" is not taken off`,
		"Qty,Cycle time (s),Cavities\nA,2027-03-04,100,20,4":          `without column "Cavities"`,
		"Setup (min),Total time (h)\nA,2027-03-04,30,3":               "a total may hold that already",
		"Hours\nA,2027-03-04,1.30\nB,2027-03-04,2.45\nC,2027-03-04,1": "1.30 is 78 minutes",
	} {
		wantSaid(t, ready(t, Options{}, "Order,Due,"+columns).Warnings, said)
	}
	wantQuiet(t, ready(t, Options{}, "Order,Due,Hours\nA,2027-03-04,1.30\nB,2027-03-04,2.45\nC,2027-03-04,1.75"))
}

func TestTheFlagsThatAnswerAQuestionCanBePasted(t *testing.T) {
	q := onlyQuestion(t, read(t, Options{}, "[Our plants]Plant,Hours\nTurin,80\n"), AskSheet)
	wantContains(t, q.Flags, `--sheet "Our plants" `)
}

func TestATableOfProductsFromARouting(t *testing.T) {
	const orders = "Order,Item,Due,Qty\n1,Gel,2027-03-04,1000\n2,Oil,2027-03-04,500\n"
	book := ready(t, Options{}, orders, "[Routing]Item;Setup;Run time;Unit;Base qty\nGel;15;30;MIN;100\nOil;0,5;1;H;1000\n")
	want(t, book, lengths, "0/315 0/60")
	wantQuiet(t, book)

	book = ready(t, Options{}, orders, "[Moulds]Item,Cycle time (s),Cavities,Setup\nGel,30,4,30\nOil,60,2,45\n")
	wantSaid(t, book.Warnings, `without column "Cavities"`, "large for hours")
}

func TestMetresAndMinimumsAreNoMinutes(t *testing.T) {
	want(t, ready(t, Options{}, "Order,Qty (m),Speed (m/min)\nA,6000,50\n"), lengths, "0/120")
	onlyQuestion(t, read(t, Options{}, "Order,Qty,Min order\nA,400,90\n"), AskRate)
}

func TestADeadlineInPlainNumbersAsksOnlyForTheCapacity(t *testing.T) {
	book := read(t, Options{}, "Order,Deadline,Hours\nA,108,2\n")
	onlyQuestion(t, book, AskCapacity)
	wantQuiet(t, book)
}
