package tablefile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// A collection is a file of the Society of Actuaries, in either format.
type collection struct {
	identity, name, content, description string
	parts                                []part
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
	mortalityContent = text.Pattern(`(?i)mortality|cso|cet\b|life table|group life|^$`)
	otherContent     = text.Pattern(`(?i)improvement|projection|factor|scale`)
	attainedNotation = text.Pattern(`(?i)\[\s*x\s*[-–−]\s*\w+\s*\]`)
)

// The Society's tables whose layout differs from their labels, by their identity in its collection.
var (
	selectByAttainedAge = []string{"2360"}
	ultimateByIssueAge  = []string{"3601", "3602", "3603", "3604"}
)

func (c *collection) draft(path string, o Options) (*draft, error) {
	if !mortalityContent().MatchString(c.content) || otherContent().MatchString(c.content) {
		return nil, sim.Invalid(path, "the file holds %.60q (%.80q), not death rates; use a mortality table", c.content, c.name)
	}
	d := &draft{holds: o.Holds.role(), usual: true}
	c.correctLabels(d)
	parts, err := c.choose(path, o, &d.findings)
	if err != nil {
		return nil, err
	}
	for i, p := range parts {
		if err := p.checkAxes(path); err != nil {
			return nil, err
		}
		into := &d.ultimate
		// An ultimate table may declare a duration too, but then it comes last.
		if p.isWide() || i < len(parts)-1 && (p.hasDurations() || p.isSelectBefore(parts[len(parts)-1])) {
			into = &d.selected
		}
		if len(*into) > 0 && len(p.lines) > 0 && p.lines[0].age <= (*into)[len(*into)-1].age {
			return nil, ask(ColumnKey, c.candidates(), path, "the file holds %d tables for the same ages: %s", len(c.parts), c.contents())
		}
		*into = append(*into, p.lines...)
		if attainedNotation().MatchString(p.description + c.description) {
			d.selectBy = AttainedAge
		}
		d.british = d.british || strings.Contains(p.nation, "United Kingdom")
		if scaling, _ := strconv.ParseFloat(cmp.Or(p.scaling, "0"), 64); scaling != 0 && !o.Scale.isSet() && d.holds != survivors {
			highest := slices.Max(append(seriesOf(p.lines).values, 0))
			return nil, ask(RatesKey, scalesFor(highest), path, "the file gives a scaling factor of %g", scaling)
		}
	}
	d.findSurvivors(o.Scale)
	return d, nil
}

// findSurvivors is needed because the Society's files do not say when they hold survivors.
func (d *draft) findSurvivors(scale Scale) {
	written := seriesOf(d.ultimate)
	for i, value := range written.values {
		written.values[i] = number.Shift(value, -scale.power(0))
	}
	if d.holds == unknown && len(d.selected) == 0 && written.looksLikeSurvivors() {
		d.holds = survivors
		d.remark("The figures fall from a radix, so they were read as survivors.")
	}
}

func (c *collection) correctLabels(d *draft) {
	if slices.Contains(selectByAttainedAge, c.identity) {
		d.selectBy = AttainedAge
		d.authority = "as the Society's table " + c.identity + " is known to be laid out"
	}
	if !slices.Contains(ultimateByIssueAge, c.identity) || len(c.parts) != 2 {
		return
	}
	selected, ultimate := c.parts[0].lines, c.parts[1].lines
	// Some copies have the right labels, and start later than the select rates.
	if len(selected) == 0 || len(ultimate) == 0 || ultimate[0].age != selected[0].age {
		return
	}
	period := selectPeriod(selected)
	for i := range ultimate {
		ultimate[i].age += period
	}
	d.remark("The Society's table %s labels its ultimate rates by issue age, so they were read as for ages %d years older.",
		c.identity, period)
}

// isSelectBefore reports whether a table with one rate at each age is the select year of an ultimate table.
func (p *part) isSelectBefore(last part) bool {
	mentions := func(description, word string) bool { return strings.Contains(strings.ToLower(description), word) }
	isSelect := mentions(p.description, "select age") || mentions(p.description, "select") && !mentions(p.description, "ultimate")
	return isSelect && mentions(last.description, "ultimate") && !mentions(last.description, "select age")
}

// isOneTable reports whether the parts are a select table and its ultimate rates. Their labels can differ in sex, as TM92's do by mistake.
func (c *collection) isOneTable() bool {
	return len(c.parts) == 2 && !c.parts[1].isWide() && (c.parts[0].isWide() || c.parts[0].isSelectBefore(c.parts[1]))
}

func (c *collection) choose(path string, o Options, f *findings) ([]part, error) {
	if o.Column == "" && c.isOneTable() {
		return c.parts, nil
	}
	if o.Column == "" {
		return ofSex(f, o.Sex, c.parts, func(p part) Sex { return sexOf(p.description) }), nil
	}
	if i, ok := tableNumber(o.Column, len(c.parts)); ok {
		return c.parts[i : i+1], nil
	}
	if named := keep(c.parts, func(p part) bool { return text.Fold(p.description) == text.Fold(o.Column) }); named != nil {
		return named, nil
	}
	// One part of a select and ultimate table is no mend.
	if len(c.parts) < 2 || c.parts[0].isWide() {
		return nil, mismatch(ColumnKey, nil, "%s has no table %.80q", path, o.Column)
	}
	return nil, mismatch(ColumnKey, c.candidates(), "%s has no table %.80q, but holds %s", path, o.Column, c.contents())
}

func (c *collection) candidates() (all []sim.Candidate) {
	for i, p := range c.parts {
		all = append(all, sim.Candidate{Value: strconv.Itoa(i + 1), Label: cmp.Or(oneLine(p.description), "table "+strconv.Itoa(i+1))})
	}
	return all
}

func (c *collection) contents() string {
	var entries []string
	for _, table := range c.candidates() {
		entries = append(entries, fmt.Sprintf("%s is %.300q", table.Value, table.Label))
	}
	return strings.Join(entries, ", ")
}

func (p *part) checkAxes(path string) error {
	has := func(i int, word string) bool {
		return i >= len(p.axes) || strings.Contains(strings.ToLower(p.axes[i]), word)
	}
	// Some of the Society's own files misspell the duration.
	if len(p.axes) > 2 || !has(0, "age") || !has(1, "duration") && !has(1, "duation") {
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
