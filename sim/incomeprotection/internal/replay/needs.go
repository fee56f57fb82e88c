package replay

import (
	"math"

	"ruinlab/internal/root"
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/internal/search"
	"ruinlab/sim/internal/stats"
)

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
	w.surveyor.Survey(n.Needs, w.Draw, 1, func(amounts, margins []float64) bool {
		margins[0] = w.Margin(n.Along, amounts[0])
		return w.Fund.MoreOnlyHelps()
	})
}

// FindPremium notes the premium that the present path needs.
func (w *Worker) FindPremium(n Needs) {
	if w.IsLinear {
		n.Enough[w.Draw] = w.Linear().PremiumNeeded(n.Along.Fixed)
	} else {
		w.Survey(n)
	}
}

// A Scale is a likely premium, and roughly what a premium of 1 is worth.
type Scale struct{ Premium, Annuity float64 }

// NewNeeds lays out the amounts at which each path will be tried, unless its margin is linear along the line.
func (c *Crew) NewNeeds(paths int, along Line, scale Scale) Needs {
	const pilotPaths = 48
	if c.Rules.IsLinear() || !along.VariesPremium && !c.Rules.Responds() {
		return Needs{search.NewNeeds(c.Draws(paths), nil), along}
	}
	method, origin := along.method(&c.Rules, scale)
	pilot := make([]float64, min(pilotPaths, paths))
	c.EachPath(len(pilot), func(w *Worker) {
		pilot[w.Number] = method.From(origin, func(amount float64) float64 { return w.Margin(along, amount) })
	})
	return Needs{search.NewNeeds(c.Draws(paths), search.Over(method, pilot, scale.Premium/10)), along}
}

// AmountFor is the amount that ruins a share of the first paths, by all their draws.
func (c *Crew) AmountFor(n Needs, paths int, share float64) stats.Estimate {
	return n.AmountFor(c.Sample(paths), share, func(amount float64, isRuined []bool) {
		c.EachDraw(paths, func(w *Worker) { isRuined[w.Draw] = w.Margin(n.Along, amount) < 0 })
	})
}

// PlainAmountFor is that amount by their plain draws alone.
func (c *Crew) PlainAmountFor(n Needs, paths int, share float64) stats.Estimate {
	return n.Plain(c.Sample(paths)).AmountFor(stats.Plain(paths), share, func(amount float64, isRuined []bool) {
		c.EachPath(paths, func(w *Worker) { isRuined[w.Number] = w.Margin(n.Along, amount) < 0 })
	})
}

// method says how to search along the line, and from where.
func (l Line) method(rules *fund.Rules, s Scale) (method root.Method, origin float64) {
	const (
		// A review on the fund holds the margin near zero over long stretches, which would mislead false position.
		halvingsUnderReview = 6
		leastStride         = 0.02
	)
	method = root.Method{Slope: 1, LeastMargin: leastStride * s.Premium * s.Annuity, Low: math.Inf(-1), High: math.Inf(1)}
	if l.VariesPremium {
		method.Slope, method.Low, origin = s.Annuity, 0, s.Premium
	}
	if rules.Review.Years > 0 {
		method.Halvings = halvingsUnderReview
	}
	return method, origin
}
