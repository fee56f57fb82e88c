package incomeprotection

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
)

// A samplePath is one future of the economy and of the cohorts of certain size.
// It has one more market than flows, for the indices at the last year end.
type samplePath struct {
	markets []market
	flows   []flows[float32]
	// cohorts are kept only for a floor on reserves.
	cohorts []cohort
}

// in returns the path's lives in other markets.
func (p samplePath) in(markets []market) samplePath {
	p.markets = markets
	return p
}

// A pathSampler draws paths for one worker.
type pathSampler struct {
	*plan
	runner batch.Runner
	seed   uint64
	number int
	// logs are those of the path's own multipliers.
	logs        sickness.Pair
	book        bookSampler
	isCancelled func() bool

	economy *marketSource
	groups  []group
	sum     []totalFlows
}

// A group is a block's lives under the present path's parameters.
type group struct {
	exact         sickness.Exact
	moments       *sickness.Moments
	mean          []sickness.Totals
	tally         *sickness.Tally
	sample, noise []sickness.Totals
}

func newPathSampler(runner batch.Runner, p *plan, seed uint64) *pathSampler {
	s := &pathSampler{
		plan: p, runner: runner, seed: seed, economy: newMarketSource(p.Model, p.years),
		sum: make([]totalFlows, p.years), isCancelled: runner.Cancelled,
	}
	if p.whole != nil {
		s.book.years = make([]inforce.Year, p.years)
	}
	for i := range p.books {
		b := &p.books[i]
		g := group{
			exact: b.exact, moments: b.moments, mean: b.moments.Mean, tally: sickness.NewTally(b.term),
			sample: make([]sickness.Totals, b.term), noise: make([]sickness.Totals, b.term),
		}
		g.exact.Restarts = p.Slips.RestartedThinning
		if b.uncertain != nil {
			g.mean = make([]sickness.Totals, b.term)
		}
		s.groups = append(s.groups, g)
	}
	return s
}

// begin turns to a path, and draws its parameters if they are uncertain.
func (s *pathSampler) begin(number int) {
	s.number = number
	spread := s.spread()
	if spread == (sickness.Pair{}) {
		return
	}
	source := random.New(s.seed, number, random.Parameters)
	var z [2]float64
	source.Normals(z[:])
	// Taking off half the variance gives each lognormal multiplier a mean of 1.
	logs := sickness.Pair{
		Sickness: spread.Sickness * (z[0] - spread.Sickness/2),
		Recovery: spread.Recovery * (z[1] - spread.Recovery/2),
	}
	s.logs = logs
	for i := range s.groups {
		g := &s.groups[i]
		g.exact.Sickness = s.Lives.Sickness * math.Exp(logs.Sickness)
		g.exact.Recovery = s.Lives.Recovery * math.Exp(logs.Recovery)
		g.moments = s.books[i].uncertain.At(logs, g.mean)
	}
}

func (s *pathSampler) draw(out *samplePath) {
	s.economy.draw(s.seed, s.number, out.markets)
	clear(s.sum)
	out.cohorts = out.cohorts[:0]
	if s.whole != nil {
		s.drawBook(s.whole.pool, 0, out.markets)
	}
	for i := range s.books {
		for t, lives := range s.certain(&s.books[i]) {
			totals := s.drawCohort(i, t, lives)
			s.addFlows(s.sum[t:], &s.books[i], totals, 1)
			s.keepCohort(&out.cohorts, i, t, totals, 1)
		}
	}
	s.finishFlows(out.flows, s.sum)
}

// sources returns the streams for the lives and the noise of the cohort that joins a book at time t.
func (s *pathSampler) sources(book, t int) (lives, noise random.Source) {
	// Each book has room for this many cohorts, and each cohort has two streams.
	const cohortsPerBook = 256
	stream := random.Lives + 2*random.Stream(book*cohortsPerBook+t)
	return random.New(s.seed, s.number, stream), random.New(s.seed, s.number, stream+1)
}

// pools reports whether a cohort of this many lives is pooled.
func (s *pathSampler) pools(book, t, lives int) bool {
	return !s.exact && lives > s.books[book].samples[t]
}

func (s *pathSampler) drawCohort(book, t, lives int) []sickness.Totals {
	b := &s.books[book]
	g := &s.groups[book]
	if !s.pools(book, t, lives) {
		s.follow(book, t, lives)
		return g.sample
	}
	s.drawPool(book, t)
	sickness.NewBlend(lives, b.samples[t]).Apply(g.sample, g.mean, g.noise)
	return g.sample
}

// drawPool leaves a cohort's exact sample and its noise in the group.
func (s *pathSampler) drawPool(book, t int) {
	s.follow(book, t, s.books[book].samples[t])
	_, source := s.sources(book, t)
	s.groups[book].moments.Noise(&source, s.groups[book].noise)
}

// follow leaves the totals of a cohort's first lives in the group's sample.
func (s *pathSampler) follow(book, t, lives int) {
	const betweenChecks = 4096
	g := &s.groups[book]
	source, _ := s.sources(book, t)
	g.tally.Reset()
	for ; lives > betweenChecks && !s.runner.Cancelled(); lives -= betweenChecks {
		g.exact.Follow(betweenChecks, &source, g.tally)
	}
	g.exact.Follow(min(lives, betweenChecks), &source, g.tally)
	g.tally.Totals(g.sample)
}

// firstLives returns the histories of some lives of the first path, taking the blocks in turn.
func (s *pathSampler) firstLives() (lives []sim.Life) {
	const wanted = 40
	if s.whole != nil {
		return s.whole.someLives(wanted, random.New(s.seed, 0, random.Lives))
	}
	s.begin(0)
	sources := make([]random.Source, len(s.books))
	for book := range sources {
		sources[book], _ = s.sources(book, 0)
	}
	for rank := range wanted {
		for book := range s.books {
			if rank < s.books[book].Size && len(lives) < wanted {
				lives = append(lives, s.groups[book].exact.History(&sources[book]))
			}
		}
	}
	return lives
}
