package session

import (
	"slices"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/question"
)

// KnobCharts are the outcome and ruin along the knob that is followed, if it has a range.
func (s *Session) KnobCharts() []figure.Figure { return s.ranges.figures }

// FollowedKnob returns that knob's key, and whether its range has paths enough to be read.
func (s *Session) FollowedKnob() (key string, isDrawn bool) {
	r := s.ranges.byKey[s.ranges.key]
	return s.ranges.key, r != nil && r.pass >= refining && !s.ranges.areOutdated
}

// recentre lays out the followed knob's range again, and reports whether it does: only if its points would be others.
func (s *Session) recentre() bool {
	r := s.ranges.byKey[s.ranges.key]
	if r == nil || r.sweep == nil {
		return false
	}
	fresh, err := question.AlongKnob(s.Scenario(), r.key, s.presentSetting(r.key).Value, sim.MaxPaths)
	if err != nil || slices.EqualFunc(fresh.Axes[0].Values, r.sweep.Axes[0].Values, param.Value.Equal) {
		return false
	}
	s.ranges.slot.Stop()
	delete(s.ranges.byKey, r.key)
	return true
}

// keepFollowing has the range of a knob drawn, and marks the scenario on it.
func (s *Session) keepFollowing(wanted Wanted) {
	all, k := &s.ranges, wanted.Knob
	if k.Key == "" || question.CheckKnob(s.Scenario(), k.Key) != nil {
		all.slot.Stop()
		all.key = ""
		all.figures = nil
		return
	}
	all.key = k.Key
	present := s.presentSetting(k.Key)
	r := all.byKey[k.Key]
	if !r.holdsFor(s.Scenario(), present.Value) {
		r = nil
	}
	isWanted := s.wantsPassOf(r, wanted)
	if r == nil || all.running != r || !isWanted {
		all.slot.Stop()
	}
	// The scenario's own first picture comes first, and its paths may serve the range too.
	if isWanted && s.HasPaths() && !all.slot.IsRunning() {
		if r == nil {
			r = all.layOut(s.Scenario(), k.Key, present.Value)
		}
		all.run(r, s.Shown().Result)
	}
	all.areOutdated = r == nil || r.sweep == nil
	if r != nil && r.failed {
		all.figures = nil
	} else if !all.areOutdated {
		along := figure.Knob{Sweep: r.sweep, Label: k.axisLabel(), Around: r.around, IsRough: r.pass < refined}
		along.Present = present
		along.Earlier = s.earlierSetting(k.Key)
		all.figures = along.Figures()
		for i := range all.figures {
			all.figures[i].Refitted = r.hasMoved
		}
	}
}

// wantsPassOf reports whether a range, which may be nil, is worth working on now.
func (s *Session) wantsPassOf(r *knobRange, wanted Wanted) bool {
	isOnShow := wanted.Chart == "" || figure.FollowsKnob(wanted.Chart)
	isIdle := s.IsComplete() && !s.task.slot.IsRunning()
	return r == nil || r.pass == glancing || isOnShow && (r.pass == drawing || r.pass == refining && isIdle)
}

// IsRefining reports whether the only work left is to refine the followed knob's range.
func (s *Session) IsRefining() bool {
	return s.ranges.slot.IsRunning() && s.ranges.running.pass == refining
}

// presentSetting is where a knob stands, with the run there if it has come.
func (s *Session) presentSetting(key string) figure.Setting {
	setting := figure.Setting{Value: question.KnobValue(study.Run{Scenario: s.Scenario(), Result: s.Shown().Result}, key)}
	if !s.IsStale() {
		setting.Run = s.Shown()
	}
	return setting
}

// earlierSetting is where the pinned run or the ghost stands on a knob's range.
func (s *Session) earlierSetting(key string) figure.Setting {
	run, role, differs := s.Earlier()
	if !differs {
		return figure.Setting{}
	}
	isApart := !run.Scenario.DiffersOnlyIn(s.Scenario().Scenario, key)
	return figure.Setting{Value: question.KnobValue(run, key), Run: run, Role: role, IsApart: isApart}
}
