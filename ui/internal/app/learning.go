package app

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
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

func (a *App) chooseLesson() {
	const ownName = "this class"
	items := lesson.Catalogue()
	if own := a.ownLesson; own != nil && !slices.Contains(lesson.Names(), own.Name) {
		items = slices.Insert(items, 0, scenarios.Info{Name: ownName, Title: own.Title})
	}
	a.desk.Pick("Lessons", items, func(name string) {
		if name == ownName {
			a.beginLesson(a.ownLesson)
		} else if l, err := lesson.BuiltIn(name); a.desk.Succeeded(err) {
			a.beginLesson(l)
		}
	})
}

func (a *App) beginLesson(l *lesson.Lesson) {
	if a.class() != nil {
		a.screen.back(a)
	}
	if c, err := class.Begin(l, a.tabs); a.desk.Succeeded(err) {
		a.screen = &learning{class: c}
		a.desk.Say("")
	}
}

func (s *learning) press(a *App, pressed tea.KeyMsg) bool {
	c, name := s.class, pressed.String()
	isEnter := widget.IsEnter(pressed)
	action, _ := a.actionFor(pressed)
	switch {
	case c.Phase() == class.Predicting && (isEnter || len(name) == 1 && c.Choose(int(name[0])-'1')):
		c.Predict()
	case c.Phase() == class.Predicting && slices.Contains([]string{"up", "down", "k", "j"}, name):
		c.MoveChoice(directions[name])
	case c.Phase() == class.Explaining && isEnter:
		s.goOn(a)
	case isEnter:
		// An early Enter is meant for the explanation, which has not come yet.
		return c.IsAtTarget()
	case action.do == nil:
		return false
	case action.traits&inLessons == 0:
		a.desk.Say("That key does nothing in a lesson. Esc leaves it.")
	case c.Phase() == class.Predicting && action.traits&(turns|reveals) != 0:
		a.desk.Say("Make your prediction first: press its number.")
	case c.Phase() == class.Explaining && action.traits&turns != 0:
		a.desk.Say("The knob stays there until you press enter.")
	default:
		return false
	}
	return true
}

func (*learning) help(*App) string { return "" }

func (*learning) saysResult(*App) bool { return true }

func (s *learning) goOn(a *App) {
	more, err := s.class.Next()
	if !more {
		a.desk.Say("That was the last step: you predicted " + s.class.Score() + ". The knobs are yours now; L lists the other lessons.")
	}
	if !a.desk.Succeeded(err) || !more {
		s.back(a)
	}
}

func (s *learning) hints() []widget.Hint {
	hints := [...][]widget.Hint{
		class.Predicting: hintsOf("↑↓", "choose", "enter", "predict"),
		class.Turning:    hintsOf("←→", "turn", "enter", "type", "tab", "chart"),
		class.Explaining: hintsOf("enter", "go on", "tab", "chart"),
	}[s.class.Phase()]
	return append(hints, hintsOf("G", "glossary")...)
}

func (s *learning) layOut(a *App) layout {
	const fewestChartRows = 3
	body := a.body(0)
	panels, text := body.SplitRows(max(body.Height-s.class.Rows(a.theme(), body.Width), fewestChartRows))
	// The width is that of the whole step, so that it stays when the prediction is made.
	l := sideBySide(panels, a.tab().Panel.Width(panel.View{Exercise: &panel.Exercise{Measures: s.class.Step().Measures}}, body.Width))
	if s.isPresented {
		l = sideBySide(panels, present.Width(body.Width))
	}
	l.body = body
	l.extra = text
	l.charts.HoldsOne = s.class.Phase() == class.Predicting
	l.charts.SkipsOverview = true
	return l
}

func (s *learning) draw(a *App, c canvas.Canvas, l layout) {
	exercise := s.class.Exercise()
	if s.isPresented {
		present.Draw(l.panel.Of(c), a.session(), exercise.Knob, exercise.Measures[0])
	} else {
		a.drawPanel(l.panel.Of(c), panel.View{Exercise: exercise})
	}
	s.class.Draw(l.extra.Of(c))
}

func (s *learning) chosenKnob(*App) (session.Knob, bool) { return s.class.Exercise().Knob, true }

func (*learning) moveCursor(*App, int) {}

func (*learning) point(a *App, p widget.Pointer) { presenting{}.point(a, p) }

func (s *learning) watch(*App) { s.class.Watch() }

func (s *learning) back(a *App) {
	s.class.End()
	a.screen = exploring{}
}
