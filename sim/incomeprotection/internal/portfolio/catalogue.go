package portfolio

import (
	"cmp"
	"errors"

	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/ownrates"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
)

// A cataloguePlan is all that a book's equations depend on.
type cataloguePlan struct {
	basis     Basis
	contracts *reuse.Made[[]Contract]
}

// A catalogue has each contract's cover as it stands today, and as it was sold.
// The many contracts share a few kinds and covers, and each of those is solved once.
type catalogue struct{ today, sold []*inforce.Cover }

// A kind is lives that share their rates and reserves, and the covers that start from them.
type kind struct {
	build  func() inforce.Kind
	covers map[inforce.Start]*inforce.Cover
}

// A cataloguer finds the kinds.
type cataloguer struct {
	basis   *Basis
	lookup  *ownrates.Lookup
	studies map[int]*inforce.Study
	kinds   map[Contract]*kind
	listed  []*kind
}

func (p cataloguePlan) Compute(runner batch.Runner) (made catalogue, err error) {
	c := cataloguer{basis: &p.basis, lookup: p.basis.Tables.Lookup(p.basis.Rates), kinds: map[Contract]*kind{}}
	if c.studies, err = p.studies(runner); err != nil {
		return made, err
	}
	for _, contract := range p.contracts.Value() {
		made.today = append(made.today, c.cover(contract))
		made.sold = append(made.sold, c.cover(contract.asSold()))
	}
	errs := make([]error, len(c.listed))
	err = runner.Each(len(c.listed), func(_, i int) {
		kind := c.listed[i].build()
		for _, cover := range c.listed[i].covers {
			cover.Kind = kind
			errs[i] = errors.Join(errs[i], cover.Solve(&p.basis.Terms))
		}
	})
	return made, cmp.Or(err, cmp.Or(errs...))
}

// studies solves the papers' rates for each deferred period, unless there are tables.
func (p *cataloguePlan) studies(runner batch.Runner) (studies map[int]*inforce.Study, err error) {
	studies = map[int]*inforce.Study{}
	endAge := 0
	for _, c := range p.contracts.Value() {
		endAge = max(endAge, c.EndAge)
	}
	for _, c := range p.contracts.Value() {
		if weeks := c.DeferredWeeks; p.basis.Tables == nil && studies[weeks] == nil && err == nil {
			studies[weeks], err = inforce.NewStudy(runner, p.basis.rates(weeks), p.basis.Lapses, endAge)
		}
	}
	return studies, err
}

// cover returns a contract's, which is of no use until it is solved.
func (c *cataloguer) cover(contract Contract) *inforce.Cover {
	sold := contract.asSold()
	if c.lookup == nil {
		sold.Class = ownrates.Class{DeferredWeeks: sold.DeferredWeeks}
	}
	k := c.kinds[sold]
	if k == nil {
		k = &kind{c.builder(sold), map[inforce.Start]*inforce.Cover{}}
		c.kinds[sold] = k
		c.listed = append(c.listed, k)
	}
	start := inforce.Start{Elapsed: contract.Elapsed, Claiming: contract.Claiming, ClaimYears: contract.ClaimYears}
	if k.covers[start] == nil {
		k.covers[start] = &inforce.Cover{Start: start, Age: contract.Age(), IsLevel: contract.IsLevel}
	}
	return k.covers[start]
}

func (c *cataloguer) builder(sold Contract) func() inforce.Kind {
	terms := &c.basis.Terms
	if c.lookup != nil {
		forces := c.lookup.Forces(sold.Life, c.basis.Lapses)
		return func() inforce.Kind { return inforce.NewTabled(terms, forces, sold.IsLevel) }
	}
	return func() inforce.Kind {
		return c.studies[sold.DeferredWeeks].Kind(terms, sold.EntryAge, sold.EndAge, sold.IsLevel, c.basis.ReservesAllSickness)
	}
}
