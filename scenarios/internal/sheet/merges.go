package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"regexp"
	"slices"

	"github.com/xuri/excelize/v2"
)

// A merge is a cell that spans rows, all of which share its value. One that spans only columns is a
// heading or a title, and is left in its first column.
type merge struct {
	column, top, bottom int
	value               storedCell
}

// merges holds those that start below the rows read so far, and the latest in each column.
type merges struct {
	waiting []merge
	latest  []merge
}

var mergedRange = regexp.MustCompile(`^(?:\w+:)?mergeCell\s+ref=["']([$\w]+):([$\w]+)`)

// findMerges scans a sheet's tags ahead of its rows, because the merges are listed after them.
// It leaves damage to be reported with its row.
func findMerges(book *workbook, part string) *merges {
	found := new(merges)
	unpacked, err := book.open(part)
	if err != nil {
		return found
	}
	tags := bufio.NewReader(unpacked)
	for err == nil || errors.Is(err, bufio.ErrBufferFull) {
		var tag []byte
		tag, err = tags.ReadSlice('<')
		if bytes.Contains(tag, []byte("mergeCell")) {
			found.add(mergedRange.FindSubmatch(tag))
		}
	}
	slices.SortFunc(found.waiting, func(a, b merge) int { return a.top - b.top })
	return found
}

func (m *merges) add(corners [][]byte) {
	if corners == nil {
		return
	}
	column, top, firstErr := excelize.CellNameToCoordinates(string(corners[1]))
	_, bottom, lastErr := excelize.CellNameToCoordinates(string(corners[2]))
	if firstErr == nil && lastErr == nil && bottom > top {
		m.waiting = append(m.waiting, merge{column: column - 1, top: top, bottom: bottom})
	}
}

// fill gives a row the values of the merged cells that reach down to it.
func (m *merges) fill(row int, cells []storedCell) []storedCell {
	m.latest = slices.DeleteFunc(m.latest, func(open merge) bool { return open.bottom < row })
	for _, open := range m.latest {
		cells = placed(cells, open.column, open.value)
	}
	for ; len(m.waiting) > 0 && m.waiting[0].top <= row; m.waiting = m.waiting[1:] {
		next := m.waiting[0]
		if next.top == row && next.column < len(cells) && cells[next.column].text != "" {
			next.value = cells[next.column]
			m.latest = slices.DeleteFunc(m.latest, func(open merge) bool { return open.column == next.column })
			m.latest = append(m.latest, next)
		}
	}
	return cells
}
