package app

import (
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/app/papers"
	"ruinlab/ui/internal/session"
)

func bind(shown, does string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, does))
}

// An action is a key and what it does. The help pages are made from these.
type action struct {
	key.Binding
	do     func(pressed string)
	traits trait
}

type trait int

const (
	// An everyday key is on the first page of help.
	everyday trait = 1 << iota
	// inLessons allows it while a lesson holds the scenario.
	inLessons
	// These two wait, in a lesson, for the prediction: one that turns the knob, and one that could reveal the answer.
	turns
	reveals
	// needsCharts marks a key whose effect is seen in their place.
	needsCharts
)

type actionGroup struct {
	title   string
	actions []action
}

func simply(do func()) func(string) { return func(string) { do() } }

// directions gives the sign and size of the keys that come in pairs.
var directions = map[string]int{
	"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -8, "pgdown": 8, "left": -1, "h": -1, "right": 1, "l": 1,
	"shift+left": -10, "<": -10, "shift+right": 10, ">": 10, "tab": 1, "shift+tab": -1, "]": 1, "[": -1, ",": -1, ".": 1,
}

func (a *App) actionGroups() []actionGroup {
	return []actionGroup{
		{"Knobs", a.knobActions()}, {"Charts", a.chartActions()}, {"Answers", a.answerActions()},
		{"Files", a.fileActions()}, {"Everything else", a.otherActions()},
	}
}

func directed(do func(by int)) func(string) { return func(pressed string) { do(directions[pressed]) } }

// tabDigits are the keys of the models' tabs.
func tabDigits() (digits []string) {
	for i := range scenarios.Models() {
		digits = append(digits, strconv.Itoa(i+1))
	}
	return digits
}

func (a *App) knobActions() []action {
	move := func(rows int) { a.screen.moveCursor(a, rows) }
	reset := func() { a.withKnob(a.reset) }
	digits := tabDigits()
	return []action{
		{bind("↑↓, k j", "choose a knob or a result", "up", "down", "k", "j", "pgup", "pgdown"), directed(move), everyday},
		{bind("←→, h l", "turn the knob", "left", "right", "h", "l"), directed(a.turn), everyday | inLessons | turns},
		{bind("< >", "turn it ten steps; so do shift and an arrow", "<", ">", "shift+left", "shift+right"), directed(a.turn), inLessons | turns},
		{bind("enter", "type a value, such as 10k, £220 or 5%", "enter", "ctrl+j"), simply(a.enter), everyday | inLessons},
		{bind("r", "put the knob back as the scenario opened", "r"), simply(reset), everyday},
		{bind("m", "list all the keys of the model", "m"), simply(a.toggleKeyList), 0},
		{bind("/", "search them", "/"), simply(a.search), 0},
		{bind("u", "undo", "u"), simply(a.undo), everyday},
		{bind("U", "redo", "U", "ctrl+r"), simply(a.redo), 0},
		{bind(strings.Join(digits, " ")+", [ ]", "switch model", append(digits, "[", "]")...), a.switchModel, everyday},
	}
}

func (a *App) chartActions() []action {
	const seen = inLessons | reveals | needsCharts
	play := func() { a.tab().Player.Toggle() }
	deal := func() { a.tab().Player.Deal() }
	money := func() { a.showChart(a.tab().Gallery.ToggleMoney()) }
	return []action{
		{bind("space", "play one future, or pause it", " "), simply(play), everyday | seen},
		{bind("x", "play another future", "x"), simply(deal), seen},
		{bind("tab", "next of the main charts; shift-tab goes back", "tab", "shift+tab"), directed(a.stepChart), everyday | seen},
		{bind("c", "choose among all the charts", "c"), simply(a.chooseChart), everyday | seen},
		{bind("v", "list the other results", "v"), simply(a.toggleResultList), everyday},
		{bind(", .", "move a cursor that reads off a chart, as a click does; or step a future", ",", "."), directed(a.step), seen},
		{bind("z", "ruin on a logarithmic scale, to see the tail, or a plain one", "z"), simply(a.toggleTail), inLessons},
		{bind("a", "refit the axes, which hold still while a knob turns", "a"), simply(a.refit), inLessons},
		{bind("$", "assets by year, in today's money or that of each year", "$"), simply(money), seen},
		{bind("b", "curves as lines, or as Braille dots", "b"), simply(a.toggleLines), inLessons},
		{bind("f", "present: one chart on the whole screen", "f"), simply(a.togglePresenting), inLessons},
	}
}

