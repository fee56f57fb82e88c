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
	text := []rune(f.Value() + " ")
	at := f.Position()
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
	scrolled    func(rows int)
	cancelled   func()
	// yesNo takes one key for the answer.
	yesNo bool
	// isOffer is set while the text is a suggestion, which typing replaces.
	isOffer bool
}

func (a *App) ask(label, initial, hint string, submit func(typed string) error) *prompt {
	p := &prompt{field: newField(initial), label: label, hint: hint, submit: submit}
	a.overlay = p
	return p
}

// offer is ask with an answer that Enter accepts, and that typing replaces.
func (a *App) offer(label, answer, hint string, submit func(typed string) error) {
	a.ask(label, answer, hint, submit).isOffer = true
}

func (a *App) confirm(question string, yes func()) {
	p := a.ask(question+" (y/n)", "", "", func(string) error {
		yes()
		return nil
	})
	p.yesNo = true
}

func (p *prompt) press(a *App, key tea.KeyMsg) {
	switch {
	case p.yesNo && !strings.EqualFold(key.String(), "y"):
		a.overlay = nil
		a.say("The file was left as it is.")
	case p.yesNo, key.Type == tea.KeyEnter, key.Type == tea.KeyCtrlJ:
		a.overlay = nil
		if !a.succeeded(p.submit(strings.TrimSpace(p.Value()))) && a.overlay == nil {
			a.overlay = p
		}
	case key.Type == tea.KeyEsc:
		a.overlay = nil
		if p.cancelled != nil {
			p.cancelled()
		}
	case p.scrolled != nil && scrollBy(key) != 0:
		p.scrolled(scrollBy(key))
	default:
		if p.isOffer && key.Type == tea.KeyRunes {
			p.Reset()
		}
		p.isOffer = false
		p.field.press(key)
		if p.edited != nil {
			p.edited(p.Value())
		}
	}
}

func (p *prompt) point(*App, pointer) {}

func (p *prompt) hints() []hint { return []hint{{"enter", "accept"}, {"esc", "cancel"}} }

func (p *prompt) draw(a *App, c canvas.Canvas) {
	a.drawScreen(c)
	text, ink := p.hint, canvas.Faint
	if a.notice.isError {
		text, ink = a.notice.complaint()
	}
	p.field.draw(a.drawFoot(c, 1, text, ink), p.label)
}
