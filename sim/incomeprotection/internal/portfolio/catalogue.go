package portfolio

import (
	"cmp"
	"sync"

	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/ownrates"
	"ruinlab/sim/internal/batch"
)

// A cataloguePlan is all that a book's equations depend on.
type cataloguePlan struct {
	basis Basis
	// The studies' rates are solved up to an age, for some deferred periods.
	endAge        int
	deferredWeeks map[int]bool
}

// A catalogue finds the few kinds and covers that a book's many contracts share.
// It solves each when it is first needed, and any number of runs may share it.
type catalogue struct {
	basis   Basis
	studies map[int]*inforce.Study

	mutex  sync.Mutex
	lookup *ownrates.Lookup
	kinds  map[Contract]*kind
}

// A kind is lives that share their rates and reserves, and the covers that start from them.
type kind struct {
	solve  func() inforce.Kind
	covers map[inforce.Start]*inforce.Cover
}

func (p cataloguePlan) Compute(runner batch.Runner) (c *catalogue, err error) {
	c = &catalogue{basis: p.basis, studies: map[int]*inforce.Study{}, kinds: map[Contract]*kind{}}
	c.lookup = p.basis.Tables.Lookup(p.basis.Rates)
	for weeks := range p.deferredWeeks {
		if c.studies[weeks], err = inforce.NewStudy(runner, p.basis.rates(weeks), p.basis.Lapses, p.endAge); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// covers returns those of some contracts, with their reserves today and, if they are wanted, their expected years.
func (c *catalogue) covers(runner batch.Runner, contracts int, contract func(int) Contract, withYears bool) ([]*inforce.Cover, error) {
	covers := make([]*inforce.Cover, contracts)
	c.mutex.Lock()
	for i := range covers {
		covers[i] = c.cover(contract(i))
	}
	c.mutex.Unlock()
	errs := make([]error, runner.Size)
	err := runner.Chunks(contracts, func(worker, first, end int) {
		for _, cover := range covers[first:end] {
			errs[worker] = cmp.Or(errs[worker], cover.Solve(withYears))
		}
	})
	return covers, cmp.Or(err, cmp.Or(errs...))
}

func (c *catalogue) cover(contract Contract) *inforce.Cover {
	if c.lookup == nil {
		contract.Class = ownrates.Class{DeferredWeeks: contract.DeferredWeeks}
	} else if contract.Elapsed >= c.lookup.SelectYears(contract.Life, c.basis.Lapses) {
		// One kind then serves all the policies of a class and an end age.
		contract.Life = contract.Seasoned()
	}
	sold := contract.asSold()
	k := c.kinds[sold]
	if k == nil {
		k = &kind{sync.OnceValue(c.solver(sold)), map[inforce.Start]*inforce.Cover{}}
		c.kinds[sold] = k
	}
	start := inforce.Start{Elapsed: contract.Elapsed, Claiming: contract.Claiming, ClaimYears: contract.ClaimYears}
	cover := k.covers[start]
	if cover == nil {
		cover = inforce.NewCover(k.solve, &c.basis.Terms, start, contract.Age(), contract.IsLevel)
		k.covers[start] = cover
	}
	return cover
}

func (c *catalogue) solver(sold Contract) func() inforce.Kind {
	terms := &c.basis.Terms
	if c.lookup != nil {
		forces := c.lookup.Forces(sold.Life, c.basis.Lapses)
		return func() inforce.Kind { return inforce.NewTabled(terms, forces, sold.IsLevel) }
	}
	return func() inforce.Kind {
		return c.studies[sold.DeferredWeeks].Kind(terms, sold.EntryAge, sold.EndAge, sold.IsLevel, c.basis.ReservesAllSickness)
	}
}
