package portfolio

import (
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
)

// expecting is all that an expectation is made from.
type expecting struct {
	solved solution
	// lines are the spec's.
	lines *reuse.Made[[]Line]
	spec  Spec
	// loading is the reinsurer's.
	loading float64
}

// An expectation is what reviews and a treaty expect at the start, on the central rates. Its money is unescalated.
type expectation struct {
	// claims and benefits are by year, for the lives whose number is certain. Only claims are for the whole portfolio.
	claims, benefits []float64
	// intakes are by the time at which the lives join.
	intakes []expectedIntake
	loading float64
}

// An expectedIntake is some lives' benefits by year from the start: the whole of them, and the parts ceded.
type expectedIntake struct {
	lives       float64
	whole       stream
	cededActive stream
	cededClaims stream
}

// A stream is money by year, in the part that follows prices and the part that is level.
type stream [][2]float64

const indexed, level = 0, 1

func (e expecting) Compute(runner batch.Runner) (*expectation, error) {
	s := &e.spec
	s.Lines = e.lines.Value()
	engine, err := e.solved.newEngine(runner, s, true)
	if err != nil {
		return nil, err
	}
	cohorts, years := engine.cohorts(), 0
	for _, c := range cohorts {
		years = max(years, c.Joins+c.Years)
	}
	x := &expectation{claims: make([]float64, years), benefits: make([]float64, years), loading: e.loading}
	for range s.IntakeYears + 1 {
		x.intakes = append(x.intakes, expectedIntake{0, make(stream, years), make(stream, years), make(stream, years)})
	}
	for _, c := range cohorts {
		x.add(c, s)
	}
	return x, nil
}

func (x *expectation) add(c *reserve.Cohort, s *Spec) {
	intake := &x.intakes[c.Joins]
	intake.lives += c.Lives
	state, value := c.Opening()
	ceded, part := intake.cededActive, indexed
	if state == reserve.Claiming {
		ceded = intake.cededClaims
	}
	if value.IsLevel {
		part = level
	}
	for year := range c.Years {
		t := c.Joins + year
		claims, claiming := c.Sickness(year)
		claiming *= c.Lives / s.Size
		intake.whole[t][part] += claiming * c.Benefit
		ceded[t][part] += claiming * c.Ceded
		if s.isCertain(c.Joins) {
			x.claims[t] += c.Lives * claims
			x.benefits[t] += claiming * c.Benefit
		}
	}
}
