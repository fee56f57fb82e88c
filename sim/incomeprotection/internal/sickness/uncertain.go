package sickness

import (
	"cmp"
	"math"

	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/fast"
)

// The grid's nodes are this many standard deviations apart.
const nodeSpacing = 2

// A Pair holds one figure for sickness and one for recovery.
type Pair struct{ Sickness, Recovery float64 }

// A Grid gives some expected totals at any multipliers of sickness and recovery. It solves three by three nodes, and
// interpolates the logarithm of each total in 1, ln m and m for each multiplier m: the form that it has for constant rates.
type Grid struct {
	spacing Pair
	// logs are by total, and then by node. A node that is not solved has no weight.
	logs [][nodes]float64
}

const nodes, centralNode = 9, 4

// NewGrid takes the standard deviations of the multipliers' logarithms. It calls solve on several cores.
func NewGrid(runner batch.Runner, spread Pair, solve func(node int, further Pair) ([]float64, error)) (*Grid, error) {
	// A total of zero has no logarithm.
	const leastTotal = 1e-100
	g := &Grid{spacing: Pair{nodeSpacing * spread.Sickness, nodeSpacing * spread.Recovery}}
	var totals [nodes][]float64
	var errs [nodes]error
	err := runner.Each(nodes, func(_, node int) {
		i, j := float64(node/3-1), float64(node%3-1)
		if i != 0 && spread.Sickness == 0 || j != 0 && spread.Recovery == 0 {
			return
		}
		totals[node], errs[node] = solve(node, Pair{math.Exp(i * g.spacing.Sickness), math.Exp(j * g.spacing.Recovery)})
	})
	if err = cmp.Or(err, cmp.Or(errs[:]...)); err != nil {
		return nil, err
	}
	g.logs = make([][nodes]float64, len(totals[centralNode]))
	for node := range totals {
		for n, total := range totals[node] {
			g.logs[n][node] = math.Log(max(total, leastTotal))
		}
	}
	return g, nil
}

// A Point is a grid at one path's multipliers.
type Point struct {
	grid    *Grid
	weights [nodes]float64
	nearest int
}

// At returns the point at the multipliers' logarithms.
func (g *Grid) At(logs Pair) Point {
	sickness, i := weights(logs.Sickness, g.spacing.Sickness)
	recovery, j := weights(logs.Recovery, g.spacing.Recovery)
	p := Point{grid: g, nearest: 3*i + j}
	for node := range p.weights {
		p.weights[node] = sickness[node/3] * recovery[node%3]
	}
	return p
}

// Add adds the totals from the first on to the sums.
func (p *Point) Add(sums []float64, first int) {
	// A point far beyond the nodes could leave the range of fast.Exp.
	const lowestLog, highestLog = -600, 100
	logs := p.grid.logs[first:][:len(sums)]
	for n := range sums {
		log := 0.0
		for node, ofNode := range &logs[n] {
			log += p.weights[node] * ofNode
		}
		sums[n] += fast.Exp(fast.Clamp(log, lowestLog, highestLog))
	}
}

// Uncertain gives the moments of a cover whose sickness and recovery multipliers are lognormal.
type Uncertain struct {
	grid    *Grid
	moments [nodes]*Moments
}

// NewUncertain takes the standard deviations of the multipliers' logarithms, and the moments where both multipliers are 1.
func NewUncertain(runner batch.Runner, cover Cover, spread Pair, central *Moments) (u *Uncertain, err error) {
	u = &Uncertain{moments: [nodes]*Moments{centralNode: central}}
	u.grid, err = NewGrid(runner, spread, func(node int, further Pair) (totals []float64, err error) {
		if node != centralNode {
			shifted := cover
			shifted.Sickness *= further.Sickness
			shifted.Recovery *= further.Recovery
			u.moments[node], err = solve(runner.Alone(), shifted, true)
		}
		for t := 0; t < cover.Term && err == nil; t++ {
			totals = append(totals, u.moments[node].Mean[t][:]...)
		}
		return totals, err
	})
	return u, err
}

// At writes one life's mean for the given logarithms of the multipliers, and
// returns the nearest node, whose covariance stands for theirs.
func (u *Uncertain) At(logs Pair, mean []Totals) *Moments {
	point := u.grid.At(logs)
	clear(mean)
	for t := range mean {
		point.Add(mean[t][:], t*entries)
	}
	return u.moments[point.nearest]
}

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
