package replay

import (
	"cmp"

	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/incomeprotection/internal/future"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
)

// A Crew is the workers of one run.
type Crew struct {
	batch.Scratch[Worker]
	runner batch.Runner
	Rules  fund.Rules
	// Failure is the first error from replaying the paths. It ends the run when it is next checked.
	Failure error

	// aim is nil unless each path is also drawn shifted, by a distance. Each draw then has a weight.
	aim      *random.Aim
	distance float64
	weights  []float64
}

// NewCrew returns one for a fund with some rules.
func NewCrew(runner batch.Runner, rules fund.Rules, paths *future.Paths) *Crew {
	c := &Crew{runner: runner, Rules: rules}
	c.Scratch = batch.NewScratch(runner, func() *Worker {
		reader := paths.NewReader(runner)
		return &Worker{
			Reader: reader, Fund: fund.New(rules, reader.Lives.Applicants()), Responds: rules.Responds(), IsLinear: rules.IsLinear(), crew: c,
		}
	})
	return c
}

// Visit has one core's worker load each draw of some paths.
func (c *Crew) Visit(core, first, end int, visit func(*Worker)) {
	w := c.Of(core)
	for number := first; number < end; number++ {
		w.Load(number)
		visit(w)
		if c.aim != nil {
			w.loadAimed()
			visit(w)
		}
	}
}

// EachDraw has a worker load every draw of the first paths.
func (c *Crew) EachDraw(paths int, visit func(*Worker)) {
	c.Failure = cmp.Or(c.Failure, c.runner.Chunks(paths, func(core, first, end int) { c.Visit(core, first, end, visit) }))
}

// EachPath does so for their plain draws alone.
func (c *Crew) EachPath(paths int, visit func(*Worker)) {
	err := c.runner.Chunks(paths, func(core, first, end int) {
		w := c.Of(core)
		for number := first; number < end; number++ {
			w.Load(number)
			visit(w)
		}
	})
	c.Failure = cmp.Or(c.Failure, err)
}
