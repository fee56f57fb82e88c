package app

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/lesson"
)

type phase int

const (
	predicting phase = iota
	turning
	explaining
)

// A class is a lesson in progress.
type class struct {
	*lesson.Lesson
	number      int
	phase       phase
	choice      int
	right       int
	explanation string
	// isPresented shows one large figure in place of the knobs.
	isPresented bool
}

func (c *class) step() *lesson.Step { return &c.Steps[c.number] }

// measures are those that the step speaks of, or else the headline.
func (c *class) measures() []string {
	if len(c.step().Measures) == 0 {
		return []string{study.Headline}
	}
	return c.step().Measures
}

func (a *App) chooseLesson() {
	items := lesson.Catalogue()
	if own := a.Lesson; own != nil && !slices.Contains(lesson.Names(), own.Name) {
		items = append([]scenarios.Info{{Name: "this class", Title: own.Title}}, items...)
	}
	a.pick("Lessons", items, func(name string) {
		if name == "this class" {
			a.beginLesson(a.Lesson)
		} else if l, err := lesson.BuiltIn(name); a.succeeded(err) {
			a.beginLesson(l)
		}
	})
}

func (a *App) beginLesson(l *lesson.Lesson) {
	a.beginStep(&class{Lesson: l})
}

func (a *App) beginStep(c *class) {
	a.endLesson()
	s, err := a.admit(c.step().Start)
	if !a.succeeded(err) {
		return
	}
	a.open(s)
	a.unpin()
	// The run before the knob is turned is pinned, so that the change can be seen and explained.
	a.pinLater(s)
	a.screen = c
	a.chart = c.step().Chart
	if c.hidesChart() {
		a.chart = ""
	}
	a.notice = notice{}
}

// hidesChart reports whether the step's chart is of many runs, and would give away the answer that is being predicted.
func (c *class) hidesChart() bool {
	if c.phase != predicting {
		return false
	}
	key := c.step().Chart
	return figure.FollowsKnob(key) || slices.ContainsFunc(c.step().Start.Views(), func(v scenarios.View) bool { return v.Key == key })
}

func (c *class) predict(a *App) {
	c.phase = turning
	a.chart = c.step().Chart
}

func (a *App) endLesson() {
	if a.class() != nil {
		a.pinJob.stop()
		a.unpin()
		a.screen = exploring{}
		a.chart = ""
	}
}

// target is the value to turn the knob to, within the app's limits.
func (a *App) target() param.Value {
	step := a.class().step()
	if step.Knob == scenarios.PathsKey {
		return param.NumberValue(min(step.To.Number, float64(a.MaxPaths)))
	}
	return step.To
}

