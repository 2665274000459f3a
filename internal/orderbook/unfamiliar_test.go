package orderbook_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"otif/internal/order"
	. "otif/internal/orderbook"
	"otif/internal/table"
)

func minutes(o order.Order) int64 { return int64(o.Duration) }

// Planners clear the rows of finished orders, and an order's own words may sound like a calendar's.
func TestClearedRowsLeaveTheOtherOrders(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	remarks := []string{"", "extra pallet", "closed on Friday", "from stock", "wash first", "night shift"}
	for range 12 {
		text, kept := "Report\n\nOrder,Customer,Item,Line,Other line,Qty,Made,Pcs/h,Entered,Material ready,Due,Status,Remark", []string{}
		for i, gap := 0, 0; i < 40; i++ {
			if gap == 0 && random.IntN(5) == 0 {
				gap = 1 + random.IntN(8)
			}
			text += "\n"
			if gap > 0 {
				gap--
				continue
			}
			kept = append(kept, fmt.Sprint("W", i))
			text += fmt.Sprintf("W%d,Shop %d,Gel,L%d,,%d,0,20,2027-02-%02d,2027-03-01,2027-03-%02d,Open,%s", i, i%3, 1+i%2, 1+random.IntN(24), 1+i%28, 2+i%20, remarks[random.IntN(len(remarks))])
		}
		book := ready(t, lines(AllLines), text, "[Archive]"+text)
		want(t, book, number, strings.Join(kept, " "))
		if len(book.Tables) != 2 {
			t.Fatalf("the tables are %+v in\n%s", book.Tables, text)
		}
	}
}

func TestAbbreviatedHeaders(t *testing.T) {
	book := ready(t, lines(AllLines), "WO#,P/N,Bal Due,SOH,C/T (s),C/O (min),Wrk Ctr,Alt Wrk Ctr,Cust Req Dt\nW1,X,700,100,6,15,F1,F2,"+march4)
	wantQuiet(t, book)
	want(t, book, onLines, "[75 75]")
	want(t, book, due, march4)
	wantQuiet(t, ready(t, Options{}, one("Run (h),% Compl.", "2,50")))
}

func TestDatesThatHaveLostTheirFormatBearOutTheirHeader(t *testing.T) {
	release := func(o order.Order) string { return day(o.Release) }
	want(t, ready(t, Options{}, one("Hours,Order date,Dough ready", "1,46401,46447")), release, "2027-03-01")
}

func TestATimeTooShortForAnOrderIsThatOfAPiece(t *testing.T) {
	const head = "Job,Due,Qty,Std minutes\n"
	book := ready(t, Options{}, head+"A,"+march4+",1200,0.5\nB,"+march4+",80,2")
	want(t, book, minutes, "600 160")
	wantSaid(t, book.Warnings, "that of one piece")
	book = ready(t, Options{}, head+"A,"+march4+",1200,600\nB,"+march4+",80,4")
	want(t, book, minutes, "600 4")
	wantQuiet(t, book)
	wantSaid(t, ready(t, Options{}, head+"A,"+march4+",1200,12\nB,"+march4+",80,30").Warnings, "could be the time for one piece")
}

func TestStandardMinutesAreSharedByTheCrew(t *testing.T) {
	book := ready(t, Options{}, one("Qty,SMV", "100,6"))
	want(t, book, minutes, "600")
	wantSaid(t, book.Warnings, "how many people")
	book = ready(t, Options{Efficiency: Apply}, one("Qty,SAM (min),Operators,Line Eff %", "100,6,20,50"))
	want(t, book, minutes, "60")
	wantQuiet(t, book)
	book = ready(t, lines(AllLines), one("Style,Qty", "Polo,100"), "[Styles]Style,Standard minute value\nPolo,6", "[Lines]Line,Manpower\nL1,20\nL2,30")
	want(t, book, onLines, "[30 20]")
	wantQuiet(t, book)
}

func TestRatesByAPropertyOfTheProduct(t *testing.T) {
	const orders = "Order,SKU,Qty,Due\nA,Gel,1000," + march4 + "\nB,Oil,1000," + march4
	book := ready(t, Options{}, orders, "[Items]SKU,Format\nGel,Tube\nOil,Jar", "[Speeds]Format,Pcs/h\nJar,500\nTube,1000")
	want(t, book, minutes, "60 120")
	wantQuiet(t, book)
	want(t, ready(t, Options{}, orders, "[Standards]Units per minute\nSKU,North,South\nGel,50,25\nOil,,100"), onLines, "[20 40] [0 10]")
}

func TestShiftsNameTheLinesWhateverTheirHeader(t *testing.T) {
	book := ready(t, lines(AllLines), "Order,Due,Hours,Cell,Backup cell\nA,"+march4+",1,North,South\nB,"+march4+",1,South,",
		"[Shifts]Cell,Days,Start,End\nNorth,Mon-Fri,06:00,14:00\nSouth,Mon-Fri,06:00,22:00")
	want(t, book, onLines, "[60 60] [0 60]")
	wantContains(t, book.Lines[1].Calendar.Shifts, "06:00-22:00")
	wantQuiet(t, book)
}

