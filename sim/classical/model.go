// Package classical models Lundberg's surplus process: premiums come in steadily, claims arrive at random,
// and ruin is a surplus below zero at any moment. It has exact answers, which a run gives beside the simulated ones.
// docs/classical.md sets out the mathematics.
package classical

import (
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Name is the model's name in scenarios and results.
const Name = "classical"

// A run may expect this many claims over all its paths, and one path this many.
const maxClaims, maxClaimsOnPath = 1e9, 1e7

// Model is a portfolio of like policies. Start from Default.
type Model struct {
	Size int
	// Frequency is the claims a year for each policy.
	Frequency float64
	Claims    Claims
	// Loading is the share of the expected claims that is added to them to make the premium.
	Loading float64
	// InitialAssets are per policy.
	InitialAssets float64
	Reinsurance   Reinsurance
	Years         int
	// Target is the probability of ruin that capital is found for.
	Target float64
}

// Claims are the sizes of single claims.
type Claims struct {
	Distribution Distribution
	Mean         float64
	// Variation is the standard deviation over the mean, for Gamma and Lognormal.
	Variation float64
	// Shape is Pareto's index.
	Shape float64
}

// A Distribution is a family of claim sizes.
type Distribution string

// The distributions. Pareto is on zero upwards.
const (
	Exponential Distribution = "exponential"
	Gamma       Distribution = "gamma"
	Lognormal   Distribution = "lognormal"
	Pareto      Distribution = "pareto"
	Fixed       Distribution = "fixed"
)

// Reinsurance takes a Share of each claim, and whatever of the rest is above the Retention, if that is not zero.
// It costs the mean of what it takes, times 1 plus its Loading.
type Reinsurance struct{ Share, Retention, Loading float64 }

// Default returns a hundred policies with exponential claims.
func Default() *Model {
	return &Model{
		Size: 100, Frequency: 0.1, Claims: Claims{Distribution: Exponential, Mean: 1000, Variation: 1, Shape: 3},
		Loading: 0.2, InitialAssets: 100, Reinsurance: Reinsurance{Loading: 0.3}, Years: 20, Target: 0.05,
	}
}

// Params declares every input, bound to this model.
func (m *Model) Params() []param.Param {
	const maxAmount = 1e12
	c, r := &m.Claims, &m.Reinsurance
	retention := param.Number("reinsurance.retention", "Retention", &r.Retention).In(sim.Money, 0, maxAmount, roundStep(c.Mean/4)).
		Says("The most that you pay of any one claim. A reinsurer pays the rest, at a price. 0 is no limit.")
	retention.ZeroMeans = "no limit"
	return []param.Param{
		param.Whole("portfolio.size", "Portfolio size", &m.Size).In(sim.Count, 1, 1e7, 0).
			Says("More policies bring more assets and more premium, so one claim matters less."),
		param.Number("policy.loading", "Loading", &m.Loading).In(sim.Share, -0.9, 10, 0.02).
			Says("The margin in the premium over the expected claims. With none, ruin is certain in the end."),
		param.Number("assets.initial", "Initial assets", &m.InitialAssets).In(sim.Money, 0, maxAmount, roundStep(c.Mean/float64(m.Size))).
			Says("The assets per policy at the start. They absorb a bad run of claims."),
		param.Number("claims.frequency", "Claims a year", &m.Frequency).In(sim.Plain, 1e-4, 1e6, 0).
			Says("How many claims a policy makes in a year, on average. More only make time pass faster."),
		param.Choice("claims.distribution", "Claim sizes", &c.Distribution, Exponential, Gamma, Lognormal, Pareto, Fixed).
			Says("How claims vary about their mean. Lognormal and Pareto claims are sometimes huge."),
		param.Number("claims.mean", "Mean claim", &c.Mean).In(sim.Money, 1e-3, maxAmount, 0).
			Says("The average size of a claim. The premium follows it, and the assets do not."),
		param.Number("claims.variation", "Variation of claims", &c.Variation).In(sim.Plain, 0.05, 10, 0.25).
			Says("The standard deviation of a claim, over its mean.").
			IdleIf(c.Distribution != Gamma && c.Distribution != Lognormal, "only gamma and lognormal claims use it"),
		param.Number("claims.shape", "Pareto's index", &c.Shape).In(sim.Plain, 1.01, 100, 0.25).
			Says("The lower, the heavier the tail. At 2 or less, the variance is infinite.").
			IdleIf(c.Distribution != Pareto, "only pareto claims use it"),
		param.Number("reinsurance.share", "Share reinsured", &r.Share).In(sim.Share, 0, 1, 0.05).
			Says("The share of every claim that a reinsurer pays, at a price."),
		retention,
		param.Number("reinsurance.loading", "Reinsurer's loading", &r.Loading).In(sim.Share, 0, 10, 0.05).
			Says("The margin in the reinsurer's price over the claims that it expects to pay."),
		param.Whole("simulation.years", "Years", &m.Years).In(sim.Years, 1, 100, 0).Says("How far ahead to look."),
		param.Number("risk.target", "Target for ruin", &m.Target).In(sim.Probability, 0.0001, 0.5, 0.005).
			Says("The probability of ruin that the capital needed is found for."),
	}
}

// roundStep is 1, 2 or 5 times a power of ten, and at most the amount.
func roundStep(amount float64) float64 {
	const least = 1e-6
	if !(amount > least) || math.IsInf(amount, 0) {
		return least
	}
	power := math.Pow10(int(math.Floor(math.Log10(amount) + 1e-9)))
	multiples := []float64{5, 2, 1}
	return power * multiples[max(slices.IndexFunc(multiples, func(k float64) bool { return k*power <= amount*(1+1e-6) }), 0)]
}

func (m *Model) claimsAYear() float64 { return float64(m.Size) * m.Frequency }

func (m *Model) claimsOnPath() float64 { return m.claimsAYear() * float64(m.Years) }

// Validate checks each input, and that a path is within the limit on claims.
func (m *Model) Validate() error {
	if err := param.CheckAll(m.Params()); err != nil {
		return err
	}
	if claims := m.claimsOnPath(); claims > maxClaimsOnPath {
		return sim.Invalid("portfolio.size", "%.3g claims on each path are past the limit of 10 million; "+
			"lower this, claims.frequency or simulation.years", claims)
	}
	return nil
}

// MaxPaths is the most that keep a run within its limit of a billion claims.
func (m *Model) MaxPaths() int {
	const rounding = 1e-9
	return int(min(maxClaims/m.claimsOnPath()*(1+rounding), sim.MaxPaths))
}

// CheckPaths returns a *sim.InputError if there are more than MaxPaths.
func (m *Model) CheckPaths(paths int) error {
	if paths <= m.MaxPaths() {
		return nil
	}
	return sim.Invalid("portfolio.size", "%d paths of %.0f claims are past the limit of a billion claims in a run; "+
		"use at most %d paths, or lower this, claims.frequency or simulation.years", paths, m.claimsOnPath(), m.MaxPaths())
}
