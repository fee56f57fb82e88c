package inforce

import (
	"context"
	"sync"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
)

// A memo works out each key's value once, for any number of goroutines.
type memo[K comparable, V any] struct {
	mutex sync.Mutex
	known map[K]func() (V, error)
}

func (m *memo[K, V]) get(key K, find func() (V, error)) (V, error) {
	m.mutex.Lock()
	once, ok := m.known[key]
	if !ok {
		if m.known == nil {
			m.known = map[K]func() (V, error){}
		}
		once = sync.OnceValues(find)
		m.known[key] = once
	}
	m.mutex.Unlock()
	return once()
}

// A Study is the papers' rates for one deferred period, which all its kinds share.
type Study struct {
	rates  sickness.Rates
	endAge int
	// extraLapses are by policy year, on top of the last year's, which the rates and the reserves hold.
	extraLapses []float64
	course      *sickness.Course
	moments     *sickness.Moments

	courses  memo[sickness.Pair, *sickness.Course]
	expected memo[studiedStart, []sickness.ExpectedYear]
	worths   memo[studiedEnd, [][]worth]
}

type studiedStart struct {
	sickness.Start
	lapsesLeft int
	further    sickness.Pair
}

type studiedEnd struct {
	age     int
	isLevel bool
}

// NewStudy solves the rates up to an age. lapses are forces by policy year, of which the last carries on.
func NewStudy(runner batch.Runner, rates sickness.Rates, lapses []float64, endAge int) (*Study, error) {
	last := len(lapses) - 1
	rates.Lapse = lapses[last]
	s := &Study{rates: rates, endAge: endAge}
	for _, force := range lapses[:last] {
		s.extraLapses = append(s.extraLapses, force-rates.Lapse)
	}
	var err error
	if s.course, err = s.courseAt(Unchanged); err != nil {
		return nil, err
	}
	s.moments, err = s.course.Moments(runner)
	return s, err
}

func (s *Study) courseAt(further sickness.Pair) (*sickness.Course, error) {
	return s.courses.get(further, func() (*sickness.Course, error) {
		rates := s.rates
		rates.Sickness *= further.Sickness
		rates.Recovery *= further.Recovery
		// The study outlives its run, so no run may cancel this.
		return sickness.NewCourse(batch.NewRunner(context.Background(), nil).Alone(), rates, s.endAge)
	})
}

type studiedKind struct {
	*Study
	entryAge int
	// byClass is by policy year and then class.
	byClass [][]worth
	well    []worth
}

// Kind returns the lives of some ages. With allSickness, reserves value the benefit in the deferred period too.
func (s *Study) Kind(t *Terms, entryAge, endAge int, isLevel, allSickness bool) Kind {
	byAge, _ := s.worths.get(studiedEnd{endAge, isLevel}, func() ([][]worth, error) { return s.value(t, endAge, isLevel, allSickness), nil })
	k := &studiedKind{Study: s, entryAge: entryAge, byClass: byAge[entryAge-sickness.CourseStart:]}
	for _, classes := range k.byClass {
		k.well = append(k.well, classes[0])
	}
	return k
}

func (s *Study) value(t *Terms, endAge int, isLevel, allSickness bool) [][]worth {
	values := func(rates sickness.Totals, whileWaiting, growth float64) []sickness.ByClass {
		return s.moments.ClassValues(endAge-sickness.CourseStart, rates, whileWaiting, t.Interest, growth)
	}
	whileWaiting := 0.0
	if allSickness {
		whileWaiting = 1
	}
	growth := t.escalation(isLevel)
	premium := values(sickness.Totals{sickness.Paying: 1}, 0, growth)
	benefit := values(sickness.Totals{sickness.Claiming: 1}, whileWaiting, growth)
	death := values(sickness.Totals{sickness.Deaths: t.DeathBenefit}, 0, growth)
	costs := sickness.Totals{sickness.Paying: t.WhilePaying, sickness.Claiming: t.WhileClaiming, sickness.Claims: t.PerClaim}
	expenses := values(costs, 0, t.ExpenseInflation)
	byAge := make([][]worth, len(premium))
	for age := range byAge {
		for class := range premium[age] {
			byAge[age] = append(byAge[age], worth{premium[age][class], benefit[age][class], death[age][class], expenses[age][class]})
		}
	}
	return byAge
}

func (k *studiedKind) from(s Start) (start sickness.Start, years int, extraLapses []float64) {
	start = k.course.Rounded(sickness.Start{Age: k.entryAge + s.Elapsed, Claiming: s.Claiming, ClaimYears: s.ClaimYears})
	return start, len(k.well) - 1 - s.Elapsed, k.extraLapses[min(s.Elapsed, len(k.extraLapses)):]
}

func (k *studiedKind) expect(s Start, further sickness.Pair) ([]expectedYear, error) {
	const firstClaimingClass = 2
	start, term, extraLapses := k.from(s)
	all, err := k.expected.get(studiedStart{start, len(extraLapses), further}, func() ([]sickness.ExpectedYear, error) {
		course, err := k.courseAt(further)
		if err != nil {
			return nil, err
		}
		return course.Expect(start, extraLapses), nil
	})
	if err != nil {
		return nil, err
	}
	years := make([]expectedYear, term)
	for t := range years {
		flows, classes := &all[t].Flows, &all[t].Classes
		y := &years[t]
		*y = expectedYear{
			paying: flows[sickness.Paying], claiming: flows[sickness.Claiming], claims: flows[sickness.Claims], deaths: flows[sickness.Deaths],
			healthy: classes[0], waiting: classes[1], ifWaiting: &k.byClass[s.Elapsed+t+1][1],
		}
		for class := 1; class < len(classes); class++ {
			y.sick.add(classes[class], &k.byClass[s.Elapsed+t+1][class])
			if class >= firstClaimingClass {
				y.claimants += classes[class]
			}
		}
	}
	return years, nil
}

func (*studiedKind) tell(g *group, further sickness.Pair) {
	for i := range uint8(g.size) {
		l := g.at(i)
		g.storied.addIf(true, i)
		k := l.Kind.(*studiedKind)
		start, _, extraLapses := k.from(l.Start)
		k.course.Tell(start, int(l.years), extraLapses, further, &l.source, &g.story)
		l.exit = g.story.Exit
		l.died = g.story.Died
		for _, s := range g.story.Spells {
			g.spells = append(g.spells, spell{i, s})
		}
	}
}

func (k *studiedKind) healthy() []worth { return k.well }

func (k *studiedKind) sick(year int, sickYears float64) worth {
	return k.byClass[year][k.course.Class(sickYears)]
}
