// Package root finds where a margin changes sign: by strides until it has a bracket, and then by false position.
package root

import (
	"math"
)

// A Method says how to look for a change of sign along one amount.
type Method struct {
	// Halvings come before the steps of false position, which kinks and flat stretches would mislead.
	Halvings int
	// The margin rises at about Slope. A stride is long enough to make up the margin, or LeastMargin if that is more.
	Slope, LeastMargin float64
	// With a Tolerance, a search goes on until the margin is within it. Otherwise it ends after two steps of false position.
	Tolerance float64
	// The amount runs from Low to High.
	Low, High float64
}

// A Search is one search. It asks for margins one at a time, so that several paths can be replayed together.
type Search struct {
	// The margin has different signs at a and b, once the stride is zero.
	a, b, atA, atB float64
	stride         float64
	// steps counts the strides, and then the steps within the bracket.
	steps int
}

// Between starts from two amounts whose margins differ in sign.
func Between(a, b, atA, atB float64) Search { return Search{a: a, b: b, atA: atA, atB: atB} }

// Striding starts from an amount, and strides towards zero until the margin changes sign.
func (m *Method) Striding(amount, margin float64) Search {
	const overshoot = 1.25
	stride := max(overshoot*math.Abs(margin), m.LeastMargin, math.SmallestNonzeroFloat64) / m.Slope
	if margin >= 0 {
		stride = -stride
	}
	return Search{a: amount, atA: margin, stride: stride}
}

// Next returns the amount to try, or the answer. That is Low if no amount ruins, and infinite if none up to High saves.
func (m *Method) Next(r *Search) (amount float64, isAnswer bool) {
	const mostSteps, refinements = 40, 2
	switch {
	case r.stride > 0 && r.a >= m.High:
		return math.Inf(1), true
	case r.stride < 0 && r.a <= m.Low:
		return m.Low, true
	case r.stride != 0 && r.steps == mostSteps:
		return r.a, true
	case r.stride != 0:
		return min(max(r.a+r.stride, m.Low), m.High), false
	case r.steps < m.Halvings:
		return (r.a + r.b) / 2, false
	}
	isAnswer = r.steps >= m.Halvings+refinements
	if m.Tolerance > 0 {
		isAnswer = min(math.Abs(r.atA), math.Abs(r.atB)) <= m.Tolerance || r.steps >= mostSteps
	}
	return r.a + (r.b-r.a)*r.atA/(r.atA-r.atB), isAnswer
}

// Note takes the margin at the amount that Next gave.
func (r *Search) Note(amount, margin float64) {
	r.steps++
	if (margin < 0) == (r.atA < 0) {
		r.a, r.atA = amount, margin
		r.stride *= 2
		return
	}
	r.b, r.atB = amount, margin
	if r.stride != 0 {
		r.stride, r.steps = 0, 0
	}
}

// From returns where the margin changes sign, near an amount.
func (m *Method) From(amount float64, margin func(amount float64) float64) float64 {
	r := m.Striding(amount, margin(amount))
	for {
		amount, isAnswer := m.Next(&r)
		if isAnswer {
			return amount
		}
		r.Note(amount, margin(amount))
	}
}
