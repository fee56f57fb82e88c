// Package search finds where a margin changes sign, and from that what each path needs: of capital, or of premium.
// It knows nothing of any model.
package search

import (
	"math"

	"ruinlab/sim/internal/fast"
)

// A Method says how to look for a change of sign along one amount.
type Method struct {
	// Halvings come before the steps of false position, which kinks and flat stretches would mislead.
	Halvings int
	// The margin rises at about Slope. A stride is long enough to make up the margin, or LeastMargin if that is more.
	Slope, LeastMargin float64
	// The amount runs from Low to High.
	Low, High float64
}

// A root is one search. It asks for margins one at a time, so that several paths can be replayed together.
type root struct {
	// The margin has different signs at a and b, once the stride is zero.
	a, b, atA, atB float64
	stride         float64
	// steps counts the strides, and then the steps within the bracket.
	steps int
}

// striding starts from an amount, and strides towards zero until the margin changes sign.
func (m *Method) striding(amount, margin float64) root {
	const overshoot = 1.25
	stride := max(overshoot*math.Abs(margin), m.LeastMargin, fast.Tiny) / m.Slope
	if margin >= 0 {
		stride = -stride
	}
	return root{a: amount, atA: margin, stride: stride}
}

// next returns the amount to try, or the answer. That is Low if no amount ruins, and infinite if none up to High saves.
func (m *Method) next(r *root) (amount float64, isAnswer bool) {
	const mostStrides, refinements = 40, 2
	switch {
	case r.stride > 0 && r.a >= m.High:
		return math.Inf(1), true
	case r.stride < 0 && r.a <= m.Low:
		return m.Low, true
	case r.stride != 0 && r.steps == mostStrides:
		return r.a, true
	case r.stride != 0:
		return min(max(r.a+r.stride, m.Low), m.High), false
	case r.steps < m.Halvings:
		return (r.a + r.b) / 2, false
	}
	return r.a + (r.b-r.a)*r.atA/(r.atA-r.atB), r.steps == m.Halvings+refinements
}

func (r *root) note(amount, margin float64) {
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
	r := m.striding(amount, margin(amount))
	for {
		amount, isAnswer := m.next(&r)
		if isAnswer {
			return amount
		}
		r.note(amount, margin(amount))
	}
}
