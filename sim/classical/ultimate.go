package classical

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// ultimateRuin returns the chance of ruin, at any time at all, from each of some rising amounts of assets.
func (p process) ultimateRuin(assets []float64) []float64 {
	ruin := make([]float64, len(assets))
	isExponential := p.law == gamma{1} && math.IsInf(p.retention, 1)
	switch {
	case p.kept == 0 && p.margin() >= 0:
	case p.margin() <= 0:
		floats.AddConst(1, ruin)
	case isExponential:
		for i, u := range assets {
			ruin[i] = p.mean / p.premium * math.Exp(-u*p.margin()/(p.premium*p.mean))
		}
	default:
		p.converge(assets, ruin)
		// Far out, the bound is smaller than the grid's error.
		for i, r := 0, p.adjustment(); i < len(assets) && r > 0; i++ {
			ruin[i] = min(ruin[i], math.Exp(-r*assets[i]))
		}
	}
	return ruin
}

// converge halves a grid's step until that no longer moves the chances. The highest amounts settle first, and the grid then shrinks.
// With the most steps, the error is under 0.27 over their number, even where a step is many claims long.
func (p process) converge(assets, ruin []float64) {
	const fewestSteps, mostSteps, tolerance = 256, 32768, 1.5e-5
	for len(assets) > 0 {
		top := assets[len(assets)-1]
		for steps := fewestSteps; len(assets) > 0 && assets[len(assets)-1] >= top/2; steps *= 2 {
			grid, unsettled := p.ruinOnGrid(top, steps), 0
			for i, u := range assets {
				earlier := ruin[i]
				ruin[i] = interpolate(grid, u, top)
				isSettled := steps > fewestSteps && math.Abs(ruin[i]-earlier) < tolerance || steps == mostSteps && u >= top/2
				if !isSettled {
					unsettled = i + 1
				}
			}
			assets = assets[:unsettled]
		}
	}
}

func interpolate(grid []float64, x, top float64) float64 {
	if x == 0 {
		return grid[0]
	}
	place := x / top * float64(len(grid)-1)
	below := min(int(place), len(grid)-2)
	return max(grid[below]+(place-float64(below))*(grid[below+1]-grid[below]), 0)
}

// ruinOnGrid solves the renewal equation behind the Pollaczek-Khinchine formula, in even steps of assets from none.
// The surplus falls to a new low with the chance q, by an amount whose density is the chance of a larger claim over the mean claim.
// Ruin is taken to be straight within each step, and the integrals against that amount's tail are then exact.
func (p process) ruinOnGrid(top float64, steps int) []float64 {
	const negligible = 1e-14
	q, step := p.mean/p.premium, top/float64(steps)
	if step == 0 {
		return []float64{q}
	}
	// tails are the chances of a fall past each point, and averages their means over each step, the last first.
	tails := make([]float64, steps+1)
	var averages []float64
	tails[0] = 1
	for i, before := 1, 0.0; i <= steps && tails[i-1] > negligible; i++ {
		x := float64(i) * step
		mean, square := p.limited(x)
		tails[i] = max(1-mean/p.mean, 0)
		integral := x*tails[i] + square/(2*p.mean)
		averages = append(averages, (integral-before)/step)
		before = integral
	}
	slices.Reverse(averages)
	first, later := averages[len(averages)-1], averages[:len(averages)-1]

	ruin, drops := make([]float64, steps+1), make([]float64, steps+1)
	ruin[0] = q
	for i := 1; i <= steps; i++ {
		reach := min(i-1, len(later))
		carried := floats.Dot(drops[i-reach:i], later[len(later)-reach:])
		drops[i] = ((1-q)*(ruin[i-1]-q*tails[i]) - q*carried) / (1 - q + q*first)
		ruin[i] = ruin[i-1] - drops[i]
		// What is left would only be rounding, on which a processor is slow.
		if ruin[i] < negligible {
			ruin[i] = 0
			break
		}
	}
	return ruin
}
