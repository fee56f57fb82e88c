package session

import (
	"slices"
	"time"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/question"
)

// A pass is one run at each point of a range, on more paths than the last.
type pass int

const (
	// glancing gives a picture at once, and drawing one that can be read.
	glancing pass = iota
	drawing
	// refining has the scenario's own paths, and is done only while nothing else is.
	refining
	refined
)

var urgencies = [...]job.Urgency{glancing: job.Awaited, drawing: job.Spare, refining: job.Spare}

// A knobRange is runs along one knob, which hold for as long as no other key changes.
type knobRange struct {
	key      string
	scenario *scenarios.Resolved
	// around is the setting that the runs were laid out for.
	around param.Value
	// sweep is nil until there is something to draw.
	sweep  *study.Sweep
	pass   pass
	failed bool
	// hasMoved is set if the knob was turned off the end of its last range.
	hasMoved bool
}

func (r *knobRange) holdsFor(s *scenarios.Resolved, value param.Value) bool {
	if r == nil || !r.scenario.DiffersOnlyIn(s.Scenario, r.key) {
		return false
	}
	return r.sweep == nil || value.Equal(r.around) || (&figure.Knob{Sweep: r.sweep}).Reaches(value)
}

// ranges are those of the knobs that have been chosen.
type ranges struct {
	pool *job.Pool
	// paths are the most at each point, in each pass.
	paths [refined]int
	byKey map[string]*knobRange
	slot  job.Slot
	// running is the range that the slot last worked on.
	running *knobRange
	// key is that of the knob which is followed, or empty.
	key string
	// figures are of that knob's range or, if they are outdated, of the last one that was drawn.
	figures     []figure.Figure
	areOutdated bool
}

func newRanges(pool *job.Pool, limits Limits) ranges {
	r := ranges{pool: pool, paths: [...]int{glancing: 160, drawing: 2000, refining: 50_000}, byKey: map[string]*knobRange{}}
	if limits.Guest {
		r.paths[glancing], r.paths[drawing] = 64, 1000
	}
	return r
}

// layOut starts a knob's range afresh.
func (all *ranges) layOut(s *scenarios.Resolved, key string, around param.Value) *knobRange {
	last := all.byKey[key]
	hasMoved := last != nil && last.scenario.DiffersOnlyIn(s.Scenario, key)
	all.byKey[key] = &knobRange{key: key, scenario: s, around: around, hasMoved: hasMoved}
	return all.byKey[key]
}

// run starts a range's next pass, or takes up one that was left.
func (all *ranges) run(r *knobRange, previous *sim.Result) {
	all.running = r
	sweep, paths, gate := r.sweep, all.paths[r.pass], all.pool.NewPass(urgencies[r.pass])
	all.pool.Start(&all.slot, func(runner *study.Runner, post func(job.Outcome)) (job.Outcome, error) {
		runner.Gate = gate
		// The runner lets go of the scenario's paths after one run, and nothing else may keep them.
		runner.Previous, previous = previous, nil
		var err error
		if sweep == nil {
			sweep, err = question.AlongKnob(r.scenario, r.key, r.around, all.paths[refining])
		}
		posted := time.Now()
		if err == nil {
			sweep = snapshot(sweep)
			err = question.Deepen(runner, sweep, paths, func() {
				if time.Since(posted) > betweenPictures {
					partial := snapshot(sweep)
					post(func() { r.sweep = partial })
					posted = time.Now()
					gate.Relax(job.Usual)
				}
			})
		}
		return func() {
			r.sweep = sweep
			r.failed = err != nil
			r.pass++
			if r.failed || paths >= sweep.Base.Paths {
				r.pass = refined
			}
		}, nil
	})
}

// snapshot copies a sweep, whose points are still being written.
func snapshot(sweep *study.Sweep) *study.Sweep {
	copied := *sweep
	copied.Points = slices.Clone(sweep.Points)
	return &copied
}
