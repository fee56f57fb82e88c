package figure

import (
	"math"
	"slices"

	"ruinlab/sim"
)

func (a *Axis) empty() { a.Low, a.High = math.Inf(1), math.Inf(-1) }

func (a *Axis) cover(values ...float64) {
	for _, x := range values {
		if !math.IsNaN(x) && !math.IsInf(x, 0) {
			a.Low, a.High = min(a.Low, x), max(a.High, x)
		}
	}
}

// widen gives a range to an axis that covers one value or none.
func (a *Axis) widen() {
	if a.Low > a.High {
		a.Low, a.High = 0, 1
	}
	size := max(math.Abs(a.Low), math.Abs(a.High))
	least := 1.0
	if a.Unit == sim.Probability || size > 0 {
		least = 0.01
	}
	if a.High-a.Low <= 1e-6*size {
		a.High = a.Low + max(size/10, least)
	}
}

// roundOut moves the ends out to round values, but no probability past 100%.
func (a *Axis) roundOut() {
	const mostSteps = 10
	for step := range RoundSteps((a.High - a.Low) / mostSteps) {
		if step*mostSteps >= a.High-a.Low {
			a.Low, a.High = math.Floor(a.Low/step+1e-9)*step, math.Ceil(a.High/step-1e-9)*step
			break
		}
	}
	if a.Unit == sim.Probability {
		a.High = min(a.High, 1)
	}
}

// Holds reports whether a value is within the axis.
func (a *Axis) Holds(x float64) bool {
	const rounding = 1e-9
	share := a.Share(x)
	return share >= -rounding && share <= 1+rounding
}

// Fit sets the axes to cover the figure's contents.
func (f *Figure) Fit() {
	f.X, f.Y = f.extent(true)
	if f.Kind == Lines && f.Y.Unit == sim.Probability {
		f.Y.roundOut()
	} else if f.Kind == Bars && f.ShowsRuin() {
		f.X.roundOut()
	}
}

// extent returns axes that just cover the contents, with or without the earlier run's.
func (f *Figure) extent(withEarlier bool) (x, y Axis) {
	x, y = f.X, f.Y
	x.empty()
	y.empty()
	for _, line := range f.Lines {
		if withEarlier || !line.Role.IsEarlier() {
			x.cover(line.X...)
			y.cover(line.Y...)
		}
	}
	if f.IsHistogram() {
		bins := f.Lines[0].X
		half := (bins[1] - bins[0]) / 2
		x.cover(bins[0]-half, bins[len(bins)-1]+half, f.Here.X)
	}
	if f.AreFutures() {
		y.Low, y.High = f.bulkOfFutures()
	}
	cover := func(boxes []Box) {
		for i := range boxes {
			x.cover(boxes[i].X)
			y.cover(boxes[i].P5, boxes[i].P95)
		}
	}
	cover(f.Boxes)
	cover(f.Fan)
	if withEarlier {
		cover(f.EarlierBoxes)
	}
	for _, bar := range f.Bars {
		x.cover(0, bar.Value, f.Target)
	}
	for _, life := range f.Lives {
		x.cover(life.From, life.To)
	}
	x.cover(f.Grid.X...)
	y.cover(f.Grid.Y...)
	y.cover(f.Reference, f.Target)
	x.widen()
	y.widen()
	return x, y
}

// AreFutures reports whether the lines are a crowd of single futures.
func (f *Figure) AreFutures() bool {
	return len(f.Lines) > 0 && (f.Key == FuturesKey || f.Lines[0].Role == Other || f.Lines[0].Role == Ruined)
}

// bulkOfFutures leaves out the few that soar, which would squeeze the rest into a line.
func (f *Figure) bulkOfFutures() (low, high float64) {
	var lows, highs []float64
	for _, line := range f.Lines {
		lows = append(lows, slices.Min(line.Y))
		highs = append(highs, slices.Max(line.Y))
	}
	slices.Sort(lows)
	slices.Sort(highs)
	return lows[0], highs[len(highs)-1-len(highs)/10]
}

// ShowsRuin reports whether the figure is of the probability of ruin.
func (f *Figure) ShowsRuin() bool { return f.Paths > 0 }

// ruinAxis is the axis along which the probability of ruin lies.
func (f *Figure) ruinAxis() *Axis {
	if f.Kind == Bars {
		return &f.X
	}
	return &f.Y
}

// Aim marks a target, if the figure shows the probability of ruin along an axis.
func (f *Figure) Aim(target float64) {
	if !f.ShowsRuin() || f.Kind == Map {
		return
	}
	f.Target = target
	f.ruinAxis().cover(target)
	f.ruinAxis().roundOut()
}

// ShowTail puts the probability of ruin, if that is what the figure shows, on a logarithmic scale that suits so many paths.
func (f *Figure) ShowTail(paths int) {
	// With no ruined path among n, the probability may still be 3/n. Less than that cannot be seen.
	const fewestEvents, highestFloor = 3, 0.1
	if !f.ShowsRuin() || f.Kind == Map {
		return
	}
	a := f.ruinAxis()
	a.Log = true
	a.Low, a.High = min(fewestEvents/float64(max(paths, f.TailPaths)), highestFloor), 1
	// Aimed paths pin down far rarer chances.
	reach := func(chance, se float64) {
		if se > 0 && chance > 2*se && chance < a.Low {
			a.Low = math.Pow(10, math.Floor(math.Log10(chance)))
		}
	}
	for _, line := range f.Lines {
		for i, se := range line.SE {
			reach(line.Y[i], se)
		}
	}
	for _, bar := range f.Bars {
		reach(bar.Value, bar.SE)
	}
	f.Reference = math.NaN()
}
