package inforce

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

// A Ledger follows lives, and adds how each differs from a life that stays healthy to the end.
type Ledger struct {
	sum     Sums
	further sickness.Pair
	group   group
	// changes are summed as the years run, so a stretch of absence or of claim touches only its ends.
	changes    []rates
	isCashOnly bool
}

// rates are money a year. The pairs are for indexed policies and for level ones.
type rates struct {
	premiums, benefits         [2]float64
	expenses, sicknessBenefits float64
}

// NewLedger returns one for so many years. If it isCashOnly, it leaves the reserves and the counts of lives unfit for use.
func NewLedger(years int, isCashOnly bool) *Ledger {
	return &Ledger{changes: make([]rates, years+2), isCashOnly: isCashOnly, group: group{lives: make([]life, 0, groupSize)}}
}

// open starts on some lives whose sickness and recovery are multiplied further.
func (l *Ledger) open(sum Sums, further sickness.Pair) {
	l.sum = sum
	l.further = further
	l.group.lives = l.group.lives[:0]
	clear(l.changes)
}

// follow takes one life, unless its first draw shows that it has no story.
func (l *Ledger) follow(m *member, weight float64, own random.Source) {
	if m.years == 0 {
		return
	}
	n := len(l.group.lives)
	next := &l.group.lives[:n+1][n]
	next.Row, next.weight, next.years, next.source, next.died = m.Row, weight, m.years, own, false
	hazard, isDone := random.TryExponential(own.Uint64())
	n += fast.Count(!isDone) | fast.Count(hazard < l.further.Sickness*m.quietSickness+m.quietExit)
	l.group.lives = l.group.lives[:n]
	if n == groupSize {
		l.post()
	}
}

func (l *Ledger) close() {
	l.post()
	var running rates
	for t := range l.sum.Years {
		y, change := &l.sum.Years[t], &l.changes[t]
		for part, side := range [...]int{0, Level} {
			running.premiums[part] += change.premiums[part]
			running.benefits[part] += change.benefits[part]
			y[side+Premiums] += running.premiums[part]
			y[side+Benefits] += running.benefits[part]
		}
		running.expenses += change.expenses
		running.sicknessBenefits += change.sicknessBenefits
		y[Expenses] += running.expenses
		y[SicknessBenefits] += running.sicknessBenefits
	}
}

// post draws the group's stories, enters them, and empties it.
func (l *Ledger) post() {
	g := &l.group
	g.tell(l.further)
	for i := range g.lives {
		l.postExit(&g.lives[i])
	}
	for i := range g.spells {
		l.postClaim(&g.lives[g.spells[i].life], &g.spells[i].Spell)
	}
	if !l.isCashOnly {
		l.postReserves()
	}
	g.lives = g.lives[:0]
}

func (l *Ledger) postExit(of *life) {
	changes, year := l.changes[of.Cohort.Joins:], int(of.exit)
	part, premium, expense := fast.Count(of.IsLevel)&1, of.weight*of.Premium, of.weight*of.terms.WhilePaying
	change := func(r *rates, share float64) {
		r.premiums[part] += share * premium
		r.expenses += share * expense
	}
	lived := of.exit - float64(year)
	change(&changes[year], lived-1)
	change(&changes[year+1], -lived)
	change(&changes[of.years], 1)
	if of.died {
		l.yearsOf(of)[year][of.side()+Benefits] += of.weight * of.terms.DeathBenefit
	}
}

func (l *Ledger) postClaim(of *life, s *sickness.Spell) {
	from, to := fast.Clamp(s.ClaimFrom, 0, math.MaxFloat64), fast.Clamp(s.To, 0, float64(of.years))
	if from >= to {
		return
	}
	if s.ClaimFrom > 0 {
		l.yearsOf(of)[int(from)][Expenses] += of.weight * of.terms.PerClaim
	}
	changes, part := l.changes[of.Cohort.Joins:], fast.Count(of.IsLevel)&1
	premium, benefit, whole := of.Premium, of.Benefit, of.Cohort.Benefit
	expense := of.terms.WhileClaiming - of.terms.WhilePaying
	change := func(r *rates, weight float64) {
		r.premiums[part] -= weight * premium
		r.benefits[part] += weight * benefit
		r.expenses += weight * expense
		r.sicknessBenefits += weight * whole
	}
	first, last := int(from), int(to)
	before, until := of.weight*(from-float64(first)), of.weight*(to-float64(last))
	change(&changes[first], of.weight-before)
	change(&changes[first+1], before)
	change(&changes[last], until-of.weight)
	change(&changes[last+1], -until)
}

func (l *Ledger) yearsOf(of *life) []Year { return l.sum.Years[of.Cohort.Joins:][:of.years] }

// postReserves goes year by year, as a reserve depends on the life's own age and term.
func (l *Ledger) postReserves() {
	g := &l.group
	for i := range g.lives {
		of := &g.lives[i]
		of.releaseReserves(l.yearsOf(of), of.weight, int(of.exit))
		of.countHealthy(l.sum, -of.weight, int(of.exit))
	}
	for i := range g.spells {
		of := &g.lives[g.spells[i].life]
		of.holdSickReserves(l.yearsOf(of), l.sum.Counts, of.weight, &g.spells[i].Spell)
	}
}

// releaseReserves takes away a healthy life's, from a year on.
func (r *Row) releaseReserves(years []Year, weight float64, from int) {
	side, premium, benefit := r.side(), weight*r.Premium, weight*r.Benefit
	years = years[from:]
	well := r.well[from:][:len(years)]
	for t := range years {
		y, w := &years[t], &well[t]
		y[side+FuturePremiums] -= premium * w.premium
		y[side+FutureBenefits] -= benefit*w.benefit + weight*w.death
		y[FutureExpenses] -= weight * w.expenses
	}
}

// holdSickReserves puts a sick life's in place of a healthy one's, at each year end within a spell.
func (r *Row) holdSickReserves(years []Year, counts []float64, weight float64, s *sickness.Spell) {
	for t := max(int(s.From), 0); t < min(int(s.To), len(years)); t++ {
		end := float64(t + 1)
		change := r.sick(r.Elapsed+t+1, end-s.From).plus(-1, r.well[t])
		r.addReserve(&years[t], weight, &change)
		state := reserve.Waiting
		if s.ClaimFrom < end {
			years[t][Claimants] += weight
			state = reserve.Claiming
		}
		if len(counts) > 0 {
			r.Cohort.Count(counts, t, reserve.Healthy, -weight)
			r.Cohort.Count(counts, t, state, weight)
		}
	}
}
