package inforce

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

// This file draws lives on an office's own rates.

// hazards are those of one kind of life.
type hazards struct {
	// guide has a year to search on from, for each of its equal slices of the whole hazard.
	slicesPerUnit float64
	guide         [guideSlices]uint8
	// byYear has a healthy life's, cumulated to the start of each year, to the end, and then one that no life outlasts.
	byYear    [yearsRoom]hazard
	years     int
	stretches []stretch
}

const guideSlices, yearsRoom = 128, 64

// exits includes deaths.
type hazard struct{ sickness, deaths, exits float64 }

func (h *hazard) total(sickness float64) float64 { return sickness*h.sickness + h.exits }

func (h *hazards) at(year uint8) *hazard { return &h.byYear[year%yearsRoom] }

// A stretch is the policy years, up to one, in which claims end at the same forces.
type stretch struct {
	until   int
	endings []Termination
}

func (h *hazards) set(years []Forces) {
	var sum hazard
	for year := range years {
		f := &years[year]
		sum = hazard{sum.sickness + f.Inception, sum.deaths + f.Death, sum.exits + f.Death + f.Lapse}
		h.byYear[year+1] = sum
		if year == 0 || !f.endsLike(&years[year-1]) {
			h.stretches = append(h.stretches, stretch{endings: f.ByClaimYear})
		}
		h.stretches[len(h.stretches)-1].until = year + 1
	}
	h.years = len(years)
	h.byYear[h.years+1] = hazard{sum.sickness, sum.deaths, math.MaxFloat32}
	h.slicesPerUnit = (guideSlices - 1) / (sum.total(1) + rounding)
	year := uint8(0)
	for slice := range h.guide {
		for h.at(year+1).total(1)*h.slicesPerUnit < float64(slice) {
			year++
		}
		h.guide[slice] = year
	}
}

// stretchesFrom returns the one that holds a year, and those after it.
func (h *hazards) stretchesFrom(year int) []stretch {
	// Each has a year or more, so at least this many have passed.
	rest := h.stretches[max(year-(h.years-len(h.stretches)), 0):]
	for len(rest) > 0 && rest[0].until <= year {
		rest = rest[1:]
	}
	return rest
}

// tell takes all the healthy lives to their next event, then all the sick to the end of their claim, and so on.
func (*tabledKind) tell(g *group, further sickness.Pair) {
	var healthy, sick queue
	g.start(further.Sickness, &healthy, &sick)
	for healthy.length+sick.length > 0 {
		g.endHealth(healthy.all(), further.Sickness, &sick)
		healthy.length = 0
		g.endClaims(sick.all(), further, &healthy)
		sick.length = 0
	}
	for _, i := range g.storied.all() {
		l := g.at(i)
		l.exit = min(l.now-float64(l.elapsed), float64(l.years))
	}
}

// start leaves out the lives whose first draw shows that they have no story.
func (g *group) start(further float64, healthy, sick *queue) {
	var hasStory [groupSize]bool
	lives := g.lives[:g.size]
	for i := range lives {
		l := &lives[i]
		if l.isClaiming {
			l.now = float64(l.elapsed) - l.ClaimYears
			sick.addIf(true, uint8(i))
			continue
		}
		bits := l.source.Uint64()
		more, isDone := random.TryExponential(bits)
		if !isDone {
			more, l.source = random.FinishExponential(l.source, bits, more)
		}
		l.met = more + l.start.total(further)
		hasStory[i] = l.met < l.end.total(further)
	}
	found := uint8(0)
	for i, has := range hasStory[:len(lives)] {
		healthy.places[found] = uint8(i)
		found += uint8(fast.Count(has))
	}
	healthy.length = found
	g.storied = *healthy
	for _, i := range sick.all() {
		g.storied.addIf(true, i)
	}
}

// endHealth takes lives to when they fall sick or leave, which may be past the end of their years.
// Its loops are short, so that the processor can wait for the tables of many lives at once.
func (g *group) endHealth(healthy []uint8, further float64, sick *queue) {
	// The guide is for unchanged sickness, and must not overshoot.
	caution := 1 / max(further, 1)
	for _, i := range healthy {
		l := g.at(i)
		h := l.hazards
		l.year = h.guide[min(uint(int(l.met*caution*h.slicesPerUnit)), guideSlices-1)]
		l.year += uint8(fast.Count(h.at(l.year+1).total(further) <= l.met))
	}
	var fallsSick [groupSize]bool
	for _, i := range healthy {
		// Rounding must not carry an event into the next year, whose forces may be nil.
		const latest = 1 - 1e-12
		l := g.at(i)
		h, year := l.hazards, l.year
		for h.at(year+1).total(further) <= l.met {
			year++
		}
		from, to := h.at(year), h.at(year+1)
		inception := further * (to.sickness - from.sickness)
		force := inception + (to.exits - from.exits)
		l.now = float64(year) + fast.Clamp((l.met-from.total(further))/force, 0, latest)
		cause := l.source.Uniform() * force
		isCovered, isSick := fast.Count(int(year) < l.lastYear()), fast.Count(cause < inception)
		l.died = isCovered&^isSick&fast.Count(cause < inception+(to.deaths-from.deaths)) == 1
		fallsSick[i%groupSize] = isCovered&isSick == 1
	}
	found := sick.length
	for _, i := range healthy {
		sick.places[found] = i
		found += uint8(fast.Count(fallsSick[i%groupSize]))
	}
	sick.length = found
}

// endClaims takes lives from the onset of a claim to its end, and gives those who recover their next hazard.
func (g *group) endClaims(sick []uint8, further sickness.Pair, healthy *queue) {
	for _, i := range sick {
		l := g.at(i)
		today := float64(l.elapsed)
		onset := l.now
		l.endClaim(onset, further.Recovery)
		g.spells = append(g.spells, spell{i, sickness.Spell{From: onset - today, ClaimFrom: onset - today, To: l.now - today}})
		healthy.addIf(fast.Count(!l.died)&fast.Count(l.now-today < float64(l.years)) == 1, i)
	}
	for _, i := range healthy.all() {
		l := g.at(i)
		year := uint8(l.now)
		before, after := l.hazards.at(year).total(further.Sickness), l.hazards.at(year+1).total(further.Sickness)
		l.met = l.source.Exponential() + (before + (l.now-float64(year))*(after-before))
	}
}

// endClaim spends a hazard over the stretches in which its forces are level.
func (l *life) endClaim(onset, recovery float64) {
	hazard, lastYear := l.source.Exponential(), l.lastYear()
	t := fast.Max(onset, float64(l.elapsed))
	year, claimYear := int(t), int(t-onset+rounding)
	l.died = false
	for _, stretch := range l.hazards.stretchesFrom(year) {
		if year >= lastYear {
			break
		}
		endings, next := stretch.endings, min(stretch.until, lastYear)
		for birthday := float64(next); ; claimYear++ {
			e, until := &endings[min(claimYear, len(endings)-1)], birthday
			if claimYear < len(endings)-1 {
				until = fast.Clamp(onset+float64(claimYear+1), t, birthday)
			}
			force := recovery*e.Recovery + e.Death
			if hazard < force*(until-t) {
				l.now = t + hazard/force
				l.died = l.source.Uniform()*force < e.Death
				return
			}
			hazard -= force * (until - t)
			t = until
			if until == birthday {
				break
			}
		}
		year = next
	}
	l.now = float64(lastYear)
}
