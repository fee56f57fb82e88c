package incomeprotection

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ruinlab/internal/root"
	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/replay"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/stress"
)

const (
	// breakEvenRuin is the probability of ruin that defines the break-even premium: 2004 equation (10).
	breakEvenRuin = 0.5
	// trialSpacing is the gap between the three premiums at which each path's residual is noted, as a share of the middle one.
	trialSpacing = 0.07
)

// pricing is what each path says about premiums, whatever is charged.
type pricing struct {
	// need is the least premium that saves the path with no initial assets.
	need replay.Needs
	// trials are its residuals, likewise, at three premiums around the centre.
	trials [3][]float64
	centre float64
}

func (r *run) scale() replay.Scale {
	const leastPremium = 1e-3
	return replay.Scale{Premium: max(r.fair, leastPremium), Annuity: cmp.Or(r.lives.Entries[0].Premiums, 1)}
}

func (r *run) newPricing() pricing {
	p := pricing{centre: r.roughEquivalence(), need: r.workers.NewNeeds(r.paths, replay.Line{VariesPremium: true}, r.scale())}
	allocate(r.paths, &p.trials[0], &p.trials[1], &p.trials[2])
	return p
}

func (p *pricing) add(w *replay.Worker) {
	for i := 0; i < len(p.trials) && !w.IsAimed; i++ {
		p.trials[i][w.Number] = w.ResidualAt(p.centre * (1 + trialSpacing*float64(i-1)))
	}
	w.FindPremium(p.need)
}

// roughEquivalence is a premium near the equivalence one. Where the residual is
// not linear in the premium, a few paths on a wide geometric grid of premiums locate it.
func (r *run) roughEquivalence() float64 {
	if !r.rules.Responds() {
		return r.scale().Premium
	}
	const (
		pilotPaths = 32
		gridPoints = 15
		gridRatio  = 1.25
	)
	premiumAt := func(point float64) float64 { return r.scale().Premium * math.Pow(gridRatio, point-gridPoints/2) }
	residuals := make([][gridPoints]float64, min(pilotPaths, r.paths))
	r.workers.EachPath(len(residuals), func(w *replay.Worker) {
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
	return r.scale().Premium
}

// priceEstimates are the premiums that, with no initial assets, ruin half the
// paths, ruin the target share of them, and leave nothing on average.
type priceEstimates struct{ breakEven, safe, equivalence stats.Estimate }

func (r *run) priceEstimates(paths int) priceEstimates {
	p := &r.pricing
	prices := priceEstimates{
		breakEven: r.workers.PlainAmountFor(p.need, paths, breakEvenRuin), safe: r.workers.AmountFor(p.need, paths, r.model.Risk.Target),
	}
	if r.rules.Review.Years > 0 {
		prices.equivalence = r.searchEquivalence(paths)
	} else {
		prices.equivalence = p.equivalence(paths)
	}
	return prices
}

// equivalence finds where the parabola through the three mean residuals is zero.
// x counts from the middle trial, in gaps between trials.
func (p *pricing) equivalence(paths int) stats.Estimate {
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
func (r *run) searchEquivalence(paths int) stats.Estimate {
	const errors = 2
	premium := r.premiumLeaving(0, paths, r.pricing.centre)
	if premium == 0 {
		return stats.Undefined()
	}
	mean := r.meanResidual(paths, premium)
	reach := errors * mean.SE()
	if reach == 0 {
		return stats.Exact(premium)
	}
	// The wider side of the interval sets the error.
	shift := max(r.premiumLeaving(reach, paths, premium)-premium, premium-r.premiumLeaving(-reach, paths, premium))
	return stats.Chain(premium, stats.Term{Slope: -shift / reach, Of: mean})
}

// meanResidual is that of the first paths at a premium, with no initial assets.
func (r *run) meanResidual(paths int, premium float64) stats.Estimate {
	residuals := make([]float64, paths)
	r.workers.EachPath(paths, func(w *replay.Worker) { residuals[w.Number] = w.ResidualAt(premium) })
	return stats.Mean(residuals)
}

// premiumLeaving searches from a premium for the one at which the first paths' mean residual is at a level.
func (r *run) premiumLeaving(level float64, paths int, from float64) float64 {
	above := func(premium float64) float64 { return r.meanResidual(paths, premium).Value - level }
	slope := (above(from*(1+trialSpacing)) - above(from)) / (from * trialSpacing)
	method := root.Method{Halvings: 2, Slope: max(slope, r.scale().Annuity), High: math.Inf(1)}
	return method.From(from, above)
}

// breakEvenCharged is the break-even premium with its loadings, as the first paths estimate it.
func (r *run) breakEvenCharged(paths int, prices priceEstimates) stats.Estimate {
	if r.setBefore != nil {
		return stats.Estimate{Value: r.setBefore.Value, Influence: r.setBefore.Influence[:paths]}
	}
	return prices.breakEven.Times((1 + r.model.Loading) * (1 + r.model.BookLoading))
}

// A premiumSetting is a run that finds a model's break-even premium.
type premiumSetting struct {
	model Model
	paths int
	seed  uint64
}

func (s premiumSetting) Compute(runner batch.Runner) (stats.Estimate, error) {
	result, err := s.model.runOn(runner, want.Measures.In(sim.Options{Paths: s.paths, Seed: s.seed}))
	premium, _ := result.Measure("premium")
	influence := make([]float64, s.paths)
	copy(influence, premium.Influence)
	return stats.Estimate{Value: premium.Value, Influence: influence}, err
}

// unstressedBreakEven is the premium that the model charges with no stress.
func (m *Model) unstressedBreakEven(cache *reuse.Cache, options sim.Options) (stats.Estimate, error) {
	step := premiumSetting{*m, options.Paths, options.Seed}
	step.model.Stress = stress.Stress{}
	step.model.Blocks = slices.Clone(m.Blocks)
	step.model.Policies = slices.Clone(m.Policies)
	made, err := reuse.Get(cache, step)
	if err != nil {
		return stats.Undefined(), err
	}
	return made.Value(), nil
}
