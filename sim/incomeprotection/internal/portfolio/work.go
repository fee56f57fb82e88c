package portfolio

import (
	"context"
	"fmt"

	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
)

const (
	// Limits on following every life: lives over all paths, and entrants held in memory on one.
	maxExactLives    = 20e9
	maxExactEntrants = 50_000
	// For forecasts of running time, from BenchmarkExactLives on two cores.
	livesPerSecond       = 9e6
	durationCost         = 2
	leastSecondsForecast = 2
)

// ThinningKey is the key that asks for the method Restarted.
const ThinningKey = "study.thinning"

// Work is what an engine does on each path.
type Work struct {
	// Followed is how many lives are followed one by one. That is all of them if IsExact.
	Followed int
	IsExact  bool
	// manner names the engine, for a note.
	manner string
	// isThin is set if pooling needs more lives followed than it may have.
	isThin bool
	// queued is how many applicants' histories are held in memory.
	queued int
}

// Name is "exact" or "pooled".
func (w Work) Name() string {
	if w.IsExact {
		return "exact"
	}
	return "pooled"
}

// Check refuses a run that would take too long, or too much memory.
func (p *Portfolio) Check(paths int) error {
	key, remedy := "simulation.engine", "auto"
	if p.spec.Method == Restarted {
		key, remedy = ThinningKey, "correct"
	}
	switch {
	case float64(p.Work.Followed)*float64(paths) > maxExactLives:
		return sim.Invalid(key, "following %d lives on each of %d paths is past the limit of 20 billion; "+
			"use %q, a smaller portfolio.size or fewer paths", p.Work.Followed, paths, remedy)
	case p.Work.queued > maxExactEntrants:
		return sim.Invalid("simulation.engine", `"exact" can follow 50,000 entrants when new_business.strategy is "solvency-led"; `+
			`use "auto" or a smaller portfolio.size`)
	}
	return nil
}

// WorkNotes say which engine ran, and if it is not the one asked for, or will be slow.
func (p *Portfolio) WorkNotes(paths int) (notes sim.Notes) {
	switch w := p.Work; {
	case !w.IsExact:
		notes = append(notes, sim.Remark("Engine: pooled, %s. It follows %d lives on each path.", w.manner, w.Followed))
	case p.spec.Method == Pooled:
		notes = append(notes, sim.Remark("There are too few lives to pool, so the exact engine ran %s.", w.manner))
	default:
		notes = append(notes, sim.Remark("Engine: exact, %s. It follows every life.", w.manner))
	}
	if p.Work.isThin && !p.Work.IsExact {
		notes = append(notes, sim.Warning("simulation.engine",
			`Claims are so rare that pooling may misstate the tails. Set simulation.engine to "exact" to follow every life.`))
	}
	if forecast := p.forecast(paths); forecast != "" {
		notes = append(notes, sim.Note{Text: forecast})
	}
	return notes
}

func (p *Portfolio) forecast(paths int) string {
	seconds := float64(p.Work.Followed) * float64(paths) / livesPerSecond
	if p.spec.Rates.ByDuration {
		seconds *= durationCost
	}
	if seconds < leastSecondsForecast {
		return ""
	}
	return fmt.Sprintf("The %s engine follows %d lives one by one on each path: about %.0f s on two cores.",
		p.Work.Name(), p.Work.Followed, seconds)
}

// Forecast says how long a run will take, if that is more than a moment.
func Forecast(r Request, paths int) string {
	// A book is too slow to solve twice, and pooled it is never slow to run.
	if !r.IsLikeLives() && !r.Method.isExact() {
		return ""
	}
	a, err := New(reuse.New(batch.NewRunner(context.Background(), nil), nil), r)
	if err != nil || a.Stressed.Value().Check(paths) != nil {
		return ""
	}
	return a.Stressed.Value().forecast(paths)
}
