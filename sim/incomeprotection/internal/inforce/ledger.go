package inforce

import (
	"math"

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
	changes []rates
	// held is the change in reserves by year, for indexed policies and for level ones.
	held       [2][]held
	isCashOnly bool
}

// rates are money a year. The pairs are for indexed policies and for level ones.
type rates struct {
	premiums, benefits         [2]float64
	expenses, sicknessBenefits float64
}

// NewLedger returns one for so many years. If it isCashOnly, it leaves the reserves and the counts of lives unfit for use.
func NewLedger(years int, isCashOnly bool) *Ledger {
	return &Ledger{changes: make([]rates, years+2), held: [2][]held{make([]held, years), make([]held, years)}, isCashOnly: isCashOnly}
}

// open starts on a path.
func (l *Ledger) open(sum Sums) {
	l.sum = sum
	l.group.size = 0
	clear(l.changes)
	clear(l.held[0])
	clear(l.held[1])
}

// turnTo has the next lives' sickness and recovery multiplied further.
func (l *Ledger) turnTo(further sickness.Pair) {
	if further != l.further {
		l.post()
		l.further = further
	}
}

// follow takes one life, if it is covered in the years that are drawn.
func (l *Ledger) follow(s *subject, weight float64, own random.Source) {
	if l.group.size == groupSize {
		l.post()
	}
	if s.years > 0 {
		l.group.add(s, weight, own)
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
			y[side+FuturePremiums] += l.held[part][t].premiums
			y[side+FutureBenefits] += l.held[part][t].benefits
			y[FutureExpenses] += l.held[part][t].expenses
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
	l.postExits()
	for i := range g.spells {
		l.postClaim(g.at(g.spells[i].life), &g.spells[i].Spell)
	}
	if !l.isCashOnly {
		l.postReserves()
	}
	g.size = 0
}

func (l *Ledger) postExits() {
	g, changes := &l.group, l.changes
	for _, i := range g.storied.all() {
		of := g.at(i)
		part, premium, expense := of.part&1, of.weight*of.premium, of.weight*of.terms.WhilePaying
		change := func(r *rates, share float64) {
			r.premiums[part] += share * premium
			r.expenses += share * expense
		}
		whole := int(of.exit)
		year, lived := int(of.joins)+whole, of.exit-float64(whole)
		change(&changes[year+1], -lived)
		change(&changes[year], lived-1)
		change(&changes[of.joins+of.years], 1)
		if of.died {
			l.sum.Years[year][int(part)*Level+Benefits] += of.weight * of.terms.DeathBenefit
		}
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
	changes, part := l.changes[of.joins:], of.part&1
	premium, benefit, gross := of.premium, of.benefit, of.gross
	expense := of.terms.WhileClaiming - of.terms.WhilePaying
	change := func(r *rates, weight float64) {
		r.premiums[part] -= weight * premium
		r.benefits[part] += weight * benefit
		r.expenses += weight * expense
		r.sicknessBenefits += weight * gross
	}
	first, last := int(from), int(to)
	before, until := of.weight*(from-float64(first)), of.weight*(to-float64(last))
	change(&changes[first], of.weight-before)
	change(&changes[first+1], before)
	change(&changes[last], until-of.weight)
	change(&changes[last+1], -until)
}

func (l *Ledger) yearsOf(of *life) []Year { return l.sum.Years[of.joins:][:of.years] }
