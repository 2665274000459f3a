// Package vocab knows what the words of a header may mean, before anyone looks at the values under it.
package vocab

import (
	"otif/internal/message"
	"otif/internal/orderbook/cells"
)

// A Field is the role of a column, spelled as in --column and in stored settings.
type Field string

// The roles that a column can have.
const (
	OrderNumber   Field = "order"
	Release       Field = "release"
	Due           Field = "due"
	Duration      Field = "duration"
	FirstFragment Field = "first_fragment"
	Quantity      Field = "quantity" // what is left to make, before Done is taken off
	Ordered       Field = "ordered"  // the whole order, where Quantity is what remains of it
	Done          Field = "done"
	Rate          Field = "rate"
	Setup         Field = "setup"
	Pack          Field = "pack"
	MinBatch      Field = "min_batch"
	Status        Field = "status"
	Decision      Field = "pin"
	Prize         Field = "prize"
	SplitPrize    Field = "split_prize"
	Priority      Field = "priority"
	Penalty       Field = "penalty"
	Value         Field = "value"
	UnitPrice     Field = "unit_price"
	Customer      Field = "customer"
	Product       Field = "product"
	Description   Field = "description" // of the product; only ever shown
	LineName      Field = "line"
	Alternative   Field = "alternative_line"
	Family        Field = "family"
	MaySplit      Field = "may_split"
	Hold          Field = "hold"
	Delivered     Field = "delivered" // beside Done; the greater of the two counts
	Stock         Field = "stock"
	Cooling       Field = "cooling"
	ShelfLife     Field = "shelf_life"
	BatchTime     Field = "batch_time"
	BatchSize     Field = "batch_size"
	Batches       Field = "batches"
	Efficiency    Field = "efficiency"
)

// Fields returns every role, in the order in which to offer them.
func Fields() []Field {
	return []Field{
		OrderNumber, Customer, Product, Description, Family, Release, Due, Duration, Quantity, Ordered, Done, Delivered, Stock, Rate,
		FirstFragment, MaySplit, Setup, Pack, MinBatch, Status, Hold, Decision, LineName, Alternative,
		BatchTime, BatchSize, Batches, Efficiency, Cooling, ShelfLife,
		Value, UnitPrice, Priority, Penalty, Prize, SplitPrize,
	}
}

var fieldLabels = map[Field]message.Text{
	OrderNumber:   message.New("Order number"),
	Release:       message.New("Release date"),
	Due:           message.New("Due date"),
	Duration:      message.New("Run time"),
	FirstFragment: message.New("First fragment"),
	Quantity:      message.New("Quantity to make"),
	Ordered:       message.New("Quantity ordered"),
	Done:          message.New("Quantity done"),
	Rate:          message.New("Production rate"),
	Setup:         message.New("Setup time"),
	Pack:          message.New("Pack size"),
	MinBatch:      message.New("Minimum batch"),
	Status:        message.New("Status"),
	Decision:      message.New("Decision"),
	Prize:         message.New("Prize"),
	SplitPrize:    message.New("Prize when split"),
	Priority:      message.New("Priority"),
	Penalty:       message.New("Penalty"),
	Value:         message.New("Order value"),
	UnitPrice:     message.New("Unit price"),
	Customer:      message.New("Customer"),
	Product:       message.New("Product"),
	Description:   message.New("Description"),
	LineName:      message.New("Line"),
	Alternative:   message.New("Alternative line"),
	Family:        message.New("Family"),
	MaySplit:      message.New("May be split"),
	Hold:          message.New("On hold"),
	Delivered:     message.New("Quantity delivered"),
	Stock:         message.New("Quantity in stock"),
	Cooling:       message.New("Time from run to shipping"),
	ShelfLife:     message.New("Shelf life"),
	BatchTime:     message.New("Time for a batch"),
	BatchSize:     message.New("Batch size"),
	Batches:       message.New("Number of batches"),
	Machines:      message.New("Number of machines"),
	Efficiency:    message.New("Efficiency"),
}

// Label returns the field's name for the planner.
func (f Field) Label() message.Text { return fieldLabels[f] }

// Units returns the units that the field's column can have, if any.
func (f Field) Units() []cells.Unit {
	switch f {
	case Duration, Setup, BatchTime, Cooling, ShelfLife:
		return []cells.Unit{cells.Hours, cells.Minutes, cells.Seconds, cells.Days}
	case FirstFragment:
		return []cells.Unit{cells.Hours, cells.Minutes, cells.Seconds, cells.Days, cells.Pieces, cells.Percent}
	case Rate:
		return []cells.Unit{cells.PerHour, cells.PerMinute, cells.PerDay, cells.SecondsEach, cells.MinutesEach, cells.HoursEach}
	}
	return nil
}

// A Sureness says how far a guess can be trusted.
type Sureness string

// The degrees of sureness.
const (
	Chosen   Sureness = "chosen" // by the planner, now or when the settings were saved
	Sure     Sureness = "sure"
	Likely   Sureness = "likely"
	Doubtful Sureness = "doubtful" // the planner should look
)
