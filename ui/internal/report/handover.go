package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// A Handover is a report laid out for someone who was not at the screen. Its text is final, with amounts in the report's currency.
type Handover struct {
	Title string
	// Summary comes before the charts, and Appendix after them.
	Summary, Appendix []Section
	Charts            []figure.Figure
}

// A Section has a heading and any of the rest.
type Section struct {
	Heading    string
	Paragraphs []string
	IsWarning  bool
	// Rows start with one of headings.
	Rows     [][]Entry
	Note     string
	Commands []string
}

// An Entry is a cell as it reads.
type Entry struct {
	Text, Error string
	IsFigure    bool
}

// Handover lays the report out.
func (r *Report) Handover() Handover {
	h := Handover{Title: format.Clean(r.Title), Charts: r.mainCharts()}
	add := func(to *[]Section, s Section) {
		if len(s.Paragraphs)+len(s.Commands) > 0 || len(s.Rows) > 1 {
			*to = append(*to, s)
		}
	}
	add(&h.Summary, Section{Heading: "The answer", Paragraphs: r.spelt(r.Lead)})
	tables := r.Tables
	if r.briefTables != nil {
		tables = r.briefTables
	}
	if len(tables) > 0 {
		add(&h.Summary, r.sectionOf(tables[0]))
		tables = tables[1:]
	}
	add(&h.Summary, r.sectionOf(r.balanceSheet()))
	add(&h.Summary, Section{Heading: "Warnings", Paragraphs: r.spelt(r.Notes.Warnings().Texts()), IsWarning: true})

	for _, t := range tables {
		add(&h.Appendix, r.sectionOf(t))
	}
	remarks := slices.DeleteFunc(slices.Clone(r.Notes), func(note sim.Note) bool { return note.Key != "" })
	add(&h.Appendix, Section{Heading: "Notes", Paragraphs: r.spelt(remarks.Texts())})
	for _, t := range []Table{r.assumptions(), r.controlTotals(), r.checksums()} {
		add(&h.Appendix, r.sectionOf(t))
	}
	if len(r.Commands) > 0 {
		rerun := Section{Heading: "How to rerun it", Paragraphs: []string{"It was made by " + r.Record() + "."}}
		for _, command := range r.Commands {
			rerun.Commands = append(rerun.Commands, format.Clean(command))
		}
		add(&h.Appendix, rerun)
	}
	return h
}

func (r *Report) spelt(sentences []string) (texts []string) {
	for _, sentence := range sentences {
		texts = append(texts, format.Clean(r.Currency().Spell(sentence)))
	}
	return texts
}

func (r *Report) sectionOf(t Table) Section {
	spell := r.Currency().Spell
	s := Section{Heading: cmp.Or(t.Name, "Key figures"), Note: spell(t.Note), Rows: make([][]Entry, len(t.Rows)+1)}
	for i, column := range t.Columns {
		isFigure := t.hasFigures(i)
		s.Rows[0] = append(s.Rows[0], Entry{Text: format.Clean(column.Label), IsFigure: isFigure})
		for row, cells := range t.Rows {
			value, se := cells[i].parts()
			if cells[i].IsFigure {
				value, se = spell(value), spell(se)
			}
			s.Rows[row+1] = append(s.Rows[row+1], Entry{Text: value, Error: se, IsFigure: isFigure})
		}
	}
	return s
}

// mainCharts are those that a run's briefing puts first, or else those that a text report draws.
func (r *Report) mainCharts() (charts []figure.Figure) {
	for _, key := range r.mainKeys {
		if i := figure.Find(r.Figures, key); i >= 0 {
			charts = append(charts, r.Figures[i])
		}
	}
	if len(charts) == 0 {
		return r.Figures[:min(r.Shown, len(r.Figures))]
	}
	return charts
}

// letters head one column for each scenario, unless there is only one.
func (r *Report) letters(alone string) (all []Column) {
	for i := range r.Scenarios {
		all = append(all, Column{Label: string(rune('A' + i))})
	}
	if len(all) == 1 {
		all[0].Label = alone
	}
	return all
}

// balanceSheet is in total money, with each row per policy too if there is one run and its model has those.
func (r *Report) balanceSheet() Table {
	t := Table{Name: "Balance sheet", Columns: append([]Column{{}}, r.letters("Total")...)}
	if len(r.runs) == 0 {
		return t
	}
	briefing := r.runs[0].Scenario.Briefing()
	hasPerPolicy := len(r.runs) == 1 && briefing.Policies != 1
	if hasPerPolicy {
		t.Columns = append(t.Columns, Column{Label: "Per policy"})
	}
	for _, key := range []string{"assets_held", "reserves_held", "own_funds", "own_funds_at_risk", "cover_ratio"} {
		cells := []Cell{{}}
		for _, run := range r.runs {
			m := run.Measure(key)
			cells[0].Text = cmp.Or(cells[0].Text, strings.TrimSuffix(m.Label, " per policy"))
			cell := measured(m)
			if m.Unit == sim.Money {
				cell = total(m, run.Scenario.Briefing().Policies)
			}
			cells = append(cells, cell)
		}
		if m := r.runs[0].Measure(key); hasPerPolicy {
			cells = append(cells, Cell{IsFigure: m.Unit == sim.Money, Measure: m})
		}
		if cells[0].Text != "" {
			t.Rows = append(t.Rows, cells)
		}
	}
	t.Note = "The amount at risk is the loss of own funds that is exceeded in " + odds(briefing.Target) +
		" futures. It is on the model's own basis, and is not a regulatory figure."
	return t
}

