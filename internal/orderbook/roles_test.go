package orderbook_test

import (
	"fmt"
	"strings"
	"testing"

	. "otif/internal/orderbook"
	"otif/internal/table"
)

func wantRoles(t testing.TB, book *Book, expected string) {
	t.Helper()
	var got []string
	for _, entry := range book.Tables {
		got = append(got, fmt.Sprint(entry.Sheet, "=", entry.Role))
	}
	if text := strings.Join(got, " "); text != expected {
		t.Errorf("roles %s, want %s", text, expected)
	}
}

// unnamed are orders with no header that the vocabulary knows.
const unnamed = "[Input]Tag,Wanted,Tot\nX1,2027-03-03,300\nX2,2027-03-05,500"

func TestOtherTablesAreNotTakenForOrders(t *testing.T) {
	for role, text := range map[string]string{
		"shifts":   "Machine,Date,Hours\nM1,2027-03-01,10\nM1,2027-03-02,10\nM2,2027-03-01,8",
		"products": "Item,Speed,Setup,Pack size\nX1,100,1,12\nX2,200,1,12",
		"lines":    "Line,Hours,Speed\nNorth,80,100\nSouth,40,100",
		"unknown":  "Plant,Capacity,Hours\nTurin,900,80\nLeeds,400,40",
		"notes":    "Column,Meaning\nTag,The name of the order\nWanted,Due date\nTot,Quantity",
	} {
		t.Run(role, func(t *testing.T) {
			book := read(t, Options{Rate: 100}, "[Other]"+text, unnamed)
			wantRoles(t, book, "Other="+role+" Input=orders")
			want(t, book, pieces, "0/300 0/500")
			want(t, book, number, "X1 X2")
			if role != "notes" {
				question := onlyQuestion(t, read(t, Options{}, "[Other]"+text), AskSheet)
				wantContains(t, question.Text, "No sheet looks like a list of orders")
			}
		})
	}
}

func TestTheRatesOfManyLinesAreNotTheOrders(t *testing.T) {
	var names []string
	for i := range 30 {
		names = append(names, fmt.Sprint("Filler ", i))
	}
	rates := "[Sheet1]Product," + strings.Join(names, ",") + "\nGel" + strings.Repeat(",50", len(names))
	book := ready(t, lines(names...), rates, "[Sheet2]Product,Due,Qty\nGel,"+march4+",100")
	wantRoles(t, book, "Sheet1=products Sheet2=orders")
	want(t, book, lengths, "0/120")
}

func TestTwoSheetsThatCouldBeTheOrdersAreAskedAbout(t *testing.T) {
	sheets := []string{"[North]Order,Due,Hours\nA," + march4 + ",1", "[South]Order,Due,Hours\nB," + march4 + ",1"}
	question := onlyQuestion(t, read(t, Options{}, sheets...), AskSheet)
	book := ready(t, Options{}.Answer(question, question.Choices[1]), sheets...)
	want(t, book, number, "B")
	wantQuiet(t, book)
	want(t, ready(t, Options{}.WithRole("North", NotesRole), sheets...), number, "B")

	book = ready(t, Options{}, "[Closed]"+sheets[0][7:], sheets[1])
	want(t, book, number, "B")
	if len(book.Offers) != 1 || book.Offers[0].Topic != AskSheet {
		t.Errorf("offers: %v", book.Offers)
	}
}

func TestThePlannerOverridesARole(t *testing.T) {
	sheets := []string{one("qty,item", "100,Gel"), "[Old speeds]Item,Rate\nGel,10", "[Hall]Name,Speed\nEast,50"}
	want(t, ready(t, Options{}, sheets...), lengths, "0/600")
	options := lines(AllLines).WithRole("old speeds", NotesRole).WithRole("Hall", LinesRole)
	book := ready(t, options, sheets...)
	want(t, book, onLines, "[120]")
	wantRoles(t, book, "Orders=orders Old speeds=notes Hall=lines")
	wantQuiet(t, book)

	for said, options := range map[string]Options{`"recipes" is not one of`: options.WithRole("Hall", "recipes"), `no sheet "Yard"`: options.WithRole("Yard", NotesRole)} {
		_, err := Read(sheetsOf(t, sheets...), nil, options)
		wantContains(t, err, said)
	}
}

