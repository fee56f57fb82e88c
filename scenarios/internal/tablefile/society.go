package tablefile

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ruinlab/sim"
)

// A collection is a file of the Society of Actuaries, in either format.
type collection struct {
	name, content, description string
	parts                      []part
}

// A part is one table in a collection.
type part struct {
	description, nation, scaling string
	axes                         []string
	lines                        []line
}

func (p *part) hasDurations() bool { return len(p.axes) > 1 }

func (p *part) isWide() bool {
	return slices.ContainsFunc(p.lines, func(l line) bool { return len(l.rates) > 1 })
}

var (
	mortalityContent = regexp.MustCompile(`(?i)mortality|cso|cet\b|life table|group life|^$`)
	otherContent     = regexp.MustCompile(`(?i)improvement|projection|factor|scale`)
	attainedNotation = regexp.MustCompile(`(?i)\[\s*x\s*[-–−]\s*\w+\s*\]`)
)

func (c *collection) draft(path string, o Options) (*draft, error) {
	if !mortalityContent.MatchString(c.content) || otherContent.MatchString(c.content) {
		return nil, sim.Invalid(path, "the file holds %.60q (%.80q), not death rates; use a mortality table", c.content, c.name)
	}
	parts, err := c.choose(o.Column)
	if err != nil {
		return nil, err
	}
	d := new(draft)
	for i, p := range parts {
		if err := p.checkAxes(path); err != nil {
			return nil, err
		}
		into := &d.ultimate
		// An ultimate table may declare a duration too, but then it comes last.
		if p.isWide() || (p.hasDurations() && i < len(parts)-1) {
			into = &d.selected
		}
		overlaps := len(*into) > 0 && len(p.lines) > 0 && p.lines[0].age <= (*into)[len(*into)-1].age
		if overlaps {
			return nil, unsettled(ColumnKey, path,
				"the file holds %d tables for the same ages, such as %.80q; set table.column to the number of one",
				len(parts), p.description)
		}
		*into = append(*into, p.lines...)
		if attainedNotation.MatchString(p.description + c.description) {
			d.selectBy = AttainedAge
		}
		d.british = d.british || strings.Contains(p.nation, "United Kingdom")
		if scaling, _ := strconv.ParseFloat(cmp.Or(p.scaling, "0"), 64); scaling != 0 && o.Scale == Auto {
			return nil, unsettled(RatesKey, path,
				"the file gives a scaling factor of %g; set table.rates to per-thousand, percent or per-one", scaling)
		}
	}
	return d, nil
}

func (c *collection) choose(number string) ([]part, error) {
	if number == "" {
		return c.parts, nil
	}
	n, err := strconv.Atoi(number)
	if err != nil || n < 1 || n > len(c.parts) {
		return nil, unsettled(ColumnKey, ColumnKey, "%q is not a table of this file; use 1 to %d", number, len(c.parts))
	}
	return c.parts[n-1 : n], nil
}

func (p *part) checkAxes(path string) error {
	has := func(i int, word string) bool {
		return i >= len(p.axes) || strings.Contains(strings.ToLower(p.axes[i]), word)
	}
	if len(p.axes) > 2 || !has(0, "age") || !has(1, "duration") {
		return sim.Invalid(path, "the file holds rates by %.80q; use a table by age, or by age and duration", strings.Join(p.axes, " and "))
	}
	return nil
}

// A cell is a rate under its duration, which may be counted from 0 or from 1.
type cell struct {
	duration int
	rate     float64
}

// A cellRow is an age with its cells.
type cellRow struct {
	line
	cells []cell
}

// layOut places each row's cells by duration, leaving blanks where a file omits one.
func layOut(rows []cellRow) (lines []line) {
	first := math.MaxInt
	for _, row := range rows {
		for _, c := range row.cells {
			first = min(first, c.duration)
		}
	}
	for _, row := range rows {
		row.rates = []float64{math.NaN()}
		for _, c := range row.cells {
			for len(row.rates) <= c.duration-first {
				row.rates = append(row.rates, math.NaN())
			}
			row.rates[c.duration-first] = c.rate
		}
		lines = append(lines, row.line)
	}
	return lines
}

func parseDuration(label, place string) (int, error) {
	duration, err := parseAge(label, place)
	if err != nil {
		return 0, sim.Invalid(place, "%.40q is not a duration; use a table by age, or by age and duration", label)
	}
	return duration, nil
}
