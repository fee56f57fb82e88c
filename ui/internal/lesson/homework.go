package lesson

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/report"
	"ruinlab/ui/internal/roll"
)

// LongestName is in characters.
const LongestName = 100

// CheckName refuses one that could not be a student's.
func CheckName(name string) error {
	if strings.TrimSpace(name) == "" || utf8.RuneCountInString(name) > LongestName || strings.ContainsFunc(name, unicode.IsControl) {
		return sim.Invalid("", "%.40q is not a name; use 1 to %d printable characters", name, LongestName)
	}
	return nil
}

// Sheet is the lesson's questions for printing, with no answers.
func (l *Lesson) Sheet(student string) report.Handover {
	sheet := report.Handover{Title: format.Clean(l.Title)}
	if student != "" {
		sheet.Summary = []report.Section{{Heading: "For " + format.Clean(student)}}
	}
	for i := range l.Steps {
		step := &l.Steps[i]
		lines := strings.Split(step.Ask, "\n")
		for n, choice := range step.Choices {
			lines = append(lines, fmt.Sprintf("☐ %d. %s", n+1, choice))
		}
		if step.Kind == Calculation {
			lines = append(lines, step.Marking(), "Answer: "+strings.Repeat("_", 30))
		}
		section := report.Section{Heading: fmt.Sprint("Step ", i+1)}
		for _, line := range lines {
			section.Paragraphs = append(section.Paragraphs, format.Clean(format.Currency(step.Start.Currency()).Spell(line)))
		}
		sheet.Summary = append(sheet.Summary, section)
	}
	return sheet
}

// Key returns the rows of a CSV with each student's answer to each question, and the values that they drew.
func (l *Lesson) Key(runner *study.Runner, students []string) ([][]string, error) {
	rows := [][]string{{"student", "step", "question", "answer", "se", "lowest_right", "highest_right"}}
	for _, d := range l.Draws {
		rows[0] = append(rows[0], d.Name)
	}
	for _, student := range students {
		own, err := l.For(student)
		for i := 0; err == nil && i < len(own.Steps); i++ {
			var answer []string
			if answer, err = own.Steps[i].keyed(runner); answer == nil {
				continue
			}
			row := append([]string{format.InCSV(student), strconv.Itoa(i + 1), format.InCSV(own.Steps[i].Ask)}, answer...)
			for _, d := range own.Draws {
				row = append(row, format.InCSV(d.Value))
			}
			rows = append(rows, row)
		}
		if err != nil {
			return nil, fmt.Errorf("for %.40q: %w", student, err)
		}
	}
	return rows, nil
}

// keyed is nil for a step that asks nothing.
func (s *Step) keyed(runner *study.Runner) ([]string, error) {
	if s.Kind == Prediction {
		return []string{format.InCSV(s.Choices[s.Answer]), "", "", ""}, nil
	}
	if s.Kind != Calculation {
		return nil, nil
	}
	solution, err := s.Solve(runner, sim.MaxPaths)
	if err != nil {
		return nil, err
	}
	key := solution.Key
	return []string{Figure(key.Value), Figure(key.SE), Figure(key.Value - solution.Allowed), Figure(key.Value + solution.Allowed)}, nil
}

// nameHeaders are in falling order of how well they match a login.
var nameHeaders = []string{"username", "user", "login", "student", "student id", "student_id", "id", "name", "names", "students"}

// ReadStudents reads a name from each line or, under a header such as "name", from that column of a CSV.
func ReadStudents(path string) (names []string, err error) {
	data, err := scenarios.ReadText(path)
	if err != nil {
		return nil, err
	}
	table, column := nameTable(data)
	lines := map[string]int{}
	for {
		cells, err := table.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, sim.Invalid(fmt.Sprintf("%s, line %d", path, fault.StartLine), "its quotation marks do not pair up; mend them")
		}
		if strings.TrimSpace(strings.Join(cells, "")) == "" {
			continue
		}
		line, _ := table.FieldPos(0)
		place, name := fmt.Sprintf("%s, line %d", path, line), ""
		if column < len(cells) {
			name = strings.TrimSpace(cells[column])
		}
		switch err := CheckName(name); {
		case err != nil:
			return nil, fmt.Errorf("%s: %w", place, err)
		case lines[roll.Fold(name)] > 0:
			return nil, sim.Invalid(place, "%.40q is on line %d too; give each student a name of their own", name, lines[roll.Fold(name)])
		case len(names) == roll.MostStudents:
			return nil, sim.Invalid(place, "a list has at most %d names; split it", roll.MostStudents)
		}
		lines[roll.Fold(name)] = line
		names = append(names, name)
	}
	if len(names) == 0 {
		return nil, sim.Invalid(path, "it holds no names; write one on each line")
	}
	return names, nil
}

// nameTable returns a reader that is past any title and header, and the column of names.
func nameTable(data []byte) (table *csv.Reader, column int) {
	const rowsForHeader = 10
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	open := func(separator rune) *csv.Reader {
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.FieldsPerRecord = separator, -1
		return reader
	}
	for _, header := range nameHeaders {
		for _, separator := range "\t;," {
			table = open(separator)
			for row := range rowsForHeader {
				cells, _ := table.Read()
				column = slices.IndexFunc(cells, func(cell string) bool { return roll.Fold(cell) == header })
				// Further down a plain list, "student" is someone's name.
				if column >= 0 && (len(cells) > 1 || separator == ',' && row == 0) {
					return table, column
				}
			}
		}
	}
	// With no header a whole line is a name, so nothing separates.
	table = open('\x1f')
	table.LazyQuotes = true
	return table, 0
}
