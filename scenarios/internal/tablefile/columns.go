package tablefile

import (
	"cmp"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
)

// A column is one of a plain table.
type column struct {
	heading
	index int
	// labels are what the header's rows say of it, from the top. A group's name is among those of all its columns.
	labels []string
	// title is the label that gave the role, or else the lowest.
	title string
	// grouped is set if it shares a label with a neighbour, and guessed if its role comes from its values.
	grouped, guessed bool
}

func (c *column) letter() string { return sheet.ColumnName(c.index) }

func (c *column) path() string { return strings.Join(c.labels, "/") }

// readColumns describes the columns under a header.
func readColumns(header []row, width int) []*column {
	header = keep(header, func(r row) bool { return !numbersTheColumns(r) })
	columns := make([]*column, min(width, widestHeader))
	for i := range columns {
		columns[i] = &column{index: i}
	}
	// A group's name reaches right as far as the next name on its own row, or on one above.
	starts := make([]bool, len(columns))
	for depth, r := range header {
		lowest := depth == len(header)-1
		if !lowest {
			r = alignedToBlocks(r, header[len(header)-1])
		}
		carried := ""
		for i, c := range columns {
			label := oneLine(r.cell(i))
			if label != "" || starts[i] {
				starts[i] = true
				carried = label
				if role := readHeading(label).role; role == age && len(words(label)) < 4 || lowest && role != unknown {
					carried = ""
				}
			} else if carried != "" {
				label = carried
				c.grouped = true
				columns[i-1].grouped = true
			}
			if label != "" && !slices.Contains(c.labels, label) {
				c.labels = append(c.labels, label)
			}
		}
	}
	for _, c := range columns {
		c.readLabels()
	}
	markPersonYears(columns)
	return columns
}

// alignedToBlocks moves names that are centred over repeated blocks of columns to the start of their blocks.
func alignedToBlocks(groups, lowest row) row {
	first := slices.IndexFunc(lowest.cells, func(cell string) bool { return cell != "" && !namesAge(cell) })
	if first < 0 {
		return groups
	}
	var starts, names []int
	for i := first; i < max(len(lowest.cells), len(groups.cells)); i++ {
		if lowest.cell(i) == lowest.cells[first] {
			starts = append(starts, i)
		}
		if groups.cell(i) != "" {
			names = append(names, i)
		}
	}
	// Where each block has its own ages, its name may stand over those.
	if len(starts) > 1 && len(names) == len(starts)-1 && first > 0 && groups.cell(first-1) != "" && !namesAge(groups.cell(first-1)) {
		names = slices.Insert(names, 0, first-1)
	}
	if len(starts) < 2 || len(names) != len(starts) {
		return groups
	}
	cells := make([]string, len(lowest.cells))
	copy(cells, groups.cells[:min(first, names[0])])
	for block, start := range starts {
		cells[start] = groups.cells[names[block]]
	}
	return row{cells: cells}
}

// readLabels takes the role from the lowest label that gives one, or from them all, since a long header may be broken over rows.
func (c *column) readLabels() {
	power := 0
	for _, label := range slices.Backward(c.labels) {
		h := readHeading(label)
		power = cmp.Or(power, h.power)
		if c.title == "" || c.role == unknown && h.role != unknown {
			c.heading, c.title = h, label
		}
	}
	if c.role == unknown && len(c.labels) > 1 {
		c.role = readHeading(strings.Join(c.labels, " ")).role
	}
	c.power = power
}

// markPersonYears tells Lx from lx where a table has both. On its own, either is survivors.
func markPersonYears(columns []*column) {
	isCapital := func(c *column) bool { return c.role == survivors && capitalSymbol().MatchString(c.title) }
	if slices.ContainsFunc(columns, func(c *column) bool { return c.role == survivors && !isCapital(c) }) {
		for _, c := range keep(columns, isCapital) {
			c.role = notRates
		}
	}
}
