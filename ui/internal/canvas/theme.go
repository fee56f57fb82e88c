package canvas

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"ruinlab/ui/internal/format"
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

	// Ruin is red, which nothing else is.
	Ruin
	// The rest are for boxes, bars and bands, and can also be a cell's background.
	PresentFill
	OtherFill
	RuinFill
	PinnedFill
	GhostFill
	// FirstBand starts the ramp of a map.
	FirstBand
	inks = FirstBand + Bands
)

// Bands is the number of steps in a map's ramp.
const Bands = 7

// A colour is one of the terminal's own sixteen, and one of the 256 for each background.
type colour struct{ basic, either, dark, light string }

var colours = [inks]colour{
	Accent:  {"6", "6", "80", "25"},
	Warning: {"11", "172", "214", "130"},
	Pinned:  {"5", "5", "183", "91"},
	Second:  {"3", "3", "222", "130"},
	Third:   {"2", "2", "114", "28"},

	Ruin: {"9", "203", "203", "160"},

	PresentFill: {"14", "38", "51", "26"},
	OtherFill:   {"12", "103", "146", "103"},
	RuinFill:    {"1", "167", "167", "167"},
	PinnedFill:  {"13", "170", "183", "133"},
	GhostFill:   {"8", "244", "243", "247"},

	// The ramp runs from dark blue to yellow with steadily rising lightness, as viridis does.
	FirstBand: {"4", "18", "18", "18"}, {"4", "25", "25", "25"}, {"6", "31", "31", "31"}, {"2", "36", "36", "36"},
	{"2", "77", "77", "77"}, {"3", "184", "184", "184"}, {"11", "229", "229", "229"},
}

// A Background is what the terminal's background is taken to be.
type Background string

// The backgrounds. Either uses the terminal's own palette for text, and middle tones for fills.
const (
	Either Background = "auto"
	Dark   Background = "dark"
	Light  Background = "light"
)

// A Theme is how one terminal shows inks and symbols.
type Theme struct {
	Background Background
	ASCII      bool
	// Lines draws curves with line characters in place of Braille dots.
	Lines bool
	// Console keeps to the few blocks that the Linux console's font has.
	Console  bool
	currency format.Currency
	renderer *lipgloss.Renderer
	// Styles are rendered once, because a frame has hundreds of runs of ink.
	open, paper [inks]string
}

// NewTheme returns the theme for a terminal's renderer, which knows how many colours it has.
func NewTheme(renderer *lipgloss.Renderer, background Background, ascii bool) *Theme {
	return Theme{ASCII: ascii, renderer: renderer}.on(background)
}

func (t Theme) on(background Background) *Theme {
	t.Background = background
	t.renderer.SetHasDarkBackground(background != Light)
	start := func(style lipgloss.Style) string {
		sequence, _, _ := strings.Cut(style.Render("|"), "|")
		return sequence
	}
	plain := t.renderer.NewStyle()
	for ink, c := range colours {
		shade := map[Background]string{Either: c.either, Dark: c.dark, Light: c.light}[background]
		complete := lipgloss.CompleteColor{TrueColor: shade, ANSI256: shade, ANSI: c.basic}
		t.open[ink] = start(plain.Foreground(complete))
		t.paper[ink] = start(plain.Background(complete))
	}
	t.open[Faint] = start(plain.Faint(true))
	t.open[Strong] = start(plain.Bold(true))
	t.open[Chosen] = start(plain.Reverse(true).Bold(true))
	t.paper[Reversed] = start(plain.Reverse(true))
	return &t
}

// Next returns the theme for the next background.
func (t *Theme) Next() *Theme {
	return t.on(map[Background]Background{Either: Dark, Dark: Light, Light: Either}[t.Background])
}

// WithLines returns the theme with curves drawn as lines, or as dots where the terminal has them.
func (t *Theme) WithLines(lines bool) *Theme {
	changed := *t
	changed.Lines = lines
	return &changed
}

// For returns the theme for the terminal that TERM names.
func (t *Theme) For(term string) *Theme {
	changed := *t
	changed.Console = term == "linux" || strings.HasPrefix(term, "linux-")
	return &changed
}

// In returns the theme with amounts spelt in a currency.
func (t *Theme) In(currency format.Currency) *Theme {
	changed := *t
	changed.currency = currency.Within(func(r rune) bool { return !t.ASCII || r <= unicode.MaxASCII })
	return &changed
}

// HasDots reports whether curves are drawn in Braille.
func (t *Theme) HasDots() bool { return !t.Lines && !t.ASCII && !t.Console }

// HasColour reports whether inks differ at all.
func (t *Theme) HasColour() bool { return t.renderer.ColorProfile() != termenv.Ascii }

// HasTones reports whether a cell can be split between two fills. Otherwise shape must carry the meaning.
func (t *Theme) HasTones() bool { return t.HasColour() && !t.ASCII && !t.Console }

// HasRamp reports whether there are colours enough for a map's bands.
func (t *Theme) HasRamp() bool { return t.HasTones() && t.renderer.ColorProfile() != termenv.ANSI }

const reset = termenv.CSI + termenv.ResetSeq + "m"

// Paint returns text in an ink.
func (t *Theme) Paint(ink Ink, text string) string {
	if t.open[ink] == "" {
		return text
	}
	return t.open[ink] + text + reset
}
