package canvas

import (
	"cmp"
	"strings"
)

var asciiWords = strings.NewReplacer(
	", £", ", GBP", "£", "", "±", "+-", "…", "...", "✓", "ok", "↑↓", "up/down", "←→", "left/right", "→", "->",
)

// Spell gives amounts the theme's currency and, if the theme is ASCII, respells symbols that have no one-letter stand-in.
func (t *Theme) Spell(text string) string {
	text = t.currency.Spell(text)
	if !t.ASCII {
		return text
	}
	return strings.Map(t.symbol, asciiWords.Replace(text))
}

// standIns turns a list of the symbols that each rune stands in for into a table to look them up in.
func standIns(symbols map[rune]string) map[rune]rune {
	runes := map[rune]rune{}
	for plain, fancy := range symbols {
		for _, r := range fancy {
			runes[r] = plain
		}
	}
	return runes
}

var asciiRunes = standIns(map[rune]string{
	'-': "─╴╶–▔", '|': "│┤▕▎▍╞╡", ',': "╷", '\'': "╵", '+': "╭╮╰╯┌┐└┘┬┴┼├┝┥┍┑┕┙┯┷┿╋", '=': "═╔╗╚╝║╸╺",
	'~': "┄╌", ':': "┆┊░", '.': "·", '_': "▏▁▂", '^': "↑▲▴", 'v': "↓▼▾",
	'#': "━┃┏┓┗┛█▇▆▌▋▊▉▐", '"': "▀", '%': "▓▒", 'o': "▃▄▅○■", '@': "●", '>': "▸", '<': "◂", '*': "★•◆◇", 'x': "×✗",
})

var consoleRunes = standIns(map[rune]string{
	'_': "▁", '▄': "▂▃▅", '█': "▆▇▊▉", '▌': "▎▍▋", '│': "▏▕┃┊┆╷╵", '▀': "▔", '─': "━╴╶╸╺", '-': "┄╌",
	'┌': "╭┏┍", '┐': "╮┓┑", '└': "╰┗┕", '┘': "╯┛┙", '├': "┝", '┤': "┥", '┬': "┯", '┴': "┷", '┼': "┿╋",
	'▲': "▴", '▼': "▾", '>': "▸", '<': "◂",
})

// symbol returns a rune, or what stands in for it on this terminal.
func (t *Theme) symbol(r rune) rune {
	switch {
	case r < 0x80:
		return r
	case t.ASCII:
		return cmp.Or(asciiRunes[r], '?')
	case t.Console:
		return cmp.Or(consoleRunes[r], r)
	}
	return r
}
