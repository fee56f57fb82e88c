package format

import (
	"strings"
	"unicode"

	"ruinlab/sim"

	"github.com/charmbracelet/x/ansi"
)

// Clean makes text safe to show on one line: no control character or change of
// writing direction in it can reach a terminal or a picture.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// CleanLines is Clean for text of several lines.
func CleanLines(s string) string {
	lines := strings.Split(s, "\n")
	for i := range lines {
		lines[i] = Clean(lines[i])
	}
	return strings.Join(lines, "\n")
}

// Wrap cleans text and breaks it into lines of at most a width, between words where it can.
func Wrap(s string, width int) []string {
	// A hyphen is no place to break a key, a flag or a negative number.
	const unbreakable = "\u2011"
	wrapped := ansi.Wrap(strings.ReplaceAll(CleanLines(s), "-", unbreakable), max(width, 1), "")
	return strings.Split(strings.ReplaceAll(wrapped, unbreakable, "-"), "\n")
}

// Lower lowers a label's first letter, to use it within a sentence.
func Lower(label string) string {
	if label == "" {
		return ""
	}
	return strings.ToLower(label[:1]) + label[1:]
}

// Bar draws the share of some work that is done, in so many cells.
func Bar(done float64, cells int) string {
	full := min(int(done*float64(cells)), cells)
	return strings.Repeat("█", full) + strings.Repeat("░", cells-full)
}

// InCSV is Clean, and also stops a spreadsheet from taking the text for a formula.
func InCSV(s string) string {
	s = Clean(s)
	if trimmed := strings.TrimSpace(s); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + s
	}
	return s
}

// Gist is a warning without its figures, which change as a knob turns.
func Gist(warning sim.Note) string {
	return warning.Key + strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) || unicode.IsPunct(r) {
			return -1
		}
		return r
	}, warning.Text)
}
