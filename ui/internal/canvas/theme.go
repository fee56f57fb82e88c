package canvas

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
)

// An Ink is a role in the picture, which a theme turns into a colour.
type Ink uint8

// The inks. Plain is the terminal's own colour.
const (
	Plain Ink = iota
	Faint
	Strong
	Chosen
	Accent
	Warning
	Pinned
	Second
	Third
	inks
)

// A Background is what the terminal's background is taken to be.
type Background string

// The backgrounds. Either uses the terminal's own palette, which suits both.
const (
	Either Background = "auto"
	Dark   Background = "dark"
	Light  Background = "light"
)

// A Theme is how one terminal shows inks and symbols.
type Theme struct {
	Background Background
	ASCII      bool
	renderer   *lipgloss.Renderer
	// Styles are rendered once, because a frame has hundreds of runs of ink.
	open, close [inks]string
}

// NewTheme returns the theme for a terminal's renderer, which knows how many colours it has.
func NewTheme(renderer *lipgloss.Renderer, background Background, ascii bool) *Theme {
	renderer.SetHasDarkBackground(background != Light)
	colour := func(own, dark, light string) lipgloss.Style {
		shade := map[Background]string{Either: own, Dark: dark, Light: light}[background]
		return renderer.NewStyle().Foreground(lipgloss.CompleteColor{TrueColor: shade, ANSI256: shade, ANSI: own})
	}
	t := &Theme{Background: background, ASCII: ascii, renderer: renderer}
	for ink, style := range [inks]lipgloss.Style{
		Plain: renderer.NewStyle(), Faint: renderer.NewStyle().Faint(true), Strong: renderer.NewStyle().Bold(true),
		Chosen: renderer.NewStyle().Reverse(true).Bold(true),
		Accent: colour("6", "80", "25"), Warning: colour("1", "210", "160"), Pinned: colour("5", "183", "91"),
		Second: colour("3", "222", "130"), Third: colour("2", "114", "28"),
	} {
		t.open[ink], t.close[ink], _ = strings.Cut(style.Render("|"), "|")
	}
	return t
}

// Next returns the theme for the next background.
func (t *Theme) Next() *Theme {
	return NewTheme(t.renderer, map[Background]Background{Either: Dark, Dark: Light, Light: Either}[t.Background], t.ASCII)
}

// Paint returns text in an ink.
func (t *Theme) Paint(ink Ink, text string) string { return t.open[ink] + text + t.close[ink] }

var asciiWords = strings.NewReplacer(
	", £", ", GBP", "£", "", "±", "+-", "…", "...", "✓", "ok", "↑↓", "up/down", "←→", "left/right", "→", "->",
)

// Spell respells symbols that have no one-letter stand-in, if the theme is ASCII.
func (t *Theme) Spell(text string) string {
	if !t.ASCII {
		return text
	}
	return strings.Map(toASCII, asciiWords.Replace(text))
}

var asciiRunes = func() map[rune]rune {
	runes := map[rune]rune{}
	for plain, fancy := range map[rune]string{
		'-': "─╴╶–░", '|': "│╷╵┤", '+': "╭╮╰╯┌┐└┘┬┴┼├", '=': "═╞╡╒╕╘╛╔╗╚╝║╪╧╤", '~': "┄", ':': "┆┊▒", '.': "·▁▂", '#': "━┃┏┓┗┛█▇▆▅▀",
		'%': "▓", 'o': "▃▄◆", '@': "●", '>': "▸", '<': "◂", '*': "★•", 'x': "×✗", '^': "↑▲", 'v': "↓▼", '_': "▏",
	} {
		for _, r := range fancy {
			runes[r] = plain
		}
	}
	return runes
}()

func toASCII(r rune) rune {
	if r < 0x80 {
		return r
	}
	if plain, known := asciiRunes[r]; known {
		return plain
	}
	return '?'
}
