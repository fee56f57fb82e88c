package session

import (
	"slices"
	"strings"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

// Notes keeps the last run's while the next is under way, so that they do not flicker.
func (s *Session) Notes() sim.Notes {
	return study.Run{Scenario: s.Scenario(), Result: s.Shown().Result}.Notes()
}

// NoteCount leaves out the note that only names the engine. Every run has it, so it calls for no attention.
func (s *Session) NoteCount() int {
	return len(slices.DeleteFunc(s.Notes(), func(note sim.Note) bool { return strings.HasPrefix(note.Text, "Engine: ") }))
}

// UnreadWarnings leaves out those that MarkRead has been given, even with other figures in them.
func (s *Session) UnreadWarnings() sim.Notes {
	return slices.DeleteFunc(s.Notes().Warnings(), func(warning sim.Note) bool { return s.warningsRead[format.Gist(warning)] })
}

// MarkRead records that some notes have been shown.
func (s *Session) MarkRead(notes sim.Notes) {
	for _, warning := range notes.Warnings() {
		s.warningsRead[format.Gist(warning)] = true
	}
}
