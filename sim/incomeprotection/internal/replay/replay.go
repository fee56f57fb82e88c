// Package replay takes a fund along one path again and again, to find the premium or the assets that it needs.
package replay

import (
	"math"

	"ruinlab/internal/root"
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/incomeprotection/internal/future"
	"ruinlab/sim/internal/search"
)

// A Worker replays one path at a time, on one core.
type Worker struct {
	Reader             *future.Reader
	Fund               *fund.Fund
	Responds, IsLinear bool
	surveyor           search.Surveyor

	Number int
	Path   *fund.Path
	// lines are the path's if the fund does not respond, once they are needed.
	lines *fund.Lines
	// Counterfactual is the path with some risks switched off.
	Counterfactual fund.Path
}

// NewWorker returns one for a fund with some rules.
func NewWorker(rules fund.Rules, reader *future.Reader) *Worker {
	return &Worker{Reader: reader, Fund: fund.New(rules, reader.Lives.Applicants()), Responds: rules.Responds(), IsLinear: rules.IsLinear()}
}

// Load turns to a path.
func (w *Worker) Load(number int) {
	w.Number = number
	w.Path = w.Reader.Load(number)
	w.lines = nil
}

// Linear is for a fund that does not respond.
func (w *Worker) Linear() *fund.Lines {
	if w.lines == nil {
		w.lines = w.Fund.Lines(w.Path)
	}
	return w.lines
}

// ResidualAt is the path's residual at a premium, with no initial assets.
func (w *Worker) ResidualAt(premium float64) float64 {
	if w.Responds {
		return w.Fund.Residual(w.Path, premium, 0)
	}
	return w.Linear().Residual(premium)
}

// A Line is the premium and the initial assets as one of them varies.
type Line struct {
	VariesPremium bool
	// Fixed is the other one.
	Fixed float64
}

// Margin is how far the path stays from ruin, at an amount along a line.
func (w *Worker) Margin(along Line, amount float64) float64 {
	if along.VariesPremium {
		return w.Fund.Margin(w.Path, amount, along.Fixed)
	}
	return w.Fund.Margin(w.Path, along.Fixed, amount)
}

// Needs are what each path needs along a line.
type Needs struct {
	*search.Needs
	Along Line
}

// Survey notes what the present path needs, by trying it along the line.
func (w *Worker) Survey(n Needs) {
	w.surveyor.Survey(n.Needs, w.Number, 1, func(amounts, margins []float64) { margins[0] = w.Margin(n.Along, amounts[0]) })
}

// FindPremium notes the premium that the present path needs.
func (w *Worker) FindPremium(n Needs) {
	if w.IsLinear {
		n.Enough[w.Number] = w.Linear().PremiumNeeded(n.Along.Fixed)
	} else {
		w.Survey(n)
	}
}

// Method says how to search along the line, and from where. It takes a likely premium, and roughly what a premium of 1 is worth.
func (l Line) Method(rules *fund.Rules, premium, annuity float64) (method root.Method, origin float64) {
	const (
		// A review on the fund holds the margin near zero over long stretches, which would mislead false position.
		halvingsUnderReview = 6
		leastStride         = 0.02
	)
	method = root.Method{Slope: 1, LeastMargin: leastStride * premium * annuity, Low: math.Inf(-1), High: math.Inf(1)}
	if l.VariesPremium {
		method.Slope, method.Low, origin = annuity, 0, premium
	}
	if rules.Review.Years > 0 {
		method.Halvings = halvingsUnderReview
	}
	return method, origin
}
