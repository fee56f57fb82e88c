package portfolio

import (
	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/ownrates"
	"ruinlab/sim/internal/stats"
)

// notes say whether the policies are in force, and warn of ages beyond the tables' rows.
func (s *Spec) notes() (notes sim.Notes) {
	var inForce, claiming, beyondInception, beyondTermination float64
	lookup := s.Tables.Lookup(s.Rates)
	countBeyond := func(life ownrates.Life, policies float64) {
		inception, termination := lookup.IsBeyond(life)
		beyondInception += policies * stats.Indicator(inception)
		beyondTermination += policies * stats.Indicator(termination)
	}
	for i := range s.Lines {
		l := &s.Lines[i]
		inForce += l.Today * stats.Indicator(l.IsInForce)
		claiming += l.Today * stats.Indicator(l.Claiming)
		countBeyond(l.Life, l.Today)
		for _, entrants := range s.Entrants[i] {
			countBeyond(l.asSold().Life, float64(entrants))
		}
	}
	if inForce > 0 {
		notes = append(notes, sim.Remark("Policies: %s, of which in force and past their initial expense: %s, and in claim: %s. "+
			"The value of profit and its margin are after setting up their reserves from nothing; later profit takes those as held.",
			count(s.Size), count(inForce), count(claiming)))
	}
	warnOfAges := func(key string, policies float64) {
		if policies > 0 {
			notes = append(notes, sim.Warning(key,
				"Ages beyond the rows of %s took its nearest rate, in %s of the policies. Add rows for those ages.", key, count(policies)))
		}
	}
	warnOfAges(ownrates.InceptionKey, beyondInception)
	warnOfAges(ownrates.TerminationKey, beyondTermination)
	return notes
}

func count(policies float64) string {
	return message.NewPrinter(language.English).Sprint(number.Decimal(policies, number.MaxFractionDigits(2)))
}
