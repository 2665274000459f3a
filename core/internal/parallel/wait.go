package parallel

// WaitFor reports whether an event came before done was closed.
func WaitFor[T any](event <-chan T, done <-chan struct{}) (happened bool) {
	select {
	case <-event:
		return true
	case <-done:
		return false
	}
}