func TestFinesAsTheyAreWritten(t *testing.T) {
	fine := func(o order.Order) float64 { return o.Fine }
	const head = "Order;Due;Hours;Value;Late fine\n"
	want(t, ready(t, Options{}, head+"A;"+march4+";1;67,488;1,100\nB;"+march4+";1;900;600"), fine, "1100 600")
	want(t, ready(t, Options{}, head+"A;"+march4+";1;2.500;3%"), fine, "75")
	wantSaid(t, ready(t, Options{}, head+"A;"+march4+";1;900;see contract\nB;"+march4+";1;900;50").Warnings, "fine cannot be read")
}

func TestStatusesWithMoreWords(t *testing.T) {
	const row = "," + march4 + ",1,"
	book := ready(t, Options{}, "Order,Due,Hours,Credit block,Status\nA"+row+",Closed - short\nB"+row+",Shipped complete\nC"+row+",Not closed\nD"+row+"X,Open")
	wantLeftOut(t, book, map[Reason][]int{Closed: {2, 3}, Held: {5}})
}

func TestFreeStockBesideBlockedStock(t *testing.T) {
	want(t, ready(t, Options{Rate: 10}, one("Item,Qty", "Gel,100"), "[Export]Material,Plant,Unrestricted,Blocked\nGel,N1,30,5"), pieces, "0/70")
}

func TestStockInASecondFile(t *testing.T) {
	book, err := Read(sheetsOf(t, one("Item,Qty", "Gel,100")), sheetsOf(t, "Item,On hand\nGel,30"), Options{Rate: 10, RatesFile: "export.csv"})
	if err != nil {
		t.Fatal(err)
	}
	want(t, book, pieces, "0/70")
}

// Excel turns 800 into a number, and leaves another region's 1,200 as text.
func TestANumberDecidesTheMarkOfTheTextsBesideIt(t *testing.T) {
	sheets := sheetsOf(t, "Order;Due;Qty\nA;"+march4+";1,200\nB;"+march4+";800")
	sheets[0].Separator, sheets[0].Rows[2].Cells[2] = 0, table.Cell{Kind: table.Number, Number: 800}
	book, err := Read(sheets, nil, Options{Rate: 10})
	if err != nil {
		t.Fatal(err)
	}
	want(t, book, pieces, "0/1200 0/800")
}

func TestStockCountedOnSeveralDaysOrInOtherUnits(t *testing.T) {
	orders := one("Item,Qty (pcs)", "Gel,100")
	want(t, ready(t, Options{Rate: 10}, orders, "[Stock]Item,Date,On hand\nGel,2027-02-26,30\nGel,2027-02-01,80"), pieces, "0/70")
	want(t, ready(t, Options{Rate: 10}, orders, "[Stock]Item,Lot,Date,On hand\nGel,K1,2027-02-26,30\nGel,K2,2027-02-01,20"), pieces, "0/50")
	book := ready(t, Options{Rate: 10}, orders, "[Stock]Item,On hand (kg)\nGel,30")
	want(t, book, pieces, "0/100")
	wantSaid(t, book.Warnings, "count other things")
}

func TestBatchesByOtherNames(t *testing.T) {
	want(t, ready(t, Options{}, one("Item,Qty (kg)", "Gel,2500"), "[Recipes]Item,Vessel size (kg),Mix time (min)\nGel,1000,90"), minutes, "270")
	want(t, ready(t, Options{}, one("No. of mixes,Min per mix", "3,90")), minutes, "270")
}

func TestARateForAShift(t *testing.T) {
	for _, texts := range [][]string{{one("Qty,Pcs/shift", "1000,4000")}, {one("Item,Qty", "Gel,1000"), "[Items]Item,Output per shift\nGel,4000"}} {
		book := ready(t, Options{}, texts...)
		want(t, book, minutes, "120")
		wantSaid(t, book.Warnings, "taken as 8 hours")
		want(t, ready(t, Options{DayHours: 12}.WithUnit(Rate, PerDay), texts...), minutes, "180")
	}
}

func TestAnOrdersFurtherItemsTakeItsNumberAndDate(t *testing.T) {
	const head = "Order,Customer,Due,Item,Hours\nS1,Acme,2027-03-02,Gel,1\n"
	book := ready(t, Options{}, head+",,,Oil,2\n,,,Wax,2\nS2,Bolt,2027-03-05,Gel,1\n,,,Oil,1")
	want(t, book, number, "S1 S1 S1 S2 S2")
	want(t, book, due, "2027-03-02 2027-03-02 2027-03-02 2027-03-05 2027-03-05")
	wantSaid(t, book.Warnings, "rows: 3, 4, 6")
	want(t, ready(t, Options{}, head+",Bolt,,Oil,2"), due, "2027-03-02 none")
}

