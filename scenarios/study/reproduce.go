package study

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ruinlab/internal/want"
	"ruinlab/scenarios"
	"ruinlab/sim"
)

// A job is one scenario, run or solved once for all the figures that come from it.
type job struct {
	scenario *scenarios.Resolved
	// draws is the same for jobs that can share their paths.
	draws    string
	requests []request
}

// A request is a figure of a job, and where it goes.
type request struct {
	reading
	record func(ours sim.Measure, paths int)
}

// An agenda gathers jobs. Its first error ends the gathering.
type agenda struct {
	paths int
	seed  uint64
	jobs  []*job
	// known has the jobs that are not solves, by their commands.
	known map[string]*job
	err   error
}

func (a *agenda) add(s Setup, record func(sim.Measure, int)) {
	scenario, err := s.Scenario(a.paths, a.seed)
	if a.err = cmp.Or(a.err, err); a.err != nil {
		return
	}
	command := scenario.Command()
	j := a.known[command]
	if j == nil || s.reading.Solve != "" {
		j = &job{scenario: scenario, draws: drawsOf(scenario)}
		a.jobs = append(a.jobs, j)
	}
	if s.reading.Solve == "" {
		a.known[command] = j
	}
	j.requests = append(j.requests, request{s.reading, record})
}

// drawsOf only orders the jobs, so a wrong guess costs only time.
func drawsOf(s *scenarios.Resolved) string {
	draws := s.ModelName()
	for _, p := range s.Changes() {
		section, _, _ := strings.Cut(p.Key, ".")
		if slices.Contains([]string{"simulation", "economy", "portfolio", "study"}, section) {
			draws += " " + p.Key + "=" + p.Get().String()
		}
	}
	return draws
}

// Reproduce recomputes every figure of the studies, and runs the cases of every finding.
func (r *Runner) Reproduce(studies []Study, paths int, seed uint64) error {
	a := agenda{paths: paths, seed: seed, known: map[string]*job{}}
	for _, s := range studies {
		for i := range s.Figures {
			for p := &s.Figures[i]; p != nil; p = p.AsComputed {
				a.add(p.Setup, p.record)
			}
		}
		for _, f := range s.Findings {
			for i, c := range f.Cases {
				a.add(c.Setup, func(ours sim.Measure, _ int) { f.Cases[i].Ours = ours })
			}
		}
	}
	if a.err != nil {
		return a.err
	}
	slices.SortStableFunc(a.jobs, func(x, y *job) int { return cmp.Compare(x.draws, y.draws) })
	quiet := *r
	quiet.Progress = nil
	for i, j := range a.jobs {
		if err := quiet.do(j); err != nil {
			return err
		}
		r.report(float64(i+1) / float64(len(a.jobs)))
	}
	return nil
}

func (r *Runner) do(j *job) error {
	if first := j.requests[0]; first.Solve != "" {
		solve := &Solve{Base: j.scenario, Goal: Goal{sim.Quantity{Key: first.Measure}, first.Target}}
		solve.For, _ = j.scenario.Param(first.Solve)
		err := r.Solve(solve)
		answer := solve.Answer()
		if !solve.Found {
			answer.Value = math.NaN()
		}
		first.record(answer, j.scenario.Paths)
		return err
	}
	run, err := r.run(j.scenario, j.detail().In(j.scenario.Options()))
	if err != nil {
		return err
	}
	for _, w := range j.requests {
		w.record(w.from(run), j.scenario.Paths)
	}
	return nil
}

// detail is the least that holds all the job's figures.
func (j *job) detail() want.Detail {
	detail := want.Ruin
	for _, r := range j.requests {
		switch {
		case r.Year > 0:
			return want.Everything
		case r.reading != reading{Measure: Headline}:
			detail = want.Measures
		}
	}
	return detail
}
