package replay

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"ruinlab/sim/internal/random"
	"ruinlab/sim/internal/stats"
)

// Aimed sampling draws each path twice: plain, and with its normal shocks shifted towards ruin. A draw's weight is its
// plain density over the mean of the two. That is at most 2, so a poor direction costs time but biases nothing.

// shocks returns an aim, with no shift yet, at a path's first shocks: the economy's, the parameters' and then the pools'.
func (c *Crew) shocks() *random.Aim {
	// Each takes eight probes, so this many cost about as much as a usual run.
	const mostShocks = 1500
	all := &random.Aim{Room: mostShocks}
	c.Of(0).Reader.Probe(all)
	return all.Shifted(all.Shift)
}

// CanAim reports whether the paths have any normal shocks.
func (c *Crew) CanAim() bool { return len(c.shocks().Shift) > 0 }

// Aim has the crew draw so many paths twice, unless no shock moves the margin at a premium and some initial assets.
func (c *Crew) Aim(paths int, target, premium, assets float64) {
	const (
		refinements = 3
		// Stopping short of the target's own distance allows for the luck that is not aimed.
		shortening, leastDistance = 0.9, 0.25
	)
	all := c.shocks()
	distance := max(shortening*distuv.UnitNormal.Quantile(1-target), leastDistance)
	margin := func(w *Worker) float64 { return w.Fund.Margin(w.Path, premium, assets) }
	c.aim = c.turned(all, distance, margin)
	if c.aim != nil && c.Rules.FirstTested < c.Rules.LastTested {
		// With no shocks the lowest surplus is often the first, which the later years cannot move.
		late := c.turned(all, distance, func(w *Worker) float64 { return w.Fund.Residual(w.Path, premium, assets) })
		if w := c.Of(0); late != nil && w.probe(late, margin) < w.probe(c.aim, margin) {
			c.aim = late
		}
	}
	if c.aim == nil {
		return
	}
	for range refinements {
		c.aim = cmp.Or(c.turned(c.aim, distance, margin), c.aim)
	}
	c.distance = distance
	c.weights = make([]float64, c.Draws(paths))
}

// turned returns the aim half-way to the direction in which a margin falls fastest from it, or nil if there is none.
func (c *Crew) turned(from *random.Aim, distance float64, margin func(*Worker) float64) *random.Aim {
	shift := c.steepestFall(from, margin)
	if !stretch(shift, distance) {
		return nil
	}
	if floats.Add(shift, from.Shift); !stretch(shift, distance) {
		return nil
	}
	return from.Shifted(shift)
}

func (w *Worker) probe(aim *random.Aim, margin func(*Worker) float64) float64 {
	w.Path = w.Reader.Probe(aim)
	return margin(w)
}

// stretch gives a vector a length, and reports whether it had a direction.
func stretch(vector []float64, length float64) bool {
	norm := floats.Norm(vector, 2)
	floats.Scale(length/norm, vector)
	return norm > 0 && !math.IsInf(norm, 0)
}

// steepestFall is the direction from an aim's shift in which a margin falls fastest, by central differences.
func (c *Crew) steepestFall(from *random.Aim, margin func(*Worker) float64) []float64 {
	const step = 0.25
	fall := make([]float64, len(from.Shift))
	err := c.runner.Chunks(len(fall), func(core, first, end int) {
		w, moved := c.Of(core), from.Shifted(slices.Clone(from.Shift))
		marginWith := func(shock int, change float64) float64 {
			moved.Shift[shock] = from.Shift[shock] + change
			found := w.probe(moved, margin)
			moved.Shift[shock] = from.Shift[shock]
			return found
		}
		for shock := first; shock < end; shock++ {
			fall[shock] = marginWith(shock, -step) - marginWith(shock, step)
		}
	})
	c.Failure = cmp.Or(c.Failure, err)
	return fall
}

// loadAimed turns from a plain draw to its shifted one, and weighs the two.
func (w *Worker) loadAimed() {
	c := w.crew
	path, along := w.Reader.LoadAimed(w.Number, c.aim)
	half := c.distance * c.distance / 2
	c.weights[w.Draw] = 2 / (1 + math.Exp(along-half))
	w.Draw++
	c.weights[w.Draw] = 2 / (1 + math.Exp(along+half))
	w.IsAimed = true
	w.Path = path
	w.lines = nil
}

// Draws is the number that so many paths have.
func (c *Crew) Draws(paths int) int {
	if c.aim != nil {
		return 2 * paths
	}
	return paths
}

// Sample is that of the first paths, once they have been visited.
func (c *Crew) Sample(paths int) stats.Sample {
	if c.aim != nil {
		return stats.Aimed(c.weights[:c.Draws(paths)])
	}
	return stats.Plain(paths)
}