func TestACountOfUnitsBesideALine(t *testing.T) {
	if book := ready(t, lines(AllLines), one("Hours,Line", "1,Press"), "[Lines]Line,No.,No. of units\nPress,7,2"); len(book.Lines) != 2 {
		t.Errorf("the lines are %v", book.Lines)
	}
}

func TestTheColumnThatChangeoversGoByIsShownAsTheFamily(t *testing.T) {
	book := ready(t, Options{}, "Order,Item,Ink,Due,Hours\nA,P1,Black,"+march4+",1\nB,P2,Yellow,"+march4+",1", inkMatrix)
	if c, _ := book.Column(Family); c.Header != "Ink" {
		t.Errorf("the family is %+v", c)
	}
}

// two returns two orders of 100 and 200 pieces, with some more columns.
func two(headers, first, second string) string {
	return "Order,Item,Customer,Qty,Due,Hours," + headers + "\nA1,Gel,Acme,100," + march4 + ",1," + first + "\nA2,Oil,Bolt,200," + march4 + ",2," + second
}

func TestValuesThatCouldChangeThePlanAreNamed(t *testing.T) {
	for said, text := range map[string]string{
		"headers: Strip down (min), Rinse (h)":      two("Strip down (min),Rinse (h)", "20,1", "30,1"),
		`"Booked" (40, 0) could be what is already`: two("Booked", "40", "0"),
		`"To go" (100, 150) could be what`:          two("To go", "100", "150"),
		`"Not on" (L2) names lines`:                 two("Line,Not on", "L1,L2", "L2,"),
		`"Artwork OK" seems to say`:                 two("Artwork OK", "Yes", "No"),
		"on hold, and they are planned (rows: 3)":   two("Remark", "hold lifted", "ON HOLD - credit"),
		`"Where" says that some orders`:             two("Where", "Open", "Done"),
		`other things than column "UoM"`:            "Order,Due,Qty,UoM,Pcs/h\nA," + march4 + ",10,CS,600",
		`other things than column "Cases"`:          "Order,Due,Cases,Speed (bpm)\nA," + march4 + ",10,60",
		"names of lines (Line 1, Line 2)":           "Order,Due,Hours\nLine 1\nA," + march4 + ",1\nLine 2\nB," + march4 + ",1",
	} {
		wantSaid(t, ready(t, Options{}, text).Warnings, said)
	}
	wantQuiet(t, ready(t, Options{}, two("Days late,Labour hours,Pallets,Width,Resin code,Cum. hours,Export,Artwork OK,Remark", "0,3,1,50,,1,Yes,Yes,call first", "9,4,2,60,150,3,No,Yes,holds 12")))
}

func TestTablesThatCouldChangeThePlanAreNamed(t *testing.T) {
	orders := two("Line", "L1", "L2")
	for said, text := range map[string]string{
		"It looks like: Changeovers":            "[Cleaning]Kind,Minutes\nSame product,10\nOther product,45",
		"It looks like: Holidays":               "[Sheet3]When,What\n2027-03-26,Fair\n2027-05-03,Feast",
		"not used: Hours a day, OEE":            "[Inputs]Site,North\nHours a day,16\nOEE,80%",
		"not used: Priority, Transit days":      "[Accounts]Customer,Town,Priority,Transit days\nAcme,Rome,1,2",
		"not used: Wipe down (min)":             "[Items]Item,Wipe down (min)\nGel,10\nOil,20",
		"not used: North, South":                "[Routing]Item,North,South\nGel,x,\nOil,x,x",
		"not used: Line 1, Line 2":              "[Capability]Item,Line 1,Line 2\nGel,P,A\nOil,A,P",
		"not used: In service, Available from":  "[Lines]Line,In service,Available from\nL1,Yes,2027-03-02\nL2,No,2027-03-01",
		"says more of some orders (Order, ETA)": "[Caps]Order,ETA\nA1,2027-03-02",
		`"On hold" says more`:                   "[On hold]Order,Why\nA2,Credit",
	} {
		wantSaid(t, ready(t, lines(AllLines), orders, text).Warnings, said)
		if name := sheetsOf(t, text)[0].Name; name != "Lines" {
			wantQuiet(t, ready(t, lines(AllLines).WithRole(name, NotesRole), orders, text))
		}
	}
	wantQuiet(t, ready(t, lines(AllLines), orders,
		"[Change log]When,What\n2026-01-05,First draft\n2026-06-01,New prices", "[Calls]Order,Said\nA1,Happy", "[Accounts]Customer,Town,Phone\nAcme,Rome,123",
		"[Items]Item,Weight (g),Price\nGel,50,2\nOil,70,3", "[Lines]Line,Built,Status\nL1,2009,OK\nL2,2015,OK", "[Load]Line,Hours loaded,Hours available\nL1,5,80\nL2,6,80", "[KPI]Month,Sales\nJan,100\nFeb,120"))
}
