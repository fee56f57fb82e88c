package whatif

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"ruinlab/sim"
)

// Differences below this share of a figure are taken for rounding.
const rounding = 1e-9

// bracket reruns an interval's ends on all the paths, and moves along the scan if the crossing has slipped out.
func (p *Problem) bracket(scan []Point, i int) (low, high Point, err error) {
	const mostMoves = 4
	low, err = p.at(scan[i].Input)
	if err != nil {
		return low, high, err
	}
	high, err = p.at(scan[i+1].Input)
	for moves := 0; err == nil && !p.straddles(low, high) && moves < mostMoves; moves++ {
		leftward := p.miss(low) < p.miss(high)
		switch {
		case leftward && i > 0:
			i--
			high = low
			low, err = p.at(scan[i].Input)
		case !leftward && i+2 < len(scan):
			i++
			low = high
			high, err = p.at(scan[i+1].Input)
		}
	}
	return low, high, err
}

// linearised puts a probability on the probit scale, where ruin curves are nearly lines, and leaves other values alone.
func (p *Problem) linearised(m sim.Measure, value float64) float64 {
	if m.Unit != sim.Probability {
		return value
	}
	// 0 and 1 have no probit, so they move in by less than one path could.
	const shareOfAPath = 0.25
	edge := shareOfAPath / float64(max(p.Paths, sim.MaxPaths))
	return distuv.UnitNormal.Quantile(min(max(value, edge), 1-edge))
}

// interpolate returns where the line between two points meets the target, with each miss weighted.
func (p *Problem) interpolate(a, b Point, aWeight, bWeight float64) float64 {
	target := p.linearised(a.Measure, p.Target)
	aMiss := aWeight * math.Abs(p.linearised(a.Measure, a.Value)-target)
	bMiss := bWeight * math.Abs(p.linearised(b.Measure, b.Value)-target)
	if aMiss+bMiss == 0 {
		return (a.Input + b.Input) / 2
	}
	return a.Input + (b.Input-a.Input)*aMiss/(aMiss+bMiss)
}

// refine closes in by the Illinois method until the miss is lost in the sampling error.
func (p *Problem) refine(low, high Point) (Point, error) {
	const mostSteps = 60
	lowWeight := 1.0
	highWeight := 1.0
	narrowest := rounding * (high.Input - low.Input)
	for range mostSteps {
		best := p.nearer(low, high)
		if p.converged(best) || high.Input-low.Input <= narrowest {
			break
		}
		input := p.interpolate(low, high, lowWeight, highWeight)
		if p.Whole {
			input = min(max(math.Round(input), low.Input+1), high.Input-1)
		}
		if input <= low.Input || input >= high.Input {
			break
		}
		next, err := p.at(input)
		switch {
		case isBadInput(err) || math.IsNaN(next.Value):
			return best, nil
		case err != nil:
			return best, err
		case p.straddles(low, next):
			high = next
			highWeight = 1
			lowWeight /= 2
		default:
			low = next
			lowWeight = 1
			highWeight /= 2
		}
	}
	return p.nearer(low, high), nil
}

// converged reports whether a point's miss is small beside its error. A
// probability of exactly 0 or 1 has only a bound, which says nothing of where the root is.
func (p *Problem) converged(a Point) bool {
	const shareOfError = 1.0 / 8
	return a.Bound == 0 && p.miss(a) <= shareOfError*a.SE+rounding*math.Abs(p.Target)
}
