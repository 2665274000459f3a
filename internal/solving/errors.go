package solving

import (
	"errors"

	"otif/core"
	"otif/internal/explain"
)

// IsConflict reports whether an error says that decisions contradict each other.
func IsConflict(err error) bool {
	return errors.As(err, new(*core.ConflictError)) || errors.As(err, new(*explain.Conflict))
}

// otherThanNoPlan returns nil for an error that only says that no plan was found.
func otherThanNoPlan(err error) error {
	if IsConflict(err) || errors.Is(err, core.ErrNoPlanYet) {
		return nil
	}
	return err
}
