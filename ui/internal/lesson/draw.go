package lesson

import (
	"crypto/sha256"
	"encoding/binary"
	"maps"
	"regexp"
	"slices"
	"strings"

	"ruinlab/ui/internal/roll"
)

const mostDraws, mostValues = 12, 50

// A Draw is a list of values, of which each student gets one wherever the lesson writes its Name in braces.
type Draw struct {
	Name   string
	values []string
	// Value is the one in this lesson.
	Value string
}

var drawName = regexp.MustCompile(`^[a-z_][a-z0-9_]*$`)

// readDraws gives each its first value.
func (p *parser) readDraws(top *fields) (draws []Draw) {
	written, isTable := top.values["draw"].(table)
	if !isTable && top.values["draw"] != nil || len(written) > mostDraws {
		top.refuse("draw", "under [draw], write up to 12 lists, as in size = [100, 200]")
		return nil
	}
	lists := &fields{parser: p, values: written}
	for _, name := range slices.Sorted(maps.Keys(written)) {
		values := lists.texts(name)
		if !drawName.MatchString(name) || len(values) == 0 || len(values) > mostValues {
			lists.refuse(name, "give it a name of small letters, and a list of 1 to 50 values")
			break
		}
		draws = append(draws, Draw{name, values, values[0]})
	}
	if top.err == nil {
		top.err = lists.err
	}
	return draws
}

// filled returns a step with the drawn values in their places.
func filled(file stepFile, draws []Draw) *stepFile {
	var pairs []string
	for _, d := range draws {
		pairs = append(pairs, "{"+d.Name+"}", d.Value)
	}
	fill := strings.NewReplacer(pairs...).Replace
	for _, text := range []*string{&file.Text, &file.Room, &file.Ask, &file.Turn, &file.Explain} {
		*text = fill(*text)
	}
	for _, list := range []*[]string{&file.Set, &file.Choices, &file.Claims} {
		*list = slices.Clone(*list)
		for i, text := range *list {
			(*list)[i] = fill(text)
		}
	}
	return &file
}

// checkDraws tries each value in turn, so that a bad one is found before a student draws it.
func (l *Lesson) checkDraws() error {
	for i, d := range l.Draws {
		for _, value := range d.values[1:] {
			draws := slices.Clone(l.Draws)
			draws[i].Value = value
			if _, err := l.with(draws); err != nil {
				return err
			}
		}
	}
	return nil
}

// For returns the lesson as one student has it. The values depend only on the name, in any case, and on each list.
func (l *Lesson) For(student string) (*Lesson, error) {
	if len(l.Draws) == 0 {
		return l, nil
	}
	draws := slices.Clone(l.Draws)
	for i, d := range draws {
		sum := sha256.Sum256([]byte(roll.Fold(student) + "\x00" + d.Name))
		draws[i].Value = d.values[binary.BigEndian.Uint64(sum[:])%uint64(len(d.values))]
	}
	return l.with(draws)
}
