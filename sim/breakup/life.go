package breakup

import (
	"fmt"
	"math"

	"ruinlab/sim/internal/fast"
	"ruinlab/sim/mortality"
)

// A rate of 1 has an infinite hazard. This one leaves two lives in a billion.
const greatestForce = 20

var fewestLeft = math.Exp(-greatestForce)

// forces is a basis's mortality: Makeham's law, or a table whose force is
// level within each policy year. In a year with a rate of 1, deaths are spread evenly instead.
type forces struct {
	law   mortality.Makeham
	table *mortality.Table
	// byEntryAge holds the forces by policy year, as far as the table goes.
	byEntryAge [][]float64
	// closedAt is the age from which a built-in table has a rate of 1, for policies for life alone.
	closedAt int
}

func newForces(source mortality.Source, law mortality.Makeham) (*forces, error) {
	f := &forces{law: law}
	if isLaw(source) {
		return f, nil
	}
	var err error
	f.table, err = source.Resolve(law)
	if err != nil {
		return nil, err
	}
	f.byEntryAge = make([][]float64, oldestAge+1)
	for age := range f.byEntryAge {
		for duration := 0; age+duration <= oldestAge; duration++ {
			q, missing := f.table.Rate(age, duration)
			// A built-in table ends at an age that almost nobody reaches, so closing it lets it value policies for life.
			if missing != nil && source.Table == nil && duration > 0 && age+duration >= f.table.FirstAge+len(f.table.Ultimate) {
				q, missing = 1, nil
				f.closedAt = f.table.FirstAge + len(f.table.Ultimate)
			}
			if missing != nil {
				break
			}
			f.byEntryAge[age] = append(f.byEntryAge[age], min(-math.Log1p(-q), greatestForce))
		}
	}
	return f, nil
}

func (p *Policy) policyYears() int { return wholeYears(p.Term) }

// check returns an error if the table lacks a rate that the policy needs.
func (f *forces) check(p *Policy) error {
	if f.table == nil {
		return nil
	}
	for _, age := range [...]int{int(p.EntryAge), int(math.Ceil(p.EntryAge))} {
		known := len(f.byEntryAge[age])
		if f.closedAt > 0 && p.Term != p.lifelongTerm() {
			known = max(min(known, f.closedAt-age), 0)
		}
		if known < p.policyYears() {
			_, missing := f.table.Rate(age, known)
			return fmt.Errorf("entry age %.4g and a term of %.4g do not fit: %w", p.EntryAge, p.Term, missing)
		}
	}
	return nil
}

// A life is the mortality of one policyholder, by time since entry.
type life struct {
	// Under the law, the force is level + ageing·e^(growth·t).
	level, ageing, growth float64
	// From a table, it is yearly[t], and before[t] is its integral to the start of that year.
	yearly, before []float64
	// closing is when the year of age with a rate of 1 starts, or infinity, and atClosing the hazard by then.
	closing, atClosing float64
}

// set makes l the policy's life. An entry age that is not whole blends the forces of its neighbours.
func (l *life) set(bySex *forcesBySex, p *Policy) {
	f := bySex[p.Sex]
	l.closing = math.Inf(1)
	if f.table == nil {
		l.yearly = nil
		l.level = f.law.A
		l.growth = f.law.C * math.Ln10
		l.ageing = f.law.B * fast.Exp(l.growth*p.EntryAge)
		return
	}
	whole, part := math.Modf(p.EntryAge)
	younger, older := f.byEntryAge[int(whole)], f.byEntryAge[int(math.Ceil(p.EntryAge))]
	l.yearly = l.yearly[:0]
	l.before = l.before[:0]
	sum := 0.0
	for year := range p.policyYears() {
		force := younger[year] + part*(older[year]-younger[year])
		// The younger neighbour's age was reached before this policy year, and the older's is reached within it.
		switch birthday := float64(year) - part; {
		case younger[year] == greatestForce && birthday+1 > p.Elapsed:
			l.closing = min(l.closing, birthday)
		case older[year] == greatestForce && younger[year] < greatestForce && birthday+2 > p.Elapsed:
			l.closing = min(l.closing, birthday+1)
			force = younger[year]
		}
		l.yearly = append(l.yearly, force)
		l.before = append(l.before, sum)
		sum += force
	}
	if !math.IsInf(l.closing, 1) {
		_, l.atClosing = l.at(l.closing)
	}
}

