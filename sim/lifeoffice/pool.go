package lifeoffice

import (
	"fmt"
)

// In the market, a year's survival is (1 - q)(1 - lapse). Where blocks share their lapses, the mix of them in a cohort
// is therefore the same on every path, and where they share response, elasticity and underwriting too, so is the mix
// of their sales. They then add into one line of average policies, which gives the same results but for rounding.

const (
	// mostUnpooled blocks are followed apart. Pooling so few would save little, and would move their last digits.
	mostUnpooled = 8
	// mostPooledBlocks allows for every entry age, term and kind of contract.
	mostPooledBlocks = 25_000
)

// canPool is false for a company, whose deaths are drawn block by block, and for deficit accounts, which each block repays in its own time.
func (m *Model) canPool() bool { return !m.Company.Enabled && m.Reinsurance.Treaty != DeficitAccount }

// BlockLimit is the most blocks that the model can run: MaxBlocks, or many more where they add into a few.
func (m *Model) BlockLimit() int {
	if m.canPool() {
		return mostPooledBlocks
	}
	return MaxBlocks
}

// pooled adds up the lines that behave alike.
func pooled(lines []line) (pools []line) {
	var groups [][]*line
	places := map[string]int{}
	for i := range lines {
		l := &lines[i]
		behaviour := fmt.Sprint(l.fundKey, l.Lapses, l.Response, l.elasticity, l.underwritingEffect)
		if _, known := places[behaviour]; !known {
			places[behaviour] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[behaviour]] = append(groups[places[behaviour]], l)
	}
	for _, members := range groups {
		pools = append(pools, poolOf(members))
	}
	return pools
}

// poolOf sets only what the simulation reads of a line.
func poolOf(members []*line) line {
	p := line{fundKey: members[0].fundKey, elasticity: members[0].elasticity, underwritingEffect: members[0].underwritingEffect}
	p.Response = members[0].Response
	var premiums float64
	for _, l := range members {
		p.Size += l.Size
		p.Term = max(p.Term, l.Term)
		p.weight += l.weight
		premiums += float64(l.Size) * l.premium
	}
	p.premium = premiums / float64(p.Size)
	for _, l := range members {
		share := float64(l.Size) / float64(p.Size)
		premiumShare := over(share*l.premium, p.premium)
		p.profit += share * l.profit
		p.premiums += share * l.premiums
		p.sale.outgo += share * l.sale.outgo
		p.sale.premiums += premiumShare * l.sale.premiums
		p.sale.kept += premiumShare * l.sale.kept
	}
	p.existing = p.average(members, func(l *line) *contract { return &l.existing })
	p.newBusiness = p.average(members, func(l *line) *contract { return &l.newBusiness })
	return p
}

// over is a quotient that is 0 where there is nothing to share out.
func over(total, weight float64) float64 {
	if weight == 0 {
		return 0
	}
	return total / weight
}

// A yearTotal is one policy year summed over a pool's members, with the weights that turn it into averages.
type yearTotal struct {
	policyYear
	inForce, exposedToLapse, survivors float64
}

// add counts a member's policies, as many as would be in force with no lapses. Its premium is a multiple of the pool's.
func (t *yearTotal) add(year *policyYear, inForce, premium float64, expires bool) (survivors float64) {
	deaths := inForce * year.death
	exposed := inForce - deaths/2
	survivors = inForce - deaths
	t.inForce += inForce
	t.exposedToLapse += exposed
	t.survivors += survivors
	t.lapse = year.lapse
	t.kept += inForce * premium * year.kept
	t.expense += inForce * year.expense
	t.death += deaths
	t.onDeath += deaths * year.onDeath
	t.onLapse += exposed * year.onLapse
	t.onSurvival += survivors * year.onSurvival
	t.liability += survivors * year.liability
	t.nextKept += survivors * premium * year.nextKept
	t.nextExpense += survivors * year.nextExpense
	t.nextOnDeath += survivors * year.nextOnDeath
	t.nextOnLapse += survivors * year.nextOnLapse
	if expires {
		t.expiring += survivors
		t.expiringLiability += survivors * year.liability
	}
	return survivors
}

func (t *yearTotal) average() policyYear {
	return policyYear{
		kept: over(t.kept, t.inForce), expense: over(t.expense, t.inForce), death: over(t.death, t.inForce), lapse: t.lapse,
		onDeath: over(t.onDeath, t.death), onLapse: over(t.onLapse, t.exposedToLapse),
		onSurvival: over(t.onSurvival, t.survivors), liability: over(t.liability, t.survivors),
		nextKept: over(t.nextKept, t.survivors), nextExpense: over(t.nextExpense, t.survivors),
		nextOnDeath: over(t.nextOnDeath, t.survivors), nextOnLapse: over(t.nextOnLapse, t.survivors),
		expiring: over(t.expiring, t.survivors), expiringLiability: over(t.expiringLiability, t.survivors),
	}
}

// average returns the contract of the pool's average policy.
func (l *line) average(members []*line, of func(*line) *contract) (c contract) {
	totals := make([]yearTotal, l.Term)
	for _, member := range members {
		own := of(member)
		inForce := float64(member.Size) / float64(l.Size)
		c.afterIssue += inForce * own.afterIssue
		for d := range own.years {
			inForce = totals[d].add(&own.years[d], inForce, over(member.premium, l.premium), d == member.Term-1)
		}
	}
	for d := range totals {
		c.years = append(c.years, totals[d].average())
	}
	return c
}
