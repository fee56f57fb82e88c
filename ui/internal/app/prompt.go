package app

import (
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/canvas"
)

// A field is a line of text being typed.
type field struct{ textinput.Model }

func newField(initial string) field {
	f := field{textinput.New()}
	f.CharLimit = 1000
	// Ctrl-V would read this machine's clipboard, which on a server is not the visitor's.
	f.KeyMap.Paste.SetEnabled(false)
	f.Cursor.SetMode(cursor.CursorStatic)
	f.Focus()
	f.SetValue(initial)
	return f
}

func (f *field) press(key tea.KeyMsg) { f.Model, _ = f.Update(key) }

// draw shows the text up to the cursor at least, scrolling if it is long.
func (f *field) draw(c canvas.Canvas, label string) {
	x := c.Part(0, 0, c.Width*2/3, 1).Text(0, 0, label+": ", canvas.Strong)
	text, at := []rune(f.Value()+" "), f.Position()
	first := max(at-c.Width, 0)
	for first < at && c.Measure(string(text[first:at])) > c.Width-x-4 {
		first++
	}
	x = c.Text(x, 0, string(text[first:at]), canvas.Plain)
	if at == len(text)-1 {
		c.Set(x, 0, '▏', canvas.Accent)
		return
	}
	c.Text(c.Text(x, 0, string(text[at]), canvas.Chosen), 0, string(text[at+1:]), canvas.Plain)
}

// A prompt asks for a line at the foot of the screen. If the answer is refused, it stays to be mended.
type prompt struct {
	field
	label, hint string
	submit      func(typed string) error
	edited      func(typed string)
	cancelled   func()
	// yesNo takes one key for the answer.
	yesNo bool
}

func (a *App) ask(label, initial, hint string, submit func(typed string) error) {
	a.prompt = &prompt{field: newField(initial), label: label, hint: hint, submit: submit}
}

func (a *App) confirm(question string, yes func()) {
	a.ask(question+" (y/n)", "", "", func(string) error {
		yes()
		return nil
	})
	a.prompt.yesNo = true
}

func (p *prompt) press(a *App, key tea.KeyMsg) {
	switch {
	case p.yesNo:
		if a.prompt = nil; strings.EqualFold(key.String(), "y") {
			a.succeeded(p.submit(""))
		} else {
			a.say("The file was left as it is.")
		}
	case key.Type == tea.KeyEsc:
		if a.prompt = nil; p.cancelled != nil {
			p.cancelled()
		}
	case key.Type == tea.KeyEnter || key.Type == tea.KeyCtrlJ:
		if a.prompt = nil; !a.succeeded(p.submit(strings.TrimSpace(p.Value()))) && a.dialog == nil {
			a.prompt = p
		}
	case a.browser != nil && p.edited != nil && (key.Type == tea.KeyUp || key.Type == tea.KeyDown):
		a.browser.move(a, 2*index(key.Type == tea.KeyDown)-1)
	default:
		if p.field.press(key); p.edited != nil {
			p.edited(p.Value())
		}
	}
}