// stopAtTarget keeps a turn from stepping over the lesson's target.
func (a *App) stopAtTarget(turned scenarios.Scenario, from float64) scenarios.Scenario {
	key := a.class().step().Knob
	target := a.target()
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

func (a *App) isAtTarget() bool {
	k, _ := a.scenario.Find(a.class().step().Knob)
	return k.Get().Equal(a.target())
}

// followLesson explains the step once the knob is at its target and the run is complete.
func (a *App) followLesson() {
	c := a.class()
	if c == nil || c.phase != turning || !a.isComplete() || a.pinned == nil || !a.isAtTarget() {
		return
	}
	// The explanation speaks of both runs, so the chart must hold both whole.
	a.refit()
	a.forgetRefits()
	text, unmet := c.step().Explain(*a.pinned, a.shown)
	verdict := fmt.Sprintf("Not quite: the answer is %q. ", c.step().Choices[c.step().Answer])
	if c.choice == c.step().Answer {
		verdict = "Right. "
		c.right++
	}
	if len(unmet) > 0 {
		verdict = "This run did not go as the lesson expects (" + unmet[0] + "), so read on with care. "
	}
	c.phase = explaining
	c.explanation = verdict + text
}

// press takes the keys that belong to the lesson, and reports whether it did.
func (c *class) press(a *App, pressed tea.KeyMsg) bool {
	name := pressed.String()
	choices := len(c.step().Choices)
	isEnter := key.Matches(pressed, enterKey)
	switch {
	case c.phase == turning:
		// An early Enter is meant for the explanation, which has not come yet.
		return isEnter && a.isAtTarget()
	case c.phase == predicting && len(name) == 1 && name[0] >= '1' && int(name[0]-'1') < choices:
		c.choice = int(name[0] - '1')
		c.predict(a)
	case c.phase == predicting && isEnter:
		c.predict(a)
	case c.phase == predicting && strings.Contains(" up down k j ", " "+name+" "):
		c.choice = (c.choice + directions[name] + choices) % choices
	case isEnter && c.number+1 < len(c.Steps):
		a.beginStep(&class{Lesson: c.Lesson, number: c.number + 1, right: c.right, isPresented: c.isPresented})
	case isEnter:
		a.endLesson()
		a.say(fmt.Sprintf("That was the last step: you predicted %d of %d. The knobs are yours now; L lists the other lessons.",
			c.right, len(c.Steps)))
	default:
		// The knob stays where it is until it is the student's turn.
		return directions[name] != 0 && !slices.Contains([]string{"tab", "shift+tab", ",", "."}, name)
	}
	return true
}

func (c *class) hints() []hint {
	hints := [...][]hint{
		predicting: {{"↑↓", "choose"}, {"enter", "predict"}},
		turning:    {{"←→", "turn"}, {"enter", "type"}, {"tab", "chart"}},
		explaining: {{"enter", "go on"}, {"tab", "chart"}},
	}[c.phase]
	return append(hints, hint{"G", "glossary"})
}

// layOut gives the lesson's text the rows that the line of help has elsewhere.
func (c *class) layOut(a *App) layout {
	const fewestLines, fewestChartRows = 5, 8
	body := a.body()
	body.height += a.footRows()
	lines, _ := c.lines(a, a.width-4)
	panels, text := body.splitRows(max(body.height-max(len(lines), fewestLines)-2, fewestChartRows))
	l := sideBySide(panels, a.panelWidth())
	if c.isPresented {
		l = sideBySide(panels, a.headlineWidth())
	}
	l.lesson = text
	return l
}

func (c *class) chosenKnob(a *App) (knob, bool) {
	knobs := a.knobs()
	return knobs[slices.IndexFunc(knobs, func(k knob) bool { return k.Key == c.step().Knob })], true
}

func (c *class) moveCursor(*App, int) {}

func (c *class) point(a *App, p pointer) { presenting{}.point(a, p) }

func (c *class) back(a *App) { a.endLesson() }

// lines is the text of the lesson's panel, and the line of the chosen answer, or -1.
func (c *class) lines(a *App, width int) (lines []string, chosen int) {
	wrap := func(text string) []string { return format.Wrap(a.theme().Spell(text), width) }
	step := c.step()
	switch c.phase {
	case predicting:
		lines = wrap(step.Ask)
		chosen = len(lines) + c.choice
		for i, choice := range step.Choices {
			lines = append(lines, fmt.Sprintf(" %d  %s", i+1, choice))
		}
		return lines, chosen
	case turning:
		return wrap("You predict: " + format.Lower(step.Choices[c.choice]) + ".\n\n" + a.instruction()), -1
	}
	return wrap(c.explanation), -1
}

func (a *App) instruction() string {
	if a.isAtTarget() {
		return "That is the value. Simulating…"
	}
	k, _ := a.chosenKnob()
	return fmt.Sprintf("Now turn %q from %s to %s with the arrow keys. The chart keeps the start, marked as pinned.",
		k.Label, format.Setting(k.Get(), k.Unit), format.Setting(a.target(), k.Unit))
}

func (c *class) draw(a *App, whole canvas.Canvas, l layout) {
	if c.isPresented {
		a.drawHeadline(l.panel.of(whole), c.measures()[0])
	} else {
		a.drawPanel(l.panel.of(whole))
	}
	inside := l.lesson.of(whole).Frame(fmt.Sprintf("%s: step %d of %d", c.Title, c.number+1, len(c.Steps)))
	lines, chosen := c.lines(a, inside.Width-2)
	for y, line := range lines {
		drawRow(inside.Part(0, y, inside.Width+2, 1), "", "", y == chosen)
		inside.Text(1, y, line, chosenOr(canvas.Plain, y == chosen))
	}
}
