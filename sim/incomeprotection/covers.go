package incomeprotection

import (
	"cmp"
	"errors"

	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
)

// A catalogue finds the few kinds and covers that a book's many policies share, and solves each once.
type catalogue struct {
	*tables
	runner  batch.Runner
	terms   *inforce.Terms
	endAge  int
	studies map[int]*inforce.Study
	kinds   map[kindKey]*kindEntry
	listed  []*kindEntry
}

type kindKey struct {
	Class
	entryAge, endAge int
	isLevel          bool
}

type kindEntry struct {
	build  func() inforce.Kind
	covers map[inforce.Start]*inforce.Cover
}

func (m *Model) newCatalogue(runner batch.Runner, endAge int) (*catalogue, error) {
	t, err := m.newTables()
	return &catalogue{
		tables: t, runner: runner, endAge: endAge, studies: map[int]*inforce.Study{}, kinds: map[kindKey]*kindEntry{},
		terms: &inforce.Terms{
			DeathBenefit: m.DeathBenefit, WhilePaying: m.Expenses.Paying, WhileClaiming: m.Expenses.Claiming, PerClaim: m.Expenses.Claim,
			Interest: m.Reserves.Interest, Escalation: m.Economy.Escalation, ExpenseInflation: m.Economy.ExpenseInflation,
		},
	}, err
}

// cover returns a policy's, which is of no use until solve.
func (c *catalogue) cover(p *Policy) (*inforce.Cover, error) {
	key := kindKey{p.class(), p.EntryAge, p.EndAge, p.Level}
	if c.Lives.Basis != ByTables {
		key.Class = Class{DeferredWeeks: p.DeferredWeeks}
	}
	kind := c.kinds[key]
	if kind == nil {
		build, err := c.builder(p)
		if err != nil {
			return nil, err
		}
		kind = &kindEntry{build, map[inforce.Start]*inforce.Cover{}}
		c.kinds[key] = kind
		c.listed = append(c.listed, kind)
	}
	start := inforce.Start{Elapsed: p.Elapsed, Claiming: p.Claiming, ClaimYears: p.ClaimYears}
	if kind.covers[start] == nil {
		kind.covers[start] = &inforce.Cover{Start: start, Age: p.age(), IsLevel: p.Level}
	}
	return kind.covers[start], nil
}

func (c *catalogue) builder(p *Policy) (func() inforce.Kind, error) {
	entryAge, endAge, isLevel := p.EntryAge, p.EndAge, p.Level
	if c.Lives.Basis == ByTables {
		forces := c.forces(p)
		return func() inforce.Kind { return inforce.NewTabled(c.terms, forces, isLevel) }, nil
	}
	study := c.studies[p.DeferredWeeks]
	if study == nil {
		var err error
		if study, err = inforce.NewStudy(c.runner, c.Lives.rates(p.DeferredWeeks), c.lapses, c.endAge); err != nil {
			return nil, err
		}
		c.studies[p.DeferredWeeks] = study
	}
	return func() inforce.Kind {
		return study.Kind(c.terms, entryAge, endAge, isLevel, c.Reserves.Basis == AllSickness)
	}, nil
}

func (c *catalogue) solve() error {
	errs := make([]error, len(c.listed))
	err := c.runner.Each(len(c.listed), func(_, i int) {
		kind := c.listed[i].build()
		for _, cover := range c.listed[i].covers {
			cover.Kind = kind
			errs[i] = errors.Join(errs[i], cover.Solve(c.terms))
		}
	})
	return cmp.Or(err, cmp.Or(errs...))
}

func (l *Lives) rates(deferredWeeks int) sickness.Rates {
	return sickness.Rates{
		ByDuration: l.Basis == ByDuration, DeferredWeeks: deferredWeeks, Lapse: force(l.Lapses),
		Sickness: l.Sickness, Mortality: l.Mortality, Recovery: l.Recovery, SickMortality: l.SickMortality,
	}
}
