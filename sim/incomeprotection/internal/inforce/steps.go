package inforce

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/sickness"
)

// The mean is solved in months, because pooling multiplies its error by the number of lives. Reserves need only quarters.
const meanSteps, reserveSteps = 12, 4

// A claimStep is one step of a claim: the chance that it lasts, the time in it, and the chances of each ending.
type claimStep struct{ stay, time, recoveries, deaths float64 }

func stepOf(e Termination, length float64) claimStep {
	p := pass(e.Recovery+e.Death, length)
	return claimStep{p.stay, p.time, e.Recovery * p.time, e.Death * p.time}
}

// then is one stretch of a claim followed by another.
func (a claimStep) then(b claimStep) claimStep {
	return claimStep{a.stay * b.stay, a.time + a.stay*b.time, a.recoveries + a.stay*b.recoveries, a.deaths + a.stay*b.deaths}
}

// A stepper holds one policy year's steps. Bin j holds the claims that have lasted from j steps to j+1, and the last all longer ones.
type stepper struct {
	forces   Forces
	recovery float64
	perYear  int
	length   float64
	bins     []claimStep

	inception float64
	// These are the time healthy in a step for a life that starts it so, and for one that recovers in it.
	wellTime, recoveredTime float64
	// newClaim is the rest of the step for a claim that starts in it.
	newClaim claimStep
}

func newStepper(years []Forces, perYear int) *stepper {
	longest := 1
	for _, f := range years {
		longest = max(longest, len(f.ByClaimYear))
	}
	return &stepper{perYear: perYear, length: 1 / float64(perYear), bins: make([]claimStep, max((longest-1)*perYear+1, 2))}
}

func (s *stepper) ending(claimYear int) Termination {
	e := s.forces.ending(claimYear)
	e.Recovery *= s.recovery
	return e
}

func (s *stepper) turnTo(f *Forces, further sickness.Pair) {
	isSameClaims := len(s.forces.ByClaimYear) > 0 && &s.forces.ByClaimYear[0] == &f.ByClaimYear[0]
	s.forces = *f
	s.recovery = further.Recovery
	s.inception = further.Sickness * f.Inception
	leaving := s.inception + f.Death + f.Lapse
	s.wellTime = pass(leaving, s.length).time
	s.recoveredTime = timeOfEntrant(leaving, s.length)
	if isSameClaims {
		return
	}
	first := s.ending(0)
	time := timeOfEntrant(first.Recovery+first.Death, s.length)
	s.newClaim = claimStep{1 - (first.Recovery+first.Death)*time, time, first.Recovery * time, first.Death * time}
	for bin := range s.bins {
		claimYear := bin / s.perYear
		switch bin % s.perYear {
		case s.perYear - 1:
			// The claims in a bin reach their anniversary at all moments of the step, which two points of Gauss's rule stand for.
			const offset = 0.5 / 1.7320508075688772
			early, late := s.across(claimYear, 0.5-offset), s.across(claimYear, 0.5+offset)
			s.bins[bin] = claimStep{(early.stay + late.stay) / 2, (early.time + late.time) / 2,
				(early.recoveries + late.recoveries) / 2, (early.deaths + late.deaths) / 2}
		case 0:
			s.bins[bin] = stepOf(s.ending(claimYear), s.length)
		default:
			s.bins[bin] = s.bins[bin-1]
		}
	}
}

// across is a step of which some share comes before the end of a year of claim.
func (s *stepper) across(claimYear int, share float64) claimStep {
	return stepOf(s.ending(claimYear), share*s.length).then(stepOf(s.ending(claimYear+1), (1-share)*s.length))
}

// A healthyStep is what follows in one step from some lives being healthy at its start, and some recovering in it.
type healthyStep struct{ time, claims, claimTime, deaths, endHealthy, endClaiming float64 }

func (s *stepper) healthyStep(healthy, recoveries float64) (h healthyStep) {
	h.time = healthy*s.wellTime + recoveries*s.recoveredTime
	// Those who both claim and recover within the step are healthy for a third of it.
	h.time *= 1 + s.inception*s.newClaim.recoveries*s.length/3
	h.claims = s.inception * h.time
	h.claimTime = h.claims * s.newClaim.time
	h.deaths = s.forces.Death*h.time + h.claims*s.newClaim.deaths
	h.endClaiming = h.claims * s.newClaim.stay
	h.endHealthy = healthy + recoveries - h.endClaiming - h.deaths - s.forces.Lapse*h.time
	return h
}

