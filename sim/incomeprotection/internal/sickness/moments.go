package sickness

import (
	"ruinlab/sim/internal/batch"
)

// A yearMoments describes one policy year for a life that entered healthy.
type yearMoments struct {
	// occupancy is the chance of starting the year in each class, and response
	// what a life in that class is expected to add to the year.
	occupancy [mostClasses]float64
	response  [mostClasses]outlook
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
	return m, runner.Each(cover.Term, func(_, year int) { c.backward(year, occupancy, &m.years[year]) })
}

// Well past the deferred period, lives who fell sick in the same quarter differ little and smoothly.
const quarter = weeksPerYear / 4

// placeInQuarter returns a long sickness's place among its quarter's, given
// its duration at the start of the year, or -1 for any other state.
func (c *chain) placeInQuarter(state, atStart int) int {
	if !c.ByDuration || state >= c.memory || atStart < (c.DeferredWeeks/quarter+1)*quarter {
		return -1
	}
	return atStart % quarter
}

// backward steps from the end of a year to its start. The covariance of the
// year is the sum over its weeks of the variance of each week's surprise.
func (c *chain) backward(year int, occupancy [][]float64, out *yearMoments) {
	later, now := make([]outlook, c.states()), make([]outlook, c.states())
	for state := range later {
		later[state][Healthy+c.class(state)] = 1
	}
	size, first := Healthy+c.classes(), year*weeksPerYear
	var sum covariance
	for w := first + weeksPerYear - 1; w >= first; w-- {
		calendar := c.week(w)
		visit := func(state int, weight float64) {
			var s step
			calendar.step(&s, state)
			o, stay, well, newSpell := &now[state], &later[min(state+1, c.memory)], &later[c.healthy()], &later[0]
			for i := range size {
				o[i] = s.stay*stay[i] + s.well*well[i] + s.newSpell*newSpell[i]
			}
			o[waitingTime] = s.stay*stay[waitingTime] + s.well*well[waitingTime] + s.newSpell*newSpell[waitingTime] + s.waiting
			o[Paying] += s.paying
			o[Claiming] += s.claiming
			o[Claims] += s.claims
			o[Deaths] += s.die
			if weight > 0 {
				c.addSurprise(&sum, size, weight*occupancy[w/2][state], state, &s, o, later)
			}
		}
		weight := c.weekWeight(w - first)
		for state := range c.sickStates(w) {
			switch c.placeInQuarter(state, state-(w-first)) {
			case -1:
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
	start := occupancy[first/2]
	for state, p := range start {
		out.occupancy[c.class(state)] += p
	}
	for state, p := range start {
		if class := c.class(state); p > 0 {
			out.response[class].add(p/out.occupancy[class], &later[state])
		}
	}
	for state, p := range start {
		var difference outlook
		difference.setDifference(size, &later[state], &out.response[c.class(state)])
		sum.addSquare(size, p, &difference)
	}
	out.noise = sum.factor(size)
}

// fillQuarters puts a parabola through the three durations of each quarter that were followed.
func (c *chain) fillQuarters(outlooks []outlook) {
	const half = quarter / 2
	for state := range c.memory {
		if place := c.placeInQuarter(state, state); place > 0 && place%half != 0 {
			x, three := float64(place-half)/half, outlooks[state-place:]
			var between outlook
			between.add(x*(x-1)/2, &three[0])
			between.add(1-x*x, &three[half])
			between.add(x*(x+1)/2, &three[2*half])
			outlooks[state] = between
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
		return [4]float64{0, 2, 2, 0}[w%4]
	}
	return 1
}

var oneWeekInFour = [4]float64{0, 0, 4, 0}

// addSurprise adds the variance of a week's outcome about its mean. A life
// that leaves its state is taken to leave in the middle of the week.
func (c *chain) addSurprise(sum *covariance, size int, weight float64, state int, s *step, mean *outlook, later []outlook) {
	claimingShare := s.claiming / (s.claiming + s.waiting + 1e-300)
	var surprise outlook
	outcome := func(p float64, rest *outlook, weeksInState, weeksPaying float64) {
		if p*weight < 1e-12 {
			return
		}
		surprise.setDifference(size, rest, mean)
		surprise[Claiming] += weeksInState * week * claimingShare
		surprise[Paying] += (weeksInState*(1-claimingShare) + weeksPaying) * week
		if state == c.DeferredWeeks-1 {
			// In the week that ends the deferred period, some who leave have claimed first.
			claimed := 1.0
			if weeksInState < 1 {
				claimed = min(max((s.claims-s.stay)/(1-s.stay), 0), 1)
			}
			sum.addSquare(size, p*weight*(1-claimed), &surprise)
			surprise[Claims]++
			p *= claimed
		}
		sum.addSquare(size, p*weight, &surprise)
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

var afterDeath, afterLapse = outlook{Deaths: 1}, outlook{}
