// Package pricing finds the premiums that a run's paths point to, whatever is charged.
package pricing

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ruinlab/internal/root"
	"ruinlab/sim/incomeprotection/internal/replay"
	"ruinlab/sim/internal/stats"
)

const (
	// breakEvenRuin is the probability of ruin that defines the break-even premium: 2004 equation (10).
	breakEvenRuin = 0.5
	// trialSpacing is the gap between the three premiums at which each path's residual is noted, as a share of the middle one.
	trialSpacing = 0.07
)

// A Pricing is what each path says about premiums, whatever is charged.
type Pricing struct {
	crew  *replay.Crew
	scale replay.Scale
	// Need is the least premium that saves the path with no initial assets.
	Need replay.Needs
	// trials are its residuals, likewise, at three premiums around the centre.
	trials [3][]float64
	centre float64
}

// New returns the pricing of so many paths.
func New(crew *replay.Crew, paths int, scale replay.Scale) *Pricing {
	p := &Pricing{crew: crew, scale: scale, Need: crew.NewNeeds(paths, replay.Line{VariesPremium: true}, scale)}
	for i := range p.trials {
		p.trials[i] = make([]float64, paths)
	}
	p.centre = p.roughEquivalence(paths)
	return p
}

// Add notes the worker's path.
func (p *Pricing) Add(w *replay.Worker) {
	for i := 0; i < len(p.trials) && !w.IsAimed; i++ {
		p.trials[i][w.Number] = w.ResidualAt(p.centre * (1 + trialSpacing*float64(i-1)))
	}
	w.FindPremium(p.Need)
}

// roughEquivalence is a premium near the equivalence one. Where the residual is
// not linear in the premium, a few paths on a wide geometric grid of premiums locate it.
func (p *Pricing) roughEquivalence(paths int) float64 {
	if !p.crew.Rules.Responds() {
		return p.scale.Premium
	}
	const (
		pilotPaths = 32
		gridPoints = 15
		gridRatio  = 1.25
	)
	premiumAt := func(point float64) float64 { return p.scale.Premium * math.Pow(gridRatio, point-gridPoints/2) }
	residuals := make([][gridPoints]float64, min(pilotPaths, paths))
	p.crew.EachPath(len(residuals), func(w *replay.Worker) {
		for point := range gridPoints {
			residuals[w.Number][point] = w.ResidualAt(premiumAt(float64(point)))
		}
	})
	var sums [gridPoints]float64
	for _, ofPath := range residuals {
		floats.Add(sums[:], ofPath[:])
	}
	for i := len(sums) - 2; i >= 0; i-- {
		if sums[i] < 0 && sums[i+1] >= 0 {
			return premiumAt(float64(i) + sums[i]/(sums[i]-sums[i+1]))
		}
	}
	return p.scale.Premium
}

// Estimates are the premiums that, with no initial assets, ruin half the
// paths, ruin the target share of them, and leave nothing on average.
type Estimates struct{ BreakEven, Safe, Equivalence stats.Estimate }

// Estimates are those of the first paths.
func (p *Pricing) Estimates(paths int, target float64) Estimates {
	prices := Estimates{
		BreakEven: p.crew.PlainAmountFor(p.Need, paths, breakEvenRuin), Safe: p.crew.AmountFor(p.Need, paths, target),
	}
	if p.crew.Rules.Review.Years > 0 {
		prices.Equivalence = p.searchEquivalence(paths)
	} else {
		prices.Equivalence = p.equivalence(paths)
	}
	return prices
}

// equivalence finds where the parabola through the three mean residuals is zero.
// x counts from the middle trial, in gaps between trials.
func (p *Pricing) equivalence(paths int) stats.Estimate {
	low := stats.Mean(p.trials[0][:paths])
	middle := stats.Mean(p.trials[1][:paths])
	high := stats.Mean(p.trials[2][:paths])
	slope := (high.Value - low.Value) / 2
	curvature := (high.Value+low.Value)/2 - middle.Value
	slopeAtRoot := math.Sqrt(slope*slope - 4*curvature*middle.Value)
	x := -2 * middle.Value / (slope + slopeAtRoot)
	if !canExtrapolate(x, slope, curvature) {
		return stats.Undefined()
	}
	gap := p.centre * trialSpacing
	shift := -gap / slopeAtRoot
	// Each mean's error reaches the root through its Lagrange weight at x.
	return stats.Chain(p.centre+gap*x,
		stats.Term{Slope: shift * x * (x - 1) / 2, Of: low},
		stats.Term{Slope: shift * (1 - x*x), Of: middle},
		stats.Term{Slope: shift * x * (x + 1) / 2, Of: high})
}

// canExtrapolate reports whether the parabola can be trusted at x: near the trials, or anywhere if it is straight.
func canExtrapolate(x, slope, curvature float64) bool {
	const (
		mostGaps = 3
		rounding = 1e-6
	)
	isCurved := math.Abs(curvature) > rounding*math.Abs(slope)
	return math.Abs(x) < mostGaps || !isCurved
}

// searchEquivalence finds the premium at which the mean residual is zero, by replaying every path.
// A review on the fund bends the residual too much for a parabola, and can leave it nearly flat.
func (p *Pricing) searchEquivalence(paths int) stats.Estimate {
	const errors = 2
	premium := p.premiumLeaving(0, paths, p.centre)
	if premium == 0 {
		return stats.Undefined()
	}
	mean := p.meanResidual(paths, premium)
	reach := errors * mean.SE()
	if reach == 0 {
		return stats.Exact(premium)
	}
	// The wider side of the interval sets the error.
	shift := max(p.premiumLeaving(reach, paths, premium)-premium, premium-p.premiumLeaving(-reach, paths, premium))
	return stats.Chain(premium, stats.Term{Slope: -shift / reach, Of: mean})
}

// meanResidual is that of the first paths at a premium, with no initial assets.
func (p *Pricing) meanResidual(paths int, premium float64) stats.Estimate {
	residuals := make([]float64, paths)
	p.crew.EachPath(paths, func(w *replay.Worker) { residuals[w.Number] = w.ResidualAt(premium) })
	return stats.Mean(residuals)
}

// premiumLeaving searches from a premium for the one at which the first paths' mean residual is at a level.
func (p *Pricing) premiumLeaving(level float64, paths int, from float64) float64 {
	above := func(premium float64) float64 { return p.meanResidual(paths, premium).Value - level }
	slope := (above(from*(1+trialSpacing)) - above(from)) / (from * trialSpacing)
	method := root.Method{Halvings: 2, Slope: max(slope, p.scale.Annuity), High: math.Inf(1)}
	return method.From(from, above)
}
