package app

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
)

func bind(shown, does string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, does))
}

var (
	enterKey = bind("enter", "type a value, such as 10k, £220 or 5%; on a result, make it the one in focus", "enter", "ctrl+j")
	backKey  = bind("esc", "go back, stop what is running, or clear the cursor or the ghost", "esc")
	helpKey  = bind("?", "this help", "?")
	quitKey  = bind("q, ctrl-c", "quit", "q")
)

// An action is a key and what it does. The help page is made from these.
type action struct {
	key.Binding
	do func(a *App, pressed string)
	// inLessons allows it while a lesson holds the scenario.
	inLessons bool
}

type actionGroup struct {
	title   string
	actions []action
}

func simply(do func(*App)) func(*App, string) { return func(a *App, _ string) { do(a) } }

// directions gives the sign and size of the keys that come in pairs.
var directions = map[string]int{
	"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -8, "pgdown": 8, "left": -1, "h": -1, "right": 1, "l": 1,
	"shift+left": -10, "<": -10, "shift+right": 10, ">": 10, "tab": 1, "shift+tab": -1, "]": 1, "[": -1, ",": -1, ".": 1,
}

func actionGroups() []actionGroup {
	turn := func(a *App, pressed string) { a.turn(directions[pressed]) }
	move := func(a *App, pressed string) { a.screen.moveCursor(a, directions[pressed]) }
	page := func(a *App, pressed string) { a.nextChart(directions[pressed]) }
	read := func(a *App, pressed string) { a.moveReading(directions[pressed]) }
	return []actionGroup{
		{"Knobs", []action{
			{bind("↑↓, k j", "choose a knob or a result", "up", "down", "k", "j", "pgup", "pgdown"), move, false},
			{bind("←→, h l", "turn the knob", "left", "right", "h", "l"), turn, true},
			{bind("< >", "turn it ten steps; so do shift and an arrow", "<", ">", "shift+left", "shift+right"), turn, true},
			{enterKey, simply((*App).enter), true},
			{bind("r", "put the knob back to its default", "r"), simply((*App).resetKnob), false},
			{bind("m", "list all the keys", "m"), simply((*App).toggleBrowser), false},
			{bind("/", "search the keys", "/"), simply((*App).search), false},
			{bind("u", "undo", "u"), simply(func(a *App) { a.stepBack(&a.undo, &a.redo, "undo") }), false},
			{bind("U", "redo", "U", "ctrl+r"), simply(func(a *App) { a.stepBack(&a.redo, &a.undo, "redo") }), false},
			{bind("1 2 3, [ ]", "switch model", "1", "2", "3", "[", "]"), (*App).switchModel, false},
		}},
		{"Charts", []action{
			{bind("tab", "next chart; shift-tab goes back", "tab", "shift+tab"), page, true},
			{bind("c", "choose a chart from a list", "c"), simply((*App).chooseChart), true},
			{bind(", .", "move a cursor that reads off a point or a box; so does a click", ",", "."), read, true},
			{bind("z", "ruin on a logarithmic scale, to see the tail, or a plain one", "z"), simply((*App).toggleTail), true},
			{bind("a", "refit the axes, which hold still while a knob turns", "a"), simply((*App).refitOnKey), true},
			{bind("$", "assets by year, in today's money or that of each year", "$"), simply((*App).toggleMoney), true},
			{bind("b", "curves as lines, or as Braille dots", "b"), simply((*App).toggleLines), true},
			{bind("f", "present: one chart on the whole screen", "f"), simply((*App).togglePresenting), true},
			{bind("p", "pin this run to compare with, or unpin it", "p"), simply((*App).togglePin), false},
			{bind("d", "list the differences from the pinned run", "d"), simply((*App).showDifferences), true},
			{bind("n", "notes on this run and its files", "n"), simply((*App).showNotes), true},
			{bind("i", "the policy file and tables as understood, and the choices that they leave", "i"), simply((*App).showFiles), false},
		}},
		{"Answers", []action{
			{bind("g", "goal: solve for the knob's value that meets a target", "g"), simply((*App).askGoal), false},
			{bind("w", "sweep the knob over some values; W adds it to the last sweep, for a map", "w", "W"), (*App).askSweep, false},
			{bind("t", "tornado: which inputs matter most", "t"), simply(func(a *App) { a.showExtra(tornadoExtra(a.measure)) }), false},
			{bind("+", "add paths until the standard error is small enough", "+"), simply((*App).askPrecision), false},
		}},
		{"Files", []action{
			{bind("s", "save the scenario; over SSH, show it as text", "s"), simply((*App).askSave), false},
			{bind("o", "open a preset, a scenario, a policy file or a mortality table", "o"), simply((*App).chooseFile), false},
			{bind("P", "open a finding, a figure or a row of a table from the papers", "P"), simply((*App).choosePaper), false},
			{bind("e", "export the chart or the results; E exports each path's results", "e", "E"), (*App).askExport, true},
			{bind("y", "copy the command that reproduces this run", "y"), simply((*App).copyCommand), true},
		}},
		{"Everything else", []action{
			{bind("L", "guided lessons", "L"), simply((*App).chooseLesson), true},
			{bind("G", "glossary", "G"), simply((*App).showGlossary), true},
			{bind("T", "colours for any, a dark or a light background", "T"), simply((*App).nextTheme), true},
			{bind("M", "mouse off, so that text can be selected, or on", "M"), simply((*App).toggleMouse), true},
			{bind("ctrl-z", "suspend", "ctrl+z"), simply((*App).suspend), true},
			{backKey, simply((*App).back), true},
			{helpKey, simply((*App).showHelp), true},
			{quitKey, simply(func(a *App) { a.do(tea.Quit) }), true},
		}},
	}
}

func (a *App) press(pressed tea.KeyMsg) {
	a.notice = notice{}
	a.forgetRefits()
	switch {
	case pressed.Type == tea.KeyCtrlC:
		a.do(tea.Quit)
	case a.overlay != nil:
		a.overlay.press(a, pressed)
	case pressed.Paste, a.class() != nil && a.class().press(a, pressed):
	default:
		for _, group := range actionGroups() {
			for _, action := range group.actions {
				if key.Matches(pressed, action.Binding) && (a.class() == nil || action.inLessons) {
					action.do(a, pressed.String())
					return
				}
			}
		}
	}
}

// Keys lists what each key does. A group's heading has no title.
func Keys() (terms []scenarios.Info) {
	for _, group := range actionGroups() {
		terms = append(terms, scenarios.Info{Name: group.title})
		for _, action := range group.actions {
			terms = append(terms, scenarios.Info{Name: action.Help().Key, Title: action.Help().Desc})
		}
	}
	return terms
}
