package app

import (
	"slices"
	"time"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/report"
)

// A study draws its figure again each time that it has more to show.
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
				sweep, err = question.OfView(s, view)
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
	const betweenPictures = 50 * time.Millisecond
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

// charts lists every chart of the tab.
func (t *tab) charts() (all []*figure.Figure) {
	for i := range t.figures {
		all = append(all, &t.figures[i])
	}
	for _, e := range t.extras {
		all = append(all, &e.figure)
	}
	return all
}

// chartIndex is the place of the chart on show, or -1 for the overview.
func (t *tab) chartIndex() int {
	return slices.IndexFunc(t.charts(), func(f *figure.Figure) bool { return f.Key == t.chart })
}

func (a *App) showChart(key string) {
	a.chartJob.stop()
	a.chart = key
	if i := a.chartIndex(); i >= 0 {
		a.say(a.charts()[i].Help)
	}
}

func (a *App) nextChart(step int) {
	all := a.charts()
	// The overview stands before the first chart, except when only one chart fits.
	first := -1
	if a.isPresenting() || a.class() != nil {
		first = 0
	}
	pages := len(all) - first
	if i := (max(a.chartIndex(), first)-first+step+pages)%max(pages, 1) + first; i >= 0 && i < len(all) {
		a.showChart(all[i].Key)
	} else {
		a.showChart("")
	}
}

// drawCharts fills the canvas with the chart on show, or with as many of the overview as have room.
func (a *App) drawCharts(c canvas.Canvas) {
	all := a.charts()
	if i := a.chartIndex(); i >= 0 {
		a.drawChart(c, all[i])
		if counter := " " + format.Count(i+1) + "/" + format.Count(len(all)) + " "; c.At(c.Width-len(counter)-2, 0) == '─' {
			c.Text(c.Width-len(counter)-1, 0, counter, canvas.Faint)
		}
		return
	}
	if len(a.figures) == 0 {
		c.Frame("").Centre(c.Height/2-1, "Simulating…", canvas.Faint)
		return
	}
	if c.Height < 16 || a.isPresenting() || len(a.figures) < 2 {
		only := all[0]
		if a.browser() != nil && len(a.figures) > 1 {
			// With the list of keys open, the ruin curve is the one that reads well in little room.
			only = all[1]
		}
		a.drawChart(c, only)
		return
	}
	upper := upperShare(c.Height)
	a.drawChart(c.Part(0, 0, c.Width, upper), all[0])
	lower, across := c.Part(0, upper, c.Width, c.Height-upper), 1
	if c.Width >= 100 && len(a.figures) > 2 {
		across = 2
	}
	for i := range across {
		from, to := i*lower.Width/across, (i+1)*lower.Width/across
		a.drawChart(lower.Part(from, 0, to-from, lower.Height), all[1+i])
	}
}

func (a *App) drawChart(c canvas.Canvas, f *figure.Figure) {
	stale := a.isStale() || a.shown.Result.Paths == 0
	if e := a.extra(f.Key); e != nil {
		stale = e.drawnFor != a.scenario
		if e.drawnFor == nil {
			excuse := "Simulating…"
			if e.failedFor != nil {
				excuse = "Nothing to show"
			}
			c.Frame(f.Title).Centre(c.Height/2-1, excuse, canvas.Faint)
			return
		}
	}
	chart.Draw(c.Dimmed(stale), f)
}
