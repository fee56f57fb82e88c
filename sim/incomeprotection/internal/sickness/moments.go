package sickness

import (
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/fast"
)

// A yearMoments describes one policy year for a life that entered healthy.
type yearMoments struct {
	// occupancy is the chance of starting the year in each class, and response
	// what a life in that class is expected to add to the year.
	occupancy [mostClasses]float64
	response  [mostClasses]yearVector
	// noise is the lower Cholesky factor of the covariance that the classes at
	// the start leave unexplained.
	noise covariance
}

// Moments are the mean and covariance of one life's yearly totals. The mean
// comes from the forward equations, because pooling multiplies its error by
// the number of lives.
type Moments struct {
	Mean    []Totals
	years   []yearMoments
	classes int
	// markov is the years again, if there are only three classes.
	markov []markovYear
}

// NewMoments solves the forward and backward equations for a cover.
func NewMoments(runner batch.Runner, cover Cover) (*Moments, error) {
	return solve(runner, cover, false)
}

func solve(runner batch.Runner, cover Cover, rough bool) (*Moments, error) {
	c, err := newChain(runner, cover)
	if err != nil {
		return nil, err
	}
	c.rough = rough
	mean, occupancy := c.forward()
	m := &Moments{Mean: mean, years: make([]yearMoments, cover.Term), classes: c.classes()}
	if m.classes == States {
		m.markov = make([]markovYear, cover.Term)
	}
	return m, runner.Each(cover.Term, func(_, year int) {
		c.backward(year, occupancy, &m.years[year])
		if m.markov != nil {
			m.markov[year] = m.years[year].packed()
		}
	})
}

// Well past the deferred period, lives who fell sick in the same quarter differ little and smoothly.
const quarter = weeksPerYear / 4

const notInQuarter = -1

// placeInQuarter returns a long sickness's place among its quarter's, given
// its duration at the start of the year, or notInQuarter for any other state.
func (c *chain) placeInQuarter(state, atStart int) int {
	firstLongWeek := (c.DeferredWeeks/quarter + 1) * quarter
	if !c.ByDuration || state >= c.memory || atStart < firstLongWeek {
		return notInQuarter
	}
	return atStart % quarter
}

// backward steps from the end of a year to its start. The covariance of the
// year is the sum over its weeks of the variance of each week's innovation.
func (c *chain) backward(year int, occupancy [][]float64, out *yearMoments) {
	later, now := make([]yearVector, c.states()), make([]yearVector, c.states())
	for state := range later {
		later[state][Healthy+c.class(state)] = 1
	}
	size := Healthy + c.classes()
	first := year * weeksPerYear
	var sum covariance
	for w := first + weeksPerYear - 1; w >= first; w-- {
		calendar := c.week(w)
		visit := func(state int, weight float64) {
			var s step
			calendar.step(&s, state)
			o := &now[state]
			stay := &later[min(state+1, c.memory)]
			well := &later[c.healthy()]
			newSpell := &later[0]
			for i := range size {
				o[i] = s.stay*stay[i] + s.well*well[i] + s.newSpell*newSpell[i]
			}
			o[waitingTime] = s.stay*stay[waitingTime] + s.well*well[waitingTime] + s.newSpell*newSpell[waitingTime] + s.waiting
			o[Paying] += s.paying
			o[Claiming] += s.claiming
			o[Claims] += s.claims
			o[Deaths] += s.die
			if weight > 0 {
				c.addInnovation(&sum, size, weight*occupancy[w/2][state], state, &s, o, later)
			}
		}
		weight := c.weekWeight(w - first)
		for state := range c.sickStates(w) {
			switch c.placeInQuarter(state, state-(w-first)) {
			case notInQuarter:
				visit(state, weight)
			case quarter / 2:
				visit(state, quarter*oneWeekInFour[w%4])
			case 0, quarter - 1:
				visit(state, 0)
			}
		}
		visit(c.healthy(), 1)
		later, now = now, later
	}
	c.fillQuarters(later)
	c.averageByClass(occupancy[first/2], later, &sum, out)
	out.noise = sum.factor(size)
}

// averageByClass sets each class's occupancy and response from its states',
// and adds the variance between those states to the sum.
func (c *chain) averageByClass(occupancy []float64, byState []yearVector, sum *covariance, out *yearMoments) {
	size := Healthy + c.classes()
	for state, p := range occupancy {
		out.occupancy[c.class(state)] += p
	}
	for state, p := range occupancy {
		if p > 0 {
			class := c.class(state)
			out.response[class].add(p/out.occupancy[class], &byState[state])
		}
	}
	for state, p := range occupancy {
		var difference yearVector
		difference.setDifference(size, &byState[state], &out.response[c.class(state)])
		sum.addSquare(size, p, &difference)
	}
}

// fillQuarters puts a parabola through the three durations of each quarter that were followed.
func (c *chain) fillQuarters(byState []yearVector) {
	const half = quarter / 2
	for state := range c.memory {
		place := c.placeInQuarter(state, state)
		if place > 0 && place%half != 0 {
			x := float64(place-half) / half
			three := byState[state-place:]
			var between yearVector
			between.add(x*(x-1)/2, &three[0])
			between.add(1-x*x, &three[half])
			between.add(x*(x+1)/2, &three[2*half])
			byState[state] = between
		}
	}
}

// weekWeight is the weight of a week of the year in the covariance of the
// sick, which needs less precision than the mean. The middle two of every four
// weeks stand for them all, except near the year end, where the counts are made.
func (c *chain) weekWeight(w int) float64 {
	const lastWeeks = 8
	switch {
	case c.rough:
		return oneWeekInFour[w%4]
	case w < weeksPerYear-lastWeeks:
		return twoWeeksInFour[w%4]
	}
	return 1
}

var (
	oneWeekInFour  = [4]float64{0, 0, 4, 0}
	twoWeeksInFour = [4]float64{0, 2, 2, 0}
)

// addInnovation adds the variance of a week's outcome about its mean. A life
// that leaves its state is taken to leave in the middle of the week.
func (c *chain) addInnovation(sum *covariance, size int, weight float64, state int, s *step, mean *yearVector, later []yearVector) {
	const negligible = 1e-12
	claimingShare := s.claiming / (s.claiming + s.waiting + fast.Tiny)
	var innovation yearVector
	outcome := func(p float64, rest *yearVector, weeksInState, weeksPaying float64) {
		if p*weight < negligible {
			return
		}
		innovation.setDifference(size, rest, mean)
		innovation[Claiming] += weeksInState * week * claimingShare
		innovation[Paying] += (weeksInState*(1-claimingShare) + weeksPaying) * week
		if state == c.DeferredWeeks-1 {
			// In the week that ends the deferred period, some who leave have claimed first.
			claimed := 1.0
			if weeksInState < 1 {
				claimed = min(max((s.claims-s.stay)/(1-s.stay), 0), 1)
			}
			sum.addSquare(size, p*weight*(1-claimed), &innovation)
			innovation[Claims]++
			p *= claimed
		}
		sum.addSquare(size, p*weight, &innovation)
	}
	outcome(s.stay, &later[min(state+1, c.memory)], 1, 0)
	outcome(s.well, &later[c.healthy()], 0.5, 0.5)
	if state == c.healthy() {
		// Recovering and falling sick again in one week is too rare to add to the variance.
		outcome(s.newSpell, &later[0], 0.5, 0.5)
	}
	outcome(s.die, &afterDeath, 0.5, 0)
	outcome(s.lapse, &afterLapse, 0.5, 0)
}

var (
	afterDeath = yearVector{Deaths: 1}
	afterLapse = yearVector{}
)
