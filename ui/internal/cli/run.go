package cli

import (
	"cmp"
	"fmt"
	"slices"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/export"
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
	Knob             string   `placeholder:"KEY" help:"What outcome_by_knob and ruin_by_knob run along (portfolio.size)."`
	PerPath          bool     `help:"Give each path's own results, in CSV, JSON or XLSX."`
}

// start loads the scenario and checks the flags that every study has.
func (f *studyFlags) start(env *environment, name string, measure *string) (s *scenarios.Resolved, wanted question.Precision, err error) {
	if s, err = f.load(name); err != nil {
		return nil, wanted, err
	}
	if wanted, err = f.precision(s, measure); err != nil {
		return nil, wanted, err
	}
	return s, wanted, f.prepare(env)
}

// A forecaster can say, before it runs, that it will be slow.
type forecaster interface{ Forecast(paths int) string }

func (c *runCommand) Run(env *environment) error {
	s, precision, err := c.start(env, c.Scenario, &c.Measure)
	if err != nil {
		return err
	}
	model, canForecast := s.Model.(forecaster)
	if _, isWatched := terminalOf(env.stderr); isWatched && canForecast {
		if forecast := model.Forecast(s.Paths); forecast != "" {
			_, _ = fmt.Fprintln(env.stderr, forecast)
		}
	}
	// Unless it is asked for charts, a text report draws only the first distribution.
	options := sim.Options{MainDistributionOnly: c.Format == export.Text && len(c.Chart) == 0 && c.Knob == ""}
	options.Once = len(c.Chart) == 0 && c.Knob == "" && precision.SE == 0
	var r *report.Report
	var notes sim.Notes
	err = env.withRunner(func(runner *study.Runner) (err error) {
		if err := c.checkCharts(runner, s); err != nil {
			return err
		}
		var run study.Run
		notes, err = precisely(s, precision, func(s *scenarios.Resolved) (float64, error) {
			run, err = runner.RunWith(s, options)
			return run.Measure(c.Measure).SE, err
		})
		if err != nil {
			return err
		}
		r = report.OfRun(run, c.PerPath)
		return c.drawCharts(runner, run, r)
	})
	if err != nil {
		return err
	}
	return c.write(env, r, notes)
}

// checkCharts refuses an unknown chart before the real run, by a glance at a few paths.
func (c *runCommand) checkCharts(runner *study.Runner, s *scenarios.Resolved) error {
	if c.Knob != "" && len(c.Chart) == 0 {
		c.Chart = []string{figure.OutcomeByKnobKey, figure.RuinByKnobKey}
	}
	if len(c.Chart) == 0 {
		return nil
	}
	if c.Knob != "" {
		if err := question.CheckKnob(s, c.Knob); err != nil {
			return fmt.Errorf("--knob: %w", err)
		}
	}
	figures, err := question.Charts(runner, s)
	if err == nil {
		_, err = figure.Choose(figures, c.Chart)
	}
	return err
}

func (c *runCommand) wants(chart string) bool {
	return slices.Contains(c.Chart, chart) || slices.Contains(c.Chart, "all")
}

// alongKnob draws the charts that follow a knob, if they are wanted.
func (c *runCommand) alongKnob(runner *study.Runner, run study.Run) ([]figure.Figure, error) {
	if !c.wants(figure.OutcomeByKnobKey) && !c.wants(figure.RuinByKnobKey) {
		return nil, nil
	}
	s := run.Scenario
	key := cmp.Or(c.Knob, question.DefaultKnob(s))
	present := figure.Setting{Value: question.KnobValue(run, key), Run: run}
	sweep, err := question.AlongKnob(s, key, present.Value, s.Paths)
	if err == nil {
		question.Supply(sweep, run)
		err = question.Deepen(runner, sweep, s.Paths, nil)
	}
	if err != nil {
		return nil, err
	}
	p, _ := s.Find(key)
	knob := figure.Knob{Sweep: sweep, Label: p.Label, Around: present.Value, Present: present}
	return knob.Figures(), nil
}

func (c *runCommand) drawCharts(runner *study.Runner, run study.Run, r *report.Report) error {
	if len(c.Chart) == 0 {
		return nil
	}
	s := run.Scenario
	along, err := c.alongKnob(runner, run)
	if err != nil {
		return err
	}
	r.Figures = append(r.Figures, along...)
	for _, view := range s.Views() {
		drawn := figure.Figure{Key: view.Key}
		if c.wants(view.Key) {
			sweep, err := question.OfView(s, run.Result, view.Key)
			if err != nil {
				return err
			}
			if err := runner.Sweep(sweep, nil); err != nil {
				return err
			}
			drawn = figure.OfSweep(sweep)
			r.AddView(sweep)
		}
		r.Figures = append(r.Figures, drawn)
	}
	err = r.ChooseCharts(c.Chart)
	if c.Knob != "" {
		r.Commands[0] += " --knob " + c.Knob
	}
	return err
}
