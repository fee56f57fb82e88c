// Package random draws the numbers that paths need. math/rand/v2 reaches its
// generator through an interface on every draw, and gonum's binomial takes
// 270 ns; draws are most of a run, so these are concrete and inlined.
package random

import "math/bits"

// A Source is one stream of random numbers: Wang Yi's wyrand generator.
type Source struct{ state uint64 }

// A Stream names what a source is used for. Separate streams keep one part of
// a path unchanged when a knob alters how many numbers another part draws.
type Stream uint64

// The streams of a path. Lives comes last, so that a model may number further streams on from it.
const (
	Markets Stream = iota
	Wages
	Prices
	Expenses
	Parameters
	Interest
	Lives
)

// New returns the source for one stream of one path.
func New(seed uint64, path int, stream Stream) Source {
	return Source{mix(mix(mix(seed)+uint64(path)) + uint64(stream))}
}

// mix is the output function of SplitMix64.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Uint64 returns 64 random bits.
func (s *Source) Uint64() uint64 {
	s.state += 0xa0761d6478bd642f
	high, low := bits.Mul64(s.state, s.state^0xe7037ed1a0b428db)
	return high ^ low
}

// A float64 holds the top precision bits of a draw, which leaves the low ones for other uses.
const (
	precision = 53
	lowBits   = 64 - precision
)

// Uniform returns a number in [0, 1).
func (s *Source) Uniform() float64 { return float64(int64(s.Uint64()>>lowBits)) / (1 << precision) }

// Split returns a new source, taking exactly one draw from this one.
func (s *Source) Split() Source { return Source{s.Uint64()} }
