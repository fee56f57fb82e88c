package tablefile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// named returns the columns that a setting names: by header, by Group/header, by a group's name, or by letter.
func (p *page) named(columns []*column, name string) []*column {
	name = oneLine(name)
	folded := text.Fold(name)
	parts := strings.Split(name, "/")
	for _, answers := range []func(*column) bool{
		func(c *column) bool { return name == "column "+c.letter() },
		func(c *column) bool { return c.path() == name || slices.Contains(c.labels, name) },
		func(c *column) bool { return folded != "" && (text.Fold(c.path()) == folded || c.hasLabel(name)) },
		func(c *column) bool { return strings.EqualFold(name, c.letter()) },
		func(c *column) bool {
			return !slices.ContainsFunc(parts, func(part string) bool { return !c.hasLabel(part) && !c.means(part) })
		},
	} {
		if found := keep(columns, answers); found != nil {
			return found
		}
	}
	return nil
}

func (c *column) hasLabel(name string) bool {
	return slices.ContainsFunc(c.labels, func(label string) bool { return text.Fold(label) == text.Fold(name) })
}

// means reports whether a word says the same as a label, as "qx" does of "Sterbewahrscheinlichkeit", and "men" of "männlich".
func (c *column) means(word string) bool {
	if role := Holds(text.Fold(word)).role(); role != unknown {
		return c.role == role
	}
	return oneLine(word) == strings.Join(letters().FindAllString(word, 1), "") && sexOf(word) != "" && sexOf(word) == sexOf(c.path())
}

// nameOf returns the plainest setting that leads to a column with no question left.
func (p *page) nameOf(c *column, among []*column) string {
	const longest = 70
	names := slices.Concat([]string{c.title}, c.labels)
	for _, label := range c.labels {
		if label != c.title {
			names = append(names, label+"/"+c.title, label+"/"+string(holdsOf(c.role)))
		}
	}
	for _, name := range append(names, c.path(), c.letter()) {
		if name == "" || len(name) > longest || strings.ContainsFunc(name, unicode.IsControl) {
			continue
		}
		if c.standsOut(p.named(among, name)) {
			return name
		}
	}
	return "column " + c.letter()
}

func (c *column) standsOut(among []*column) bool {
	only := []*column{c}
	// A select column that is named alone is read as the ultimate rates.
	if slices.Equal(among, only) {
		return c.role != selectRate
	}
	return !c.guessed && c.role != unknown && slices.Equal(surest(among), only) && alternatives(among, only) == nil
}

func (p *page) candidates(columns, among []*column) (all []sim.Candidate) {
	for _, c := range columns {
		all = append(all, sim.Candidate{Value: p.nameOf(c, among), Label: strings.TrimSuffix("column "+c.letter()+", "+c.path(), ", ")})
	}
	return all
}

// tableNumber reads a setting as the number of one of so many tables, and returns it counted from 0.
func tableNumber(setting string, tables int) (int, bool) {
	n, err := strconv.Atoi(setting)
	return n - 1, err == nil && n >= 1 && n <= tables
}
