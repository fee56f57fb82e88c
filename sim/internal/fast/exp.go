// Package fast holds arithmetic that the profile showed to be worth writing by hand.
package fast

import "math"

const (
	tableBits = 8
	tableSize = 1 << tableBits
	// A float64's exponent lies above this many bits.
	mantissaBits = 52
	// Adding this rounds a float64 to a whole number, left in its low bits.
	rounder = 3 << 51
)

var powersOfTwo = func() (table [tableSize]uint64) {
	for i := range table {
		table[i] = math.Float64bits(math.Exp2(float64(i)/tableSize)) - uint64(i)<<(mantissaBits-tableBits)
	}
	return table
}()

// Exp returns e^x with a relative error below 1e-12, for x between -700 and
// 700. It is small enough to be inlined, which math.Exp is not.
func Exp(x float64) float64 {
	// With x = k ln2/tableSize + r, the table gives 2^(k/tableSize) and a cubic gives e^r.
	k := x*(tableSize/math.Ln2) + rounder
	bits := math.Float64bits(k)
	r := x - (k-rounder)*(math.Ln2/tableSize)
	return math.Float64frombits(powersOfTwo[bits%tableSize]+bits<<(mantissaBits-tableBits)) * (1 + r + r*r*(0.5+r*(1.0/6)))
}

// Tiny keeps a divisor or the argument of a logarithm off zero, without a branch.
const Tiny = 1e-300

// Clamp keeps x within low and high. It leaves out the built-in min and max's
// care for NaN and negative zero, which costs more than the comparison.
func Clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// Min leaves out that care too.
func Min(x, y float64) float64 {
	if y < x {
		return y
	}
	return x
}

// Max does likewise.
func Max(x, y float64) float64 {
	if y > x {
		return y
	}
	return x
}

// Count is 1 for true and 0 for false. It compiles to no branch, so a coin toss is not mispredicted.
func Count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Exps replaces each x by e^x. In a loop of their own, a processor overlaps several at once.
func Exps(x []float64) {
	for i := range x {
		x[i] = Exp(x[i])
	}
}
