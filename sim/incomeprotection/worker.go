package incomeprotection

import (
	"cmp"
	"math"

	"ruinlab/internal/root"
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/incomeprotection/internal/future"
	"ruinlab/sim/internal/search"
	"ruinlab/sim/internal/stats"
)

// A worker replays one path at a time, on one core.
type worker struct {
	reader             *future.Reader
	fund               *fund.Fund
	responds, isLinear bool
	surveyor           search.Surveyor

	number int
	path   *fund.Path
	// lines are the path's if the fund does not respond, once they are needed.
	lines *fund.Lines
	// counterfactual is the path with some risks switched off.
	counterfactual fund.Path
}

func newWorker(rules fund.Rules, reader *future.Reader) *worker {
	return &worker{reader: reader, fund: fund.New(rules, reader.Lives.Applicants()), responds: rules.Responds(), isLinear: rules.IsLinear()}
}

func (w *worker) load(number int) {
	w.number = number
	w.path = w.reader.Load(number)
	w.lines = nil
}

func (w *worker) linear() *fund.Lines {
	if w.lines == nil {
		w.lines = w.fund.Lines(w.path)
	}
	return w.lines
}

// residualAt is the path's residual at a premium, with no initial assets.
func (w *worker) residualAt(premium float64) float64 {
	if w.responds {
		return w.fund.Residual(w.path, premium, 0)
	}
	return w.linear().Residual(premium)
}

// A line is the premium and the initial assets as one of them varies.
type line struct {
	variesPremium bool
	// fixed is the other one.
	fixed float64
}

func (w *worker) margin(along line, amount float64) float64 {
	if along.variesPremium {
		return w.fund.Margin(w.path, amount, along.fixed)
	}
	return w.fund.Margin(w.path, along.fixed, amount)
}

// needs are what each path needs along a line.
type needs struct {
	*search.Needs
	along line
}

// newNeeds lays out the amounts at which each path will be tried, unless its margin is linear along the line.
func (r *run) newNeeds(paths int, along line) needs {
	const (
		pilotPaths = 48
		// A review on the fund holds the margin near zero over long stretches, which would mislead false position.
		halvingsUnderReview = 6
		leastStride         = 0.02
	)
	if r.rules.IsLinear() || !along.variesPremium && !r.rules.Responds() {
		return needs{search.NewNeeds(paths, nil), along}
	}
	method := root.Method{Slope: 1, LeastMargin: leastStride * r.premiumScale() * r.annuity(), Low: math.Inf(-1), High: math.Inf(1)}
	origin := 0.0
	if along.variesPremium {
		method.Slope, method.Low, origin = r.annuity(), 0, r.premiumScale()
	}
	if r.rules.Review.Years > 0 {
		method.Halvings = halvingsUnderReview
	}
	pilot := make([]float64, min(pilotPaths, r.paths))
	r.eachPath(len(pilot), func(w *worker) {
		pilot[w.number] = method.From(origin, func(amount float64) float64 { return w.margin(along, amount) })
	})
	return needs{search.NewNeeds(paths, search.Over(method, pilot, r.premiumScale()/10)), along}
}

// amountFor is the amount that ruins a share of the first paths.
func (r *run) amountFor(n needs, paths int, share float64) stats.Estimate {
	return n.AmountFor(paths, share, func(amount float64, isRuined []bool) {
		r.eachPath(paths, func(w *worker) { isRuined[w.number] = w.margin(n.along, amount) < 0 })
	})
}

// premiumScale is the size of a likely premium.
func (r *run) premiumScale() float64 {
	const least = 1e-3
	return max(r.fair, least)
}

// annuity is roughly what a premium of 1 is worth.
func (r *run) annuity() float64 { return cmp.Or(r.lives.Entries[0].Premiums, 1) }

// survey notes what the present path needs, by trying it along the line.
func (w *worker) survey(n needs) {
	w.surveyor.Survey(n.Needs, w.number, 1, func(amounts, margins []float64) { margins[0] = w.margin(n.along, amounts[0]) })
}

// findPremium notes the premium that the present path needs.
func (w *worker) findPremium(n needs) {
	if w.isLinear {
		n.Enough[w.number] = w.linear().PremiumNeeded(n.along.fixed)
	} else {
		w.survey(n)
	}
}
