// Package search finds what each path needs, of capital or of premium, and the amount that meets a target. It knows nothing of any model.
package search

import (
	"slices"

	"ruinlab/internal/root"
	"ruinlab/sim/internal/fast"

	"gonum.org/v1/gonum/floats"
)

// Where management responds to the fund, more money can ruin a path: it buys more sales or more equities,
// or brings on a cut in the price. So each path is tried over one grid of amounts, whatever the scenario's own.

// A Line is the rising amounts, 32 at most, at which every path is tried, and how to search between and beyond them.
type Line struct {
	root.Method
	Grid []float64
}

// Over spreads a line over what a few paths need and some way above, for at least a width. It sorts the needs.
func Over(m root.Method, needs []float64, leastWidth float64) *Line {
	const points = 9
	slices.Sort(needs)
	// The ends may be wild.
	low, high := needs[len(needs)/8], needs[len(needs)-1-len(needs)/16]
	return &Line{m, floats.Span(make([]float64, points), low, max(high+(high-low), low+leastWidth))}
}

// A Replay runs some paths together, each with its own amount, and sets their margins. One below zero is ruin.
// It reports if it knows that no greater amount could lower them.
type Replay func(amounts, margins []float64) (moreOnlyHelps bool)

// A Surveyor is one worker's memory for surveys. Its zero value is ready to use.
type Surveyor struct {
	amounts, margins, before []float64
	// roots are those that each path has yet to find, by rising amount.
	roots [][]root.Search
}

// Survey notes the amounts at which the fate changes, for so many paths from the first.
func (s *Surveyor) Survey(n *Needs, first, paths int, replay Replay) {
	for len(s.roots) < paths {
		s.roots = append(s.roots, nil)
		s.amounts, s.margins, s.before = append(s.amounts, 0), append(s.margins, 0), append(s.before, 0)
	}
	needs := n.paths[first:][:paths]
	clear(needs)
	s.bracket(n.line, needs, replay)
	for s.chooseAmounts(n.line, needs) {
		replay(s.amounts[:paths], s.margins[:paths])
		for i, roots := range s.roots[:paths] {
			if len(roots) > 0 {
				roots[0].Note(s.amounts[i], s.margins[i])
			}
		}
	}
	for i := range needs {
		n.Enough[first+i] = needs[i].edges[needs[i].count-1]
	}
}

// bracket tries the grid, and starts a search for each change of fate within it or beyond its ends.
func (s *Surveyor) bracket(line *Line, needs []need, replay Replay) {
	paths := len(needs)
	for point, amount := range line.Grid {
		for i := range paths {
			s.amounts[i] = amount
		}
		copy(s.before, s.margins)
		moreOnlyHelps := replay(s.amounts[:paths], s.margins[:paths])
		for i, margin := range s.margins[:paths] {
			needs[i].ruinedAt |= uint32(fast.Count(margin < 0)) << point
			if point > 0 && (margin < 0) != (s.before[i] < 0) {
				s.roots[i] = append(s.roots[i], root.Between(line.Grid[point-1], amount, s.before[i], margin))
			}
			if point == 0 && !(margin < 0) || point == len(line.Grid)-1 && margin < 0 {
				s.roots[i] = append(s.roots[i], line.Striding(amount, margin))
			}
		}
		if moreOnlyHelps && slices.Min(s.margins[:paths]) >= 0 {
			return
		}
	}
}

// chooseAmounts moves the roots that have been found to the needs, and reports whether any path wants another replay.
func (s *Surveyor) chooseAmounts(line *Line, needs []need) (isWanted bool) {
	for i := range needs {
		for len(s.roots[i]) > 0 {
			amount, isAnswer := line.Next(&s.roots[i][0])
			if !isAnswer {
				s.amounts[i] = amount
				isWanted = true
				break
			}
			needs[i].add(amount)
			s.roots[i] = slices.Delete(s.roots[i], 0, 1)
		}
	}
	return isWanted
}
