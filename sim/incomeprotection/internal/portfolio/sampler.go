package portfolio

import (
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
)

// A Sampler draws a portfolio's paths for one worker.
type Sampler struct {
	portfolio  *Portfolio
	review     flow.Review
	drawer     drawer
	applicants *applicants
	sum        totals
	// central is the path with no luck under steady escalation, and expected any other that Expect has made.
	central, expected flow.Path
}

// NewSampler returns one whose premiums are reviewed by experience, if the review is ever due.
func (p *Portfolio) NewSampler(runner batch.Runner, review flow.Review) *Sampler {
	newPath := func() flow.Path {
		return flow.Path{Indices: p.Steady, Years: make([]flow.Year[float32], p.Years), Counts: make([]float64, p.Floor.Classes())}
	}
	s := &Sampler{
		portfolio: p, review: review, drawer: p.engine.newDrawer(runner), central: newPath(), expected: newPath(),
		sum: p.newTotals(),
	}
	s.applicants = newApplicants(s.drawer, p)
	s.Draw(&s.central, flow.NoLuck)
	return s
}

// Applicants are those of the present path.
func (s *Sampler) Applicants() flow.Applicants { return s.applicants }

// Begin turns to a path, and draws its parameters if they are uncertain.
func (s *Sampler) Begin(shocks *random.Shocks) {
	var logs sickness.Pair
	if spread := s.portfolio.spec.Spread; spread != logs {
		source := shocks.Stream(random.Parameters)
		var z [2]float64
		source.Fill(z[:])
		// Taking off half the variance gives each lognormal multiplier a mean of 1.
		logs.Sickness = spread.Sickness * (z[0] - spread.Sickness/2)
		logs.Recovery = spread.Recovery * (z[1] - spread.Recovery/2)
	}
	s.drawer.begin(shocks, logs)
	s.applicants.isStale = true
}

// Expect returns the present path under some indices, with less luck. It holds until Expect is next called.
func (s *Sampler) Expect(indices []flow.Index, luck flow.Luck) flow.Path {
	p := s.portfolio
	// Only level money depends on the indices before it is escalated.
	if luck == flow.NoLuck && (!p.hasLevel || slices.Equal(indices, p.Steady)) {
		s.central.Indices = indices
		return s.central
	}
	s.expected.Indices = indices
	s.Draw(&s.expected, luck)
	return s.expected
}

// LuckOf returns the present path with only its lives left to chance: the central path, plus how far
// they stray from what the path's own rates and prices would lead one to expect. It holds as Expect's does.
func (s *Sampler) LuckOf(path *flow.Path) flow.Path {
	p := s.portfolio
	luck := flow.OfParameters
	if p.spec.Spread == (sickness.Pair{}) {
		luck = flow.NoLuck
	}
	// Entrants who wait to be admitted were drawn at the path's own rates and prices, so at any others they have no luck.
	switch {
	case luck == flow.NoLuck && slices.Equal(path.Indices, p.Steady):
		return *path
	case luck == flow.NoLuck && !p.hasLevel:
		return flow.Path{Indices: p.Steady, Years: path.Years, Counts: path.Counts, Luck: flow.NoLuck}
	}
	expected := s.Expect(path.Indices, luck)
	moved := s.expected.Years
	drawn, from, to := path.Years[:len(moved)], expected.Years[:len(moved)], s.central.Years[:len(moved)]
	for t := range moved {
		drawn[t].Move(&moved[t], &from[t], &to[t])
	}
	for class := range path.Counts {
		s.expected.Counts[class] = path.Counts[class] - expected.Counts[class] + s.central.Counts[class]
	}
	s.expected.Indices, s.expected.Luck = p.Steady, flow.NoLuck
	return s.expected
}

// With this many claims expected, a review gives experience half the weight.
const halfCredibleClaims = 100

// Draw fills in the present path, whose indices are set. A review's factor is 1 + Z (A/E - 1), which does not depend on the fund,
// so the path can be replayed at any premium. Flows are rounded whether or not they are kept, so that reuse changes no digit.
func (s *Sampler) Draw(path *flow.Path, luck flow.Luck) {
	s.sum.clear()
	s.drawer.add(&s.sum, luck, path.Indices)
	s.portfolio.payCertain(s.sum.years, path.Indices)
	path.Luck = luck
	copy(path.Counts, s.sum.counts)
	rating := 1.0
	var actual, expected, claims float64
	x, years := s.portfolio.expected, path.Years
	sums := s.sum.years[:len(years)]
	for t := range years {
		if s.review.IsDue(t) && expected > 0 {
			credibility := claims / (claims + halfCredibleClaims)
			rating = s.review.Move(rating, 1+credibility*(actual/expected-1))
		}
		if s.review.Years > 0 && t < len(x.claims) {
			actual += sums[t].SicknessBenefits
			expected += x.benefits[t]
			claims += x.claims[t]
		}
		sums[t].Round(&years[t], rating)
	}
}

// FirstLives returns the histories of some lives of the first path.
func (s *Sampler) FirstLives(seed uint64) []sim.Life {
	const wanted = 40
	s.Begin(&random.Shocks{Seed: seed})
	return s.drawer.histories(wanted)
}

// livesStream is that of the cohort that joins a block at time t, and the next is for its noise. A book is block 0.
func livesStream(block, t int) random.Stream {
	const cohortsPerBlock = 256
	return random.Lives + 2*random.Stream(block*cohortsPerBlock+t)
}

func livesSource(shocks *random.Shocks, block, t int) random.Source {
	return random.New(shocks.Seed, shocks.Path, livesStream(block, t))
}
