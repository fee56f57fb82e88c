package inforce

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

// This file draws lives on an office's own rates.

// hazards are those of a healthy life.
type hazards struct {
	// byYear has them cumulated to the start of each year, to the end, and then one that no life outlasts.
	byYear []hazard
	// guide has a year to search on from, for each of its equal slices of the whole hazard.
	guide         [guideSlices]uint8
	slicesPerUnit float64
}

const guideSlices = 128

// exits includes deaths.
type hazard struct{ sickness, deaths, exits float64 }

func (h *hazard) total(sickness float64) float64 { return sickness*h.sickness + h.exits }

func newHazards(years []Forces) (h hazards) {
	var sum hazard
	h.byYear = append(make([]hazard, 0, len(years)+2), sum)
	for _, f := range years {
		sum = hazard{sum.sickness + f.Inception, sum.deaths + f.Death, sum.exits + f.Death + f.Lapse}
		h.byYear = append(h.byYear, sum)
	}
	h.byYear = append(h.byYear, hazard{sum.sickness, sum.deaths, math.MaxFloat32})
	h.slicesPerUnit = (guideSlices - 1) / (sum.total(1) + rounding)
	year := 0
	for slice := range h.guide {
		for h.byYear[year+1].total(1)*h.slicesPerUnit < float64(slice) {
			year++
		}
		h.guide[slice] = uint8(year)
	}
	return h
}

func (k *tabledKind) quiet(s Start, years int) (sickness, exit float64) {
	if s.Claiming {
		return 0, math.Inf(1)
	}
	from, to := &k.hazards.byYear[s.Elapsed], &k.hazards.byYear[s.Elapsed+years]
	return to.sickness - from.sickness, to.exits - from.exits + rounding
}

// tell takes all the healthy lives to their next event, then all the sick to the end of their claim, and so on.
func (*tabledKind) tell(g *group, further sickness.Pair) {
	var healthy, sick queue
	for i := range g.lives {
		l := &g.lives[i]
		l.tabled = l.Kind.(*tabledKind)
		l.today = float64(l.Elapsed)
		l.lastYear = l.Elapsed + l.years
		l.now = l.today
		l.onset = l.today - l.ClaimYears
		healthy.addIf(!l.Claiming, i)
		sick.addIf(l.Claiming, i)
	}
	for healthy.length+sick.length > 0 {
		g.endHealth(healthy.drain(), further.Sickness, &sick)
		for _, i := range sick.drain() {
			l := &g.lives[i]
			l.endClaim(further.Recovery)
			g.spells = append(g.spells, spell{int(i), sickness.Spell{From: l.onset - l.today, ClaimFrom: l.onset - l.today, To: l.now - l.today}})
			healthy.addIf(fast.Count(!l.died)&fast.Count(l.now-l.today < float64(l.years)) == 1, int(i))
		}
	}
	for i := range g.lives {
		l := &g.lives[i]
		l.exit = min(l.now-l.today, float64(l.years))
	}
}

// A queue is the places of some lives in their group. It takes no branch, which would be as good as a coin toss.
type queue struct {
	places [groupSize + 1]uint8
	length int
}

func (q *queue) addIf(belongs bool, place int) {
	q.places[q.length] = uint8(place)
	q.length += fast.Count(belongs)
}

func (q *queue) drain() []uint8 {
	places := q.places[:q.length]
	q.length = 0
	return places
}

// endHealth takes lives to when they fall sick or leave, which may be past the end of their years.
// Its loops are short, so that the processor can wait for the tables of many lives at once.
func (g *group) endHealth(healthy []uint8, further float64, sick *queue) {
	for _, i := range healthy {
		l := &g.lives[i]
		bits := l.source.Uint64()
		more, isDone := random.TryExponential(bits)
		if !isDone {
			more, l.source = random.FinishExponential(l.source, bits, more)
		}
		byYear, year := l.tabled.hazards.byYear, int(l.now)
		before := byYear[year].total(further)
		l.met = more + (before + (l.now-float64(year))*(byYear[year+1].total(further)-before))
	}
	// The guide is for unchanged sickness, and must not overshoot.
	caution := 1 / max(further, 1)
	for _, i := range healthy {
		l := &g.lives[i]
		h := &l.tabled.hazards
		l.year = int(h.guide[min(int(l.met*caution*h.slicesPerUnit), guideSlices-1)])
		l.year += fast.Count(h.byYear[l.year+1].total(further) <= l.met)
	}
	for _, i := range healthy {
		sick.addIf(g.lives[i].meetEvent(further), int(i))
	}
}

// meetEvent finds when a healthy life has met its hazard, and reports whether it then falls sick within its years.
func (l *life) meetEvent(further float64) bool {
	// Rounding must not carry an event into the next year, whose forces may be nil.
	const latest = 1 - 1e-12
	byYear, year := l.tabled.hazards.byYear, l.year
	for byYear[year+1].total(further) <= l.met {
		year++
	}
	from, to := &byYear[year], &byYear[year+1]
	inception := further * (to.sickness - from.sickness)
	force := inception + (to.exits - from.exits)
	l.now = float64(year) + fast.Clamp((l.met-from.total(further))/force, 0, latest)
	l.onset = l.now
	cause := l.source.Uniform() * force
	isCovered, isSick := fast.Count(year < l.lastYear), fast.Count(cause < inception)
	l.died = isCovered&^isSick&fast.Count(cause < inception+(to.deaths-from.deaths)) == 1
	return isCovered&isSick == 1
}

// endClaim spends a hazard over the stretches in which its forces are level.
func (l *life) endClaim(recovery float64) {
	hazard, lastYear := l.source.Exponential(), l.lastYear
	t, year := l.now, int(l.now)
	claimYear := int(t - l.onset + rounding)
	for _, stretch := range l.tabled.stretchesFrom(year) {
		if year >= lastYear {
			break
		}
		endings, next := stretch.endings, min(stretch.until, lastYear)
		for birthday := float64(next); ; claimYear++ {
			e, until := &endings[min(claimYear, len(endings)-1)], birthday
			if claimYear < len(endings)-1 {
				until = fast.Clamp(l.onset+float64(claimYear+1), t, birthday)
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