// expect runs the forward equations. Today's claim is followed apart from the bins, as its length is known exactly.
func (k *tabledKind) expect(start Start, further sickness.Pair) ([]expectedYear, error) {
	years := make([]expectedYear, len(k.years)-start.Elapsed)
	s := newStepper(k.years, meanSteps)
	claims := make([]float64, len(s.bins))
	last := len(claims) - 1
	healthy, todays, lasted := 1.0, 0.0, start.ClaimYears
	if start.Claiming {
		healthy, todays = 0, 1
	}
	for t := range years {
		y := &years[t]
		s.turnTo(&k.years[start.Elapsed+t], further)
		for range meanSteps {
			var sum claimStep
			longest := claims[last] * s.bins[last].stay
			sum.add(claims[last], &s.bins[last])
			for bin := last - 1; bin >= 0; bin-- {
				sum.add(claims[bin], &s.bins[bin])
				claims[bin+1] = claims[bin] * s.bins[bin].stay
			}
			claims[last] += longest
			if todays > 0 {
				claimYear := int(lasted + rounding)
				own := s.across(claimYear, min((float64(claimYear+1)-lasted)/s.length, 1))
				sum.add(todays, &own)
				todays *= own.stay
				lasted += s.length
			}
			h := s.healthyStep(healthy, sum.recoveries)
			healthy, claims[0] = h.endHealthy, h.endClaiming
			y.paying += h.time
			y.claiming += sum.time + h.claimTime
			y.claims += h.claims
			y.deaths += sum.deaths + h.deaths
		}
		y.healthy = healthy
		k.addClaimants(y, start.Elapsed+t+1, todays, lasted)
		for bin, chance := range claims {
			k.addClaimants(y, start.Elapsed+t+1, chance, s.middleOf(bin))
		}
	}
	return years, nil
}

func (s *stepper) middleOf(bin int) float64 {
	if bin == len(s.bins)-1 {
		return math.MaxInt32
	}
	return (float64(bin) + 0.5) * s.length
}

// add leaves out the chance of staying, which no sum needs.
func (a *claimStep) add(weight float64, b *claimStep) {
	a.time += weight * b.time
	a.recoveries += weight * b.recoveries
	a.deaths += weight * b.deaths
}

func (k *tabledKind) addClaimants(y *expectedYear, year int, chance, sickYears float64) {
	if chance > 0 {
		w := k.sick(year, sickYears)
		y.sick.add(chance, &w)
		y.claimants += chance
	}
}

// value runs the backward equations. Within a year nothing is discounted, as its payments all count at its middle.
func (k *tabledKind) value(t *Terms, isLevel bool) {
	s := newStepper(k.years, reserveSteps)
	k.bins = len(s.bins)
	k.well = make([]worth, len(k.years)+1)
	k.claims = make([][4]float32, len(k.well)*k.bins)
	claims := make([]worth, k.bins)
	var well worth
	halfYear := 1 / math.Sqrt(1+t.Interest)
	prices := (1 + t.escalation(isLevel)) / (1 + t.Interest)
	costs := (1 + t.ExpenseInflation) / (1 + t.Interest)
	carried := func(w worth) worth {
		return worth{prices * w.premium, prices * w.benefit, prices * w.death, costs * w.expenses}
	}
	paid := func(y expectedYear) worth {
		return worth{halfYear * y.paying, halfYear * y.claiming, halfYear * y.deaths * t.DeathBenefit, halfYear * t.expenses(&y)}
	}
	for year := len(k.years) - 1; year >= 0; year-- {
		s.turnTo(&k.years[year], Unchanged)
		well = carried(well)
		for bin := range claims {
			claims[bin] = carried(claims[bin])
		}
		worthOf := func(h healthyStep) worth {
			w := paid(expectedYear{paying: h.time, claiming: h.claimTime, claims: h.claims, deaths: h.deaths})
			w.add(h.endHealthy, &well)
			w.add(h.endClaiming, &claims[0])
			return w
		}
		for range reserveSteps {
			recovered := worthOf(s.healthyStep(0, 1))
			well = worthOf(s.healthyStep(1, 0))
			for bin, step := range s.bins {
				w := paid(expectedYear{claiming: step.time, deaths: step.deaths})
				w.add(step.stay, &claims[min(bin+1, k.bins-1)])
				w.add(step.recoveries, &recovered)
				claims[bin] = w
			}
		}
		k.well[year] = well
		for bin, w := range claims {
			k.claims[year*k.bins+bin] = [4]float32{float32(w.premium), float32(w.benefit), float32(w.death), float32(w.expenses)}
		}
	}
}
