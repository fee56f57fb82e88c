package inforce

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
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

// A tabledKind follows an office's own rates.
type tabledKind struct {
	years []Forces
	// inceptions and exits are the healthy life's hazards, cumulated to the start of each year.
	inceptions, exits []float64
	well              []worth
	// claims holds the worth of a claim at the start of each year, in bins of a reserve step.
	claims [][4]float32
	bins   int
}

// NewTabled returns the lives that have these forces in each policy year.
func NewTabled(t *Terms, years []Forces, isLevel bool) Kind {
	k := &tabledKind{years: years, inceptions: make([]float64, len(years)+1), exits: make([]float64, len(years)+1)}
	for i, f := range years {
		k.inceptions[i+1] = k.inceptions[i] + f.Inception
		k.exits[i+1] = k.exits[i] + f.Death + f.Lapse
	}
	k.value(t, isLevel)
	return k
}

func (k *tabledKind) healthy() []worth { return k.well }

// between places a length of claim between the middles of a bin and the next.
func (k *tabledKind) between(sickYears float64) (bin int, later float64) {
	place := min(sickYears*reserveSteps-0.5, float64(k.bins-1))
	bin = min(int(max(place, 0)), k.bins-2)
	return bin, place - float64(bin)
}

func (k *tabledKind) sick(year int, sickYears float64) (w worth) {
	low, later := k.between(sickYears)
	a, b := &k.claims[year*k.bins+low], &k.claims[year*k.bins+low+1]
	at := func(i int) float64 { return float64(a[i]) + later*float64(b[i]-a[i]) }
	return worth{at(0), at(1), at(2), at(3)}
}

func (k *tabledKind) quiet(s Start, years int) (sickness, exit float64) {
	if s.Claiming {
		return 0, math.Inf(1)
	}
	from, to := s.Elapsed, s.Elapsed+years
	return k.inceptions[to] - k.inceptions[from], k.exits[to] - k.exits[from] + rounding
}

func (k *tabledKind) tell(s Start, years int, further sickness.Pair, source *random.Source, story *sickness.Story) {
	today, end := float64(s.Elapsed), float64(s.Elapsed+years)
	*story = sickness.Story{Spells: story.Spells[:0], Exit: end - today}
	t, onset := today, today-s.ClaimYears
	for isClaiming := s.Claiming; ; isClaiming = false {
		if !isClaiming {
			t = k.nextEvent(t, further.Sickness, source.Exponential())
			if t >= end {
				return
			}
			f := &k.years[int(t)]
			inception := further.Sickness * f.Inception
			if u := source.Uniform() * (inception + f.Death + f.Lapse); u >= inception {
				story.Exit = t - today
				story.Died = u < inception+f.Death
				return
			}
			onset = t
		}
		t, story.Died = k.endClaim(t, onset, s.Elapsed+years, further.Recovery, source)
		story.Spells = append(story.Spells, sickness.Spell{From: onset - today, ClaimFrom: onset - today, To: t - today})
		if story.Died || t >= end {
			story.Exit = t - today
			return
		}
	}
}

// nextEvent is when a healthy life has met so much more hazard, or the end.
func (k *tabledKind) nextEvent(from, sickness, hazard float64) float64 {
	by := func(year int) float64 { return sickness*k.inceptions[year] + k.exits[year] }
	year := int(from)
	hazard += by(year) + (from-float64(year))*(by(year+1)-by(year))
	if hazard >= by(len(k.years)) {
		return float64(len(k.years))
	}
	for by(year+1) <= hazard {
		year++
	}
	// Rounding must not carry an event into the next year, whose forces may be nil.
	const latest = 1 - 1e-12
	return float64(year) + min((hazard-by(year))/(by(year+1)-by(year)), latest)
}

// endClaim spends a hazard over the stretches in which neither the policy year nor the year of claim changes.
func (k *tabledKind) endClaim(t, onset float64, lastYear int, recovery float64, source *random.Source) (end float64, died bool) {
	hazard := source.Exponential()
	year, claimYear := int(t), int(t-onset+rounding)
	for year < lastYear {
		e := k.years[year].ending(claimYear)
		force := recovery*e.Recovery + e.Death
		birthday, anniversary := float64(year+1), onset+float64(claimYear+1)
		until := min(birthday, anniversary)
		if hazard < force*(until-t) {
			return t + hazard/force, source.Uniform()*force < e.Death
		}
		hazard -= force * (until - t)
		t = until
		if anniversary <= birthday {
			claimYear++
		} else {
			year++
		}
	}
	return float64(lastYear), false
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
