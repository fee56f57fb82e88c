package whatif

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"ruinlab/sim"
)

// A Problem asks for the input at which a measure equals a target.
type Problem struct {
	// Measure runs the model. A *sim.InputError marks an input that cannot be used.
	Measure func(input float64, paths int) (sim.Measure, error)
	Target  float64
	Paths   int
	// The search covers Low to High, most finely near Start, on a scale of Step.
	Low, High, Start, Step float64
	Whole                  bool
}

// A Solution is the answer to a Problem.
type Solution struct {
	// Found is false if no input reaches the target. Point is then the nearest.
	Found bool
	Point
	// InputSE is the standard error of Input.
	InputSE float64
	// Others are, roughly, further inputs that reach the target.
	Others []float64
	// Scan is the rough survey of the range, by rising input.
	Scan []Point
}

// Solve surveys the whole range on a few paths, then refines the crossing
// nearest to the start on all of them.
func Solve(p Problem) (Solution, error) {
	if p.Measure == nil {
		return Solution{}, sim.Invalid("", "the problem has no Measure to run")
	}
	scan, err := p.scan()
	if err != nil {
		return Solution{}, err
	}
	s := Solution{Scan: scan, InputSE: math.NaN()}
	crossings := p.crossings(scan)
	if len(crossings) == 0 {
		nearest := slices.MinFunc(scan, func(a, b Point) int {
			return cmp.Or(cmp.Compare(p.miss(a), p.miss(b)), cmp.Compare(math.Abs(a.Input-p.Start), math.Abs(b.Input-p.Start)))
		})
		crossings = []int{max(slices.IndexFunc(scan, func(a Point) bool { return a.Input == nearest.Input }), 1) - 1}
		if s.Point, err = p.at(nearest.Input); err != nil || len(scan) < 2 || p.miss(s.Point) > 2*nearest.SE {
			return s, err
		}
	}
	rough := func(i int) float64 { return p.interpolate(scan[i], scan[i+1], 1, 1) }
	slices.SortStableFunc(crossings, func(a, b int) int { return cmp.Compare(math.Abs(rough(a)-p.Start), math.Abs(rough(b)-p.Start)) })
	// A crossing may be a jump over the target, so the next are tried until one hits it.
	const mostTried = 4
	best := -1
	var low, high Point
	for _, i := range crossings[:min(len(crossings), mostTried)] {
		from, to, err := p.bracket(scan, i)
		point := p.nearer(from, to)
		if err == nil && p.straddles(from, to) {
			point, err = p.refine(from, to)
		}
		if err != nil {
			return s, err
		}
		if best < 0 || p.miss(point) < p.miss(s.Point) {
			best, s.Point, low, high = i, point, from, to
		}
		if p.hits(point, from, to) {
			break
		}
	}
	if s.Found = p.straddles(low, high) && (p.Whole || p.hits(s.Point, low, high)); !s.Found {
		return s, nil
	}
	for _, i := range crossings {
		if i != best {
			s.Others = append(s.Others, rough(i))
		}
	}
	s.InputSE, err = p.inputError(s.Point, low, high)
	return s, err
}

// hits reports whether a point between two others meets the target, as far as its error can tell.
func (p *Problem) hits(a, from, to Point) bool {
	return p.miss(a) <= 2*a.SE+1e-6*math.Abs(to.Value-from.Value)
}

func (p *Problem) at(input float64) (Point, error) {
	measure, err := p.Measure(input, p.Paths)
	return Point{input, measure}, err
}

func (p *Problem) miss(a Point) float64 { return math.Abs(a.Value - p.Target) }

func (p *Problem) nearer(a, b Point) Point {
	if p.miss(b) < p.miss(a) || math.IsNaN(a.Value) {
		return b
	}
	return a
}

func (p *Problem) straddles(a, b Point) bool { return (a.Value-p.Target)*(b.Value-p.Target) <= 0 }

// bracket reruns an interval's ends on all the paths, and moves along the scan if the crossing has slipped out.
func (p *Problem) bracket(scan []Point, i int) (low, high Point, err error) {
	if low, err = p.at(scan[i].Input); err != nil {
		return low, high, err
	}
	high, err = p.at(scan[i+1].Input)
	for moves := 0; err == nil && !p.straddles(low, high) && moves < 4; moves++ {
		switch leftward := p.miss(low) < p.miss(high); {
		case leftward && i > 0:
			i, high = i-1, low
			low, err = p.at(scan[i].Input)
		case !leftward && i+2 < len(scan):
			i, low = i+1, high
			high, err = p.at(scan[i+1].Input)
		}
	}
	return low, high, err
}

// straight puts probabilities on the normal scale, where ruin curves are nearly lines.
func (p *Problem) straight(m sim.Measure, value float64) float64 {
	if m.Unit != sim.Probability {
		return value
	}
	edge := 0.25 / float64(max(p.Paths, 1e6))
	return distuv.UnitNormal.Quantile(min(max(value, edge), 1-edge))
}

// interpolate returns where the line between two points meets the target, with each miss weighted.
func (p *Problem) interpolate(a, b Point, aWeight, bWeight float64) float64 {
	target := p.straight(a.Measure, p.Target)
	aMiss, bMiss := aWeight*math.Abs(p.straight(a.Measure, a.Value)-target), bWeight*math.Abs(p.straight(b.Measure, b.Value)-target)
	if aMiss+bMiss == 0 {
		return (a.Input + b.Input) / 2
	}
	return a.Input + (b.Input-a.Input)*aMiss/(aMiss+bMiss)
}

// refine closes in by the Illinois method until the miss is lost in the sampling error.
func (p *Problem) refine(low, high Point) (Point, error) {
	lowWeight, highWeight, narrowest := 1.0, 1.0, 1e-9*(high.Input-low.Input)
	for range 60 {
		best := p.nearer(low, high)
		if best.Bound == 0 && p.miss(best) <= best.SE/8+1e-9*math.Abs(p.Target) || high.Input-low.Input <= narrowest {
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
			high, highWeight, lowWeight = next, 1, lowWeight/2
		default:
			low, lowWeight, highWeight = next, 1, highWeight/2
		}
	}
	return p.nearer(low, high), nil
}

// inputError is the measure's standard error over its slope. The slope is taken
// across several standard errors, so that the steps of a finite sample do not show.
func (p *Problem) inputError(root, low, high Point) (float64, error) {
	if root.SE == 0 {
		return 0, nil
	}
	y := func(a Point) float64 { return p.straight(a.Measure, a.Value) }
	spread := math.Abs(p.straight(root.Measure, root.Value+root.SE)-p.straight(root.Measure, root.Value-root.SE)) / 2
	se := spread * (high.Input - low.Input) / math.Abs(y(high)-y(low))
	for range 3 {
		reach := max(4*min(se, high.Input-low.Input), 1e-9)
		if p.Whole {
			reach = math.Ceil(reach)
		}
		sides := [2]Point{root, root}
		for i, input := range []float64{max(root.Input-reach, p.Low), min(root.Input+reach, p.High)} {
			if side, err := p.at(input); err == nil && !math.IsNaN(side.Value) {
				sides[i] = side
			} else if err != nil && !isBadInput(err) {
				return 0, err
			}
		}
		earlier := se
		if se = spread * (sides[1].Input - sides[0].Input) / math.Abs(y(sides[1])-y(sides[0])); se < 2*earlier && se > earlier/2 || p.Whole {
			break
		}
	}
	if math.IsInf(se, 0) {
		return math.NaN(), nil
	}
	return se, nil
}
