package screentest

import tea "github.com/charmbracelet/bubbletea"

// A Loop stands in for Bubble Tea's, so that a test decides when background work is heard from.
type Loop struct {
	model    tea.Model
	messages chan tea.Msg
	waiting  int
}

// NewLoop starts a model, and lets its first work end.
func NewLoop(model tea.Model) *Loop {
	l := &Loop{model: model, messages: make(chan tea.Msg, 1<<16)}
	l.run(model.Init())
	l.Finish()
	return l
}

func (l *Loop) run(command tea.Cmd) {
	if command != nil {
		l.waiting++
		go func() { l.messages <- command() }()
	}
}

// Deliver gives the model a message.
func (l *Loop) Deliver(msg tea.Msg) {
	batch, isBatch := msg.(tea.BatchMsg)
	if !isBatch {
		_, command := l.model.Update(msg)
		batch = tea.BatchMsg{command}
	}
	for _, command := range batch {
		l.run(command)
	}
}

// IsBusy reports whether any background work has yet to be heard from.
func (l *Loop) IsBusy() bool { return l.waiting > 0 }

// HasNews reports whether Next would return at once.
func (l *Loop) HasNews() bool { return len(l.messages) > 0 }

// Next waits for a message from background work, and does not deliver it.
func (l *Loop) Next() tea.Msg {
	l.waiting--
	return <-l.messages
}

// Finish lets all the background work end.
func (l *Loop) Finish() {
	for l.IsBusy() {
		l.Deliver(l.Next())
	}
}

var specialKeys = map[rune]tea.KeyType{
	'↑': tea.KeyUp, '↓': tea.KeyDown, '→': tea.KeyRight, '←': tea.KeyLeft, '\r': tea.KeyEnter, '\t': tea.KeyTab,
	'⎋': tea.KeyEsc, '⌫': tea.KeyBackspace, '⌧': tea.KeyCtrlU, '⇟': tea.KeyPgDown,
}

// Tap presses keys. Arrows stand for themselves, ⎋ for Esc, ⌫ for backspace, ⌧ for Ctrl-U and ⇟ for page down.
func (l *Loop) Tap(keys string) {
	for _, r := range keys {
		if kind, special := specialKeys[r]; special {
			l.Deliver(tea.KeyMsg{Type: kind})
		} else {
			l.Deliver(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	}
}
