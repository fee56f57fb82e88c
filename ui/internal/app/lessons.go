package app

import (
	"cmp"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/app/class"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/roll"
)

func (a *App) chooseLesson() {
	if a.led != nil && !a.led.HasEnded() {
		a.aside = a.led
	}
	if a.aside != nil && a.class() != a.aside {
		a.takeUp(a.aside, a.aside.Resume())
		return
	}
	const ownName = "this class"
	items := lesson.Catalogue()
	if own := a.ownLesson; own != nil && !slices.Contains(lesson.Names(), own.Name) {
		items = slices.Insert(items, 0, scenarios.Info{Name: ownName, Title: own.Title})
	}
	a.desk.Pick("Lessons", items, func(name string) {
		if name == ownName || a.ownLesson != nil && name == a.ownLesson.Name {
			a.beginLesson(a.ownLesson)
		} else if l, err := lesson.BuiltIn(name); a.desk.Succeeded(err) {
			a.beginLesson(l)
		}
	})
}

func (a *App) beginLesson(l *lesson.Lesson) {
	if a.class() != nil {
		a.class().End()
		a.screen = exploring{}
	}
	seat := a.seat
	if seat == nil || l != a.ownLesson {
		seat = roll.Alone()
	}
	c, err := class.Begin(l, a.tabs, seat, a.pool)
	if seat.IsLed() {
		a.led = c
	}
	a.takeUp(c, err)
}

// takeUp shows a class whose step has just been opened, unless that failed.
func (a *App) takeUp(c *class.Class, err error) {
	a.aside = nil
	if a.desk.Succeeded(err) {
		a.screen = &learning{class: c}
		a.desk.Say("")
	}
}

func (a *App) nextLesson() {
	if l, err := lesson.BuiltIn(cmp.Or(a.nextName, lesson.Names()[0])); a.desk.Succeeded(err) {
		a.beginLesson(l)
	}
}

// followLecturer brings the student back to the class whenever it moves, and lets them go at its end.
func (a *App) followLecturer() {
	moved, err := a.led.Follow()
	switch {
	case !moved:
	case a.led.HasEnded() && !a.led.IsLeader():
		a.desk.Overlay = nil
		a.finish(a.led)
	default:
		if a.class() != a.led && !a.led.HasEnded() {
			err = a.led.Resume()
			_, _ = a.led.Follow()
		}
		a.desk.Overlay = nil
		a.takeUp(a.led, err)
	}
}

// listenToClass waits for the next change in it, or for the end of the app.
func (a *App) listenToClass() {
	changed, ended := a.seat.Changed(), a.pool.Context.Done()
	a.do(func() tea.Msg {
		select {
		case <-changed:
			return ClassChanged{}
		case <-ended:
			return nil
		}
	})
}

// ClassChanged is the message that the lecturer has moved on or, on their own screen, that a student has joined or answered.
type ClassChanged struct{}

// finish leaves the knobs to the student, and offers the next lesson.
func (a *App) finish(c *class.Class) {
	c.End()
	a.screen, a.aside = exploring{}, nil
	offer := "L lists the other lessons."
	if name, exists := c.Lesson().Next(); exists {
		a.nextName = name
		offer = fmt.Sprintf("N starts the next lesson, %s, and L lists them all.", name)
	}
	a.desk.Say("That was the last step" + c.Score() + ". The knobs are yours now; " + offer)
}
