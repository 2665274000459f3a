// Package integer has the arithmetic that the standard library offers only for big numbers.
package integer

// GCD returns the greatest common divisor of two numbers that are not negative. That of 0 and n is n.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