// ownFundsInWords is empty unless the run has own funds, and its paths have given the amount at risk.
func ownFundsInWords(run study.Run) string {
	briefing := run.Scenario.Briefing()
	funds, atRisk := briefing.Policies*run.Measure("own_funds").Value, briefing.Policies*run.Measure("own_funds_at_risk").Value
	if math.IsNaN(funds + atRisk) {
		return ""
	}
	words := "Own funds are " + roughly(funds, sim.Money) + ". "
	switch {
	case atRisk <= 0:
		words += "They fall in fewer than " + odds(briefing.Target) + " futures."
	case funds <= 0:
		words += fmt.Sprintf("In %s futures they fall by %s or more.", odds(briefing.Target), roughly(atRisk, sim.Money))
	default:
		words += fmt.Sprintf("In %s futures they fall by %s or more, which they cover %.2f times.",
			odds(briefing.Target), roughly(atRisk, sim.Money), funds/atRisk)
	}
	return words + " That is not a regulatory figure."
}

// assumptions are the keys that have an effect and a value in any of the scenarios.
func (r *Report) assumptions() Table {
	t := Table{Name: "Assumptions", Columns: slices.Concat(columns("input"), r.letters("Value"), columns("key"))}
	listed := map[string]bool{"name": true, "description": true}
	for _, s := range r.Scenarios {
		for _, p := range s.Params {
			v := p.Get()
			isUnset := v.String() == "" || strings.HasPrefix(p.Key, "stress.") && v.Number == 0
			if listed[p.Key] || p.Idle != "" || isUnset {
				continue
			}
			listed[p.Key] = true
			cells := []Cell{text(p.Label)}
			for _, other := range r.Scenarios {
				theirs, _ := other.Find(p.Key)
				cells = append(cells, text(r.settingOf(theirs)))
			}
			t.Rows = append(t.Rows, append(cells, text(p.Key)))
		}
	}
	return t
}

func (r *Report) settingOf(p param.Param) string {
	if v := p.Get(); v.Kind == param.KindNumber {
		return r.Currency().Spell(format.Setting(v, p.Unit))
	}
	return format.Choice(p, p.Get())
}

// controlTotals are what each policy file added up to, to be agreed with its source.
func (r *Report) controlTotals() Table {
	t := Table{Name: "Control totals", Columns: columns("file", "rows", "policies", "total", "of", "premiums_a_year", "rows_set_aside")}
	for i, s := range r.Scenarios {
		if s.Read == nil {
			continue
		}
		setAside := 0
		for _, aside := range s.Contents.SetAside {
			setAside += aside.Rows
		}
		name := r.prefix(i) + s.Contents.Path
		if r.isSaved(i) {
			name += ", as it is today"
		}
		amount := func(x float64) Cell { return text(r.Currency().Spell("£" + format.Grouped(x, 0))) }
		t.Rows = append(t.Rows, []Cell{
			text(name), count(s.Read.Rows), exact(s.Read.Policies, sim.Count), amount(s.Read.Total), text(s.Read.TotalOf),
			amount(s.Contents.Premiums), count(setAside),
		})
	}
	return t
}

func (r *Report) isSaved(scenario int) bool {
	return scenario < len(r.runs) && r.runs[scenario].IsSaved
}

// prefix tells a scenario from the others, if there are any.
func (r *Report) prefix(scenario int) string {
	if len(r.Scenarios) == 1 {
		return ""
	}
	return string(rune('A'+scenario)) + ": "
}

func (r *Report) checksums() Table {
	t := Table{Name: "Data files", Columns: append(columns("key", "file"), Column{Key: "sha256", Label: "SHA-256"})}
	for i, s := range r.Scenarios {
		files := s.Files
		if r.isSaved(i) {
			files = r.runs[i].Files()
		}
		for _, file := range files {
			t.Rows = append(t.Rows, []Cell{text(r.prefix(i) + file.Key), text(file.Path), text(cmp.Or(file.SHA256, "not recorded"))})
		}
	}
	return t
}

// checksumLines say the same in sentences.
func (r *Report) checksumLines() (lines []string) {
	for _, cells := range r.checksums().Rows {
		lines = append(lines, cells[0].Text+" "+cells[1].Text+" has the SHA-256 "+cells[2].Text)
	}
	return lines
}
