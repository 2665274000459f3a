package orderbook_test

import (
	"testing"

	"otif/internal/order"
	. "otif/internal/orderbook"
)

func described(o order.Order) string { return o.Product + "=" + o.Description }

// twoOrders returns a book with some further headers, and the cells of each order under them.
func twoOrders(headers, first, second string) string {
	return "Order,Due,Hours," + headers + "\nA1,2027-03-04,2," + first + "\nA2,2027-03-05,3," + second
}

func TestDescriptionStandsBesideTheCode(t *testing.T) {
	for _, headers := range []string{"Item No.,Description", "Material,Material Description", "Item code,Item description", "Articolo,Descrizione articolo", "Product,Product name", "SKU,Desc."} {
		book := ready(t, Options{}, twoOrders(headers, "P-1,Gel", "P-2,Soap"))
		want(t, book, described, "P-1=Gel P-2=Soap")
		wantQuiet(t, book)
	}
}

func TestOtherTextsAreNoDescription(t *testing.T) {
	for _, header := range []string{"Comments", "Remarks", "Item notes", "Delay description", "Text"} {
		want(t, ready(t, Options{}, twoOrders("Item,"+header, "P-1,Call first", "P-2,New label")), described, "P-1= P-2=")
	}
	want(t, ready(t, Options{}, twoOrders("Item,Description", "P-1,Call first", "P-1,New label")), described, "P-1= P-1=")
	want(t, ready(t, Options{}, twoOrders("Description", "Gel", "Soap")), described, "Gel= Soap=")
}

func TestDescriptionFollowsThePlannersChoice(t *testing.T) {
	book := twoOrders("Item code,Item description,Wording", "P-1,Gel,Blue", "P-2,Soap,Red")
	for expected, options := range map[string]Options{
		"Gel= Soap=":       {Columns: map[Field]string{Product: "Item description"}},
		"P-1= P-2=":        {Columns: map[Field]string{Description: ""}},
		"P-1=Blue P-2=Red": {Columns: map[Field]string{Description: "Wording"}},
	} {
		want(t, ready(t, options, book), described, expected)
	}
	saved := Options{Remembered: Mapping{Sheet: "Orders", Columns: map[Field]string{Product: "Item description"}}}
	want(t, ready(t, saved, book), described, "Gel= Soap=")
}

func TestDescriptionComesFromATableOfProducts(t *testing.T) {
	orders := twoOrders("Item", "P-1", "P-2")
	for _, products := range []string{"[Items]Item,Description\nP-2,Soap\nP-1,Gel", "[Items]Code,Name,Setup (min)\nP-2,Soap,10\nP-1,Gel,20"} {
		want(t, ready(t, Options{}, orders, products), described, "P-1=Gel P-2=Soap")
	}
}

func TestDescriptionStillJoinsATableOfRates(t *testing.T) {
	orders := "Order,Due,Qty,Item,Description\nA1,2027-03-04,100,P-1,Gel\nA2,2027-03-05,100,P-2,Soap"
	for _, options := range []Options{{}, {Columns: map[Field]string{Description: "Description"}}} {
		book := ready(t, options, orders, "[Rates]Description,Pcs/h\nGel,100\nSoap,50")
		want(t, book, lengths, "0/60 0/120")
		want(t, book, described, "P-1=Gel P-2=Soap")
	}
}

func TestLinesMayBarProductsByTheirDescriptions(t *testing.T) {
	orders := twoOrders("Item code,Item description", "P-1,Gel", "P-2,Soap")
	for _, barred := range []string{"Soap", "P-2"} {
		book := ready(t, Options{Lines: []string{AllLines}}, orders, "[Lines]Line,Barred products\nL1,\nL2,"+barred)
		want(t, book, onLines, "[120 120] [180 0]")
	}
}