func (a *App) answerActions() []action {
	goal := func() { a.withKnob(a.asker.Goal) }
	sweep := func(pressed string) { a.withKnob(func(k session.Knob) { a.asker.Sweep(k, pressed == "W") }) }
	return []action{
		{bind("g", "goal: solve for the knob's value that meets a target", "g"), simply(goal), 0},
		{bind("w", "sweep the knob over some values; W adds it to the last sweep, for a map", "w", "W"), sweep, needsCharts},
		{bind("S", "stresses: what each takes from own funds; enter applies one", "S"), simply(a.showStresses), needsCharts},
		{bind("t", "tornado: which inputs matter most", "t"), simply(a.asker.Tornado), needsCharts},
		{bind("+", "add paths until the standard error is small enough", "+"), simply(a.asker.Precision), 0},
		{bind("p", "pin this run to compare with, or unpin it", "p"), simply(a.asker.TogglePin), 0},
		{bind("d", "list the differences from the pinned run", "d"), simply(a.asker.ShowDifferences), inLessons | reveals},
		{bind("n", "notes on this run and its files", "n"), simply(a.opener.ShowNotes), inLessons},
	}
}

func (a *App) fileActions() []action {
	export := func(pressed string) { a.saver.Export(pressed == "E") }
	return []action{
		{bind("s", "save the scenario; over SSH, show it as text", "s"), simply(a.saver.Save), 0},
		{bind("o", "open a preset, a scenario, a policy file or a mortality table", "o"), simply(a.opener.Choose), 0},
		{bind("i", "the policy file and tables as understood, and the choices that they leave", "i"), simply(a.opener.Preview), 0},
		{bind("P", "open a finding, a figure or a row of a table from the papers", "P"), simply(papers.New(a.desk, a.tabs).Choose), 0},
		{bind("e", "export the chart or the results; E exports each path's results", "e", "E"), export, inLessons | reveals},
		{bind("y", "copy the command that reproduces this run", "y"), simply(a.saver.CopyCommand), inLessons},
	}
}

func (a *App) otherActions() []action {
	return []action{
		{bind("L", "guided lessons", "L"), simply(a.chooseLesson), everyday | inLessons},
		{bind("N", "the next lesson", "N"), simply(a.nextLesson), 0},
		{bind("G", "glossary", "G"), simply(a.showGlossary), everyday | inLessons},
		{bind("T", "colours for any, a dark or a light background", "T"), simply(a.nextTheme), inLessons},
		{bind("M", "mouse off, so that text can be selected, or on", "M"), simply(a.toggleMouse), inLessons},
		{bind("ctrl-z", "suspend", "ctrl+z"), simply(a.suspend), inLessons},
		{bind("esc", "go back, stop what is running, or clear the cursor or the ghost", "esc"), simply(a.back), inLessons},
		{bind("?", "this help", "?"), simply(a.showHelp), inLessons},
		{bind("q, ctrl-c", "quit", "q"), simply(func() { a.do(tea.Quit) }), everyday | inLessons},
	}
}

func (a *App) actionFor(pressed tea.KeyMsg) (action, bool) {
	for _, group := range a.actionGroups() {
		if i := slices.IndexFunc(group.actions, func(action action) bool { return key.Matches(pressed, action.Binding) }); i >= 0 {
			return group.actions[i], true
		}
	}
	return action{}, false
}

// separate splits keys that arrived together, as they do when typed quickly, and says what Alt means.
func (a *App) separate(msg tea.KeyMsg) (keys []tea.KeyMsg) {
	// A Windows console reports a press of Alt itself, as a character 0, and AltGr as Alt.
	isConsole := runtime.GOOS == "windows" && !a.session().Limits().Guest
	switch {
	case msg.Type == tea.KeyRunes && slices.Equal(msg.Runes, []rune{0}):
		return nil
	case msg.Alt && msg.Type != tea.KeyEsc && a.desk.IsTyping():
		return []tea.KeyMsg{msg}
	case msg.Alt && msg.Type == tea.KeyRunes && !isConsole:
		// No command uses Alt, so this is Esc with a key close behind it.
		keys = append(keys, tea.KeyMsg{Type: tea.KeyEsc})
	}
	msg.Alt = false
	if msg.Type != tea.KeyRunes || msg.Paste {
		return append(keys, msg)
	}
	for _, r := range msg.Runes {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}

func (a *App) press(pressed tea.KeyMsg) {
	a.desk.Say("")
	a.session().ForgetRefits()
	switch {
	case pressed.Type == tea.KeyCtrlC:
		a.do(tea.Quit)
	case a.desk.Overlay != nil:
		a.desk.Overlay.Press(a.desk, pressed)
	case pressed.Paste:
		a.desk.Say("Pasted text goes only into a prompt. Press enter on a knob first.")
	case a.screen.press(a, pressed):
	default:
		if action, ok := a.actionFor(pressed); ok {
			action.do(pressed.String())
		} else {
			a.desk.Say("That key does nothing here. Press ? for those that do.")
		}
	}
}
