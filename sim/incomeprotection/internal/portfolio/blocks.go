package portfolio

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
)

// A coverPlan is all that one block's equations depend on.
type coverPlan struct {
	cover  sickness.Cover
	spread sickness.Pair
}

type solvedCover struct {
	exact     sickness.Exact
	moments   *sickness.Moments
	uncertain *sickness.Uncertain
}

func (p coverPlan) Compute(runner batch.Runner) (s *solvedCover, err error) {
	s = &solvedCover{exact: sickness.NewExact(p.cover)}
	s.moments, err = sickness.NewMoments(runner, p.cover)
	if err == nil && p.spread != (sickness.Pair{}) {
		s.uncertain, err = sickness.NewUncertain(runner, p.cover, p.spread, s.moments)
	}
	return s, err
}

// solvedBlocks has a cover for each line.
type solvedBlocks []*reuse.Made[*solvedCover]

func solveBlocks(cache *reuse.Cache, s *Spec) (solution, error) {
	var solved solvedBlocks
	for _, l := range s.Lines {
		cover := sickness.Cover{Rates: s.rates(l.DeferredWeeks), EntryAge: l.EntryAge, Term: l.EndAge - l.EntryAge}
		made, err := reuse.Get(cache, coverPlan{cover, s.Spread})
		if err != nil {
			return nil, err
		}
		solved = append(solved, made)
	}
	return solved, nil
}

// payments are what a line pays on each of a life's totals, for a premium of 1.
func (s *Spec) payments(l *Line) (premium, benefit, expense sickness.Totals) {
	t := &s.Terms
	return sickness.Totals{sickness.Paying: 1},
		sickness.Totals{sickness.Claiming: l.kept(), sickness.Deaths: t.DeathBenefit},
		sickness.Totals{sickness.Paying: t.WhilePaying, sickness.Claiming: t.WhileClaiming, sickness.Claims: t.PerClaim}
}

func (solved solvedBlocks) fairPremiums(_ batch.Runner, s *Spec, _ bool) (fair []float64, _ error) {
	for i, cover := range solved {
		premium, benefit, expense := s.payments(&s.Lines[i])
		mean := cover.Value().moments.Mean
		outgo := s.InitialExpense + presentValue(mean, benefit, s.Return, s.Terms.Escalation)
		outgo += presentValue(mean, expense, s.Return, s.Terms.ExpenseInflation)
		fair = append(fair, outgo/presentValue(mean, premium, s.Return, s.Terms.Escalation))
	}
	return fair, nil
}

// draws is all, so that any later run can reuse the paths. Blocks would save little by less.
func (solvedBlocks) draws(Extent) Extent { return Extent{} }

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

// blocks is the engine that pools each line apart, and each year's intake.
type blocks struct {
	spec    *Spec
	size    float64
	all     []block
	isExact bool
}

// A block is a line with everything that is the same on every path.
type block struct {
	*Line
	*solvedCover
	term int
	fair float64
	// These are one life's reserves by time and state, for a premium of 1 and unescalated outgo.
	premiums, benefits, expenses [][sickness.States]float64
	// intakes are by time. The first is today's lives.
	intakes []intake
}

// An intake is the lives that may join a block at one time.
type intake struct {
	reserve.Cohort
	// If there are more whole lives than the sample, and the engine pools, only the sample is followed.
	whole, sample int
	// entry is that of one life.
	entry flow.Entry
}

func (solved solvedBlocks) newEngine(runner batch.Runner, s *Spec, _ bool) (engine, error) {
	e := &blocks{spec: s, size: s.Size, all: make([]block, len(solved))}
	fair, err := solved.fairPremiums(runner, s, true)
	for i, fair := range fair {
		l, b := &s.Lines[i], &e.all[i]
		*b = block{Line: l, solvedCover: solved[i].Value(), term: l.EndAge - l.EntryAge, fair: fair}
		b.value(s)
		add := func(lives float64) {
			cohort := l.cohort(lives, len(b.intakes))
			cohort.Life = b
			b.intakes = append(b.intakes, intake{Cohort: cohort, whole: int(math.Round(lives)), entry: s.entryOf(&cohort)})
		}
		add(l.Today)
		for _, entrants := range s.Entrants[i] {
			add(float64(entrants))
		}
	}
	return e, err
}