// at returns the force at a time since entry, and its integral up to a constant.
func (l *life) at(t float64) (force, hazard float64) {
	if l.yearly == nil {
		ageing := l.ageing * fast.Exp(l.growth*t)
		return l.level + ageing, l.level*t + ageing/l.growth
	}
	if t > l.closing {
		left := l.closing + 1 - t
		if left < fewestLeft {
			return greatestForce, l.atClosing + greatestForce*(1+fewestLeft-left)
		}
		return 1 / left, l.atClosing - math.Log(left)
	}
	year := min(int(t), len(l.yearly)-1)
	return l.yearly[year], l.before[year] + l.yearly[year]*(t-float64(year))
}

// when returns the time, between from and to, at which the hazard reaches a value.
func (l *life) when(hazard, from, to float64) float64 {
	if spent := hazard - l.atClosing; spent > 0 && l.closing < to {
		return fast.Clamp(l.closing-math.Expm1(-spent)+max(spent/greatestForce-1, 0), from, to)
	}
	if l.yearly != nil {
		year := min(int(from), len(l.yearly)-1)
		for year+1 < len(l.before) && l.before[year+1] <= hazard {
			year++
		}
		return fast.Clamp(float64(year)+(hazard-l.before[year])/(l.yearly[year]+fast.Tiny), from, to)
	}
	// The hazard is convex, so Newton's method converges. After a step of under this many years, little error is left.
	const lastStep = 0.05
	t := l.firstGuess(hazard, from, to)
	for {
		force, reached := l.at(t)
		step := (reached - hazard) / force
		t = min(t-step, to)
		pastEnd := t == to && step < 0
		if !(math.Abs(step) > lastStep) || pastEnd {
			return fast.Clamp(t, from, to)
		}
	}
}

// firstGuess is when the ageing part of the law alone would reach the hazard, if the level part were half spent.
func (l *life) firstGuess(hazard, from, to float64) float64 {
	fromAgeing := hazard - l.level*(from+to)/2
	t := math.Log(max(fromAgeing*l.growth, fast.Tiny)/(l.ageing+fast.Tiny)) / l.growth
	return fast.Clamp(t, from, to)
}

// A node is a point of the quadrature: a time from its start, a weight, the
// force of mortality μ [4.4] and the chance p of being alive [4.3].
type node struct{ time, weight, force, alive float64 }

// nodes appends two Gauss points for each cell from one time to another, and
// returns the chance of surviving to the end. Cells end where the force jumps,
// at the cut and at whole years from the start, and are short where deaths are many.
func (l *life) nodes(list []node, from, cut, to, multiple float64) ([]node, float64) {
	const (
		// gauss is the first point's place in a cell, (1 - 1/√3)/2.
		gauss             = 0.21132486540518713
		mostHazardPerCell = 0.25
		// Past this much hazard, too few are alive to count.
		mostHazard = 30
	)
	_, start := l.at(from)
	for t := from; t < to-instant; {
		end := min(from+math.Floor(t-from+instant)+1, to)
		if l.yearly != nil {
			end = min(end, math.Floor(t+instant)+1)
		}
		if t < cut-instant {
			end = min(end, cut)
		}
		if end > l.closing && t < l.closing+1-instant {
			end = min(end, l.closing+math.Floor(t-l.closing+instant)+1)
		}
		length := end - t
		early, earlyHazard := l.at(t + gauss*length)
		if multiple*(earlyHazard-early*gauss*length-start) > mostHazard {
			break
		}
		steepness := multiple * early
		if t >= l.closing-instant {
			// The force itself soars here, however few die.
			steepness = max(steepness, early)
		}
		if steepness*length > mostHazardPerCell {
			length = mostHazardPerCell / steepness
			early, earlyHazard = l.at(t + gauss*length)
		}
		late, lateHazard := l.at(t + (1-gauss)*length)
		list = append(list,
			node{t - from + gauss*length, length / 2, multiple * early, fast.Exp(multiple * (start - earlyHazard))},
			node{t - from + (1-gauss)*length, length / 2, multiple * late, fast.Exp(multiple * (start - lateHazard))})
		t += length
	}
	_, end := l.at(to)
	return list, math.Exp(multiple * (start - end))
}

// makeWhole scales the forces so that the deaths at the nodes add up to the true chance of dying.
// The quadrature misses it by up to a millionth, which would pass for the risk of a payment that is certain.
func makeWhole(list []node, dying float64) {
	sum := 0.0
	for _, n := range list {
		sum += n.weight * n.alive * n.force
	}
	for i := 0; i < len(list) && sum > 0; i++ {
		list[i].force *= dying / sum
	}
}
