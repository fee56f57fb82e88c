package widget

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

// A Prompt asks for a line at the foot of the screen. If the answer is refused, it stays to be mended.
type Prompt struct {
	field
	label, hint string
	submit      func(typed string) error
	// These are for a prompt that acts while it is being typed in. Each may be nil.
	Edited    func(typed string)
	Scrolled  func(rows int)
	Cancelled func()
	// yesNo takes one key for the answer.
	yesNo bool
	// isOffer is set while the text is a suggestion, which typing replaces.
	isOffer bool
}

// Ask opens a prompt.
func (d *Desk) Ask(label, initial, hint string, submit func(typed string) error) *Prompt {
	p := &Prompt{field: newField(initial), label: label, hint: hint, submit: submit}
	d.Overlay = p
	return p
}

// Offer is Ask with an answer that Enter accepts, and that typing replaces.
func (d *Desk) Offer(label, answer, hint string, submit func(typed string) error) {
	d.Ask(label, answer, hint, submit).isOffer = true
}

// Confirm asks before a file is changed.
func (d *Desk) Confirm(question string, yes func()) {
	p := d.Ask(question+" (y/n)", "", "", func(string) error {
		yes()
		return nil
	})
	p.yesNo = true
}

// Press is part of Overlay.
func (p *Prompt) Press(d *Desk, key tea.KeyMsg) {
	switch {
	case p.yesNo && !strings.EqualFold(key.String(), "y"):
		d.Overlay = nil
		d.Say("The file was left as it is.")
	case p.yesNo, IsEnter(key):
		d.Overlay = nil
		if !d.Succeeded(p.submit(strings.TrimSpace(p.Value()))) && d.Overlay == nil {
			d.Overlay = p
		}
	case key.Type == tea.KeyEsc:
		d.Overlay = nil
		if p.Cancelled != nil {
			p.Cancelled()
		}
	case p.Scrolled != nil && scrollBy(key) != 0:
		p.Scrolled(scrollBy(key))
	default:
		if p.isOffer && key.Type == tea.KeyRunes {
			p.Reset()
		}
		p.isOffer = false
		p.press(key)
		if p.Edited != nil {
			p.Edited(p.Value())
		}
	}
}

// Point is part of Overlay.
func (p *Prompt) Point(*Desk, Pointer) {}

// Hints is part of Overlay.
func (p *Prompt) Hints() []Hint { return []Hint{{"enter", "accept"}, {"esc", "cancel"}} }

// Draw is part of Overlay.
func (p *Prompt) Draw(d *Desk, c canvas.Canvas, beneath func()) {
	beneath()
	text, ink := p.hint, canvas.Faint
	if d.Notice.IsError {
		text, ink = d.Notice.Shown()
	}
	// The prompt covers the line of help, and as much of the panels as it needs.
	const leastRows = 3
	inner := c.Part(1, 0, c.Width-2, c.Height)
	top := c.Height - max(len(inner.Wrap(text))+1, leastRows)
	c.Fill(0, top, c.Width, c.Height-top, ' ', canvas.Plain)
	p.draw(inner.Part(0, top, inner.Width, 1), p.label)
	inner.Paragraph(top+1, text, ink)
}
