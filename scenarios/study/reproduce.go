package study

import (
	"fmt"
	"math"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/sim"
)

// A published figure is flagged when ours is further from it than this many combined standard errors.
const allowedErrors = 3

// A Published is one figure from a study, and the scenario that should give it.
type Published struct {
	Table, Case string
	preset      string
	// settings are KEY=VALUE, separated by spaces.
	settings string
	measure  string
	// solveFor, if set, makes the figure the value of this key at which the measure is the target.
	solveFor string
	target   float64

	Value float64
	// PublishedSE is our standard error scaled to the study's number of paths.
	PublishedSE float64
	Ours        sim.Measure
}

// Differs reports whether the two figures are further apart than both sampling errors allow.
func (p *Published) Differs() bool {
	return !(math.Abs(p.Ours.Value-p.Value) <= allowedErrors*math.Hypot(p.Ours.SE, p.PublishedSE))
}

// A Study is a source and its published figures.
type Study struct {
	Name, Source, Remark string
	// paths is how many the study used.
	paths   int
	Figures []Published
}

// Studies returns the named study, or all of them, not yet run.
func Studies(name string) ([]Study, error) {
	all := []Study{incomeStudy(), officeStudy(), breakUpStudy()}
	for _, s := range all {
		if s.Name == name {
			return []Study{s}, nil
		}
	}
	if name != "" {
		return nil, sim.Invalid("", "%.40q is not a study; use income-protection, life-office or break-up", name)
	}
	return all, nil
}

// Reproduce recomputes every figure of the studies.
func (r *Runner) Reproduce(studies []Study, paths int, seed uint64) error {
	total, done := 0, 0
	for _, s := range studies {
		total += len(s.Figures)
	}
	quiet := reproducer{Runner: *r, paths: paths, seed: seed}
	quiet.Progress = nil
	for _, s := range studies {
		for i := range s.Figures {
			p := &s.Figures[i]
			ours, err := quiet.compute(p)
			if err != nil {
				return err
			}
			ours.Influence = nil
			p.Ours = ours
			p.PublishedSE = ours.SE * math.Sqrt(float64(paths)/float64(s.paths))
			done++
			r.report(float64(done) / float64(total))
		}
	}
	return nil
}

// A reproducer keeps its last run, since figures from one scenario stand together.
type reproducer struct {
	Runner
	paths    int
	seed     uint64
	last     Run
	lastCase string
}

func (r *reproducer) compute(p *Published) (sim.Measure, error) {
	scenario, err := p.scenario(r.paths, r.seed)
	if err != nil {
		return sim.Measure{}, err
	}
	if p.solveFor != "" {
		solve := &Solve{Base: scenario, Goal: Goal{sim.Quantity{Key: p.measure}, p.target}}
		solve.For, _ = scenario.Param(p.solveFor)
		err = r.Solve(solve)
		return solve.Answer(), err
	}
	if r.lastCase != p.preset+p.settings {
		r.lastCase = p.preset + p.settings
		r.last, err = r.measures(scenario, r.paths)
	}
	return r.last.Measure(p.measure), err
}

func (p *Published) scenario(paths int, seed uint64) (*scenarios.Resolved, error) {
	s, err := scenarios.Preset(p.preset)
	if err != nil {
		return nil, err
	}
	settings := fmt.Sprintf("%s %s=%d %s=%d", p.settings, scenarios.PathsKey, paths, scenarios.SeedKey, seed)
	s, err = s.SetAll(strings.Fields(settings))
	if err != nil {
		return nil, err
	}
	return s.Resolve()
}
