package scenarios

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/breakup"
)

const mostSegments = 1000

type breakUpExtract struct {
	policies []breakup.Policy
	// stated marks the policies with a kind of their own. The rest follow policy.kind.
	stated []bool
	// bySex counts the policies of each sex.
	bySex    [breakup.Female + 1]float64
	segments map[string]int32
	names    []string
}

var sexes = map[string]breakup.Sex{tabular.Male: breakup.Male, tabular.Female: breakup.Female}

func (e *breakUpExtract) add(row *policyfile.Row) error {
	count, fraction := math.Modf(row.Or(policyfile.Count, 1))
	kind := row.Words[policyfile.Kind]
	policy := breakup.Policy{
		Kind:         breakup.Kind(kind),
		EntryAge:     row.Numbers[policyfile.EntryAge],
		Term:         row.Numbers[policyfile.Term],
		Elapsed:      row.Or(policyfile.Elapsed, 0),
		SumAssured:   row.Numbers[policyfile.SumAssured],
		Count:        int(count),
		Fraction:     fraction,
		Premium:      row.Or(policyfile.Premium, 0),
		PremiumTerm:  row.Or(policyfile.PremiumTerm, 0),
		PremiumGiven: !math.IsNaN(row.Numbers[policyfile.Premium]),
		PaidUp:       row.Words[policyfile.Status] == policyfile.PaidUp,
		Sex:          sexes[row.Words[policyfile.Sex]],
	}
	if kind == "" || kind == policyfile.WholeLife {
		policy.Kind = breakup.Term
	}
	if math.IsInf(policy.Term, 1) {
		policy.SetLifelong()
	}
	if err := policy.Validate(); err != nil {
		return err
	}
	if e.policies == nil {
		// Growing by steps would hold a large file twice.
		e.policies = make([]breakup.Policy, 0, row.Rows)
		e.stated = make([]bool, 0, row.Rows)
	}
	if row.IsGrouped {
		policy.Segment = e.segment(cmp.Or(row.Group, "(blank)"))
	}
	e.policies = append(e.policies, policy)
	e.stated = append(e.stated, kind != "")
	e.bySex[policy.Sex] += count + fraction
	return nil
}

func (e *breakUpExtract) segment(name string) int32 {
	n, known := e.segments[name]
	if known || len(e.names) > mostSegments {
		return n
	}
	name = strings.Clone(name)
	n = int32(len(e.names))
	e.segments[name] = n
	e.names = append(e.names, name)
	return n
}

// finish puts the segments in order: numbers by size, and then words.
func (e *breakUpExtract) finish() error {
	if len(e.names) > mostSegments {
		return sim.Invalid(policyfile.GroupByKey, "the column has over 1,000 different values; choose another, or add one that bands them")
	}
	if len(e.names) == 0 {
		return nil
	}
	size := func(name string) float64 {
		if x, ok := number.ParseEither(name); ok {
			return x
		}
		return math.Inf(1)
	}
	slices.SortFunc(e.names, func(a, b string) int { return cmp.Or(cmp.Compare(size(a), size(b)), cmp.Compare(a, b)) })
	places := make([]int32, len(e.names))
	for place, name := range e.names {
		places[e.segments[name]] = int32(place)
	}
	for i := range e.policies {
		e.policies[i].Segment = places[e.policies[i].Segment]
	}
	return nil
}

func (e *breakUpExtract) apply(to model) (sim.Notes, error) {
	m := to.(breakUpModel)
	m.Policies = e.policies
	m.Segments = e.names
	*m.bySex = e.bySex
	*m.kindsStated = !slices.Contains(e.stated, false)
	if m.Kind == breakup.Term || *m.kindsStated {
		return nil, nil
	}
	m.Policies = slices.Clone(e.policies)
	for i, stated := range e.stated {
		if !stated {
			m.Policies[i].Kind = m.Kind
		}
	}
	return nil, nil
}

func (m breakUpModel) noteOnPolicies(r *Resolved) {
	const kindKey = "policy.kind"
	_, isSet := r.settings[kindKey]
	if kind := r.report.KindMentioned(); kind != "" && !isSet {
		r.found.Query(kindKey, []sim.Candidate{{Value: kind, Label: "each is an " + kind}},
			"The file speaks of an %s, but has no column of kinds, so its policies were valued as %s.", kind, m.Kind)
	}
	m.noteOnExpenses(r)
}

// noteOnExpenses speaks of a book whose own premiums go largely on the study's expense, which was set for other policies.
// If they do not even cover it, it cannot be the office's, and the note is a warning.
func (m breakUpModel) noteOnExpenses(r *Resolved) {
	const key, material = "expenses.gamma", 0.25
	if _, isSet := r.settings[key]; isSet {
		return
	}
	var premiums, expenses float64
	for i := range m.Policies {
		if p := &m.Policies[i]; p.Premium > 0 && !p.PaidUp && p.Kind != breakup.Annuity {
			lives := float64(p.Count) + p.Fraction
			premiums += lives * p.Premium
			expenses += lives * p.SumAssured * m.Expenses.Gamma
		}
	}
	if expenses <= material*premiums {
		return
	}
	note := sim.Remark("The default running expense, %.3g%% of the sum assured a year, takes %.0f%% of the file's premiums. "+
		"Give your own with %s.", 100*m.Expenses.Gamma, 100*expenses/premiums, key)
	if expenses > premiums {
		note.Key = key
	}
	r.found.Notes = r.found.Notes.With(note)
}
