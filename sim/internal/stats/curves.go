package stats

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/internal/fast"
)

// Year is the X axis of curves over time.
var Year = sim.Quantity{Key: "year", Label: "Year", Unit: sim.Years}

// roundGrid returns the start, step and number of round steps, about the
// number wanted, that cover low to high. Round ends keep an axis still.
func roundGrid(low, high float64, wanted int) (start, step float64, steps int) {
	// A step may fall this far short of the one that would give the number wanted.
	const shortestStep = 0.7
	low, high = widened(low, high)
	rough := (high - low) / float64(wanted)
	step = math.Pow(10, math.Floor(math.Log10(rough)))
	for _, multiple := range []float64{1, 2, 5, 10} {
		if step*multiple >= shortestStep*rough {
			step *= multiple
			break
		}
	}
	start = math.Floor(low/step) * step
	return start, step, max(int(math.Ceil((high-start)/step)), 1)
}

// widened gives some width to a range that has none beyond rounding.
func widened(low, high float64) (float64, float64) {
	const (
		rounding = 1e-9
		padShare = 0.05
		leastPad = 1e-3
	)
	size := max(math.Abs(low), math.Abs(high))
	if high-low > rounding*size {
		return low, high
	}
	pad := max(padShare*size, leastPad)
	return low - pad, high + pad
}

// RuinAgainst returns the chance that a path needs more than X, where each
// path's need is the least amount that saves it. The curve spans here, and
// starts no lower than floor.
func RuinAgainst(key, title string, against sim.Quantity, needs []float64, here, floor float64) sim.Curve {
	const (
		tailLeftOut = 0.002
		stepsWanted = 60
	)
	low, high := Range(needs, tailLeftOut)
	low = max(min(low, here), floor)
	start, step, steps := roundGrid(low, max(high, here, low), stepsWanted)
	// covered[i] counts the paths whose need is first met at point i.
	covered := make([]int, steps+2)
	for _, need := range needs {
		point := math.Ceil((need - start) / step)
		covered[int(min(max(point, 0), float64(steps+1)))]++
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
func (s Sample) RuinByYear(key string, ruinYear []float64, years int) sim.Curve {
	first := make([]int, years+1)
	for _, year := range ruinYear[:s.Draws()] {
		first[int(year)]++
	}
	curve := sim.Curve{Title: "Ruin probability by year", Against: Year, Here: math.NaN()}
	curve.Quantity = RuinProbability("The chance of having been ruined at some year end so far.")
	curve.Key = key
	ruined := 0
	for year := 1; year <= years; year++ {
		ruined += first[year]
		addFrequency(&curve, float64(year), ruined, s.Draws())
	}
	if s.IsAimed() {
		s.Recount(&curve, func(draw int, year float64) bool { return ruinYear[draw] > 0 && ruinYear[draw] <= year })
	}
	return curve
}

// Histogram returns the share of paths in each of some thirty round bins. The
// outermost 0.1% on each side may fall outside them.
func Histogram(key, title string, of sim.Quantity, x []float64, here float64) sim.Curve {
	const (
		tailLeftOut = 0.001
		binsWanted  = 32
	)
	low, high := Range(x, tailLeftOut)
	start, step, bins := roundGrid(low, high, binsWanted)
	count := make([]int, bins+1)
	for _, value := range x {
		bin := math.Floor((value - start) / step)
		if bin >= 0 && bin <= float64(bins) {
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
	p, se := Frequency(count, n)
	AddPoint(curve, x, p, se)
}

// AddPoint appends a point, with the standard error of y, to a curve.
func AddPoint(curve *sim.Curve, x, y, se float64) {
	curve.X = append(curve.X, x)
	curve.Y = append(curve.Y, y)
	curve.SE = append(curve.SE, se)
}

// Pooling returns risk per policy against portfolio size, and the floor that
// it falls to. shared is the variance per policy that all policies share, and
// own the variance of one policy's own luck.
func Pooling(shared, own Estimate, size float64) []sim.Curve {
	const smallest, largest = 10.0, 1e6
	curve := sim.Curve{
		Quantity: sim.Quantity{
			Key: "pooling", Label: "Standard deviation per policy", Unit: sim.Money,
			Help: "More policies pool away their own luck, down to the floor of the risk that they share.",
		},
		Against: sim.Quantity{Key: "portfolio.size", Label: "Portfolio size", Unit: sim.Count},
		Title:   "Risk per policy against portfolio size", Shape: sim.LogLine, Here: size, Legend: "all risk",
	}
	floor := curve
	floor.Key = "pooling_floor"
	floor.Over = curve.Key
	floor.Legend = "never pools"
	// The variance at any size is a blend of two estimates, so three errors give them all.
	sharedSE := shared.SE()
	ownSE := own.SE()
	bothSE := shared.Plus(own).SE()
	twiceCovariance := bothSE*bothSE - sharedSE*sharedSE - ownSE*ownSE
	lowest := shared.Root()
	lowestSE := lowest.SE()
	for decade := smallest; decade <= largest; decade *= 10 {
		for _, multiple := range []float64{1, 1.5, 2, 3, 5, 7} {
			n := decade * multiple
			if n > largest {
				break
			}
			sd := math.Sqrt(shared.Value + own.Value/n)
			varianceSE := math.Sqrt(max(sharedSE*sharedSE+twiceCovariance/n+ownSE*ownSE/(n*n), 0))
			AddPoint(&curve, n, sd, varianceSE/max(2*sd, fast.Tiny))
			AddPoint(&floor, n, lowest.Value, lowestSE)
		}
	}
	return []sim.Curve{curve, floor}
}
