package sickness

import (
	"math"

	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/fast"
)

const (
	// The grid's nodes are this many standard deviations apart.
	nodeSpacing = 2
	// A total of zero has no logarithm, and one far beyond the nodes could leave the range of fast.Exp.
	leastTotal = 1e-100
	lowestLog  = -600
	highestLog = 5
)

// A Pair holds one figure for sickness and one for recovery.
type Pair struct{ Sickness, Recovery float64 }

// Uncertain gives the moments of a cover whose sickness and recovery
// multipliers are lognormal. It solves a grid of three by three, and
// interpolates the logarithm of each total in 1, ln m and m for each
// multiplier m: the form that it has for constant rates.
type Uncertain struct {
	spacing Pair
	nodes   [3][3]*Moments
	logs    [3][3][]Totals
}

// NewUncertain solves the grid, given the standard deviations of the
// multipliers' logarithms and the moments where both multipliers are 1.
func NewUncertain(runner batch.Runner, cover Cover, spread Pair, central *Moments) (*Uncertain, error) {
	u := &Uncertain{spacing: Pair{nodeSpacing * spread.Sickness, nodeSpacing * spread.Recovery}}
	var errs [9]error
	solveNode := func(_, node int) {
		i, j := node/3, node%3
		further, isNeeded := Node(spread, i, j)
		if !isNeeded {
			return
		}
		moments := central
		if i != 1 || j != 1 {
			shifted := cover
			shifted.Sickness *= further.Sickness
			shifted.Recovery *= further.Recovery
			moments, errs[node] = solve(runner.Alone(), shifted, true)
			if errs[node] != nil {
				return
			}
		}
		u.nodes[i][j] = moments
		u.logs[i][j] = make([]Totals, cover.Term)
		for t, year := range moments.Mean {
			for entry, value := range year {
				u.logs[i][j][t][entry] = Log(value)
			}
		}
	}
	if err := runner.Each(len(errs), solveNode); err != nil {
		return nil, err
	}
	for _, err := range errs {
		if err != nil {
			return nil, err
		}
	}
	return u, nil
}

// At writes one life's mean for the given logarithms of the multipliers, and
// returns the nearest node, whose covariance stands for theirs.
func (u *Uncertain) At(logs Pair, mean []Totals) *Moments {
	sickness, nearestSickness := weights(logs.Sickness, u.spacing.Sickness)
	recovery, nearestRecovery := weights(logs.Recovery, u.spacing.Recovery)
	clear(mean)
	for i, a := range sickness {
		for j, b := range recovery {
			for t := range u.logs[i][j] {
				for entry, value := range &u.logs[i][j][t] {
					mean[t][entry] += a * b * value
				}
			}
		}
	}
	for t := range mean {
		for entry, value := range &mean[t] {
			mean[t][entry] = fast.Exp(fast.Clamp(value, lowestLog, highestLog))
		}
	}
	return u.nodes[nearestSickness][nearestRecovery]
}

// Node returns the multipliers at a node of the grid, or false if the spread leaves no need of it.
func Node(spread Pair, i, j int) (Pair, bool) {
	isNeeded := (i == 1 || spread.Sickness > 0) && (j == 1 || spread.Recovery > 0)
	return Pair{math.Exp(float64(i-1) * (nodeSpacing * spread.Sickness)), math.Exp(float64(j-1) * (nodeSpacing * spread.Recovery))}, isNeeded
}

// NodeWeights are those that interpolate the logarithm of a total between the nodes.
func NodeWeights(spread, logs Pair) (sickness, recovery [3]float64) {
	sickness, _ = weights(logs.Sickness, nodeSpacing*spread.Sickness)
	recovery, _ = weights(logs.Recovery, nodeSpacing*spread.Recovery)
	return sickness, recovery
}

// Log is the logarithm of a total that may be zero.
func Log(total float64) float64 { return math.Log(max(total, leastTotal)) }

// weights interpolate at x from nodes at -spacing, 0 and spacing, exactly for 1, x and e^x.
func weights(x, spacing float64) (w [3]float64, nearest int) {
	if spacing == 0 {
		return [3]float64{0, 1, 0}, 1
	}
	curve := func(x float64) float64 { return math.Expm1(x) - x }
	// Nearer than this, the difference cancels, and its series takes over.
	const narrowest = 1e-4
	if spacing < narrowest {
		curve = func(x float64) float64 { return x * x / 2 }
	}
	w[0] = (curve(x) - x/spacing*curve(spacing)) / max(curve(spacing)+curve(-spacing), fast.Tiny)
	w[2] = w[0] + x/spacing
	w[1] = 1 - w[0] - w[2]
	return w, 1 + int(math.Round(fast.Clamp(x/spacing, -1, 1)))
}