// value sets the block's reserves, the terms of 2001 equation (10).
func (b *block) value(s *Spec) {
	premium, benefit, expense := s.payments(b.Line)
	whileWaiting := 0.0
	if s.ReservesAllSickness {
		whileWaiting = b.kept()
	}
	t := &s.Terms
	b.premiums = b.moments.Values(premium, 0, t.Interest, t.Escalation)
	b.benefits = b.moments.Values(benefit, whileWaiting, t.Interest, t.Escalation)
	b.expenses = b.moments.Values(expense, 0, t.Interest, t.ExpenseInflation)
}

func (b *block) Expect(years, state int) (chance float64, value reserve.Value) {
	if years > 0 {
		chance = b.moments.Mean[years-1][sickness.Healthy+state]
	} else if state == reserve.Healthy {
		chance = 1
	}
	return chance, reserve.Value{
		Premiums: b.Premium * b.premiums[years][state], Benefits: b.benefits[years][state], Expenses: b.expenses[years][state],
	}
}

func (b *block) Sickness(year int) (claims, yearsClaiming float64) {
	return b.moments.Mean[year][sickness.Claims], b.moments.Mean[year][sickness.Claiming]
}

func (e *blocks) cohorts() (all []*reserve.Cohort) {
	for i := range e.all {
		for t := range e.all[i].intakes {
			all = append(all, &e.all[i].intakes[t].Cohort)
		}
	}
	return all
}

func (e *blocks) charted() ([]*reserve.Cohort, bool) { return e.cohorts()[:1], true }

// addFlows adds the money for some lives' totals, times the weight.
func (e *blocks) addFlows(sum []flow.Total, b *block, totals []sickness.Totals, weight float64) {
	weight /= e.size
	terms := &e.spec.Terms
	premium := weight * b.Premium
	benefit, gross := weight*b.kept(), weight*b.Benefit
	death := weight * terms.DeathBenefit
	paying := weight * terms.WhilePaying
	claiming := weight * terms.WhileClaiming
	claim := weight * terms.PerClaim
	sum = sum[:len(totals)]
	premiums := b.premiums[1:][:len(totals)]
	benefits := b.benefits[1:][:len(totals)]
	expenses := b.expenses[1:][:len(totals)]
	for t := range totals {
		year := &totals[t]
		f := &sum[t]
		reserved := func(perLife *[sickness.States]float64) float64 {
			return year[sickness.Healthy]*perLife[0] + year[sickness.Waiting]*perLife[1] + year[sickness.Claimants]*perLife[2]
		}
		f.Premiums += premium * year[sickness.Paying]
		f.Benefits += benefit*year[sickness.Claiming] + death*year[sickness.Deaths]
		f.SicknessBenefits += gross * year[sickness.Claiming]
		f.Expenses += paying*year[sickness.Paying] + claiming*year[sickness.Claiming] + claim*year[sickness.Claims]
		f.FuturePremiums += premium * reserved(&premiums[t])
		f.FutureBenefits += weight * reserved(&benefits[t])
		f.FutureExpenses += weight * reserved(&expenses[t])
		f.Claimants += weight * year[sickness.Claimants]
	}
}

// count adds some of the intake's totals, times the weight, to the counts of a floor, if there is one.
func (in *intake) count(counts []float64, totals []sickness.Totals, weight float64) {
	for t := 0; t < len(totals) && len(counts) > 0; t++ {
		for state := range sickness.States {
			in.Count(counts, t, state, weight*totals[t][sickness.Healthy+state])
		}
	}
}
