package scenarios

import "ruinlab/sim"

// A Briefing is how a model's results are put to a reader.
type Briefing struct {
	// Groups hold every measure once. The first is the headline.
	Groups []Group
	// Target is the probability of ruin to aim for.
	Target float64
	// Ruin says what a ruined future does, as in "ends in debt".
	Ruin string
}

// A Group is some measures under a name.
type Group struct {
	Name     string
	Measures []sim.Quantity
}

// Briefing returns how to present the results under the present settings.
func (r *Resolved) Briefing() Briefing { return r.model().briefing() }

// A groupKeys is a group's name, and the keys of the measures that it holds where the model has them.
type groupKeys struct {
	name string
	keys []string
}

const headline = "Results"

func grouped(measures []sim.Quantity, wanted ...groupKeys) (groups []Group) {
	byKey := map[string]sim.Quantity{}
	for _, q := range measures {
		byKey[q.Key] = q
	}
	for _, w := range wanted {
		group := Group{Name: w.name}
		for _, key := range w.keys {
			if q, ok := byKey[key]; ok {
				group.Measures = append(group.Measures, q)
			}
		}
		if len(group.Measures) > 0 {
			groups = append(groups, group)
		}
	}
	return groups
}
