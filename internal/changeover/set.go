// Package changeover holds a plant's tables of changeovers, and works out from
// them what each line needs between two families.
package changeover

import (
	"otif/core"
	"otif/internal/message"
)

// A Set is the tables in force. Its zero value has none. It never changes.
//
// A family is one value for each attribute that the tables go by, such as
// "Clear gel / Tube" where there is a table for bulk and one for pack format.
type Set struct{}

// Empty reports whether there is no table.
func (s Set) Empty() bool { return true }

// Family returns the set's spelling of a family that the planner typed, or of a
// product's family. Known is false if no table or order has it.
func (s Set) Family(familyOrProduct string) (family string, known bool) {
	return familyOrProduct, false
}

// Between returns a line's changeovers among some distinct, non-empty families,
// in their order, or nil if no table holds for the line. A pair that a table lacks
// takes that table's longest time, and a warning names it.
func (s Set) Between(line string, families []string) (*core.Changeovers, []message.Text) {
	return nil, nil
}
