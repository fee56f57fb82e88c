package app

import (
	"slices"
	"time"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/question"
)

// A knobRange is runs along one knob, which hold for as long as no other key changes.
type knobRange struct {
	key      string
	scenario *scenarios.Resolved
	// around is the setting that the runs were laid out for.
	around param.Value
	// sweep is nil until there is something to draw.
	sweep              *study.Sweep
	isComplete, failed bool
	// hasMoved is set, until the next key, if the knob was turned off the end of its last range.
	hasMoved bool
}

func (r *knobRange) holdsFor(s *scenarios.Resolved, value param.Value) bool {
	if r == nil || !r.scenario.DiffersOnlyIn(s.Scenario, r.key) {
		return false
	}
	return r.sweep == nil || value.Equal(r.around) || (&figure.Knob{Sweep: r.sweep}).Reaches(value)
}

// followedKnob is the chosen knob or, while the cursor is elsewhere, the one that last was.
// A student who is making a prediction is not shown the answer.
func (a *App) followedKnob() (knob, bool) {
	if k, ok := a.chosenKnob(); ok {
		a.lastKnob = k
	}
	isPredicting := a.class() != nil && a.class().phase == predicting
	return a.lastKnob, !isPredicting && question.CheckKnob(a.scenario, a.lastKnob.Key) == nil
}

// presentSetting is where a knob stands, with the run there if it has come.
func (a *App) presentSetting(key string) figure.Setting {
	setting := figure.Setting{Value: question.KnobValue(study.Run{Scenario: a.scenario, Result: a.shown.Result}, key)}
	if !a.isStale() {
		setting.Run = a.shown
	}
	return setting
}

// keepFollowing has the range of the chosen knob drawn, and marks the scenario on it.
func (a *App) keepFollowing() {
	k, ok := a.followedKnob()
	if !ok {
		a.followJob.stop()
		a.knobFigures = nil
		return
	}
	present := a.presentSetting(k.Key)
	r := a.ranges[k.Key]
	if !r.holdsFor(a.scenario, present.Value) {
		r = nil
	}
	isUnderWay := r != nil && a.followJob.running && a.following == r
	if !isUnderWay {
		a.followJob.stop()
	}
	// The scenario's own first picture comes first, and its paths may serve the range too.
	canStart := !a.isStale() && a.shown.Result.Paths > 0
	isWanted := a.chartIndex() < 0 || figure.FollowsKnob(a.chart) || r == nil
	if !isUnderWay && canStart && isWanted && (r == nil || !r.isComplete) {
		r = a.follow(k.Key, present.Value, r)
	}
	a.knobFiguresAreStale = r == nil || r.sweep == nil
	if r != nil && r.failed {
		a.knobFigures = nil
	} else if !a.knobFiguresAreStale {
		along := figure.Knob{Sweep: r.sweep, Label: k.axisLabel(), Present: present, Earlier: a.earlierSetting(k.Key)}
		a.knobFigures = along.Figures()
		for i := range a.knobFigures {
			a.knobFigures[i].Refitted = r.hasMoved
		}
	}
}

// earlierSetting is where the pinned run or the ghost stands on a knob's range.
func (a *App) earlierSetting(key string) figure.Setting {
	run, role, differs := a.earlier()
	if !differs {
		return figure.Setting{}
	}
	isApart := !run.Scenario.DiffersOnlyIn(a.scenario.Scenario, key)
	return figure.Setting{Value: question.KnobValue(run, key), Run: run, Role: role, IsApart: isApart}
}

// follow runs a knob's range at a glance and then in full, or finishes one that was left.
func (a *App) follow(key string, around param.Value, r *knobRange) *knobRange {
	if r == nil {
		last := a.ranges[key]
		hasMoved := last != nil && last.scenario.DiffersOnlyIn(a.scenario.Scenario, key)
		r = &knobRange{key: key, scenario: a.scenario, around: around, hasMoved: hasMoved}
		a.ranges[key] = r
	}
	a.following = r
	glancePaths, paths := 160, question.KnobPaths
	if a.Guest {
		glancePaths, paths = 64, 1000
	}
	s, previous, left, gate := r.scenario, a.shown.Result, r.sweep, a.newPass(Awaited)
	around = r.around
	a.start(&a.followJob, func(runner *study.Runner, post func(outcome)) outcome {
		runner.Gate = gate
		// The runner lets go of the scenario's paths after one run, and nothing else may keep them.
		runner.Previous, previous = previous, nil
		sweep, err := question.AlongKnob(s, key, around, paths)
		posted := time.Now()
		show := func() {
			known := snapshot(sweep)
			posted = time.Now()
			post(func(*App) { r.sweep = known })
			gate.relax(Usual)
		}
		showAtTimes := func() {
			if time.Since(posted) > betweenPictures {
				show()
			}
		}
		if err == nil && left != nil && left.Points[len(left.Points)-1].Result != nil {
			sweep = snapshot(left)
		} else if err == nil {
			err = question.Glance(runner, sweep, glancePaths, showAtTimes)
		}
		if err == nil {
			show()
			gate.relax(Spare)
			err = runner.Sweep(sweep, showAtTimes)
		}
		return func(*App) { r.sweep, r.isComplete, r.failed = sweep, true, err != nil }
	})
	return r
}

// snapshot copies a sweep, whose points are still being written.
func snapshot(sweep *study.Sweep) *study.Sweep {
	copied := *sweep
	copied.Points = slices.Clone(sweep.Points)
	return &copied
}
