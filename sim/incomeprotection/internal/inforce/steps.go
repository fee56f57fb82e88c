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
	isSameClaims := s.forces.endsLike(f)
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

// value runs the backward equations. Within a year nothing is discounted, as its payments all count at its middle.
func (k *tabledKind) value(t *Terms, isLevel bool) {
	s := newStepper(k.years, reserveSteps)
	k.bins = len(s.bins)
	k.well = make([]worth, len(k.years)+1)
	k.claims = make([][4]float32, len(k.well)*k.bins)
	claims, paidIn := make([]worth, k.bins), make([]worth, k.bins)
	var well worth
	halfYear := 1 / math.Sqrt(1+t.Interest)
	prices := (1 + t.escalation(isLevel)) / (1 + t.Interest)
	costs := (1 + t.ExpenseInflation) / (1 + t.Interest)
	carried := func(w worth) worth {
		return worth{prices * w.premium, prices * w.benefit, prices * w.death, costs * w.expenses}
	}
	paid := func(claiming, paying, claims, deaths float64) worth {
		expenses := t.WhilePaying*paying + t.WhileClaiming*claiming + t.PerClaim*claims
		return worth{halfYear * paying, halfYear * claiming, halfYear * deaths * t.DeathBenefit, halfYear * expenses}
	}
	for year := len(k.years) - 1; year >= 0; year-- {
		s.turnTo(&k.years[year], Unchanged)
		well = carried(well)
		for bin := range claims {
			claims[bin] = carried(claims[bin])
			paidIn[bin] = paid(s.bins[bin].time, 0, 0, s.bins[bin].deaths)
		}
		worthOf := func(h healthyStep) worth {
			w := paid(h.claimTime, h.time, h.claims, h.deaths)
			w.add(h.endHealthy, &well)
			w.add(h.endClaiming, &claims[0])
			return w
		}
		ifRecovered, ifHealthy := s.healthyStep(0, 1), s.healthyStep(1, 0)
		for range reserveSteps {
			recovered := worthOf(ifRecovered)
			well = worthOf(ifHealthy)
			for bin := range claims {
				step := &s.bins[bin]
				claims[bin] = paidIn[bin].plus(step.stay, claims[min(bin+1, k.bins-1)]).plus(step.recoveries, recovered)
			}
		}
		k.well[year] = well
		for bin, w := range claims {
			k.claims[year*k.bins+bin] = [4]float32{float32(w.premium), float32(w.benefit), float32(w.death), float32(w.expenses)}
		}
	}
}
