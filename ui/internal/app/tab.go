package app

import (
	"slices"
	"strings"
	"time"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/report"
)

const longestUndo = 200

// A tab is one model's scenario and what is known of it.
type tab struct {
	title      string
	scenario   *scenarios.Resolved
	undo, redo []*scenarios.Resolved

	// shown is the latest result, which may be of an earlier scenario or on some of the paths.
	shown study.Run
	// attempted is the scenario that was last set running, and took is how long it ran.
	attempted *scenarios.Resolved
	took      time.Duration
	pinned    *study.Run
	ghost     *ghost
	// changes are from the pinned run or the ghost.
	changes map[string]sim.Measure
	figures []figure.Figure
	frames  map[string]*heldFrame
	extras  []*extra

	ranges   map[string]*knobRange
	lastKnob knob
	// knobFigures are of the followed knob's range or, if they are stale, of the last one that was drawn.
	knobFigures         []figure.Figure
	knobFiguresAreStale bool
	reading             reading
	// warningsRead holds the gist of each.
	warningsRead map[string]bool

	// chart is the key of the chart on show, or empty for the overview.
	chart string
	// measure is the one that goals, sweeps and the tornado are about.
	measure string
	cursor  int
	// swept is the first axis of the last sweep.
	swept scenarios.Axis
}

func newTab(title string, s *scenarios.Resolved) *tab {
	t := &tab{
		title: title, measure: study.Headline, cursor: 1,
		frames: map[string]*heldFrame{}, ranges: map[string]*knobRange{}, warningsRead: map[string]bool{},
	}
	t.setScenario(s)
	return t
}

func (t *tab) isStale() bool { return t.shown.Scenario != t.scenario }

func (t *tab) isComplete() bool { return !t.isStale() && t.shown.Result.Paths == t.scenario.Paths }

// isRunningLong reports whether the result on show is part of a run that has been going for a while.
func (t *tab) isRunningLong() bool {
	const longRun = time.Second / 2
	return !t.isStale() && !t.isComplete() && t.took > longRun
}

func (t *tab) setScenario(s *scenarios.Resolved) {
	t.scenario = s
	if t.ghost != nil && !t.ghost.isTurnOf(s) {
		t.ghost = nil
	}
	if _, err := s.Measure(t.measure); err != nil {
		t.measure = study.Headline
	}
	for _, view := range s.Views() {
		t.putExtra(sweepExtra(view, ""))
	}
}

// admit puts a scenario from outside under the app's limits.
func (a *App) admit(s *scenarios.Resolved) (*scenarios.Resolved, error) {
	// The paths asked for are kept, though an economy file may allow fewer, for when that file is changed.
	asked, _ := s.Find(scenarios.PathsKey)
	s, err := study.WithPaths(s, min(int(asked.Get().Number), a.MaxPaths))
	if err != nil || !a.Guest {
		return s, err
	}
	return s.ForGuests().Resolve()
}

// adopt makes a scenario the tab's, so that it can be undone.
func (a *App) adopt(s *scenarios.Resolved) {
	a.taskJob.stop()
	a.undo = append(a.undo[max(len(a.undo)-longestUndo, 0):], a.scenario)
	a.redo = nil
	a.setScenario(s)
}

// open shows a scenario on its model's tab.
func (a *App) open(s *scenarios.Resolved) {
	a.switchTo(slices.IndexFunc(a.tabs, func(t *tab) bool { return t.scenario.ModelName() == s.ModelName() }))
	a.adopt(s)
	a.ghost = nil
	clear(a.frames)
	if s.Read != nil {
		a.say(report.Reading(s.Read) + " Press n to see how its columns were used.")
	} else if len(s.Notes) > 0 {
		a.say(s.Notes[0])
	}
}

func (a *App) switchTo(i int) {
	if a.tab != nil && a.tab != a.tabs[i] {
		a.runJob.stop()
		a.chartJob.stop()
		a.followJob.stop()
		a.taskJob.stop()
		if a.browser() != nil {
			a.screen = exploring{}
		}
		if !a.isComplete() {
			a.attempted = nil
		}
	}
	a.tab = a.tabs[i]
}

