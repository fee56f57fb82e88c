package incomeprotection

import (
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/random"
)

// cash is flows after escalation, which needs fewer figures.
type cash struct{ premiums, outgo, futurePremiums, futureOutgo, claimants float64 }

// escalate applies the indices of 2004 §3.3.2: this year's to the flows, and next year's to the reserves.
func escalate[T float32 | float64](f *flows[T], now, next *market) cash {
	return cash{
		premiums:       float64(now.prices) * float64(f.premiums),
		outgo:          float64(now.prices)*float64(f.benefits) + float64(now.costs)*float64(f.expenses),
		futurePremiums: float64(next.prices) * float64(f.futurePremiums),
		futureOutgo:    float64(next.prices)*float64(f.futureBenefits) + float64(next.costs)*float64(f.futureExpenses),
		claimants:      float64(f.claimants),
	}
}

func (c *cash) add(weight float64, other *cash) {
	c.premiums += weight * other.premiums
	c.outgo += weight * other.outgo
	c.futurePremiums += weight * other.futurePremiums
	c.futureOutgo += weight * other.futureOutgo
	c.claimants += weight * other.claimants
}

// A queue is the applicants of one block in one year, in a fixed order. How
// many are admitted depends on the fund, so each replay of a path may take a
// different number. Their histories are drawn when first needed.
type queue struct {
	source random.Source
	tally  *sickness.Tally
	// firstLives holds the cash of the first life, then the first two, and so on.
	firstLives []cash
	// pool holds the mean, the sample and the noise that a Blend weighs.
	pool   []cash
	pooled bool
}

// entrants is the solvency-led new business of the present path.
type entrants struct {
	*pathSampler
	queues  [][]queue
	markets []market
	// mean, if set, gives the totals that every entrant has in place of their own.
	mean func(book int) []sickness.Totals
	// admitted is the cash of those admitted so far in this replay.
	admitted []cash
	scratch  []cash
}

func newEntrants(s *pathSampler) *entrants {
	e := &entrants{pathSampler: s, admitted: make([]cash, s.years), queues: make([][]queue, len(s.books))}
	for i := range s.books {
		for range s.books[i].intake {
			e.queues[i] = append(e.queues[i], queue{tally: sickness.NewTally(s.books[i].term)})
		}
	}
	return e
}

// reset discards the histories of the last path.
func (e *entrants) reset() {
	for book := range e.queues {
		for t := range e.queues[book] {
			q := &e.queues[book][t]
			q.firstLives = q.firstLives[:0]
			q.pooled = false
		}
	}
}

// admit takes a fraction of the applicants at time t, in whole lives. What one block leaves of a life passes to the next.
func (e *entrants) admit(t int, fraction float64) (sold entry) {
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
		admitted := e.admitted[t:][:b.term]
		switch {
		case e.mean != nil:
			e.scratch = e.appendCash(e.scratch[:0], book, t, e.mean(book))
			addCash(admitted, float64(lives), e.scratch)
		case e.pools(book, t, lives):
			blend := sickness.NewBlend(lives, b.sampleAt(t))
			pool := e.pool(book, t)
			addCash(admitted, blend.Mean, pool)
			addCash(admitted, blend.Sample, pool[b.term:])
			addCash(admitted, blend.Noise, pool[2*b.term:])
		default:
			addCash(admitted, 1, e.first(book, t, lives))
		}
	}
	return sold
}

func addCash(sum []cash, weight float64, more []cash) {
	more = more[:len(sum)]
	for t := range sum {
		sum[t].add(weight, &more[t])
	}
}

func (e *entrants) pool(book, t int) []cash {
	q := &e.queues[book][t]
	g := &e.groups[book]
	if !q.pooled {
		e.drawPool(book, t)
		q.pool = q.pool[:0]
		q.pooled = true
		for _, totals := range [...][]sickness.Totals{g.mean, g.sample, g.noise} {
			q.pool = e.appendCash(q.pool, book, t, totals)
		}
	}
	return q.pool
}

func (e *entrants) first(book, t, lives int) []cash {
	q := &e.queues[book][t]
	g := &e.groups[book]
	term := e.books[book].term
	if len(q.firstLives) == 0 {
		q.source, _ = e.sources(book, t)
		q.tally.Reset()
	}
	for q.tally.Lives() < lives {
		g.exact.Follow(1, &q.source, q.tally)
		q.tally.Totals(g.sample)
		q.firstLives = e.appendCash(q.firstLives, book, t, g.sample)
	}
	return q.firstLives[(lives-1)*term:]
}

func (e *entrants) appendCash(list []cash, book, t int, totals []sickness.Totals) []cash {
	sum := e.sum[:len(totals)]
	clear(sum)
	e.addFlows(sum, &e.books[book], totals, 1)
	for year := range sum {
		list = append(list, escalate(&sum[year], &e.markets[t+year], &e.markets[t+year+1]))
	}
	return list
}
