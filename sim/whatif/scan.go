package whatif

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"ruinlab/sim"
)

const (
	scanPaths = 1000
	// The scan of a probability has enough paths to see this many of the rarer outcome.
	eventsWanted = 10
)

// inputs are even over a short range, and spread out from the start over a long one.
func (p *Problem) inputs() []float64 {
	const mostStepsInShortRange = 100
	inputs := []float64{p.Low, p.Start, p.High}
	if p.High-p.Low <= mostStepsInShortRange*p.Step {
		inputs = append(inputs, p.evenInputs()...)
	} else {
		inputs = append(inputs, p.wideningInputs()...)
	}
	for i := range inputs {
		inputs[i] = p.rounded(inputs[i])
	}
	slices.Sort(inputs)
	return slices.Compact(inputs)
}

func (p *Problem) evenInputs() (inputs []float64) {
	const intervals = 20
	for i := 1; i < intervals; i++ {
		inputs = append(inputs, p.Low+(p.High-p.Low)*float64(i)/intervals)
	}
	return inputs
}

// wideningInputs lie on both sides of the start, at distances that grow ever faster.
func (p *Problem) wideningInputs() (inputs []float64) {
	const (
		leastShareOfRange = 1e-12
		acceleration      = 0.25
		sizeRatio         = 3
	)
	growth := 2.0
	for distance := max(p.Step, leastShareOfRange*(p.High-p.Low)); distance < p.High-p.Low; growth += acceleration {
		inputs = append(inputs, max(p.Start-distance, p.Low), min(p.Start+distance, p.High))
		distance *= growth
	}
	// A size acts by its ratio, so the small ones need points of their own.
	for x := p.Start / sizeRatio; p.Whole && x > max(p.Low, 1); x /= sizeRatio {
		inputs = append(inputs, x)
	}
	return inputs
}

func (p *Problem) rounded(x float64) float64 {
	if p.Whole {
		return math.Round(x)
	}
	return x
}

func isBadInput(err error) bool {
	_, bad := errors.AsType[*sim.InputError](err)
	return bad
}

func (p *Problem) pathsToScan() int {
	paths := scanPaths
	if p.Whole {
		// These are sizes and ages, whose points cannot reuse each other's paths.
		paths /= 2
	}
	if p.Target > 0 && p.Target < 1 {
		rarer := min(p.Target, 1-p.Target)
		paths = int(min(max(eventsWanted/rarer, float64(paths)), sim.MaxPaths))
	}
	return min(paths, p.Paths)
}

func (p *Problem) scan() (scan []Point, err error) {
	var refusal error
	for _, input := range p.inputs() {
		measure, err := p.Measure(input, p.pathsToScan())
		switch {
		case isBadInput(err):
			refusal = err
		case err != nil:
			return nil, err
		case !math.IsNaN(measure.Value):
			measure.Influence = nil
			scan = append(scan, Point{input, measure})
		}
	}
	if len(scan) == 0 {
		return nil, cmp.Or(refusal, sim.Invalid("target", "the measure is undefined over the whole range; choose another"))
	}
	return scan, nil
}

// crossings returns the scan's intervals that cross the target. Crossings
// count as one unless the measure clearly leaves the target between them.
func (p *Problem) crossings(scan []Point) (intervals []int) {
	apart := true
	for i := range len(scan) - 1 {
		apart = apart || p.miss(scan[i]) > significantErrors*scan[i].SE
		if apart && p.straddles(scan[i], scan[i+1]) {
			intervals = append(intervals, i)
			apart = false
		}
	}
	return intervals
}
