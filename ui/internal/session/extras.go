package session

import (
	"slices"
	"time"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/report"
)

const betweenPictures = 50 * time.Millisecond

// A study draws its figure again each time that it has more to show. Its runner starts from the scenario's own result.
type studyFunc func(runner *study.Runner, s *scenarios.Resolved, progress func(func() figure.Figure)) (*report.Report, error)

// An Extra is a chart that needs many runs, so it is computed only while on show.
type Extra struct {
	figure  figure.Figure
	compute studyFunc
	// drawnFor is the scenario that the figure is of, and report is set once it is complete.
	drawnFor, failedFor *scenarios.Resolved
	report              *report.Report
}

// awaited stands for a chart until there is something to draw.
func awaited(key, title, help string) figure.Figure {
	f := figure.New(figure.Lines, key, title, help)
	f.Group = figure.ManyRuns
	return f
}

// Sweep charts a measure over a view's axes or, with no measure, is one of the model's standard charts.
func Sweep(view scenarios.View, measure string) *Extra {
	return &Extra{
		figure: awaited(view.Key, view.Title, view.Help),
		compute: func(runner *study.Runner, s *scenarios.Resolved, progress func(func() figure.Figure)) (*report.Report, error) {
			var sweep *study.Sweep
			var err error
			if measure == "" {
				sweep, err = question.OfView(s, runner.Previous, view.Key)
			} else {
				sweep, err = study.NewSweep(s, view, measure)
			}
			if err == nil {
				err = runner.Sweep(sweep, func() { progress(func() figure.Figure { return figure.OfSweep(sweep) }) })
			}
			if err != nil {
				return nil, err
			}
			return report.OfSweep(sweep), nil
		},
	}
}

// Tornado charts how much each input moves a measure.
func Tornado(measure string) *Extra {
	return &Extra{
		figure: awaited("tornado", "Tornado", ""),
		compute: func(runner *study.Runner, s *scenarios.Resolved, progress func(func() figure.Figure)) (*report.Report, error) {
			sensitivity, err := study.NewSensitivity(s, measure, nil)
			if err == nil {
				draw := func() figure.Figure { return figure.OfSensitivity(sensitivity) }
				err = runner.Sensitivity(sensitivity, func() { progress(draw) })
			}
			if err != nil {
				return nil, err
			}
			return report.OfSensitivity(sensitivity), nil
		},
	}
}

// stresses charts what each stress takes from own funds. Ruin is simulated only once all of those are drawn.
func stresses() *Extra {
	return &Extra{
		figure: figure.OfStresses(nil),
		compute: func(runner *study.Runner, s *scenarios.Resolved, progress func(func() figure.Figure)) (*report.Report, error) {
			all, err := study.NewStresses(s, nil)
			if err != nil {
				return nil, err
			}
			all.WantsAllMeasures = true
			draw := func() { progress(func() figure.Figure { return figure.OfStresses(all) }) }
			if err := runner.StressOwnFunds(all, draw); err != nil {
				return nil, err
			}
			if err := runner.StressRuin(all, draw); err != nil {
				return nil, err
			}
			return report.OfStresses(s, all, nil), nil
		},
	}
}

func (e *Extra) stateFor(s *scenarios.Resolved) State {
	switch {
	case e.drawnFor == nil && e.failedFor != nil:
		return Failed
	case e.drawnFor == nil:
		return Awaited
	case e.drawnFor != s:
		return Outdated
	}
	return Current
}

// extras are worked on one at a time.
type extras struct {
	pool *job.Pool
	all  []*Extra
	slot job.Slot
	// computing is the one that the slot last worked on.
	computing *Extra
}

func (x *extras) find(key string) *Extra {
	if i := slices.IndexFunc(x.all, func(e *Extra) bool { return e.figure.Key == key }); i >= 0 {
		return x.all[i]
	}
	return nil
}

// put adds a chart, or changes how it is computed while keeping its last picture.
func (x *extras) put(e *Extra) {
	known := x.find(e.figure.Key)
	if known == nil {
		x.all = append(x.all, e)
		return
	}
	known.compute = e.compute
	known.report = nil
	known.failedFor = nil
}

// compute works on the chart with a key and on no other, given the scenario's own complete run.
func (x *extras) compute(key string, run study.Run) {
	e, s := x.find(key), run.Scenario
	if e != x.computing {
		x.slot.Stop()
	}
	if e == nil || x.slot.IsRunning() || e.failedFor == s || e.drawnFor == s && e.report != nil {
		return
	}
	x.computing = e
	compute := e.compute
	drawn := func(f figure.Figure, r *report.Report) job.Outcome {
		return func() {
			e.figure = f
			e.drawnFor = s
			e.report = r
		}
	}
	x.pool.Start(&x.slot, func(runner *study.Runner, post func(job.Outcome)) (job.Outcome, error) {
		var r *report.Report
		var posted time.Time
		rough, err := question.Rough(s)
		runner.Previous = run.Result
		if err == nil {
			r, err = compute(runner, rough, func(draw func() figure.Figure) {
				if time.Since(posted) > betweenPictures {
					post(drawn(draw(), nil))
					posted = time.Now()
				}
			})
		}
		if err != nil {
			return func() { e.failedFor = s }, err
		}
		return drawn(r.Figures[0], r), nil
	})
}

// Add gives the session a chart of many runs, and returns its key.
func (s *Session) Add(e *Extra) string {
	s.extras.slot.Stop()
	s.extras.put(e)
	return e.figure.Key
}

// ReportOf returns the report behind a chart of many runs, which is nil until that is complete.
func (s *Session) ReportOf(key string) (r *report.Report, isExtra bool) {
	e := s.extras.find(key)
	if e == nil || e.drawnFor != s.Scenario() {
		return nil, e != nil
	}
	return e.report, true
}
