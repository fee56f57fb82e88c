package portfolio

import (
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
	"ruinlab/sim/internal/reuse"
)

// solve chooses the engine, and has it solve the rates.
func solve(cache *reuse.Cache, s *Spec) (solution, error) {
	if s.IsLikeLives() {
		return solveBlocks(cache, s)
	}
	return solveBook(cache, s)
}

// IsLikeLives reports whether the portfolio is a few blocks of whole, indexed policies that start healthy from entry,
// on the studies' rates. Those can each be pooled from their own moments, which is far quicker than pooling a book.
func (s *Spec) IsLikeLives() bool {
	// Rounding may move a block's variance by this share.
	const mostRounding = 0.01
	isUnlike := func(l Line) bool {
		return l.Elapsed > 0 || l.Claiming || l.IsLevel || math.Abs(math.Round(l.Today)-l.Today) > mostRounding*l.Today
	}
	hasLevelLapses := slices.Min(s.Lapses) == slices.Max(s.Lapses)
	return s.Tables == nil && hasLevelLapses && len(s.Lines) <= s.MostBlocks && !slices.ContainsFunc(s.Lines, isUnlike)
}

// A solution is the slow equations of a spec's contracts, whatever their number and amounts.
type solution interface {
	// fairPremiums are each line's when it was sold, by the principle of equivalence in the fixed economy.
	// Unless all are wanted, that of a line whose premium is stated may be NaN.
	fairPremiums(runner batch.Runner, s *Spec, wantsAll bool) ([]float64, error)
	// draws says how much of each path its engine will draw, when so much is wanted.
	draws(wanted Extent) Extent
	// newEngine takes lines whose premiums average 1. Without their years, its cohorts need know only their opening reserves.
	newEngine(runner batch.Runner, s *Spec, withYears bool) (engine, error)
}

// An engine is one way to simulate the lives.
type engine interface {
	cohorts() []*reserve.Cohort
	// prepare chooses which lives to follow, once the portfolio has its years and its floor.
	prepare(batch.Runner, *Portfolio) (Work, error)
	newDrawer(batch.Runner) drawer
	// charted returns the cohorts whose reserves are charted: as they age, or as they are today.
	charted() (cohorts []*reserve.Cohort, asTheyAge bool)
}

// A drawer draws paths for one worker. Its methods add to what they are given.
type drawer interface {
	// begin turns to a path, whose multipliers of sickness and recovery have these logarithms.
	begin(shocks *random.Shocks, logs sickness.Pair)
	// add gives the flows of the lives whose number does not depend on the fund.
	add(sum *totals, luck flow.Luck, indices []flow.Index)
	// admit gives those of a fraction of the applicants at time t, in whole lives. It returns what was sold, and to how many.
	admit(sum *flow.Statement, luck flow.Luck, indices []flow.Index, t int, fraction float64) (sold flow.Entry, lives float64)
	// histories are those of some of today's lives.
	histories(wanted int) []sim.Life
}

// totals are a path's flows as they are being added up.
type totals struct {
	years  []flow.Total
	counts []float64
}

func (p *Portfolio) newTotals() totals {
	return totals{make([]flow.Total, p.Years), make([]float64, p.Floor.Classes())}
}

func (t *totals) clear() {
	clear(t.years)
	clear(t.counts)
}
