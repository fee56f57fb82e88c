package incomeprotection

import (
	"context"
	"fmt"

	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
)

const (
	// Following every life is as quick as pooling up to this many years lived on a path.
	exactYears   = 4500
	fewestPooled = 128
	mostExact    = 300
	// Limits on the exact engine: lives over all paths, and entrants held in memory on one.
	maxExactLives    = 20e9
	maxExactEntrants = 50_000
	// For forecasts of running time, from BenchmarkExactLives on two cores.
	livesPerSecond       = 9e6
	durationCost         = 2
	leastSecondsForecast = 2
)

func (p *plan) chooseEngine() {
	p.chooseSamples()
	longest := 0
	poolable := false
	for i := range p.books {
		b := &p.books[i]
		longest = max(longest, b.term)
		for t, lives := range b.intake {
			poolable = poolable || lives > b.samples[t]
		}
	}
	small := p.lives <= min(max(exactYears/longest, fewestPooled), mostExact)
	p.exact = p.askedEngine() == Exact || !poolable || (p.Engine == Auto && small)
}

func (p *plan) engine() Engine {
	if p.exact {
		return Exact
	}
	return Pooled
}

// followed is how many lives are followed one by one on each path.
func (p *plan) followed() (lives int) {
	if p.whole != nil {
		return p.whole.followed()
	}
	if p.exact {
		return p.lives
	}
	for i := range p.books {
		for t, n := range p.books[i].intake {
			lives += min(n, p.books[i].samples[t])
		}
	}
	return lives
}

func (p *plan) checkWork(paths int) error {
	isTooMuch := float64(p.followed())*float64(paths) > maxExactLives
	switch {
	case isTooMuch && p.Slips.RestartedThinning:
		return sim.Invalid(thinningKey, `following %d lives on each of %d paths is past the limit of 20 billion; `+
			`use "correct", a smaller portfolio.size or fewer paths`, p.followed(), paths)
	case isTooMuch:
		return sim.Invalid("simulation.engine", `following %d lives on each of %d paths is past the limit of 20 billion; `+
			`use "auto", a smaller portfolio.size or fewer paths`, p.followed(), paths)
	case p.exact && p.NewBusiness.Strategy == SolvencyLed && p.lives-int(p.size) > maxExactEntrants:
		return sim.Invalid("simulation.engine", `"exact" can follow 50,000 entrants when new_business.strategy is "solvency-led"; `+
			`use "auto" or a smaller portfolio.size`)
	}
	return nil
}

var thinSampleWarning = sim.Warning("simulation.engine",
	`Claims are so rare that pooling may misstate the tails. Set simulation.engine to "exact" to follow every life.`)

// engineNotes says when the engine is not the one asked for, or will be slow.
func (p *plan) engineNotes(paths int) (notes sim.Notes) {
	if p.exact && p.Engine == Pooled {
		notes = append(notes, sim.Remark("There are too few lives to pool, so the exact engine ran."))
	}
	if !p.exact && p.isThinlySampled {
		notes = append(notes, thinSampleWarning)
	}
	forecast := p.forecast(paths)
	if forecast != "" {
		notes = append(notes, sim.Note{Text: forecast})
	}
	return notes
}

func (p *plan) forecast(paths int) string {
	seconds := float64(p.followed()) * float64(paths) / livesPerSecond
	if p.Lives.Basis == ByDuration {
		seconds *= durationCost
	}
	if seconds < leastSecondsForecast {
		return ""
	}
	return fmt.Sprintf("The %s engine follows %d lives one by one on each path: about %.0f s on two cores.",
		p.engine(), p.followed(), seconds)
}

// Forecast says which engine a run will use and how long it will take, if that is more than a moment.
func (m *Model) Forecast(paths int) string {
	// A book is too slow to solve twice, and pooled it is never slow to run.
	if m.needsBook() && m.Engine != Exact || m.Validate() != nil {
		return ""
	}
	p, err := newPlan(batch.NewRunner(context.Background(), nil), m, nil)
	if err != nil || p.checkWork(paths) != nil {
		return ""
	}
	return p.forecast(paths)
}
