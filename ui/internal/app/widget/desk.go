// Package widget has the parts of the screen that know nothing of insurance:
// prompts, pickers and pages, and the desk on which one of them at a time is open.
package widget

import (
	"context"
	"errors"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/canvas"
)

// A Desk is the window, with whatever is being said or asked in it.
type Desk struct {
	Theme         *canvas.Theme
	Width, Height int
	// Send writes an escape sequence straight to the terminal.
	Send    func(sequence string)
	Overlay Overlay
	Notice  Notice
}

// An Overlay takes every key until it closes.
type Overlay interface {
	Press(d *Desk, key tea.KeyMsg)
	Point(d *Desk, p Pointer)
	// Draw is given all of the window above the hints, and a way to draw the screen that it lies over.
	Draw(d *Desk, c canvas.Canvas, beneath func())
	Hints() []Hint
}

// A Hint is a key and a word for what it does.
type Hint struct{ Key, Does string }

// A Notice replaces the line of help until the next key.
type Notice struct {
	Text    string
	IsError bool
	// Sequel, if set, gives more to say that may not be known yet.
	Sequel func() string
}

// Shown returns the notice as it is to be drawn.
func (n Notice) Shown() (string, canvas.Ink) {
	switch {
	case n.IsError:
		return "✗ " + n.Text, canvas.Warning
	case n.Sequel != nil:
		return n.Text + n.Sequel(), canvas.Plain
	}
	return n.Text, canvas.Plain
}

// IsTyping reports whether keys are going into a line of text.
func (d *Desk) IsTyping() bool {
	switch d.Overlay.(type) {
	case *Prompt, *Picker:
		return true
	}
	return false
}

// Say gives a notice.
func (d *Desk) Say(text string) { d.Notice = Notice{Text: text} }

// Succeeded shows an error, if there is one, and reports whether there was none.
func (d *Desk) Succeeded(err error) bool {
	const longestNotice = 300
	switch {
	case err == nil:
		return true
	case errors.Is(err, context.Canceled):
	case len(err.Error()) > longestNotice:
		d.Overlay = &Page{Title: "That did not work", Text: err.Error()}
	default:
		d.Notice = Notice{Text: err.Error(), IsError: true}
	}
	return false
}

// Sheet is what a page or a picker covers: all between the top bar and the hints.
func (d *Desk) Sheet() Area { return Area{0, 1, d.Width, d.Height - 2} }

// IsEnter also holds for a line feed, which some terminals send.
func IsEnter(key tea.KeyMsg) bool { return key.Type == tea.KeyEnter || key.Type == tea.KeyCtrlJ }
