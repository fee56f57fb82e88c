package inforce

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim/incomeprotection/internal/sickness"
)

// claimants are the chances of being in a claim, by the stepper's bins. All the bins of a year of claim have the same
// step but the last, so a month needs only their total and the one bin that reaches its anniversary.
type claimants struct {
	*stepper
	// opening is by bin at the start of the policy year, and closing fills in for its end.
	opening, closing []float64
	claimYears       []claimYear
}

type claimYear struct {
	total float64
	// stays is the chance of lasting so many months within it.
	stays [meanSteps + 1]float64
}

func newClaimants(s *stepper) *claimants {
	bins := len(s.bins)
	return &claimants{s, make([]float64, bins), make([]float64, bins), make([]claimYear, (bins-1)/meanSteps+1)}
}

// beginYear follows the stepper's turning to that policy year.
func (c *claimants) beginYear() {
	c.opening, c.closing = c.closing, c.opening
	clear(c.closing)
	for i := range c.claimYears {
		y, first := &c.claimYears[i], i*meanSteps
		y.total = floats.Sum(c.opening[first:min(first+meanSteps, len(c.opening))])
		y.stays[0] = 1
		for month := range meanSteps {
			y.stays[month+1] = y.stays[month] * c.bins[first].stay
		}
	}
	longest := &c.claimYears[len(c.claimYears)-1]
	c.closing[len(c.closing)-1] = longest.total * longest.stays[meanSteps]
}

// enter starts some on a year of claim, at the end of a month.
func (c *claimants) enter(claimYear, month int, chance float64) {
	y, left := &c.claimYears[claimYear], meanSteps-1-month
	y.total += chance
	c.closing[min(claimYear*meanSteps+left, len(c.closing)-1)] += chance * y.stays[left]
}

// step takes them through a month, and returns its time in claim and its endings.
func (c *claimants) step(month int) (sum claimStep) {
	last := len(c.claimYears) - 1
	for i := last; i >= 0; i-- {
		y, first := &c.claimYears[i], i*meanSteps
		if i < last {
			crossing, across := c.opening[first+meanSteps-1-month]*y.stays[month], &c.bins[first+meanSteps-1]
			y.total -= crossing
			sum.add(crossing, across)
			c.enter(i+1, month, crossing*across.stay)
		}
		sum.add(y.total, &c.bins[first])
		y.total *= y.stays[1]
	}
	return sum
}

// add leaves out the chance of staying, which no sum needs.
func (a *claimStep) add(weight float64, b *claimStep) {
	a.time += weight * b.time
	a.recoveries += weight * b.recoveries
	a.deaths += weight * b.deaths
}

// expect runs the forward equations. Today's claim is followed apart from the bins, as its length is known exactly.
func (k *tabledKind) expect(start Start, further sickness.Pair) ([]expectedYear, error) {
	years := make([]expectedYear, len(k.years)-start.Elapsed)
	s := newStepper(k.years, meanSteps)
	claims, reserves := newClaimants(s), k.newReserver(s)
	healthy, todays, lasted := 1.0, 0.0, start.ClaimYears
	if start.Claiming {
		healthy, todays = 0, 1
	}
	for t := range years {
		y := &years[t]
		s.turnTo(&k.years[start.Elapsed+t], further)
		claims.beginYear()
		for month := range meanSteps {
			sum := claims.step(month)
			if todays > 0 {
				claimYear := int(lasted + rounding)
				own := s.across(claimYear, min((float64(claimYear+1)-lasted)/s.length, 1))
				sum.add(todays, &own)
				todays *= own.stay
				lasted += s.length
			}
			h := s.healthyStep(healthy, sum.recoveries)
			healthy = h.endHealthy
			claims.enter(0, month, h.endClaiming)
			y.paying += h.time
			y.claiming += sum.time + h.claimTime
			y.claims += h.claims
			y.deaths += sum.deaths + h.deaths
		}
		y.healthy = healthy
		y.claimants = todays + floats.Sum(claims.closing)
		y.sick = reserves.worthOf(start.Elapsed+t+1, claims.closing).plus(todays, k.sick(start.Elapsed+t+1, lasted))
	}
	return years, nil
}

// A reserver values claims that are counted by months, from the reserves' coarser bins.
type reserver struct {
	kind *tabledKind
	// Each month's claims lie so much later than the middle of one of those bins.
	bins  []int
	later []float64
	// weights is working memory.
	weights []float64
}

func (k *tabledKind) newReserver(s *stepper) reserver {
	r := reserver{k, make([]int, len(s.bins)), make([]float64, len(s.bins)), make([]float64, k.bins)}
	for month := range s.bins {
		middle := (float64(month) + 0.5) * s.length
		if month == len(s.bins)-1 {
			middle = math.MaxInt32
		}
		r.bins[month], r.later[month] = k.between(middle)
	}
	return r
}

func (r *reserver) worthOf(year int, chances []float64) (sum worth) {
	clear(r.weights)
	for month, chance := range chances {
		bin, later := r.bins[month], chance*r.later[month]
		r.weights[bin] += chance - later
		r.weights[bin+1] += later
	}
	for bin, weight := range r.weights {
		w := &r.kind.claims[year*r.kind.bins+bin]
		sum = sum.plus(weight, worth{float64(w[0]), float64(w[1]), float64(w[2]), float64(w[3])})
	}
	return sum
}
