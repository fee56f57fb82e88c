package inforce

import (
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/incomeprotection/internal/sickness"
)

// postReserves goes year by year, as a reserve depends on the life's own age and term.
func (l *Ledger) postReserves() {
	g := &l.group
	for _, i := range g.storied.all() {
		of := g.at(i)
		from := int(of.exit)
		release(l.heldFor(of)[from:], of.well[from:], of.scaled(-of.weight))
	}
	for i := range g.spells {
		l.holdSickReserves(g.at(g.spells[i].life), &g.spells[i].Spell)
	}
	for i := 0; i < int(g.storied.length) && len(l.sum.Counts) > 0; i++ {
		of := g.at(g.storied.places[i])
		of.countHealthy(l.sum, -of.weight, int(of.exit))
	}
}

func (l *Ledger) heldFor(of *life) []held { return l.held[of.part&1][of.joins:][:of.years] }

// held is the parts of some reserves.
type held struct{ premiums, benefits, expenses float64 }

// amounts turn a worth into money.
type amounts struct{ premium, benefit, lives float64 }

func (s *subject) scaled(lives float64) amounts {
	return amounts{lives * s.premium, lives * s.benefit, lives}
}

func (h *held) add(by amounts, w worth) {
	h.premiums += by.premium * w.premium
	h.benefits += by.benefit*w.benefit + by.lives*w.death
	h.expenses += by.lives * w.expenses
}

func release(years []held, well []worth, by amounts) {
	well = well[:len(years)]
	for t := range years {
		years[t].add(by, well[t])
	}
}

// holdSickReserves puts a sick life's in place of a healthy one's, at each year end within a spell.
func (l *Ledger) holdSickReserves(of *life, s *sickness.Spell) {
	years, by := l.heldFor(of), of.scaled(of.weight)
	for t := max(int(s.From), 0); t < min(int(s.To), len(years)); t++ {
		end := float64(t + 1)
		years[t].add(by, of.sick(int(of.elapsed)+t+1, end-s.From).plus(-1, of.well[t]))
		state := reserve.Waiting
		if s.ClaimFrom < end {
			l.sum.Years[int(of.joins)+t][Claimants] += of.weight
			state = reserve.Claiming
		}
		if counts := l.sum.Counts; len(counts) > 0 {
			of.Cohort.Count(counts, t, reserve.Healthy, -of.weight)
			of.Cohort.Count(counts, t, state, of.weight)
		}
	}
}
