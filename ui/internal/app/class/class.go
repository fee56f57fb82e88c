// Package class takes a student through a lesson, at their own pace or a lecturer's, and shows that lecturer the class.
package class

import (
	"slices"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/app/panel"
	"ruinlab/ui/internal/app/tabs"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/roll"
	"ruinlab/ui/internal/session"
)

// A Phase is a part of a step.
type Phase int

// The phases, in order.
const (
	Predicting Phase = iota
	// Waiting is for the lecturer, once an answer is in.
	Waiting
	Turning
	Explaining
)

// A Class is a lesson in progress.
type Class struct {
	lesson  *lesson.Lesson
	tabs    *tabs.Tabs
	seat    *roll.Seat
	pool    *job.Pool
	solving job.Slot
	progress
}

// progress is what belongs to the present step.
type progress struct {
	// number is the step's, from 0.
	number int
	place  roll.Place
	phase  Phase
	choice int
	// solution is nil until it is known, and for a step that needs none.
	solution    *lesson.Solution
	explanation string
	// year is how far a dealt future has played, and scrolled how many lines of text are above those on show.
	year, scrolled int
	// isStirred is set once a key has been pressed since the answer was revealed.
	isStirred bool
}

// Begin opens the lecturer's step or else, for a student who has returned, the one after their last answer.
func Begin(l *lesson.Lesson, t *tabs.Tabs, seat *roll.Seat, pool *job.Pool) (*Class, error) {
	c := &Class{lesson: l, tabs: t, seat: seat, pool: pool}
	first := seat.Place().Step
	for step := range l.Steps {
		if _, isGiven := seat.AnswerTo(step); isGiven && !seat.IsLed() {
			first = step + 1
		}
	}
	first = min(first, len(l.Steps)-1)
	// A student's working must not start from what an earlier lesson left on the knobs.
	if i := slices.IndexFunc(l.Steps, func(s lesson.Step) bool { return s.Kind == lesson.Calculation }); i >= 0 && !seat.IsLed() {
		if err := t.Open(scenarios.Base(l.Steps[i].Start.ModelName())); err != nil {
			return nil, err
		}
	}
	return c, c.beginStep(first)
}

func (c *Class) beginStep(number int) error {
	c.progress = progress{number: number, place: roll.Place{Step: number}}
	// The solution is of the scenario that is about to be opened.
	defer c.solve()
	if answer, isGiven := c.seat.AnswerTo(number); isGiven {
		c.choice = answer.Choice
		c.phase = c.afterAnswer()
	}
	if c.Step().Kind != lesson.Prediction {
		return nil
	}
	if err := c.tabs.Open(c.Step().Start); err != nil {
		return err
	}
	s := c.tabs.Session()
	s.Unpin()
	// The run before the knob is turned is pinned, so that the change can be seen and explained.
	if c.IsLed() {
		s.Expect()
	} else {
		s.Pin(s.Scenario())
	}
	c.showChart()
	return nil
}

// Resume opens the step again, after the student has been away at the knobs.
func (c *Class) Resume() error { return c.beginStep(c.number) }

// Lesson is the one being taken.
func (c *Class) Lesson() *lesson.Lesson { return c.lesson }

// HasKnob reports whether the step is about the scenario on the screen. Any other has the screen to itself.
func (c *Class) HasKnob() bool { return c.Step().Kind == lesson.Prediction && !c.HasEnded() }

// IsCalculating reports whether a student has yet to type a number for an answer.
func (c *Class) IsCalculating() bool {
	return c.phase == Predicting && c.Step().Kind == lesson.Calculation && !c.IsLeader()
}

// IsUnanswered reports whether the screen must keep back whatever could give the answer away.
func (c *Class) IsUnanswered() bool { return c.phase <= Waiting }

// Next goes on to the next step, and reports whether there is one.
func (c *Class) Next() (more bool, err error) {
	if c.number+1 == len(c.lesson.Steps) {
		return false, nil
	}
	c.End()
	return true, c.beginStep(c.number + 1)
}

// End leaves the scenario to the student.
func (c *Class) End() {
	c.solving.Stop()
	if s := c.tabs.Session(); c.IsLed() && !s.IsComplete() {
		// The run that was expected will not now come.
		s.Pause()
	}
	c.tabs.Session().Unpin()
	c.tabs.Current.Gallery.Show("")
	c.tabs.Current.Player.Close()
}

// Step is the present one.
func (c *Class) Step() *lesson.Step { return &c.lesson.Steps[c.number] }

// Phase is how far the step has got.
func (c *Class) Phase() Phase { return c.phase }

// Exercise is the step's knob, and the measures that it speaks of or else the headline.
func (c *Class) Exercise() *panel.Exercise {
	s := c.tabs.Session()
	e := &panel.Exercise{Measures: c.Step().Measures}
	if len(e.Measures) == 0 {
		e.Measures = []string{study.Headline}
	}
	if c.IsUnanswered() {
		// The first is what is asked about. The others explain it, and so would answer it.
		e.Measures = e.Measures[:1]
	}
	knobs := s.Knobs()
	if i := session.FindKnob(knobs, c.Step().Knob); i >= 0 {
		e.Knob = knobs[i]
	} else {
		e.Knob.Param, _ = s.Scenario().Find(c.Step().Knob)
	}
	return e
}

// showChart keeps back, until the prediction is made, any chart that could give away the answer: all but those of the run by year.
func (c *Class) showChart() {
	key := c.Step().Chart
	f := c.tabs.Session().Chart(key)
	if c.IsUnanswered() && (f == nil || !f.IsByYear()) || c.IsResting() && figure.Find(c.tabs.Session().RunCharts(), key) < 0 {
		key = ""
	}
	c.tabs.Current.Gallery.Show(key)
}

// target is the value to turn the knob to, within the limits.
func (c *Class) target() param.Value {
	step := c.Step()
	if step.Knob == scenarios.PathsKey {
		return param.NumberValue(min(step.To.Number, float64(c.tabs.Session().Limits().MaxPaths)))
	}
	return step.To
}

// IsAtTarget reports whether the knob has been turned as the step asks.
func (c *Class) IsAtTarget() bool { return c.Exercise().Knob.Get().Equal(c.target()) }

// StopAtTarget keeps a turn from stepping over the target.
func (c *Class) StopAtTarget(turned scenarios.Scenario, from float64) scenarios.Scenario {
	key := c.Step().Knob
	target := c.target()
	s, err := turned.Resolve()
	if err != nil || target.Kind != param.KindNumber {
		return turned
	}
	steppedOver := (from-target.Number)*(s.CurrentValue(key, nil)-target.Number) < 0
	if !steppedOver {
		return turned
	}
	stopped, _ := turned.With(key, target)
	return stopped
}

// Watch explains the step when its time comes. At a student's own pace, that of a prediction is once the knob is at its target.
func (c *Class) Watch() {
	s, step := c.tabs.Session(), c.Step()
	c.reveal()
	if !c.HasKnob() {
		return
	}
	if c.IsUnanswered() {
		// The step's charts are known only once its run has begun.
		c.showChart()
	}
	before, isPinned := s.Pinned()
	if c.phase != Turning || !s.IsComplete() || !isPinned || !c.IsAtTarget() {
		return
	}
	// The explanation speaks of both runs, so the chart must hold both whole.
	s.Refit()
	s.ForgetRefits()
	text, unmet := step.Explain(before, s.Shown())
	answer, isGiven := c.seat.AnswerTo(c.number)
	c.phase = Explaining
	c.explanation = c.verdict(answer, isGiven, unmet) + text
}