// resolve checks a changed scenario against itself and the app's limits.
func (a *App) resolve(changed scenarios.Scenario) (*scenarios.Resolved, error) {
	s, err := changed.Resolve()
	if err == nil && s.Paths > a.MaxPaths {
		err = sim.Invalid(scenarios.PathsKey, "this server allows up to %s", format.Count(a.MaxPaths))
	}
	return s, err
}

// change adopts a change to one key. Files are read in the background.
func (a *App) change(k knob, changed scenarios.Scenario) error {
	if scenarios.ReadsFiles(k.Key) && !a.Guest {
		a.read(changed, func(s scenarios.Scenario) (*scenarios.Resolved, error) { return s.Rereading().Resolve() })
		return nil
	}
	s, err := a.resolve(changed)
	if err != nil {
		return err
	}
	if k.differsBetween(a.scenario, s) {
		a.beginTurn(k)
		a.adopt(s)
	}
	return nil
}

func (a *App) stepBack(from, to *[]*scenarios.Resolved, verb string) {
	if len(*from) == 0 {
		a.say("There is nothing to " + verb + ".")
		return
	}
	a.taskJob.stop()
	last := len(*from) - 1
	s := (*from)[last]
	*from = (*from)[:last]
	*to = append(*to, a.scenario)
	a.setScenario(s)
}

// keepRunning starts a run if the scenario has changed.
func (a *App) keepRunning() {
	if a.attempted == a.scenario {
		return
	}
	a.chartJob.stop()
	s := a.scenario
	t := a.tab
	began := time.Now()
	previous, gate := a.shown.Result, a.newPass(Awaited)
	a.attempted = s
	a.start(&a.runJob, func(runner *study.Runner, post func(outcome)) outcome {
		show := func(result *sim.Result) outcome {
			took := time.Since(began)
			return func(*App) {
				t.shown = study.Run{Scenario: s, Result: result}
				t.took = took
				t.redraw()
			}
		}
		options := s.Options()
		options.Gate = gate
		// Only the run may keep the last one's paths, so that they are freed as soon as it has read them.
		options.Previous, previous = previous, nil
		options.Progress = func(partial *sim.Result) {
			post(show(partial))
			if partial.Paths > 0 {
				gate.relax(Usual)
			}
		}
		result, err := s.Model.Run(runner.Context, options)
		if err != nil {
			return failed(err)
		}
		return show(result)
	})
}

// redraw remakes the charts and differences from the shown run and the earlier one.
func (t *tab) redraw() {
	if t.shown.Result == nil {
		return
	}
	var earlier figure.Earlier
	t.changes = nil
	if run, role, ok := t.earlier(); ok {
		earlier = figure.Earlier{Result: run.Result, Role: role}
		both := study.Comparison{Runs: []study.Run{run, t.shown}}
		t.changes = map[string]sim.Measure{}
		for _, q := range both.Measures() {
			t.changes[q.Key] = both.Difference(1, q.Key)
		}
	}
	if t.shown.Result.Paths == 0 && len(t.figures) > 0 {
		// Closed-form figures come first; the old pictures stay until there are paths.
		return
	}
	t.figures = figure.OfResult(t.shown.Result, earlier)
	target := t.shown.Scenario.Briefing().Target
	for i := range t.figures {
		t.figures[i].Aim(target)
	}
	t.holdFrames()
}

func (t *tab) pin(run study.Run) {
	run = withoutPaths(run)
	t.pinned = &run
	t.redraw()
}

func (t *tab) unpin() {
	t.pinned = nil
	t.ghost = nil
	t.redraw()
}

// notes keeps the last run's while the next is under way, so that the header does not flicker.
func (t *tab) notes() sim.Notes {
	return study.Run{Scenario: t.scenario, Result: t.shown.Result}.Notes()
}

func paragraphs(texts []string) string { return strings.Join(texts, "\n\n") }