func TestSeveralTablesOnOneSheet(t *testing.T) {
	const beside = "Order,Item,Due,Qty,,Item,Pcs/h\nA,Gel," + march4 + ",100,,Gel,50\nB,Oil," + march4 + ",100,,Oil,100\nC,Gel," + march4 + ",200,,,"
	want(t, ready(t, Options{}, beside), lengths, "0/120 0/60 0/240")

	const stacked = "[Master data]Line,Shifts\nL1,Mon-Fri 06:00-14:00\nL2,Mon-Fri 06:00-22:00\n\nProducts\nItem,Pcs/h\nGel,50"
	book := ready(t, lines(AllLines), one("item,qty", "Gel,100"), stacked)
	want(t, book, onLines, "[120 120]")
	wantRoles(t, book, "Orders=orders Master data=lines Master data=products")

	const matrix = ",Gel,Oil\nGel,0,2\nOil,1,0"
	for _, text := range []string{
		"Order,Item,Due,Hours\nA,Gel,2027-03-04,1\nB,Oil,2027-03-04,1\n\nChangeovers (h)\n" + matrix,
		"Order,Item,Due,Hours,,From/to (h),Gel,Oil\nA,Gel,2027-03-04,1,,Gel,0,2\nB,Oil,2027-03-04,1,,Oil,1,0",
	} {
		book = ready(t, Options{}, text)
		want(t, book, number, "A B")
		wantRoles(t, book, "Orders=orders Orders=changeovers")
		wantQuiet(t, book)
	}

	sheets := sheetsOf(t, "Tag,Wanted,Tot,,Start date,End date\nX1,2027-03-03,300,,2027-03-01,2027-03-19\nX2,2027-03-05,500,,,")
	sheets[0].Tables = []table.Range{{Top: 0, Left: 4, Bottom: 1, Right: 5}}
	book, err := Read(sheets, nil, Options{Rate: 100})
	if err != nil {
		t.Fatal(err)
	}
	want(t, book, due, "2027-03-03 2027-03-05")

	// Columns that few rows fill stay with the orders, even beyond an empty one.
	want(t, ready(t, Options{Rate: 10}, "Order,Qty,,Done,Remark\nA,100,,40,x\nB,100,,,"), pieces, "0/60 0/100")
}

func TestAGlossaryIsNoTableOfLines(t *testing.T) {
	const help = "[About]Field,Meaning\nOrder,Its number\nMachine,Where it runs\nHours,How long\nRemark,Free text"
	book := ready(t, lines(AllLines), "Order,Due,Machine,Hours\nA,"+march4+",7,1\nB,"+march4+",12,1", help)
	want(t, book, onLines, "[60 0] [0 60]")
	wantQuiet(t, book)
}

func TestWhatIsNotUsedIsListed(t *testing.T) {
	book := ready(t, Options{}, one("item,qty,Salesman,Due time", "Gel,100,Ann,14:00"), "[Speeds]Item,Rate,Shelf\nGel,50,top", "[Phones]Who,Phone\nAnn,1")
	wantContains(t, fmt.Sprintf("%+v", book.Tables), "Used:true Unused:[Salesman]", "Used:true Unused:[Shelf]", "Role:unknown Sureness: Used:false")
	wantQuiet(t, book)
}

func TestWhatWouldChangeThePlanIsNamed(t *testing.T) {
	for said, text := range map[string]string{
		`"Depends on" makes orders wait`:       one("hours,Depends on", "1,Z"),
		`"After" makes orders wait`:            "Order,Due,Hours,After\nPack," + march4 + ",1,Mix\nMix," + march4 + ",1,",
		`"Non-interruptible" says which`:       one("hours,Non-interruptible", "1,yes"),
		`"Task" gives several operations`:      "Job,Task,Due,Hours\nA,Mix," + march4 + ",1\nA,Fill," + march4 + ",2",
		"Step 1, Step 2 give several":          one("hours,Step 1,Step 2", "3,1,2"),
		`"Scrap %" gives a loss`:               one("hours,Scrap %", "1,3"),
		`"Mould" names tools`:                  "Order,Due,Hours,Line,Mould\nA," + march4 + ",1,L1,T7\nB," + march4 + ",1,L2,T7",
		`"Operators" gives the people`:         one("hours,Line,Operators", "1,L1,4"),
		`"Hold time (h)" gives a waiting time`: one("hours,Hold time (h)", "1,4"),
		`"Fixed start" holds orders`:           one("hours,Fixed start", "1,2027-03-02 08:00"),
		`"Stage" gives several operations`:     "Product,Stage,Due,Hours\nGel,Mix," + march4 + ",1\nGel,Fill," + march4 + ",2",
		"could be the time for one batch":      one("hours,qty,Batch size", "2,300,200"),
		`"Rush" marks urgent`:                  one("hours,Rush", "1,Y"),
		`"On hand" (5) is not used`:            one("hours,On hand", "1,5"),
		`"Backup line" (L2) is not used`:       one("hours,Backup line", "1,L2"),
	} {
		book := ready(t, lines(AllLines), text)
		wantSaid(t, book.Warnings, said)
		for _, c := range book.Columns {
			if !c.Used && strings.Contains(said, `"`+c.Header+`"`) {
				wantQuiet(t, ready(t, lines(AllLines).WithColumn(c.Header, ""), text))
			}
		}
	}
	wantSaid(t, ready(t, Options{}, one("qty,item", "1,Gel"), "[Items]Item,Rate,Yield\nGel,5,96%").Warnings, `Sheet "Items": Column "Yield" gives a loss`)
	wantSaid(t, ready(t, Options{}, one("hours,item", "1,Gel"), "[Setups]Article,Setup\nG-1,1\nG-2,2", "[More]Code,Rate\nZ,5").Warnings, `"More" seems to give rates`)
}
