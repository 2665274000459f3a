package option

import "otif/internal/message"

// A Role is what a table holds, spelled as in --sheet-role and in stored settings.
type Role string

// The roles that a table can have.
const (
	OrdersRole      Role = "orders"
	ProductsRole    Role = "products"
	LinesRole       Role = "lines"
	ChangeoversRole Role = "changeovers"
	ShiftsRole      Role = "shifts" // also downtime, and hours by date
	HolidaysRole    Role = "holidays"
	StockRole       Role = "stock"
	NotesRole       Role = "notes" // nothing to plan by
	UnknownRole     Role = "unknown"
)

// Roles returns those that the planner can give a sheet, in the order in which to offer them.
func Roles() []Role {
	return []Role{OrdersRole, ProductsRole, LinesRole, ChangeoversRole, ShiftsRole, HolidaysRole, StockRole, NotesRole}
}

var roleLabels = map[Role]message.Text{
	OrdersRole:      message.New("Orders"),
	ProductsRole:    message.New("Products"),
	LinesRole:       message.New("Lines"),
	ChangeoversRole: message.New("Changeovers"),
	ShiftsRole:      message.New("Working time"),
	HolidaysRole:    message.New("Holidays"),
	StockRole:       message.New("Stock"),
	NotesRole:       message.New("Notes"),
	UnknownRole:     message.New("Not recognised"),
}

// Label returns the role's name for the planner.
func (r Role) Label() message.Text { return roleLabels[r] }
