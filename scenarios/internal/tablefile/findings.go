package tablefile

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// findings are what is to be said of how a file was read.
type findings struct {
	notes   sim.Notes
	choices []sim.Choice
	bySex   bool
	// sex is the one that the labels of the chosen rates give, if any.
	sex Sex
}

func (f *findings) remark(format string, args ...any) {
	f.notes = append(f.notes, sim.Remark(format, args...))
}

// doubt warns that the file could be read another way. The first candidate is the way that it was read.
func (f *findings) doubt(key string, candidates []sim.Candidate, format string, args ...any) {
	f.notes = append(f.notes, sim.Warning(key, "%s To settle it, %s.", fmt.Sprintf(format, args...), offer(key, candidates)))
	i := slices.IndexFunc(f.choices, func(c sim.Choice) bool { return c.Key == key })
	if i < 0 {
		f.choices = append(f.choices, sim.Choice{Key: key, Candidates: candidates})
		return
	}
	known := &f.choices[i].Candidates
	*known = append(*known, keep(candidates, func(c sim.Candidate) bool { return !slices.Contains(*known, c) })...)
}

// ask returns an error at a place, which any of the candidates would mend.
func ask(key string, candidates []sim.Candidate, place, format string, args ...any) error {
	return sim.SettledBy(key, sim.Invalid(place, "%s; %s", fmt.Sprintf(format, args...), offer(key, candidates)), candidates...)
}

// A mismatchError is a setting that names something which the file lacks.
type mismatchError struct{ error }

func (e mismatchError) Unwrap() error { return e.error }

func mismatch(key string, candidates []sim.Candidate, format string, args ...any) error {
	return mismatchError{ask(key, candidates, key, format, args...)}
}

// offer lists every candidate, in a form that can be pasted after --set.
func offer(key string, candidates []sim.Candidate) string {
	const mostRepeated = 4
	if len(candidates) == 0 {
		return "leave " + key + " unset"
	}
	var values []string
	for _, c := range candidates {
		values = append(values, forShell(c.Value))
	}
	if len(values) <= mostRepeated {
		return "set " + key + "=" + strings.Join(values, " or "+key+"=")
	}
	return fmt.Sprintf("set %s=%s or, in its place, one of %s", key, values[0], strings.Join(values[1:], ", "))
}

var shellSafe = text.Pattern(`^[\pL\pN_:,./+%-]*$`)

func forShell(value string) string {
	if shellSafe().MatchString(value) {
		return value
	}
	return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
}

// oneLine closes up the spaces and line breaks in a label.
func oneLine(label string) string { return strings.Join(strings.Fields(label), " ") }

// keep returns the items that pass a test, leaving the slice as it was.
func keep[T any](items []T, test func(T) bool) (kept []T) {
	for _, item := range items {
		if test(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
