package tabular

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

type Findings struct {
	Notes sim.Notes
	// Choices are the other ways to read the file. Each has a warning among the notes.
	Choices []sim.Choice
	// Others, if set, lists every reading that keys could ask for, likely or not.
	Others func() []sim.Choice
}

func (f *Findings) Remark(format string, args ...any) {
	f.Notes = f.Notes.With(sim.Remark(format, args...))
}

func (f *Findings) Warn(key, format string, args ...any) {
	f.Notes = f.Notes.With(sim.Warning(key, format, args...))
}

// Query warns that the file could be read another way, and gives the settings that would confirm or change the reading.
func (f *Findings) Query(key string, candidates []sim.Candidate, format string, args ...any) {
	f.Warn(key, "%s To settle it, %s.", fmt.Sprintf(format, args...), Offer(key, candidates))
	f.Choices = append(f.Choices, sim.Choice{Key: key, Candidates: candidates})
}

func (f *Findings) Add(more Findings) {
	f.Notes = f.Notes.With(more.Notes...)
	for _, choice := range more.Choices {
		isSame := func(c sim.Choice) bool { return c.Key == choice.Key && slices.Equal(c.Candidates, choice.Candidates) }
		if !slices.ContainsFunc(f.Choices, isSame) {
			f.Choices = append(f.Choices, choice)
		}
	}
}

// Ask returns an error at a place, which any of the candidates would mend. With none, the problem must give the mend.
func Ask(key string, candidates []sim.Candidate, place, format string, args ...any) error {
	problem := fmt.Sprintf(format, args...)
	if len(candidates) > 0 {
		problem += "; " + Offer(key, candidates)
	}
	return sim.SettledBy(key, sim.Invalid(place, "%s", problem), candidates...)
}

// An UnguessedError is an open question with answers that nothing in the file supports. They are listed, but never suggested.
type UnguessedError struct {
	error
	Answers []sim.Candidate
}

func (e *UnguessedError) Unwrap() error { return e.error }

func Unguessed(err error, answers []sim.Candidate) error { return &UnguessedError{err, answers} }

// Offer lists every candidate, in a form that can be pasted after --set.
func Offer(key string, candidates []sim.Candidate) string {
	const mostRepeated = 4
	values := Map(candidates, func(c sim.Candidate) string { return ForShell(c.Value) })
	switch {
	case len(values) == 0:
		return "set " + key
	case len(values) <= mostRepeated:
		return "set " + key + "=" + strings.Join(values, " or "+key+"=")
	}
	return fmt.Sprintf("set %s=%s or, in its place, one of %s", key, values[0], Join(values[1:]))
}

var shellSafe = text.Pattern(`^[\pL\pN_./+%-]+$`)

// ForShell quotes a value if a shell, or the sentence around it, would take part of it.
func ForShell(value string) string {
	switch {
	case shellSafe().MatchString(value):
		return value
	case strings.ContainsAny(value, "\"$`\\!"):
		return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	}
	return `"` + value + `"`
}

// Typable drops from a name or a value what would break a list of pairs. Matching ignores it anyway.
func Typable(cell string) string {
	parts := strings.FieldsFunc(cell, func(r rune) bool {
		return !unicode.IsGraphic(r) || unicode.IsSpace(r) || strings.ContainsRune(",;:=\"'`$\\!|{}", r)
	})
	if len(parts) == 0 {
		return "?"
	}
	return strings.Join(parts, " ")
}

func Join(items []string) string { return strings.Join(items, ", ") }

func Quoted(cells ...string) string {
	const most = 30
	quoted := Map(Keep(cells, func(cell string) bool { return cell != "" }), func(cell string) string { return fmt.Sprintf("%.80q", cell) })
	if len(quoted) > most {
		quoted = append(quoted[:most], fmt.Sprintf("and %d more", len(quoted)-most))
	}
	return Join(quoted)
}
