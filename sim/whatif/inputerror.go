package whatif

import "math"

// inputError is the measure's standard error over its slope. The slope is taken
// across several standard errors, so that the steps of a finite sample do not show.
func (p *Problem) inputError(r root) (float64, error) {
	const (
		mostRounds     = 3
		errorsEachSide = 4
		leastDistance  = 1e-9
	)
	if r.SE == 0 {
		return 0, nil
	}
	measureSE := math.Abs(p.linearised(r.Measure, r.Value+r.SE)-p.linearised(r.Measure, r.Value-r.SE)) / 2
	se := p.overSlope(measureSE, r.low, r.high)
	for range mostRounds {
		distance := max(errorsEachSide*min(se, r.high.Input-r.low.Input), leastDistance)
		if p.Whole {
			distance = math.Ceil(distance)
		}
		below, err := p.atOr(max(r.Input-distance, p.Low), r.Point)
		if err != nil {
			return 0, err
		}
		above, err := p.atOr(min(r.Input+distance, p.High), r.Point)
		if err != nil {
			return 0, err
		}
		earlier := se
		se = p.overSlope(measureSE, below, above)
		if p.Whole || withinFactorOfTwo(se, earlier) {
			break
		}
	}
	if math.IsInf(se, 0) {
		return math.NaN(), nil
	}
	return se, nil
}

// overSlope turns a change in the linearised measure into one in the input, by the slope between two points.
func (p *Problem) overSlope(change float64, low, high Point) float64 {
	rise := p.linearised(high.Measure, high.Value) - p.linearised(low.Measure, low.Value)
	return change * (high.Input - low.Input) / math.Abs(rise)
}

// atOr returns the point at an input, or the fallback if the input is refused or the measure is undefined there.
func (p *Problem) atOr(input float64, fallback Point) (Point, error) {
	point, err := p.at(input)
	if isBadInput(err) || err == nil && math.IsNaN(point.Value) {
		return fallback, nil
	}
	return point, err
}

func withinFactorOfTwo(a, b float64) bool { return a < 2*b && a > b/2 }
