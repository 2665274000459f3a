package improve

import (
	"strconv"
	"syscall"
)

func tune(name string, value float64) float64 {
	if s, ok := syscall.Getenv("T_" + name); ok {
		value, _ = strconv.ParseFloat(s, 64)
	}
	return value
}
