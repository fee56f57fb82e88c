package report

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

const chartHeight = 19

// WriteText writes the report for a person, with charts of the given width.
func (r *Report) WriteText(w io.Writer, terminal *canvas.Theme, width int) error {
	// The title and the commands are the user's own words, so any pounds in them stay.
	theme := terminal.In(r.Currency())
	wrapped := func(sentences []string) (lines []string) {
		for _, sentence := range sentences {
			lines = append(lines, format.Wrap(theme.Spell(sentence), width)...)
		}
		return lines
	}
	paragraphs := [][]string{append([]string{theme.Paint(canvas.Strong, terminal.Spell(format.Clean(r.Title)))}, wrapped(r.Lead)...)}
	table := func(t Table, isNamed bool) (lines []string) {
		if isNamed {
			for _, line := range wrapped([]string{t.Name}) {
				lines = append(lines, theme.Paint(canvas.Strong, line))
			}
		}
		if t.IsList {
			lines = append(lines, t.listLines(theme, width)...)
		} else {
			lines = append(lines, t.Lines(theme)...)
		}
		return append(lines, wrapped(slices.DeleteFunc([]string{t.Note}, isEmpty))...)
	}
	tables := r.Tables
	if r.briefTables != nil {
		paragraphs = append(paragraphs, table(r.briefTables[0], false))
		tables = r.briefTables[1:]
	}
	if r.followsOpening {
		paragraphs = nil
	}
	isElsewhere := func(note sim.Note) bool { return note.Key != "" || slices.Contains(r.files, note.Text) }
	remarks := slices.DeleteFunc(slices.Clone(r.Notes), isElsewhere)
	paragraphs = append(paragraphs, wrapped(Marked(r.Notes.Warnings())), wrapped(remarks.Texts()))
	for _, t := range tables {
		paragraphs = append(paragraphs, table(t, len(tables) > 1 || r.briefTables != nil))
	}
	for _, f := range r.Figures[:min(r.Shown, len(r.Figures))] {
		height := chartHeight
		if f.Kind == figure.Bars {
			height = min(len(f.Bars), 30) + 3 + min(len(f.Bars), 6)*(1-min(len(f.Bars)/7, 1))
		}
		c := canvas.New(theme.WithLines(true), width, chart.HeightFor(&f, width, height))
		chart.Draw(c, &f)
		paragraphs = append(paragraphs, append([]string{c.String()}, wrapped(slices.DeleteFunc([]string{f.Help}, isEmpty))...))
	}
	paragraphs = append(paragraphs, wrapped(r.files))
	if len(r.Commands) > 0 {
		paragraphs = append(paragraphs, wrapped(r.checksumLines()))
		record := []string{r.Record() + ". To reproduce:"}
		for _, command := range r.Commands {
			record = append(record, terminal.Spell(format.Clean(command)))
		}
		paragraphs = append(paragraphs, record)
	}
	var blocks []string
	for _, lines := range paragraphs {
		blocks = append(blocks, strings.Join(lines, "\n"))
	}
	page := strings.Join(slices.DeleteFunc(blocks, isEmpty), "\n\n") + "\n"
	if r.followsOpening {
		page = "\n" + page
	}
	_, err := io.WriteString(w, page)
	return err
}

// Marked returns the notes as sentences, in which the warnings stand out.
func Marked(notes sim.Notes) []string {
	texts := notes.Texts()
	for i, note := range notes {
		if note.Key != "" {
			texts[i] = "Warning: " + note.Text
		}
	}
	return texts
}

func isEmpty(s string) bool { return s == "" }

// parts returns a cell's text and, for an estimate, its error.
func (c Cell) parts() (value, se string) {
	if !c.IsFigure {
		return format.Clean(cmp.Or(c.phrase, c.Text)), ""
	}
	value, se = format.Parts(c.Measure, false)
	if c.Signed && c.Value > 0 {
		value = "+" + value
	}
	return value, se
}

// hasFigures reports whether a column is to be aligned to the right.
func (t Table) hasFigures(column int) bool {
	return slices.ContainsFunc(t.Rows, func(cells []Cell) bool { return cells[column].IsFigure })
}

// listLines starts each of a row's later cells on a line of its own. All but the first of them are faint.
func (t Table) listLines(theme *canvas.Theme, width int) (lines []string) {
	const narrowestTerm, longestTerm = 15, 19
	widestTerm := narrowestTerm
	for _, cells := range t.Rows {
		widestTerm = max(widestTerm, min(lipgloss.Width(cells[0].Text), longestTerm))
	}
	for _, cells := range t.Rows {
		term := format.Wrap(theme.Spell(cells[0].Text), widestTerm)
		var beside []string
		for i, cell := range cells[1:] {
			wrapped := []string{theme.Spell(cell.Text)}
			// A command stays on one line, to be copied.
			if t.Columns[i+1].Key != "command" {
				wrapped = format.Wrap(wrapped[0], max(width-widestTerm-2, widestTerm))
			}
			for _, line := range slices.DeleteFunc(wrapped, isEmpty) {
				if i > 0 {
					line = theme.Paint(canvas.Faint, line)
				}
				beside = append(beside, line)
			}
		}
		rows := max(len(term), len(beside))
		term = append(term, make([]string, rows-len(term))...)
		beside = append(beside, make([]string, rows-len(beside))...)
		for i := range rows {
			lines = append(lines, strings.TrimRight(term[i]+strings.Repeat(" ", widestTerm+2-lipgloss.Width(term[i]))+beside[i], " "))
		}
	}
	return lines
}

// Lines returns the table aligned: text to the left, and figures to the right with their errors beside them.
func (t Table) Lines(theme *canvas.Theme) []string {
	lines := make([]string, len(t.Rows)+1)
	pad := func(s string, width int) string { return strings.Repeat(" ", width-lipgloss.Width(s)) }
	for i, column := range t.Columns {
		values := []string{column.Label}
		errors := []string{""}
		isFigure := t.hasFigures(i)
		valueWidth := lipgloss.Width(column.Label)
		errorWidth := 0
		for _, cells := range t.Rows {
			value, se := cells[i].parts()
			if se != "" {
				se = " " + se
			}
			value, se = theme.Spell(value), theme.Spell(se)
			values = append(values, value)
			errors = append(errors, se)
			valueWidth = max(valueWidth, lipgloss.Width(value))
			errorWidth = max(errorWidth, lipgloss.Width(se))
		}
		for j, value := range values {
			if isFigure {
				lines[j] += pad(value, valueWidth) + value + errors[j] + pad(errors[j], errorWidth) + "  "
			} else {
				lines[j] += value + pad(value, valueWidth) + "  "
			}
		}
	}
	for j := range lines {
		lines[j] = strings.TrimRight(lines[j], " ")
	}
	lines[0] = theme.Paint(canvas.Faint, lines[0])
	return lines
}
