package whatif

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/sim"
)

// A miss of more than this many standard errors is not put down to chance.
const significantErrors = 2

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
		// The scan has few paths, so a near miss may be a crossing on all of them.
		nearest := p.nearest(scan)
		s.Point, err = p.at(nearest.Input)
		if err != nil || len(scan) < 2 || p.miss(s.Point) > significantErrors*nearest.SE {
			return s, err
		}
		crossings = []int{intervalEndingAt(scan, nearest.Input)}
	}
	slices.SortStableFunc(crossings, func(a, b int) int {
		return cmp.Compare(p.fromStart(p.roughRoot(scan, a)), p.fromStart(p.roughRoot(scan, b)))
	})
	best, err := p.bestRoot(scan, crossings, s.Point)
	s.Point = best.Point
	if err != nil || !p.solves(best) {
		return s, err
	}
	s.Found = true
	for _, i := range crossings {
		if i != best.interval {
			s.Others = append(s.Others, p.roughRoot(scan, i))
		}
	}
	s.InputSE, err = p.inputError(best)
	return s, err
}

// nearest returns the point that misses the target by least and, of equals, the one nearest to the start.
func (p *Problem) nearest(scan []Point) Point {
	return slices.MinFunc(scan, func(a, b Point) int {
		return cmp.Or(cmp.Compare(p.miss(a), p.miss(b)), cmp.Compare(p.fromStart(a.Input), p.fromStart(b.Input)))
	})
}

// intervalEndingAt returns the scan's interval that ends at an input, or the first if none does.
func intervalEndingAt(scan []Point, input float64) int {
	end := slices.IndexFunc(scan, func(a Point) bool { return a.Input == input })
	return max(end-1, 0)
}

// roughRoot is where the scan alone puts the crossing in an interval.
func (p *Problem) roughRoot(scan []Point, interval int) float64 {
	return p.interpolate(scan[interval], scan[interval+1], 1, 1)
}

// A root is the best point found from one interval of the scan, with the bracket that it was sought in.
type root struct {
	Point
	interval  int
	low, high Point
}

// bestRoot refines the crossings in turn until one hits the target, because a crossing may be a jump over it.
// If the first of them fails, the fallback comes back with the error.
func (p *Problem) bestRoot(scan []Point, crossings []int, fallback Point) (root, error) {
	const mostTried = 4
	best := root{Point: fallback}
	for tried, interval := range crossings[:min(len(crossings), mostTried)] {
		r, err := p.rootIn(scan, interval)
		if err != nil {
			return best, err
		}
		if tried == 0 || p.miss(r.Point) < p.miss(best.Point) {
			best = r
		}
		if p.hits(r) {
			break
		}
	}
	return best, nil
}

func (p *Problem) rootIn(scan []Point, interval int) (root, error) {
	low, high, err := p.bracket(scan, interval)
	point := p.nearer(low, high)
	if err == nil && p.straddles(low, high) {
		point, err = p.refine(low, high)
	}
	return root{point, interval, low, high}, err
}

// solves reports whether a root answers the problem. A whole input need only be next to the crossing.
func (p *Problem) solves(r root) bool { return p.straddles(r.low, r.high) && (p.Whole || p.hits(r)) }

// hits reports whether a root meets the target, as far as its error can tell.
func (p *Problem) hits(r root) bool {
	// This share of the bracket's rise serves a measure that has no sampling error.
	const tolerance = 1e-6
	return p.miss(r.Point) <= significantErrors*r.SE+tolerance*math.Abs(r.high.Value-r.low.Value)
}

func (p *Problem) fromStart(input float64) float64 { return math.Abs(input - p.Start) }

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
