// Package stats turns paths into measures, distributions and curves, each
// with its standard error.
package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
)

// Z95 is the number of standard errors each side of a 95% interval.
const Z95 = 1.959964

// An Estimate is a figure with its influence function: to first order its
// error is the mean of Influence over the paths. Errors of ratios and other
// combinations follow by the chain rule, with correlations counted.
type Estimate struct {
	Value     float64
	Influence []float64
	// IsUnaimed is set if aimed draws could not support it, so that it rests on the plain ones.
	IsUnaimed bool
	bound     float64
}

// Exact returns a figure that has no sampling error.
func Exact(value float64) Estimate { return Estimate{Value: value} }

// Undefined returns a figure that does not exist for this scenario.
func Undefined() Estimate { return Estimate{Value: math.NaN()} }

// SE returns the standard error.
func (e Estimate) SE() float64 {
	n := float64(len(e.Influence))
	switch {
	case math.IsNaN(e.Value):
		return math.NaN()
	case e.bound > 0:
		return e.bound / Z95
	case n < 2:
		return 0
	}
	sum := floats.Sum(e.Influence)
	return math.Sqrt(max(floats.Dot(e.Influence, e.Influence)-sum*sum/n, 0) / (n * (n - 1)))
}

// As returns the estimate as a measure of q.
func (e Estimate) As(q sim.Quantity) sim.Measure {
	se := e.SE()
	if math.IsNaN(e.Value+se) || math.IsInf(e.Value+se, 0) {
		return sim.Measure{Quantity: q, Value: math.NaN(), SE: math.NaN()}
	}
	// Adding zero turns a negative zero into a plain one.
	return sim.Measure{Quantity: q, Value: e.Value + 0, SE: se, Bound: e.bound, Influence: e.Influence}
}

// A Term is an estimate and the derivative of some function by it.
type Term struct {
	Slope float64
	Of    Estimate
}

// Chain returns the estimate of a function with the given value and derivatives.
func Chain(value float64, terms ...Term) Estimate {
	var influence []float64
	isUnaimed := false
	for _, term := range terms {
		isUnaimed = isUnaimed || term.Of.IsUnaimed
		if term.Of.Influence == nil {
			continue
		}
		if influence == nil {
			// Reading fresh memory before writing it would fault each page twice.
			influence = floats.ScaleTo(make([]float64, len(term.Of.Influence)), term.Slope, term.Of.Influence)
		} else {
			floats.AddScaled(influence, term.Slope, term.Of.Influence)
		}
	}
	return Estimate{Value: value, Influence: influence, IsUnaimed: isUnaimed}
}

// Times returns the estimate multiplied by a constant.
func (e Estimate) Times(factor float64) Estimate { return Chain(e.Value*factor, Term{factor, e}) }

// Plus returns the sum of two estimates.
func (e Estimate) Plus(other Estimate) Estimate {
	if other.Influence == nil {
		return Estimate{Value: e.Value + other.Value, Influence: e.Influence, IsUnaimed: e.IsUnaimed}
	}
	return Chain(e.Value+other.Value, Term{1, e}, Term{1, other})
}

// Minus returns the difference of two estimates.
func (e Estimate) Minus(other Estimate) Estimate {
	return Chain(e.Value-other.Value, Term{1, e}, Term{-1, other})
}

// Over returns the ratio of two estimates, undefined if the divisor is zero.
func (e Estimate) Over(divisor Estimate) Estimate {
	if divisor.Value == 0 {
		return Undefined()
	}
	ratio := e.Value / divisor.Value
	return Chain(ratio, Term{1 / divisor.Value, e}, Term{-ratio / divisor.Value, divisor})
}

// Root returns the square root of the estimate.
func (e Estimate) Root() Estimate {
	if e.Value <= 0 {
		return Exact(0)
	}
	root := math.Sqrt(e.Value)
	return Chain(root, Term{0.5 / root, e})
}

// Inheriting adds the error that the estimate inherits from an estimated input.
func (e Estimate) Inheriting(input Term) Estimate {
	if e.bound > 0 || math.IsNaN(input.Slope) {
		return e
	}
	return Chain(e.Value, Term{1, e}, input)
}
