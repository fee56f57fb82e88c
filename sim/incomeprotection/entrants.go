package incomeprotection

import (
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/random"
)

// A draw is some entrants' cash in each year and, if there is a floor, the totals that it came from.
type draw struct {
	statement
	totals []sickness.Totals
}

func (d *draw) empty() {
	d.statement.empty()
	d.totals = d.totals[:0]
}

// A queue is the applicants of one block in one year, in a fixed order. How
// many are admitted depends on the fund, so each replay of a path may take a
// different number. Their histories are drawn when first needed.
type queue struct {
	source random.Source
	tally  *sickness.Tally
	// firstLives holds the first life, then the first two, and so on.
	firstLives draw
	// pool holds the mean, the sample and the noise that a Blend weighs.
	pool draw
	// blended is the pool's cash for the number of lives that were last admitted, which most replays admit again.
	blended      statement
	blendedLives int
}

// entrants is the solvency-led new business of the present path.
type entrants struct {
	*pathSampler
	queues  [][]queue
	markets []market
	// mean, if set, gives the totals that every entrant has in place of their own.
	mean func(book int) []sickness.Totals
	// meanLogs are the multipliers that such a mean is at, and intakes stand in for queues in a whole book.
	meanLogs sickness.Pair
	intakes  []bookIntake
	// admissions are the latest replay's, from year 1, and admitted is their cash.
	admissions []admission
	admitted   statement
	cohorts    []cohort
	scratch    draw
}

// An admission is the fraction of a year's applicants that was taken, and what was sold to them.
type admission struct {
	fraction float64
	sold     entry
}

func newEntrants(s *pathSampler) *entrants {
	e := &entrants{
		pathSampler: s, admitted: newStatement(s.years), admissions: make([]admission, 0, len(s.entry)),
		queues: make([][]queue, len(s.books)), intakes: make([]bookIntake, len(s.entry)),
	}
	for i := range s.books {
		term := s.books[i].term
		for range s.books[i].intake {
			e.queues[i] = append(e.queues[i], queue{tally: sickness.NewTally(term), blended: newStatement(term)})
		}
	}
	return e
}

// reset discards the histories of the last path.
func (e *entrants) reset() {
	e.behaveAs(nil, sickness.Pair{})
	for t := range e.intakes {
		e.intakes[t].drawn.empty()
		e.intakes[t].mean.empty()
	}
	for book := range e.queues {
		for t := range e.queues[book] {
			q := &e.queues[book][t]
			q.firstLives.empty()
			q.pool.empty()
			q.blendedLives = 0
		}
	}
}

// behaveAs gives every entrant a mean's totals or, if it is nil, their own.
func (e *entrants) behaveAs(mean func(book int) []sickness.Totals, logs sickness.Pair) {
	e.mean = mean
	e.meanLogs = logs
	e.keepAdmissions(0)
}

// begin readies the entrants for a replay. Claims are kept only for one that keeps accounts.
func (e *entrants) begin(markets []market, keepsAccounts bool) {
	e.markets = markets
	e.admitted.keepClaims(keepsAccounts)
	if keepsAccounts {
		e.keepAdmissions(0)
	}
}

// keepAdmissions undoes all but the first years'.
func (e *entrants) keepAdmissions(years int) {
	clear(e.admitted.cash)
	clear(e.admitted.claims)
	e.cohorts = e.cohorts[:0]
	e.admissions = e.admissions[:years]
	for i, kept := range e.admissions {
		e.addLives(i+1, kept.fraction)
	}
}

// admit takes a fraction of the applicants at time t, which counts up from 1 in each replay. Most replays
// take all or none, as the last did. Its later admissions may then stand, as they touch no earlier year.
func (e *entrants) admit(t int, fraction float64) entry {
	if t <= len(e.admissions) {
		if last := &e.admissions[t-1]; last.fraction == fraction {
			return last.sold
		}
		e.keepAdmissions(t - 1)
	}
	sold := e.addLives(t, fraction)
	e.admissions = append(e.admissions, admission{fraction, sold})
	return sold
}

// addLives adds the entrants' cash, in whole lives. What one block leaves of a life passes to the next.
func (e *entrants) addLives(t int, fraction float64) (sold entry) {
	if e.whole != nil {
		return e.admitToBook(t, fraction)
	}
	affordable := 0.0
	for book := range e.books {
		b := &e.books[book]
		affordable += fraction * float64(b.intake[t])
		lives := min(int(affordable), b.intake[t])
		affordable -= float64(lives)
		if lives == 0 {
			continue
		}
		sold.add(e.plan, b, lives)
		if e.Reserves.Floor {
			addCohort(&e.cohorts, b, t)
		}
		switch {
		case e.mean != nil:
			e.scratch.empty()
			e.extend(&e.scratch, book, t, e.mean(book))
			e.take(b, t, float64(lives), &e.scratch, 0)
		case e.pools(book, t, lives):
			e.takePooled(book, t, lives)
		default:
			e.take(b, t, 1, e.first(book, t, lives), lives-1)
		}
	}
	return sold
}

// take adds one of a draw's runs of years to the admitted.
func (e *entrants) take(b *book, t int, weight float64, from *draw, part int) {
	e.admitted.add(t, weight, &from.statement, part*b.term, b.term)
	if e.Reserves.Floor {
		e.count(&e.cohorts[len(e.cohorts)-1], from.totals[part*b.term:][:b.term], weight)
	}
}

// takePooled adds lives that a blend stands for to the admitted.
func (e *entrants) takePooled(book, t, lives int) {
	b := &e.books[book]
	q := &e.queues[book][t]
	pool := e.pool(book, t)
	if e.admitted.keepsClaims() || lives != q.blendedLives {
		q.blendedLives = lives
		q.blended.keepClaims(e.admitted.keepsClaims())
		q.blended.blend(sickness.NewBlend(lives, b.samples[t]), &pool.statement)
	}
	e.admitted.add(t, 1, &q.blended, 0, b.term)
	if e.Reserves.Floor {
		blend := sickness.NewBlend(lives, b.samples[t])
		for part, weight := range [...]float64{blend.Mean, blend.Sample, blend.Noise} {
			e.count(&e.cohorts[len(e.cohorts)-1], pool.totals[part*b.term:][:b.term], weight)
		}
	}
}

func (e *entrants) pool(book, t int) *draw {
	q := &e.queues[book][t]
	g := &e.groups[book]
	if len(q.pool.cash) == 0 {
		e.drawPool(book, t)
		for _, totals := range [...][]sickness.Totals{g.mean, g.sample, g.noise} {
			e.extend(&q.pool, book, t, totals)
		}
	}
	return &q.pool
}

func (e *entrants) first(book, t, lives int) *draw {
	q := &e.queues[book][t]
	g := &e.groups[book]
	if len(q.firstLives.cash) == 0 {
		q.source, _ = e.sources(book, t)
		q.tally.Reset()
	}
	for q.tally.Lives() < lives {
		g.exact.Follow(1, &q.source, q.tally)
		q.tally.Totals(g.sample)
		e.extend(&q.firstLives, book, t, g.sample)
	}
	return &q.firstLives
}

func (e *entrants) extend(d *draw, book, t int, totals []sickness.Totals) {
	sum := e.sum[:len(totals)]
	clear(sum)
	e.addFlows(sum, &e.books[book], totals, 1)
	d.extend(sum, e.markets[t:])
	if e.Reserves.Floor {
		d.totals = append(d.totals, totals...)
	}
}
