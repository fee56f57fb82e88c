package tablefile

import (
	"slices"
	"strconv"
	"strings"
)

const (
	// A header is looked for within so many rows from the top, and may be so deep and so wide.
	mostTitleRows = 100
	deepestHeader = 8
	widestHeader  = 500
)

// A frame is where a table stands among the rows of a page.
type frame struct {
	// The header is the rows from top to before start.
	top, start int
	// ageColumn is one that holds ages, though there may be better.
	ageColumn int
}

func namesAge(cell string) bool { return cell != "" && readHeading(cell).role == age }

// findNamedFrame looks for a header that names a column of ages. Failing one with ages below it, it returns
// the first with the exact name, so that what is wrong below it can be reported.
func findNamedFrame(rows []row) (found frame, sound, ok bool) {
	for i, r := range rows[:min(len(rows), mostTitleRows)] {
		for column, cell := range r.cells[:min(len(r.cells), widestHeader)] {
			if !namesAge(cell) {
				continue
			}
			f := frameAround(rows, i, column)
			if holdsAges(rows[f.start:], column) && slices.ContainsFunc(rows[f.top:f.start], func(r row) bool { return len(r.cells) > 1 }) {
				return f, true, true
			}
			if !ok && len(r.cells) > 1 && readHeading(cell).exact {
				found, ok = frame{i, i + 1, column}, true
			}
		}
	}
	return found, false, ok
}

func frameAround(rows []row, named, column int) frame {
	start := named + 1
	for ; start < len(rows) && start-named < deepestHeader && continuesHeader(rows[start], column); start++ {
		// What came before was a title that mentions age.
		if namesAge(rows[start].cell(column)) && rows[start].filled() > 1 {
			named = start
		}
	}
	return frame{headerTop(rows, named, column), start, column}
}

func continuesHeader(r row, ageColumn int) bool {
	switch cell := r.cell(ageColumn); {
	case numbersTheColumns(r), namesAge(cell):
		return true
	case cell == "":
		return !slices.ContainsFunc(r.cells, isFraction)
	default:
		return !isAge(cell) && !slices.ContainsFunc(r.cells, isNumeric)
	}
}

// numbersTheColumns reports whether a row is 1, 2, 3 and so on, as under the header of a printed table.
func numbersTheColumns(r row) bool {
	for i, cell := range r.cells {
		if strings.Trim(cell, "()") != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(r.cells) > 2
}

// headerTop takes in the rows above that name groups of columns.
func headerTop(rows []row, top, ageColumn int) int {
	for floor := max(top-deepestHeader, 0); top > floor; top-- {
		above := rows[top-1]
		cell := above.cell(ageColumn)
		isGroups := cell == "" && above.cell(0) == "" || namesAge(cell) && (above.filled() > 1 || cell == rows[top].cell(ageColumn))
		// Tables side by side, each with its own ages, have their names over those.
		blocks := len(keep(rows[top].cells[:min(len(rows[top].cells), widestHeader)], namesAge))
		overBlocks := blocks > 1 && above.filled() == blocks
		if !isGroups && !overBlocks || slices.ContainsFunc(above.cells, isFraction) {
			break
		}
	}
	return top
}

func holdsAges(body []row, column int) bool {
	return slices.ContainsFunc(body[:min(len(body), mostTitleRows)], func(r row) bool { return isRecord(r, column) })
}

// isRecord reports whether a row has an age, and a number beside it.
func isRecord(r row, ageColumn int) bool {
	return isAge(r.cell(ageColumn)) &&
		(slices.ContainsFunc(r.cells[:ageColumn], isNumeric) || slices.ContainsFunc(r.cells[ageColumn+1:], isNumeric))
}

// findUnnamedFrame looks for ages that count up or down, under whatever header.
func findUnnamedFrame(rows []row) (frame, bool) {
	for start, r := range rows[:min(len(rows), mostTitleRows)] {
		for column := range min(len(r.cells), widestHeader) {
			alonePair := start == 0 && column == 0 && len(r.cells) == 2 && isAge(r.cells[0])
			// Two figures may differ by one by chance, so a third must agree.
			third := start+2 >= len(rows) || !isRecord(rows[start+2], column) || countsYears(rows[start+1:], column)
			if !alonePair && (!third || !countsYears(rows[start:], column)) {
				continue
			}
			top := start
			// A label on its own, such as the year, may stand between the header and the ages.
			for top > 0 && len(rows[top-1].cells) == 1 {
				top--
			}
			if top == 0 {
				return frame{start, start, column}, true
			}
			return frame{headerTop(rows, top-1, column), start, column}, true
		}
	}
	return frame{}, false
}

func countsYears(rows []row, column int) bool {
	if len(rows) < 2 || !isRecord(rows[0], column) {
		return false
	}
	first, _ := readAge(rows[0].cell(column))
	second, ok := readAge(rows[1].cell(column))
	return ok && (second.age == first.age+1 || second.age == first.age-1 || first.band)
}
