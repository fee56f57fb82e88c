package whatif

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"ruinlab/sim"
)

const scanPaths = 1000

// inputs are even over a short range, and spread out from the start over a long one.
func (p *Problem) inputs() []float64 {
	const even, longestEven = 20, 100
	inputs := []float64{p.Low, p.Start, p.High}
	if p.High-p.Low <= longestEven*p.Step {
		for i := 1; i < even; i++ {
			inputs = append(inputs, p.Low+(p.High-p.Low)*float64(i)/even)
		}
	} else {
		for reach, growth := max(p.Step, 1e-12*(p.High-p.Low)), 2.0; reach < p.High-p.Low; reach, growth = reach*growth, growth+0.25 {
			inputs = append(inputs, max(p.Start-reach, p.Low), min(p.Start+reach, p.High))
		}
		for x := p.Start / 3; p.Whole && x > max(p.Low, 1); x /= 3 {
			inputs = append(inputs, x)
		}
	}
	for i := range inputs {
		inputs[i] = p.rounded(inputs[i])
	}
	slices.Sort(inputs)
	return slices.Compact(inputs)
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

func (p *Problem) scan() (scan []Point, err error) {
	paths := scanPaths
	if p.Whole {
		// These are sizes and ages, whose points cannot reuse each other's paths.
		paths /= 2
	}
	if p.Target > 0 && p.Target < 1 {
		// A rare event needs more paths to be seen at all.
		paths = int(min(max(10/min(p.Target, 1-p.Target), float64(paths)), sim.MaxPaths))
	}
	var refusal error
	for _, input := range p.inputs() {
		measure, err := p.Measure(input, min(paths, p.Paths))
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
		apart = apart || p.miss(scan[i]) > 2*scan[i].SE
		if apart && p.straddles(scan[i], scan[i+1]) {
			intervals, apart = append(intervals, i), false
		}
	}
	return intervals
}
