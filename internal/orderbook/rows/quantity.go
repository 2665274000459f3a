package rows

import (
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/vocab"
)

// readQuantity is false if nothing is left to make.
func (r *reader) readQuantity(d *draft, row int) bool {
	c := r.table.Role[vocab.Quantity]
	if hours := r.table.Role[vocab.Duration]; hours != nil && hours.SaysRemaining() {
		if m, ok := r.values.Measure(hours, row, vocab.Duration.Units()...); ok && m.Amount <= 0 && m.Days <= 0 {
			return false
		}
	}
	if c == nil {
		if done, _ := r.values.Size(r.table.Role[vocab.Done], row, cells.Pieces, cells.Percent); done.Unit == cells.Percent && !r.options.IncludeMade {
			d.left = order.Tidy(1 - r.values.PercentOf(r.table.Role[vocab.Done], done)/100)
		}
		return d.left > 0
	}
	isRest := c.IsRemaining() || r.table.Role[vocab.Ordered] != nil
	read := r.values.Size
	if isRest {
		read = r.values.Measure // more may have been made than was ordered
	}
	quantity, given := read(c, row, cells.Pieces)
	if !given {
		if cells.IsBlank(c.Cell(row)) && (isRest || cells.IsBlank(r.table.Role[vocab.Duration].Cell(row)) && !r.table.HasTimesByLine() && r.table.Role[vocab.Batches] == nil) {
			r.values.Bad(c, row, message.New("The quantity is missing."))
		}
		return true
	}
	ordered, _ := r.values.Size(r.table.Role[vocab.Ordered], row, cells.Pieces)
	done, _ := r.values.Size(r.table.Role[vocab.Done], row, cells.Pieces, cells.Percent)
	if done.Unit == cells.Percent {
		done.Amount = quantity.Amount * r.values.PercentOf(r.table.Role[vocab.Done], done) / 100
	}
	delivered, _ := r.values.Size(r.table.Role[vocab.Delivered], row, cells.Pieces)
	done.Amount = max(done.Amount, delivered.Amount)
	d.ordered, d.Quantity = max(ordered.Amount, quantity.Amount), order.Tidy(quantity.Amount-done.Amount)
	if r.options.IncludeMade {
		d.Quantity = d.ordered
	}
	if d.Quantity <= 0 {
		return false
	}
	d.left = d.Quantity / d.ordered
	return true
}
