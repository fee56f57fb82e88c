package session

import "ruinlab/scenarios"

const longestUndo = 200

// A stage is a scenario, with the one that was opened and then changed into it.
type stage struct{ scenario, opened *scenarios.Resolved }

// A history is the present stage, and those that undo and redo lead to.
type history struct {
	present    stage
	undo, redo []stage
}

func (h *history) push(s stage) {
	h.undo = append(h.undo[max(len(h.undo)-longestUndo, 0):], h.present)
	h.redo = nil
	h.present = s
}

// Undo goes back to the last scenario, and reports whether there was one.
func (s *Session) Undo() bool { return s.travel(&s.history.undo, &s.history.redo) }

// Redo takes back an Undo, and reports whether there was one.
func (s *Session) Redo() bool { return s.travel(&s.history.redo, &s.history.undo) }

// travel takes the present from one of the two lists, and reports whether that had any.
func (s *Session) travel(from, to *[]stage) bool {
	last := len(*from) - 1
	if last < 0 {
		return false
	}
	*to = append(*to, s.history.present)
	s.history.present = (*from)[last]
	*from = (*from)[:last]
	s.follow()
	return true
}
