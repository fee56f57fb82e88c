package inforce

import (
	"slices"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/fast"
)

// Forces are one policy year's rates in the two-state form, level within the year.
type Forces struct {
	Inception, Death, Lapse float64
	// ByClaimYear starts with the first year of a claim, and its last carries on.
	ByClaimYear []Termination
}

// A Termination is the forces that end a claim.
type Termination struct{ Recovery, Death float64 }

func (f *Forces) ending(claimYear int) Termination {
	return f.ByClaimYear[min(claimYear, len(f.ByClaimYear)-1)]
}

func (f *Forces) endsLike(other *Forces) bool { return slices.Equal(f.ByClaimYear, other.ByClaimYear) }

// A tabledKind follows an office's own rates.
type tabledKind struct {
	years   []Forces
	hazards hazards
	well    []worth
	// claims holds the worth of a claim at the start of each year, in bins of a reserve step.
	claims [][4]float32
	bins   int
}

// NewTabled returns the lives that have these forces in each policy year.
func NewTabled(t *Terms, years []Forces, isLevel bool) Kind {
	k := &tabledKind{years: years}
	k.hazards.set(years)
	k.value(t, isLevel)
	return k
}

func (k *tabledKind) healthy() []worth { return k.well }

// between places a length of claim between the middles of a bin and the next.
func (k *tabledKind) between(sickYears float64) (bin int, later float64) {
	place := min(sickYears*reserveSteps-0.5, float64(k.bins-1))
	bin = min(int(place), k.bins-2)
	return bin, place - float64(bin)
}

func (k *tabledKind) sick(year int, sickYears float64) (w worth) {
	low, later := k.between(sickYears)
	pair := (*[2][4]float32)(k.claims[year*k.bins+low:])
	at := func(i int) float64 { return float64(pair[0][i]) + later*float64(pair[1][i]-pair[0][i]) }
	return worth{at(0), at(1), at(2), at(3)}
}

const rounding = 1e-9

// A passage is what a step does to a life in one state: the chance that it stays, and the time that it spends there.
type passage struct{ stay, time float64 }

func pass(force, length float64) passage {
	hazard := force * length
	if hazard < 1e-4 {
		return passage{1 - hazard + hazard*hazard/2, length * (1 - hazard/2)}
	}
	stay := fast.Exp(-hazard)
	return passage{stay, (1 - stay) / force}
}

// timeOfEntrant is that spent in a state, by the end of a step, by a life that enters it at a moment spread evenly over the step.
func timeOfEntrant(force, length float64) float64 {
	hazard := force * length
	if hazard < 1e-3 {
		return length / 2 * (1 - hazard/3)
	}
	return (1 - sickness.MeanSurvival(hazard)) / force
}
