package breakup

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/stats"
)

// A segment is the closed-form moments of one part of the portfolio.
type segment struct {
	policies, mean, variance float64
	// covariance is with the whole portfolio, so those of all the segments add up to its variance.
	covariance float64
}

func (m *Model) checkSegments() error {
	for i := range m.Policies {
		if n := int(m.Policies[i].Segment); len(m.Segments) > 0 && (n < 0 || n >= len(m.Segments)) {
			return sim.Invalid("portfolio.group_by", "policy %d is in segment %d; use 0 to %d", i+1, n, len(m.Segments)-1)
		}
	}
	return nil
}

// valueSegments needs the valuation of the whole, whose weights on the knots are given.
func (p *plan) valueSegments(all *valuation, whole []float64, runner batch.Runner) ([]segment, error) {
	if len(p.Segments) == 0 || len(p.Policies) == 0 {
		return nil, nil
	}
	g := all.grid
	segments := make([]segment, len(p.Segments))
	rows := make([][]int, len(segments))
	for i := range p.policies {
		policy := &p.policies[i]
		rows[policy.Segment] = append(rows[policy.Segment], i)
		segments[policy.Segment].policies += policy.lives()
		segments[policy.Segment].variance += policy.lives() * all.rows[i].variance
	}
	withWhole := make([]float64, g.knots)
	for k := range withWhole {
		withWhole[k] = floats.Dot(g.covariance[k], whole)
	}
	for n := range segments {
		weights, err := p.weightsOf(rows[n], all, runner)
		if err != nil {
			return nil, err
		}
		s := &segments[n]
		s.mean = floats.Dot(weights, g.mean)
		s.covariance = s.variance + floats.Dot(weights, withWhole)
		s.variance += max(quadratic(g.covariance, weights), 0)
	}
	return segments, nil
}

// weightsOf is the expected outgo of some rows, as weights on the knots.
func (p *plan) weightsOf(rows []int, all *valuation, runner batch.Runner) ([]float64, error) {
	tasks := slices.Collect(slices.Chunk(rows, rowsPerTask))
	parts := make([]schedule, len(tasks))
	err := runner.Each(len(tasks), func(_, task int) { parts[task] = p.outgoOf(tasks[task], all) })
	if err != nil {
		return nil, err
	}
	total := all.grid.newSchedule()
	for _, part := range parts {
		floats.Add(total.weights, part.weights)
	}
	return total.onKnots(), nil
}

// segmentCurves gives each segment's figures as bars.
func (r *run) segmentCurves() []sim.Curve {
	if len(r.valuation.segments) == 0 {
		return nil
	}
	bars := func(key, label string, unit sim.Unit, help string, of func(segment) float64) sim.Curve {
		curve := sim.Curve{
			Quantity: stats.Named(key+"_by_group", label, unit, help), Title: label + " by group",
			Shape: sim.Bars, Names: r.plan.Segments, SE: make([]float64, len(r.valuation.segments)), Here: math.NaN(),
		}
		for i, s := range r.valuation.segments {
			curve.X = append(curve.X, float64(i))
			curve.Y = append(curve.Y, of(s))
		}
		return curve
	}
	return []sim.Curve{
		bars("policies", "Policies", sim.Count, "How many policies each group has.", func(s segment) float64 { return s.policies }),
		bars("mean_liability", "Mean liability", sim.Money, "The groups' means add up to the portfolio's.",
			func(s segment) float64 { return s.mean }),
		bars("sd_liability", "Spread", sim.Money, "The standard deviation of each group's liability.",
			func(s segment) float64 { return math.Sqrt(s.variance) }),
		bars("reserve_alone", "Reserve alone", sim.Money, "What each group would need with no other to share its risk.",
			func(s segment) float64 { return s.mean + r.plan.Deviations*math.Sqrt(s.variance) }),
		bars("reserve", "Part of reserve", sim.Money, "The reserve, shared by each group's covariance with the whole. The parts add up.",
			r.partOfReserve),
	}
}

func (r *run) partOfReserve(s segment) float64 {
	if r.isCertain() {
		return s.mean
	}
	return s.mean + r.plan.Deviations*s.covariance/r.valuation.sd()
}
