package app

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/app/class"
	"ruinlab/ui/internal/app/panel"
	"ruinlab/ui/internal/app/present"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/session"
)

// learning has a lesson's text under its knob and its chart.
type learning struct {
	class *class.Class
	// isPresented shows one large figure in place of the knobs.
	isPresented bool
}

// class returns the lesson in progress, or nil.
func (a *App) class() *class.Class {
	if s, isLearning := a.screen.(*learning); isLearning {
		return s.class
	}
	return nil
}

func (s *learning) press(a *App, pressed tea.KeyMsg) bool {
	c, name := s.class, pressed.String()
	action, _ := a.actionFor(pressed)
	c.Stir()
	switch {
	case name == "pgup" || name == "pgdown":
		c.Scroll(directions[name])
	case c.IsLeader() && name == "backspace":
		c.Retreat()
	case widget.IsEnter(pressed) && s.enter(a):
	case s.choose(a, name):
	case c.IsCalculating() && len(name) == 1 && strings.Contains("0123456789.", name):
		s.askForAnswer(a, name)
	case action.do == nil:
		return false
	case c.IsLed() && !c.IsLeader() && c.IsUnanswered() && c.HasKnob() && slices.Contains([]string{"esc", "L"}, name):
		a.desk.Say("The knobs are yours once the lecturer reveals the answer.")
	case action.traits&inLessons == 0 || !c.HasKnob() && action.traits&(turns|reveals) != 0:
		a.desk.Say("That key does nothing in a lesson. Esc leaves it.")
	case c.Phase() == class.Waiting && action.traits&(turns|reveals) != 0:
		a.desk.Say("Wait for the lecturer to reveal the answer.")
	case c.Phase() == class.Predicting && action.traits&(turns|reveals) != 0:
		a.desk.Say("Make your prediction first: press its number.")
	case c.Phase() == class.Explaining && action.traits&turns != 0 && !c.IsLed():
		a.desk.Say("The knob stays there until you press enter.")
	default:
		return false
	}
	return true
}

// choose takes the keys that pick among a prediction's answers, and reports whether this was one.
func (s *learning) choose(a *App, name string) bool {
	switch c := s.class; {
	case !c.HasKnob() || c.Phase() != class.Predicting || c.IsLeader():
		return false
	case len(name) == 1 && c.Choose(int(name[0])-'1'):
		a.desk.Succeeded(c.Predict())
	case slices.Contains([]string{"up", "down", "k", "j"}, name):
		c.MoveChoice(directions[name])
	default:
		return false
	}
	return true
}

// enter reports whether the key was the lesson's. Otherwise it types a value for the knob.
func (s *learning) enter(a *App) bool {
	switch c, step := s.class, s.class.Step(); {
	case c.IsLeader():
		c.Advance()
	case c.Phase() == class.Predicting && step.Kind == lesson.Prediction:
		a.desk.Succeeded(c.Predict())
	case c.IsCalculating():
		s.askForAnswer(a, "")
	case c.IsLed():
		return !c.HasKnob() || c.IsUnanswered()
	case c.Phase() == class.Turning:
		// An early Enter is meant for the explanation, which has not come yet.
		return c.IsAtTarget()
	case c.Phase() == class.Waiting:
	case step.Kind != lesson.Room || !c.Advance():
		s.goOn(a)
	}
	return true
}

func (s *learning) askForAnswer(a *App, begun string) {
	a.desk.Ask("Your answer", begun, s.class.Step().Marking()+" You have one try.", s.class.Calculate)
}

func (*learning) help(*App) string { return "" }

func (*learning) saysResult(*App) bool { return true }

func (s *learning) goOn(a *App) {
	if more, err := s.class.Next(); !a.desk.Succeeded(err) {
		s.back(a)
	} else if !more {
		a.finish(s.class)
	}
}

func (s *learning) hints() []widget.Hint {
	var hints []widget.Hint
	switch c := s.class; {
	case c.IsLeader() && c.HasEnded():
		hints = hintsOf("backspace", "go back")
	case c.IsLeader():
		hints = hintsOf("enter", c.NextStage(), "backspace", "go back")
	case c.IsCalculating():
		hints = hintsOf("enter", "answer")
	case c.Phase() == class.Predicting && c.HasKnob():
		hints = hintsOf("↑↓", "choose", "enter", "predict")
	case c.Phase() == class.Turning, c.IsLed() && c.HasKnob() && !c.IsUnanswered():
		hints = hintsOf("←→", "turn", "enter", "type", "tab", "chart")
	case c.IsLed():
	case c.HasKnob():
		hints = hintsOf("enter", "go on", "tab", "chart")
	default:
		hints = hintsOf("enter", "go on")
	}
	return append(hints, hintsOf("G", "glossary")...)
}

func (s *learning) layOut(a *App) layout {
	const fewestChartRows = 3
	body := a.body(0)
	if !s.class.HasKnob() {
		return layout{body: body, extra: body}
	}
	panels, text := body.SplitRows(max(body.Height-s.class.Rows(a.theme(), body.Width), fewestChartRows))
	// The width is that of the whole step, so that it stays when the prediction is made.
	l := sideBySide(panels, a.tab().Panel.Width(panel.View{Exercise: &panel.Exercise{Measures: s.class.Step().Measures}}, body.Width))
	if s.isPresented {
		l = sideBySide(panels, present.Width(body.Width))
	}
	l.body = body
	l.extra = text
	l.charts.HoldsOne = s.class.IsUnanswered()
	l.charts.SkipsOverview = true
	return l
}

func (s *learning) draw(a *App, c canvas.Canvas, l layout) {
	exercise := s.class.Exercise()
	switch {
	case !s.class.HasKnob():
	case s.isPresented:
		present.Draw(l.panel.Of(c), a.session(), exercise.Knob, exercise.Measures[0])
	default:
		a.drawPanel(l.panel.Of(c), panel.View{Exercise: exercise})
	}
	s.class.Draw(l.extra.Of(c))
}

func (s *learning) chosenKnob(*App) (session.Knob, bool) {
	return s.class.Exercise().Knob, s.class.HasKnob()
}

func (*learning) moveCursor(*App, int) {}

func (s *learning) point(a *App, p widget.Pointer) {
	if s.class.HasKnob() {
		presenting{}.point(a, p)
	}
}

func (s *learning) watch(*App) { s.class.Watch() }

// back keeps the place in a class that is led, or whose step needs the knobs for its working.
func (s *learning) back(a *App) {
	s.class.End()
	a.screen = exploring{}
	if s.class.IsLed() || s.class.Step().Kind == lesson.Calculation {
		a.aside = s.class
		a.desk.Say("The knobs are yours. L takes you back to the lesson.")
	}
}
