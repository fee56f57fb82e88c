package incomeprotection

import (
	"cmp"
	"math"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
)

// A solved cover is the slow part of a plan, which later runs reuse.
type solved struct {
	exact     sickness.Exact
	moments   *sickness.Moments
	uncertain *sickness.Uncertain
}

type coverKey struct {
	cover  sickness.Cover
	spread sickness.Pair
}

// A book is a block with everything that is the same on every path.
type book struct {
	Block
	*solved
	term int
	fair float64
	// weight is this block's premium over the portfolio's average.
	weight float64
	// intake[t] lives may join at time t. intake[0] is the block itself.
	intake []int
	// These are one life's reserves by time and state, for a premium of 1 and unescalated outgo.
	premiums, benefits, expenses [][sickness.States]float64
	// samples[t] is how many lives of a pooled cohort that joins at time t are followed exactly.
	samples []int
}

// A plan is a model made ready to simulate. Money in it is per initial policy.
type plan struct {
	*Model
	// A plan has books or, where the portfolio needs that, is one whole book.
	books  []book
	whole  *wholeBook
	covers map[coverKey]*solved
	years  int
	size   float64
	// lives counts entrants too.
	lives int
	exact bool
	// fair is the average fair premium, and charged the average premium unless it is break-even.
	fair, charged float64
	// entry[t] is what the whole intake at time t brings.
	entry []entry
	// expected is the lives if they behave as expected. It has no markets.
	expected   samplePath
	experience []experience
	// isThinlySampled is set if pooling needs more lives followed than it may have.
	isThinlySampled bool
}

// An entry is the unescalated cost of selling some policies, and their reserves on day one.
type entry struct{ expense, premiums, benefits, expenses float64 }

func newPlan(runner batch.Runner, m *Model, known *store) (*plan, error) {
	p := &plan{Model: m, covers: map[coverKey]*solved{}}
	known = cmp.Or(known, new(store))
	if m.needsBook() {
		return p, p.useBook(runner, known.whole)
	}
	var sizes []float64
	for _, block := range m.blocks() {
		sizes = append(sizes, float64(block.Size))
	}
	intakes := m.intakes(sizes)
	for i, block := range m.blocks() {
		b := book{Block: block, term: m.EndAge - block.EntryAge, intake: intakes[i]}
		var err error
		b.solved, err = p.solve(runner, block, known.covers)
		if err != nil {
			return nil, err
		}
		b.value(m)
		p.books = append(p.books, b)
		p.years = max(p.years, b.term+m.intakeYears())
		p.size += float64(block.Size)
		for _, lives := range b.intake {
			p.lives += lives
		}
	}
	p.setPremiums()
	p.chooseEngine()
	p.entry = make([]entry, m.intakeYears()+1)
	for t := range p.entry {
		for i := range p.books {
			p.entry[t].add(p, &p.books[i], p.books[i].intake[t])
		}
	}
	p.experience = p.expectExperience()
	p.expected.flows = make([]flows[float32], p.years)
	p.expect(make([]totalFlows, p.years), &p.expected, func(book int) []sickness.Totals { return p.books[book].moments.Mean })
	return p, nil
}

func (p *plan) spread() sickness.Pair {
	return sickness.Pair{Sickness: p.Lives.SicknessRisk, Recovery: p.Lives.RecoveryRisk}
}

func (p *plan) solve(runner batch.Runner, b Block, known map[coverKey]*solved) (*solved, error) {
	key := coverKey{sickness.Cover{Rates: p.Lives.rates(b.DeferredWeeks), EntryAge: b.EntryAge, Term: p.EndAge - b.EntryAge}, p.spread()}
	if s, ok := known[key]; ok {
		p.covers[key] = s
	}
	if s, ok := p.covers[key]; ok {
		return s, nil
	}
	s := &solved{exact: sickness.NewExact(key.cover)}
	p.covers[key] = s
	var err error
	s.moments, err = sickness.NewMoments(runner, key.cover)
	if err == nil && key.spread != (sickness.Pair{}) {
		s.uncertain, err = sickness.NewUncertain(runner, key.cover, key.spread, s.moments)
	}
	return s, err
}

// value sets the block's reserves, the terms of 2001 equation (10), and its fair premium.
func (b *book) value(m *Model) {
	e := m.Economy
	premium := sickness.Totals{sickness.Paying: 1}
	benefit := sickness.Totals{sickness.Claiming: b.Benefit, sickness.Deaths: m.DeathBenefit}
	expense := sickness.Totals{
		sickness.Paying: m.Expenses.Paying, sickness.Claiming: m.Expenses.Claiming, sickness.Claims: m.Expenses.Claim,
	}
	whileWaiting := 0.0
	if m.Reserves.Basis == AllSickness {
		whileWaiting = b.Benefit
	}
	b.premiums = b.moments.Values(premium, 0, m.Reserves.Interest, e.Escalation)
	b.benefits = b.moments.Values(benefit, whileWaiting, m.Reserves.Interest, e.Escalation)
	b.expenses = b.moments.Values(expense, 0, m.Reserves.Interest, e.ExpenseInflation)

	// The principle of equivalence, in the fixed economy.
	mean := b.moments.Mean
	outgo := m.Expenses.Initial + presentValue(mean, benefit, e.Return, e.Escalation)
	outgo += presentValue(mean, expense, e.Return, e.ExpenseInflation)
	b.fair = outgo / presentValue(mean, premium, e.Return, e.Escalation)
}

// presentValue is the value of mid-year payments at the given rates on a life's totals.
func presentValue(totals []sickness.Totals, rates sickness.Totals, interest, escalation float64) (sum float64) {
	factor := 1 / math.Sqrt(1+interest)
	for t := range totals {
		for flow, rate := range rates[:sickness.Healthy] {
			sum += factor * rate * totals[t][flow]
		}
		factor *= (1 + escalation) / (1 + interest)
	}
	return sum
}

// setPremiums splits the blocks' premiums into an average, which a path can
// be replayed at, and weights, which a change of loading leaves alone.
func (p *plan) setPremiums() {
	unloaded := 0.0
	for i := range p.books {
		b := &p.books[i]
		share := float64(b.Size) / p.size
		charged := b.fair * (1 + p.Loading)
		b.weight = b.fair
		if b.Premium.Rule == "" {
			b.weight = b.Premium.Amount / (1 + p.Loading)
			charged = b.Premium.Amount
		}
		p.fair += share * b.fair
		p.charged += share * charged
		unloaded += share * b.weight
	}
	p.charged *= 1 + p.BookLoading
	for i := range p.books {
		b := &p.books[i]
		if unloaded > 0 {
			b.weight /= unloaded
		} else {
			b.weight = 1
		}
	}
}

func (e *entry) add(p *plan, b *book, lives int) {
	share := float64(lives) / p.size
	e.expense += share * p.Expenses.Initial
	e.premiums += share * b.weight * b.premiums[0][0]
	e.benefits += share * b.benefits[0][0]
	e.expenses += share * b.expenses[0][0]
}
