package orderbook

import "otif/internal/message"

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
	LineName      Field = "line"
)

// Fields returns every role, in the order in which to offer them.
func Fields() []Field {
	return []Field{
		OrderNumber, Customer, Product, Release, Due, Duration, Quantity, Ordered, Done, Rate,
		FirstFragment, Setup, Pack, MinBatch, Status, Decision, LineName,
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
	LineName:      message.New("Line"),
}

// Label returns the field's name for the planner.
func (f Field) Label() message.Text { return fieldLabels[f] }

// Units returns the units that the field's column can have, if any.
func (f Field) Units() []Unit {
	switch f {
	case Duration, Setup:
		return []Unit{Hours, Minutes, Seconds, Days}
	case FirstFragment:
		return []Unit{Hours, Minutes, Seconds, Days, Pieces, Percent}
	case Rate:
		return []Unit{PerHour, PerMinute, PerDay, SecondsEach, MinutesEach, HoursEach}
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
