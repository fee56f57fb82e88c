package cli

import (
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/report"
)

type scenarioArgument struct {
	Scenario string `arg:"" help:"A preset's name, a TOML file or a JSON result."`
}

type runCommand struct {
	scenarioArgument `embed:""`
	studyFlags       `embed:""`
	measureFlag      `embed:""`
	Chart            []string `placeholder:"KEY" help:"The charts to draw, or all. A wrong key lists them."`
	PerPath          bool     `help:"Give each path's own results, in CSV, JSON or XLSX."`
}

// start loads the scenario and checks the flags that every study has.
func (f *studyFlags) start(env *environment, name string, measure *string) (s *scenarios.Resolved, precision float64, err error) {
	if s, err = f.load(name); err != nil {
		return nil, 0, err
	}
	if precision, err = f.precision(s, measure); err != nil {
		return nil, 0, err
	}
	return s, precision, f.prepare(env)
}

// A forecaster can say, before it runs, that it will be slow.
type forecaster interface{ Forecast(paths int) string }

func (c *runCommand) Run(env *environment) error {
	s, precision, err := c.start(env, c.Scenario, &c.Measure)
	if err != nil {
		return err
	}
	if model, ok := s.Model.(forecaster); ok {
		env.announce(func() string { return model.Forecast(s.Paths) })
	}
	var r *report.Report
	var notes sim.Notes
	err = env.withRunner(func(runner *study.Runner) (err error) {
		if err := c.checkCharts(runner, s); err != nil {
			return err
		}
		var run study.Run
		notes, err = precisely(s, precision, func(s *scenarios.Resolved) (float64, error) {
			run, err = runner.Run(s)
			return run.Measure(c.Measure).SE, err
		})
		if err != nil {
			return err
		}
		r = report.OfRun(run, c.PerPath)
		return c.drawCharts(runner, run.Scenario, r)
	})
	if err != nil {
		return err
	}
	return c.write(env, r, notes...)
}

// checkCharts refuses an unknown chart before the real run, by a glance at a few paths.
func (c *runCommand) checkCharts(runner *study.Runner, s *scenarios.Resolved) error {
	if len(c.Chart) == 0 {
		return nil
	}
	figures, err := question.Charts(runner, s)
	if err == nil {
		_, err = figure.Choose(figures, c.Chart)
	}
	return err
}

func (c *runCommand) drawCharts(runner *study.Runner, s *scenarios.Resolved, r *report.Report) (err error) {
	if len(c.Chart) == 0 {
		return nil
	}
	for _, view := range s.Views() {
		drawn := figure.Figure{Key: view.Key}
		if slices.Contains(c.Chart, view.Key) || slices.Contains(c.Chart, "all") {
			sweep, err := question.OfView(s, view)
			if err != nil {
				return err
			}
			if err := runner.Sweep(sweep, nil); err != nil {
				return err
			}
			drawn = figure.OfSweep(sweep)
		}
		r.Figures = append(r.Figures, drawn)
	}
	r.Figures, err = figure.Choose(r.Figures, c.Chart)
	r.Shown = len(r.Figures)
	r.Commands[0] += " --chart " + strings.Join(c.Chart, ",")
	return err
}
