package reserve

import (
	"cmp"
	"slices"

	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/internal/fast"
)

// Lives whose reserves turn negative at nearly the same premium can be floored together. That is exact at any premium
// outside their range. Within it, the floor is short by at most a quarter of the tolerance, times the value of all premiums.
const (
	saleTolerance    = 1e-5
	yearEndTolerance = 1e-3
	// So few members each have a class of their own.
	mostApart = 100
)

// A member is the lives of one cohort that are expected in one state.
type member struct {
	value Value
	lives float64
	place *place
	// critical is the premium above which their reserve is negative.
	critical float64
}

func (m *member) weight() float64 { return m.lives * m.value.Premiums }

// classify returns the total reserve of each class, and numbers the members' places from the first.
func classify(members []member, now flow.Index, tolerance float64, first int) (classes []Value) {
	members = slices.DeleteFunc(members, func(m member) bool { return m.weight() <= fast.Tiny })
	allowed := 0.0
	for i := range members {
		m := &members[i]
		m.critical = m.value.critical(float64(now.Prices), float64(now.Costs))
		if len(members) > mostApart {
			allowed += tolerance * m.weight()
		}
	}
	slices.SortFunc(members, func(a, b member) int {
		return cmp.Or(fast.Count(a.value.IsLevel)-fast.Count(b.value.IsLevel), cmp.Compare(a.critical, b.critical))
	})
	var class *Value
	lowest := 0.0
	for _, m := range members {
		if class == nil || class.IsLevel != m.value.IsLevel || (class.Premiums+m.weight())*(m.critical-lowest) > allowed*m.critical {
			classes = append(classes, Value{IsLevel: m.value.IsLevel})
			class = &classes[len(classes)-1]
			lowest = m.critical
		}
		class.Premiums += m.weight()
		class.Benefits += m.lives * m.value.Benefits
		class.Expenses += m.lives * m.value.Expenses
		m.place.class = int32(first + len(classes) - 1)
	}
	return classes
}
