package sim

import (
	"fmt"
	"slices"
)

// A Note is something to be read beside the figures: a remark or, if it has a key, a warning.
type Note struct {
	// Key is the scenario key that settles a warning.
	Key  string
	Text string
}

// Remark returns a note that calls for no action, formatted as by fmt.Sprintf.
func Remark(format string, args ...any) Note { return Note{Text: fmt.Sprintf(format, args...)} }

// Warning returns a note of a guess or an approximation that could change a decision, with the key that settles it.
func Warning(key, format string, args ...any) Note {
	return Note{Key: key, Text: fmt.Sprintf(format, args...)}
}

// Notes are in the order in which they should be read.
type Notes []Note

// With returns the notes followed by any of the others that they lack.
func (n Notes) With(others ...Note) Notes {
	all := slices.Clone(n)
	for _, note := range others {
		if !slices.Contains(all, note) {
			all = append(all, note)
		}
	}
	return all
}

// Warnings leaves out the remarks.
func (n Notes) Warnings() Notes {
	return slices.DeleteFunc(slices.Clone(n), func(note Note) bool { return note.Key == "" })
}

// Texts returns the words alone.
func (n Notes) Texts() (texts []string) {
	for _, note := range n {
		texts = append(texts, note.Text)
	}
	return texts
}
