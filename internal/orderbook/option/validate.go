package option

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
)

// Validate reports the first option that is wrong whatever the file holds.
func (o Options) Validate() error {
	for field := range o.Columns {
		if !slices.Contains(vocab.Fields(), field) {
			return message.New("There is no field called %q. The fields are: %s.", field, phrase.List(vocab.Fields()))
		}
	}
	for field, unit := range o.Units {
		if field.Units() == nil {
			return message.New("The field %q has no unit.", field)
		}
		if !slices.Contains(field.Units(), unit) {
			return message.New("%q is not a unit of %s. Use one of: %s.", unit, field, phrase.List(field.Units()))
		}
	}
	for _, role := range o.Roles {
		if err := oneOf(role, Roles()[1:]...); err != nil {
			return err
		}
	}
	for _, err := range []error{
		oneOf(o.Efficiency, Apply, Ignore),
		oneOf(o.Unit, vocab.Duration.Units()...),
		oneOf(o.DateOrder, cells.DayFirst, cells.MonthFirst, cells.YearFirst),
		oneOf(o.Decimal, cells.DecimalPoint, cells.DecimalComma),
		oneOf(o.PrizeFrom, vocab.Prize, vocab.Penalty, vocab.Priority, vocab.Value, EqualPrizes),
		oneOf(o.PrizeDirection, HigherFirst, LowerFirst),
		inRange(message.New("The capacity"), o.Capacity, cells.MaxNumber),
		inRange(message.New("The number of hours in a day"), o.DayHours, 24),
		inRange(message.New("The rate"), o.Rate, cells.MaxNumber),
		inRange(message.New("The first fragment's share"), o.FirstShare, 100),
		inRange(message.New("The pack size"), o.Pack, cells.MaxNumber),
		inRange(message.New("The minimum batch"), o.MinBatch, cells.MaxNumber),
	} {
		if err != nil {
			return err
		}
	}
	seen := phrase.Set{}
	for _, name := range o.Lines {
		if key := phrase.LineKey(name); key == "" || seen[key] {
			return message.New("Every line needs a name of its own, and %q is not one.", name)
		}
		seen[phrase.LineKey(name)] = true
	}
	return nil
}

func oneOf[T ~string](value T, allowed ...T) error {
	if value == "" || slices.Contains(allowed, value) {
		return nil
	}
	return message.New("%q is not one of: %s.", value, phrase.List(allowed))
}

func inRange(what message.Text, value float64, most int64) error {
	if value >= 0 && value <= float64(most) {
		return nil
	}
	return message.New("%s must lie between 0 and %d, and %v does not.", what, most, value)
}
