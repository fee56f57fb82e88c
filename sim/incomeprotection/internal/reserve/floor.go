package reserve

import "ruinlab/sim/incomeprotection/internal/flow"

// A Floor adds to the reserves as much as each life's is below zero, at the premium that is then charged.
// So that a path can be replayed at any premium, it keeps only how many lives are in each class. A nil floor adds nothing.
type Floor struct {
	// classes are for a value of premiums of 1. Those of the end of year t run from firsts[t] up to firsts[t+1].
	classes []Value
	firsts  []int
	// onSale are the whole reserves of those who join at each time.
	onSale [][]Value
}

// A place is a life's class, and the value of its premiums per initial policy.
type place struct {
	class  int32
	weight float32
}

// NewFloor gives each cohort its places, in a portfolio of some size. steady has the indices
// at each time. With only today's, the floor is on today's reserves alone.
func NewFloor(cohorts []*Cohort, size float64, steady []flow.Index) *Floor {
	// The first class is for lives with no premiums to come, whose reserves cannot be negative.
	f := &Floor{classes: []Value{{}}, firsts: []int{1}}
	years := len(steady) - 1
	for t := range max(years, 1) {
		var joining, held []member
		for _, c := range cohorts {
			if t == c.Joins {
				c.places = make([][States]place, c.Years)
				_, v := c.Opening()
				// The strain of a sale is at that year's prices, even for a level policy.
				v.IsLevel = false
				joining = append(joining, member{value: v, lives: c.Lives / size, place: new(place)})
			}
			for state := 0; state < States && t >= c.Joins && t < min(c.Joins+c.Years, years); state++ {
				chance, v := c.Expect(t-c.Joins+1, state)
				held = append(held, member{value: v, lives: chance * c.Lives / size, place: &c.places[t-c.Joins][state]})
				held[len(held)-1].place.weight = float32(v.Premiums / size)
			}
		}
		f.onSale = append(f.onSale, classify(joining, steady[t], saleTolerance, 0))
		for _, v := range classify(held, steady[min(t+1, years)], yearEndTolerance, len(f.classes)) {
			f.classes = append(f.classes, Value{1, v.Benefits / v.Premiums, v.Expenses / v.Premiums, v.IsLevel})
		}
		f.firsts = append(f.firsts, len(f.classes))
	}
	return f
}

// Classes is the number of counts that a path must keep.
func (f *Floor) Classes() int {
	if f == nil {
		return 0
	}
	return len(f.classes)
}

// Count adds some lives who are in a state at the end of one of the cohort's years, counted from 0.
func (c *Cohort) Count(counts []float64, year, state int, lives float64) {
	p := c.places[year][state]
	counts[p.class] += lives * float64(p.weight)
}

// AtYearEnd is what the floor adds at the end of year t, counted from 0.
func (f *Floor) AtYearEnd(t int, counts []float64, premium float64, now flow.Index) (added float64) {
	for class := f.firsts[t]; class < f.firsts[t+1]; class++ {
		added += counts[class] * f.classes[class].belowZero(premium, now)
	}
	return added
}

// OnSale is what it adds for all who may join at time t, or for today's policies at time 0.
func (f *Floor) OnSale(t int, premium float64, now flow.Index) (added float64) {
	if f == nil {
		return 0
	}
	for i := range f.onSale[t] {
		added += f.onSale[t][i].belowZero(premium, now)
	}
	return added
}

func (v *Value) belowZero(premium float64, now flow.Index) float64 {
	return max(-v.At(premium, float64(now.Prices), float64(now.Costs)), 0)
}
