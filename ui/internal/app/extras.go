package app

import (
	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/report"
	"slices"
	"time"
)

const betweenPictures = 50 * time.Millisecond

// A study draws its figure again each time that it has more to show. Its runner starts from the scenario's own result.
type studyFunc func(runner *study.Runner, s *scenarios.Resolved, progress func(func() figure.Figure)) (*report.Report, error)

// An extra is a chart that needs many runs, so it is computed only while on show.
type extra struct {
	figure  figure.Figure
	compute studyFunc
	// drawnFor is the scenario that the figure is of, and report is set once it is complete.
	drawnFor, failedFor *scenarios.Resolved
	report              *report.Report
}

// sweepExtra charts a measure over a view's axes or, with no measure, is one of the model's standard charts.
func sweepExtra(view scenarios.View, measure string) *extra {
	return &extra{
		figure: figure.New(figure.Lines, view.Key, view.Title, view.Help),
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

func tornadoExtra(measure string) *extra {
	return &extra{
		figure: figure.New(figure.Bars, "tornado", "Tornado", ""),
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

func (t *tab) extra(key string) *extra {
	if i := slices.IndexFunc(t.extras, func(e *extra) bool { return e.figure.Key == key }); i >= 0 {
		return t.extras[i]
	}
	return nil
}

// putExtra adds a chart, or changes how it is computed while keeping its last picture.
func (t *tab) putExtra(e *extra) {
	if known := t.extra(e.figure.Key); known != nil {
		known.compute, known.report, known.failedFor = e.compute, nil, nil
		return
	}
	t.extras = append(t.extras, e)
}

func (a *App) showExtra(e *extra) {
	a.putExtra(e)
	a.showChart(e.figure.Key)
}

// keepCharting computes the chart on show, once the run itself is complete.
func (a *App) keepCharting() {
	e, s := a.extra(a.chart), a.scenario
	if e == nil || a.chartJob.running || !a.isComplete() || e.failedFor == s || e.drawnFor == s && e.report != nil {
		return
	}
	compute, previous := e.compute, a.shown.Result
	a.start(&a.chartJob, func(runner *study.Runner, post func(outcome)) outcome {
		var r *report.Report
		var posted time.Time
		rough, err := question.Rough(s)
		runner.Previous = previous
		if err == nil {
			r, err = compute(runner, rough, func(draw func() figure.Figure) {
				if time.Since(posted) > betweenPictures {
					f := draw()
					posted = time.Now()
					post(func(*App) { e.figure, e.drawnFor, e.report = f, s, nil })
				}
			})
		}
		return func(a *App) {
			if a.succeeded(err) {
				e.figure, e.drawnFor, e.report = r.Figures[0], s, r
			} else {
				e.failedFor = s
			}
		}
	})
}
