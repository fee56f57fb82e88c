package incomeprotection

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim/internal/stats"
)

// Where management responds to the fund, more money can ruin a path: it buys more entrants or more equities,
// or brings on a cut in the premium. So each path is tried over one grid of amounts, whatever the scenario's own.

const (
	surveyPilotPaths = 48
	surveyPoints     = 9
)

// needs are what each path needs of one amount. A linear model fills in enough alone.
type needs struct {
	enough []float64
	whole  []stats.Need
	line   line
	grid   [surveyPoints]float64
}

// A line is the premium and the initial assets as one of them varies.
type line struct {
	variesPremium bool
	// fixed is the other one.
	fixed float64
}

func newNeeds(p *plan, paths int) *needs {
	n := &needs{enough: make([]float64, paths)}
	if !p.linear() {
		n.whole = make([]stats.Need, paths)
	}
	return n
}

// amountFor is the amount that ruins a share of the first paths.
func (n *needs) amountFor(paths int, share float64) stats.Estimate {
	if n.whole == nil {
		return stats.Quantile(n.enough[:paths], 1-share)
	}
	return stats.AmountFor(n.whole[:paths], share)
}

// A prober replays a path along a line.
type prober struct {
	*worker
	line
	path samplePath
}

func (p *prober) margin(amount float64) float64 {
	if p.variesPremium {
		return p.project(p.path, amount, p.fixed, nil).margin
	}
	return p.project(p.path, p.fixed, amount, nil).margin
}

// slopeAndFloor are roughly how fast the margin rises along the line, and where the line ends.
func (p *prober) slopeAndFloor() (slope, floor float64) {
	if p.variesPremium {
		return p.annuity(), 0
	}
	return 1, math.Inf(-1)
}

// crossFrom strides from an amount until the margin changes sign, and finds where it does.
func (p *prober) crossFrom(amount, margin float64) float64 {
	const mostStrides, overshoot, leastStride = 40, 1.25, 0.02
	slope, floor := p.slopeAndFloor()
	stride := max(overshoot*math.Abs(margin), leastStride*p.premiumScale()*p.annuity()) / slope
	if margin >= 0 {
		stride = -stride
	}
	for range mostStrides {
		next := max(amount+stride, floor)
		atNext := p.margin(next)
		if (atNext < 0) != (margin < 0) {
			return p.between(amount, next, margin, atNext)
		}
		if next == floor {
			return floor
		}
		amount, margin = next, atNext
		stride *= 2
	}
	return amount
}

// between finds where the margin changes sign, by false position. A review on the fund
// holds the margin near zero over long stretches, which would mislead that, so it halves first.
func (p *prober) between(a, b, atA, atB float64) float64 {
	const refinements = 2
	halvings := 0
	if p.reviewsOnFund {
		halvings = 6
	}
	for step := 0; ; step++ {
		amount := a + (b-a)*atA/(atA-atB)
		if step == halvings+refinements {
			return amount
		}
		if step < halvings {
			amount = (a + b) / 2
		}
		if margin := p.margin(amount); (margin < 0) == (atA < 0) {
			a, atA = amount, margin
		} else {
			b, atB = amount, margin
		}
	}
}

// layGrid spreads the grid over what a few paths need, and some way above.
func (r *run) layGrid(n *needs, along line) {
	n.line = along
	if n.whole == nil {
		return
	}
	origin := 0.0
	if along.variesPremium {
		origin = r.premiumScale()
	}
	pilot := make([]float64, min(surveyPilotPaths, r.options.Paths))
	r.eachPath(len(pilot), r.kept.drawn, func(w *worker, path samplePath) {
		p := prober{w, along, path}
		pilot[w.number] = p.crossFrom(origin, p.margin(origin))
	})
	slices.Sort(pilot)
	// The ends of the pilot may be wild.
	low, high := pilot[len(pilot)/8], pilot[len(pilot)-1-len(pilot)/16]
	high = max(high+(high-low), low+r.premiumScale()/10)
	floats.Span(n.grid[:], low, high)
}

// survey notes what the present path needs.
func (w *worker) survey(path samplePath, n *needs) {
	p := prober{w, n.line, path}
	need := &n.whole[w.number]
	*need = stats.Need{}
	last := p.margin(n.grid[0])
	if last >= 0 {
		need.Add(p.crossFrom(n.grid[0], last))
	}
	for i := 1; i < len(n.grid); i++ {
		margin := p.margin(n.grid[i])
		if (margin < 0) != (last < 0) {
			need.Add(p.between(n.grid[i-1], n.grid[i], last, margin))
		}
		last = margin
	}
	if top := n.grid[len(n.grid)-1]; last < 0 {
		need.Add(p.crossFrom(top, last))
	}
	n.enough[w.number] = need.Enough()
}

// annuity is roughly what a premium of 1 is worth. A floor can leave none of it in a whole book's opening reserve.
func (p *plan) annuity() float64 { return cmp.Or(p.entry[0].premiums, 1) }
