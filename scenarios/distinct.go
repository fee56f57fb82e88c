package scenarios

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
	ip "ruinlab/sim/incomeprotection"
)

// Averaging benefits within this ratio loses under 0.1% of their variance.
const benefitBand = 1.05

// distinctPolicies adds identical policies into one row. Only past the model's limit does it add those of about the same benefit too.
type distinctPolicies struct {
	policies []ip.Policy
	places   map[ip.Policy]int
	isBanded bool
}

func (d *distinctPolicies) include(p ip.Policy) {
	if d.places == nil {
		d.places = map[ip.Policy]int{}
	}
	if i, isKnown := d.places[d.likeness(p)]; isKnown {
		row := &d.policies[i]
		row.Count += p.Count
		share := p.Count / row.Count
		row.Benefit += share * (p.Benefit - row.Benefit)
		row.Premium += share * (p.Premium - row.Premium)
		return
	}
	if len(d.policies) > ip.MaxPolicies {
		return
	}
	p.Occupation = strings.Clone(p.Occupation)
	d.places[d.likeness(p)] = len(d.policies)
	d.policies = append(d.policies, p)
	if len(d.policies) > ip.MaxPolicies && !d.isBanded {
		exact := d.policies
		*d = distinctPolicies{isBanded: true}
		for _, p := range exact {
			d.include(p)
		}
	}
}

// likeness is what the policies of one row have in common.
func (d *distinctPolicies) likeness(p ip.Policy) ip.Policy {
	p.Count, p.Row = 0, 0
	if d.isBanded {
		p.Benefit = math.Floor(math.Log(p.Benefit) / math.Log(benefitBand))
		p.Premium = 0
	}
	return p
}

// close sorts the rows, so that a file's order hardly changes which luck falls to which policy.
func (d *distinctPolicies) close() error {
	d.places = nil
	if len(d.policies) > ip.MaxPolicies {
		return sim.Invalid(FileKey, "over 250,000 rows differ in more than their amounts; band the ages, or split the file with portfolio.where")
	}
	slices.SortStableFunc(d.policies, func(a, b ip.Policy) int {
		return cmp.Or(a.EntryAge-b.EntryAge, a.DeferredWeeks-b.DeferredWeeks,
			cmp.Compare(a.Benefit, b.Benefit), cmp.Compare(a.Premium, b.Premium),
			a.Elapsed-b.Elapsed, a.EndAge-b.EndAge, cmp.Compare(a.ClaimYears, b.ClaimYears), cmp.Compare(a.Sex, b.Sex),
			cmp.Compare(a.Occupation, b.Occupation))
	})
	return nil
}
