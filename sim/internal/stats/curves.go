package stats

import (
	"math"

	"ruinlab/sim"
)

// Year is the X axis of curves over time.
var Year = sim.Quantity{Key: "year", Label: "Year", Unit: sim.Years}

// roundGrid returns the start, step and number of round steps, about the
// number wanted, that cover low to high. Round ends keep an axis still.
func roundGrid(low, high float64, wanted int) (start, step float64, steps int) {
	if size := max(math.Abs(low), math.Abs(high)); !(high-low > 1e-9*size) {
		pad := max(0.05*size, 1e-3)
		low, high = low-pad, high+pad
	}
	rough := (high - low) / float64(wanted)
	step = math.Pow(10, math.Floor(math.Log10(rough)))
	for _, multiple := range []float64{1, 2, 5, 10} {
		if step*multiple >= 0.7*rough {
			step *= multiple
			break
		}
	}
	start = math.Floor(low/step) * step
	return start, step, max(int(math.Ceil((high-start)/step)), 1)
}

// RuinAgainst returns the chance that a path needs more than X, where each
// path's need is the least amount that saves it. The curve spans here, and
// starts no lower than floor.
func RuinAgainst(key, title string, against sim.Quantity, needs []float64, here, floor float64) sim.Curve {
	low, high := Range(needs, 0.002)
	low = max(min(low, here), floor)
	start, step, steps := roundGrid(low, max(high, here, low), 60)
	// covered[i] counts the paths whose need is first met at point i.
	covered := make([]int, steps+2)
	for _, need := range needs {
		covered[int(min(max(math.Ceil((need-start)/step), 0), float64(steps+1)))]++
	}
	curve := sim.Curve{Title: title, Against: against, Here: here}
	curve.Quantity = RuinProbability("Each point is the chance of ruin if only this amount were changed.")
	curve.Key = key
	ruined := len(needs)
	for i := range steps + 1 {
		ruined -= covered[i]
		addFrequency(&curve, start+float64(i)*step, ruined, len(needs))
	}
	return curve
}

// RuinByYear returns the chance of ruin so far at each year end, given the
// year in which each path is first ruined, or 0 if it never is.
func RuinByYear(key string, ruinYear []float64, years int) sim.Curve {
	first := make([]int, years+1)
	for _, year := range ruinYear {
		first[int(year)]++
	}
	curve := sim.Curve{Title: "Ruin probability by year", Against: Year, Here: math.NaN()}
	curve.Quantity = RuinProbability("The chance of having been ruined at some year end so far.")
	curve.Key = key
	ruined := 0
	for year := 1; year <= years; year++ {
		ruined += first[year]
		addFrequency(&curve, float64(year), ruined, len(ruinYear))
	}
	return curve
}

// Histogram returns the share of paths in each of some thirty round bins. The
// outermost 0.1% on each side may fall outside them.
func Histogram(key, title string, of sim.Quantity, x []float64, here float64) sim.Curve {
	low, high := Range(x, 0.001)
	start, step, bins := roundGrid(low, high, 32)
	count := make([]int, bins+1)
	for _, value := range x {
		if bin := math.Floor((value - start) / step); bin >= 0 && bin <= float64(bins) {
			count[int(bin)]++
		}
	}
	curve := sim.Curve{Title: title, Against: of, Shape: sim.Histogram, Here: here}
	curve.Quantity = sim.Quantity{Key: key, Label: "Share of paths", Unit: sim.Probability, Help: "Taller bars are likelier outcomes."}
	for bin, n := range count {
		addFrequency(&curve, start+(float64(bin)+0.5)*step, n, len(x))
	}
	return curve
}

func addFrequency(curve *sim.Curve, x float64, count, n int) {
	p, se := frequency(count, n)
	curve.X, curve.Y, curve.SE = append(curve.X, x), append(curve.Y, p), append(curve.SE, se)
}

// Pooling returns risk per policy against portfolio size, and the floor that
// it falls to. shared is the variance per policy that all policies share, and
// own the variance of one policy's own luck.
func Pooling(shared, own Estimate, size float64) []sim.Curve {
	curve := sim.Curve{
		Quantity: sim.Quantity{
			Key: "pooling", Label: "Standard deviation per policy", Unit: sim.Money,
			Help: "More policies pool away their own luck, down to the floor of the risk that they share.",
		},
		Against: sim.Quantity{Key: "portfolio.size", Label: "Portfolio size", Unit: sim.Count},
		Title:   "Risk per policy against portfolio size", Shape: sim.LogLine, Here: size, Legend: "all risk",
	}
	floor := curve
	floor.Key, floor.Over, floor.Legend = "pooling_floor", curve.Key, "never pools"
	// The variance at any size is a blend of two estimates, so three errors give them all.
	sharedSE, ownSE, bothSE := shared.SE(), own.SE(), shared.Plus(own).SE()
	twiceCovariance := bothSE*bothSE - sharedSE*sharedSE - ownSE*ownSE
	lowest := shared.Root()
	lowestSE := lowest.SE()
	for decade := 10.0; decade <= 1e6; decade *= 10 {
		for _, multiple := range []float64{1, 1.5, 2, 3, 5, 7} {
			n := decade * multiple
			if n > 1e6 {
				break
			}
			sd := math.Sqrt(shared.Value + own.Value/n)
			se := math.Sqrt(max(sharedSE*sharedSE+twiceCovariance/n+ownSE*ownSE/(n*n), 0)) / max(2*sd, 1e-300)
			curve.X, curve.Y, curve.SE = append(curve.X, n), append(curve.Y, sd), append(curve.SE, se)
			floor.X, floor.Y, floor.SE = append(floor.X, n), append(floor.Y, lowest.Value), append(floor.SE, lowestSE)
		}
	}
	return []sim.Curve{curve, floor}
}
