package tablefile

import (
	"slices"
	"strings"
)

// unpacked parts the first column of Eurostat's files, whose header is like "freq,sex,age,geo\TIME_PERIOD".
func unpacked(rows []row) []row {
	names, _, packed := strings.Cut(rows[0].cells[0], `\`)
	if !packed || !strings.Contains(names, ",") {
		return rows
	}
	parted := make([]row, len(rows))
	for i, r := range rows {
		first, _, _ := strings.Cut(r.cells[0], `\`)
		codes := strings.SplitN(first, ",", widestHeader)
		parted[i] = row{number: r.number, cells: append(codes, r.cells[1:]...)}
	}
	return parted
}

// transposed turns a table whose ages run across the page, and returns the file's row for each new column.
// It returns nothing for any other table.
func transposed(rows []row) (turned []row, across []int) {
	for i, r := range rows[:min(len(rows), mostTitleRows)] {
		first := firstOfAgesAcross(r)
		if first < 0 {
			continue
		}
		// Dropping rows would hide tables, so a longer file is not turned at all.
		if len(rows)-i > widestHeader {
			return nil, nil
		}
		turned = make([]row, len(r.cells))
		for _, from := range rows[i:] {
			across = append(across, from.number)
			for column := range turned {
				turned[column].number = column
				turned[column].cells = append(turned[column].cells, from.cell(column))
			}
		}
		if first == 0 {
			turned = slices.Insert(turned, 0, row{cells: []string{"", "rate"}})
		}
		for _, header := range turned[:max(first, 1)] {
			header.cells[0] = "age"
		}
		return turned, across
	}
	return nil, nil
}

// firstOfAgesAcross returns the column from which a row counts up to its end, further than any durations would, or else -1.
func firstOfAgesAcross(r row) int {
	const fewestAges = 30
	first := len(r.cells) - 1
	for ; first > 0; first-- {
		this, isThis := readAge(r.cells[first])
		before, isBefore := readAge(r.cells[first-1])
		if !isThis || !isBefore || before.age != this.age-1 {
			break
		}
	}
	if len(r.cells)-first < fewestAges {
		return -1
	}
	return first
}

// unfold joins a table that is printed in blocks side by side, each carrying on from the last.
func (p *page) unfold() {
	ages := keep(p.columns, func(c *column) bool { return c.role == age && c.path() == p.columns[p.ageColumn].path() })
	if len(ages) < 2 || ages[0].index != 0 || len(p.body) == 0 || p.across != nil {
		return
	}
	width := ages[1].index
	for i, c := range p.columns {
		if c.path() != p.columns[i%width].path() {
			return
		}
	}
	var body []row
	firstAge := map[int]bool{}
	for _, block := range ages {
		label, ok := readAge(p.body[0].cell(block.index))
		if !ok || firstAge[label.age] {
			return
		}
		firstAge[label.age] = true
		for _, r := range p.body {
			if r.cell(block.index) != "" {
				body = append(body, row{r.number, r.cells[block.index:min(len(r.cells), block.index+width)], block.index})
			}
		}
	}
	p.body, p.columns = body, p.columns[:width]
}
