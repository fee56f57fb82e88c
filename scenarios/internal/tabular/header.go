package tabular

import (
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
)

// A header is looked for within so many rows from the top, and may be so deep.
const (
	MostTitleRows = 100
	DeepestHeader = 8
)

type Layout struct {
	// IsKey reports whether a label names the column that each row starts from, such as the age.
	IsKey func(label string) bool
	// Spreads reports whether a label is a group's, and so reaches over the blanks to its right.
	Spreads func(label string, isLowest bool) bool
	// Continues reports whether a row under the names is still part of the header.
	Continues func(r Row, keyColumn int) bool
}

// A Frame is where a header stands among some rows: from Top to before Start, with the names at Named.
type Frame struct{ Top, Named, Start, KeyColumn int }

func (l Layout) Around(rows []Row, named, column int) Frame {
	start := named + 1
	for ; start < len(rows) && start-named < DeepestHeader && l.Continues(rows[start], column); start++ {
		// What came before was a title that mentions the key.
		if l.IsKey(rows[start].Cell(column)) && rows[start].Filled() > 1 {
			named = start
		}
	}
	return Frame{l.Top(rows, named, column), named, start, column}
}

// Top takes in the rows above a header that name groups of columns.
func (l Layout) Top(rows []Row, top, keyColumn int) int {
	for floor := max(top-DeepestHeader, 0); top > floor; top-- {
		above := rows[top-1]
		cell := above.Cell(keyColumn)
		isGroups := cell == "" && above.Cell(0) == "" || l.IsKey(cell) && (above.Filled() > 1 || cell == rows[top].Cell(keyColumn))
		// Tables side by side, each with its own key, have their names over those.
		blocks := len(Keep(rows[top].Cells, l.IsKey))
		overBlocks := blocks > 1 && above.Filled() == blocks
		if !isGroups && !overBlocks || above.Has(IsFraction) {
			break
		}
	}
	return top
}

// NumbersTheColumns reports whether a row is 1, 2, 3 and so on, as under the header of a printed table.
func NumbersTheColumns(r Row) bool {
	for i, cell := range r.Cells {
		if strings.Trim(cell, "()") != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(r.Cells) > 2
}

type Column struct {
	Index int
	// Labels are from the top. A group's name is among those of all its columns.
	Labels []string
	// IsGrouped is set if it shares a label with a neighbour.
	IsGrouped bool
}

func (c Column) Letter() string { return sheet.ColumnName(c.Index) }

func (c Column) Path() string { return strings.Join(c.Labels, "/") }

// HasLabel ignores case and punctuation.
func (c Column) HasLabel(name string) bool {
	return slices.ContainsFunc(c.Labels, func(label string) bool { return text.Fold(label) == text.Fold(name) })
}

// Answers scores how surely a setting names the column: as "column D", by a label or Group/header, or by its letter alone.
func (c Column) Answers(name string) int {
	name = OneLine(name)
	switch folded := text.Fold(name); {
	case strings.EqualFold(name, "column "+c.Letter()):
		return 4
	case c.Path() == name || slices.Contains(c.Labels, name):
		return 3
	case folded != "" && (text.Fold(c.Path()) == folded || c.HasLabel(name)):
		return 2
	case strings.EqualFold(name, c.Letter()) || strings.EqualFold(folded, "column"+c.Letter()):
		return 1
	}
	return 0
}

func (l Layout) Columns(header []Row, width int) []Column {
	header = Keep(header, func(r Row) bool { return !NumbersTheColumns(r) })
	columns := make([]Column, width)
	// A group's name reaches right as far as the next name on its own row, or on one above.
	starts := make([]bool, width)
	for depth, r := range header {
		isLowest := depth == len(header)-1
		if !isLowest {
			r = l.alignedToBlocks(r, header[len(header)-1])
		}
		carried := ""
		for i := range columns {
			c := &columns[i]
			label := OneLine(r.Cell(i))
			if label != "" || starts[i] {
				starts[i] = true
				carried = ""
				if l.Spreads(label, isLowest) {
					carried = label
				}
			} else if carried != "" {
				label = carried
				c.IsGrouped = true
				columns[i-1].IsGrouped = true
			}
			if label != "" && !slices.Contains(c.Labels, label) {
				c.Labels = append(c.Labels, label)
			}
		}
	}
	for i := range columns {
		columns[i].Index = i
	}
	return columns
}

// alignedToBlocks moves names that are centred over repeated blocks of columns to the start of their blocks.
func (l Layout) alignedToBlocks(groups, lowest Row) Row {
	first := slices.IndexFunc(lowest.Cells, func(cell string) bool { return cell != "" && !l.IsKey(cell) })
	if first < 0 {
		return groups
	}
	var starts, names []int
	for i := first; i < max(len(lowest.Cells), len(groups.Cells)); i++ {
		if lowest.Cell(i) == lowest.Cells[first] {
			starts = append(starts, i)
		}
		if groups.Cell(i) != "" {
			names = append(names, i)
		}
	}
	// Where each block has its own key, its name may stand over that.
	if len(starts) > 1 && len(names) == len(starts)-1 && groups.Cell(first-1) != "" && !l.IsKey(groups.Cell(first-1)) {
		names = slices.Insert(names, 0, first-1)
	}
	if len(starts) < 2 || len(names) != len(starts) {
		return groups
	}
	cells := make([]string, len(lowest.Cells))
	copy(cells, groups.Cells[:min(first, names[0])])
	for block, start := range starts {
		cells[start] = groups.Cells[names[block]]
	}
	return Row{Cells: cells}
}

// TitleOf joins a sheet's name and the rows above its header. Sheets that were joined are named for their columns.
func TitleOf(s *sheet.Sheet, rows []Row) string {
	const longest = 2000
	title := OneLine(strings.Join(Map(rows, func(r Row) string { return strings.Join(r.Cells, " ") }), " | "))
	if !strings.Contains(s.Name, " + ") {
		title = s.Name + " | " + title
	}
	return title[:min(len(title), longest)]
}
