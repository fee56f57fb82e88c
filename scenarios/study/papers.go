package study

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

// Each paper has a folder of files. docs/published.md describes their form.
//
//go:embed papers
var paperFiles embed.FS

var paperNames = []string{"2004", "2001", "2005", "norberg"}

// A paperFile holds some of a paper's results, and perhaps says what the paper is.
type paperFile struct {
	Study, Source string
	CitedAs       string `toml:"cited_as"`
	// Paths is how many the paper used, or 0 if it simulates nothing.
	Paths int
	// Names each stand for some words of a part's Set.
	Names map[string]string
	// Readings are set in all its runs, and Slips too in those as computed.
	Readings, Slips string
	// PresetSlips are further slips, for one preset alone.
	PresetSlips map[string]string `toml:"preset_slips"`
	// SlipsAreSlow limits the runs as computed to SlipPaths.
	SlipsAreSlow bool `toml:"slips_are_slow"`
	// Solved is for the runs as computed of the exhibits that take it.
	Solved   solvedSet
	Exhibits []exhibitEntry
	Findings []findingEntry
}

// A solvedSet is values that a paper does not state, and that were solved From one of its tables. Its Names replace the paper's.
type solvedSet struct {
	From, Set string
	Names     map[string]string
}

// A part says something of what to run and what to read. A figure is the parts of its table, its row and its column together.
type part struct {
	Label string
	// Set is presets, names and KEY=VALUE, separated by spaces.
	Set string
	reading
}

func (p part) with(more part) part {
	return part{
		Label: strings.Trim(p.Label+", "+more.Label, ", "),
		Set:   p.Set + " " + more.Set,
		reading: reading{
			Measure: cmp.Or(more.Measure, p.Measure), Over: cmp.Or(more.Over, p.Over),
			Statistic: cmp.Or(more.Statistic, p.Statistic), Year: cmp.Or(more.Year, p.Year),
			Solve: cmp.Or(more.Solve, p.Solve), Target: cmp.Or(more.Target, p.Target),
		},
	}
}

type exhibitEntry struct {
	// One of these is the number.
	Table, Figure, Section string
	Title, Note, Reason    string
	ShowsSlips             bool `toml:"shows_slips"`
	TakesSolved            bool `toml:"takes_solved"`
	part
	Charts, Vary []string
	Columns      []part
	Rows         []struct {
		part
		// Values has NaN for one that is left out.
		Values []float64
	}
	KnownAs []releasedName `toml:"known_as"`
}

// A releasedName is what a release called the figure with a label.
type releasedName struct{ Label, Table, Case string }

func (e *exhibitEntry) nameOf(label string) releasedName {
	if i := slices.IndexFunc(e.KnownAs, func(n releasedName) bool { return n.Label == label }); i >= 0 {
		return e.KnownAs[i]
	}
	return releasedName{Label: label, Table: e.Title, Case: label}
}

type findingEntry struct {
	Section, Says string
	part
	Above, Below *float64
	Cases        []struct {
		part
		Step float64
	}
}

func readPaper(name string) (paper paperFile, err error) {
	paths, err := fs.Glob(paperFiles, "papers/"+name+"/*.toml")
	for _, path := range paths {
		data, err := paperFiles.ReadFile(path)
		if err != nil {
			return paper, err
		}
		// A file adds to the lists of those before it.
		exhibits, findings := paper.Exhibits, paper.Findings
		paper.Exhibits, paper.Findings = nil, nil
		if err := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(&paper); err != nil {
			return paper, fmt.Errorf("%s: %w", path, err)
		}
		paper.Exhibits = append(exhibits, paper.Exhibits...)
		paper.Findings = append(findings, paper.Findings...)
	}
	return paper, err
}

// setup spells out a part. Of two presets, or two values for a key, the later stands.
func (f *paperFile) setup(p part) Setup {
	s := Setup{Preset: f.Study, Measure: cmp.Or(p.Measure, Headline), reading: p.reading}
	s.reading.Measure = s.Measure
	var add func(words string)
	add = func(words string) {
		for word := range strings.FieldsSeq(words) {
			key, _, isSetting := strings.Cut(word, "=")
			switch {
			case f.Names[word] != "":
				add(f.Names[word])
			case isSetting:
				s.Settings = slices.DeleteFunc(s.Settings, func(earlier string) bool { return strings.HasPrefix(earlier, key+"=") })
				s.Settings = append(s.Settings, word)
			default:
				s.Preset = word
			}
		}
	}
	add(p.Set + " " + f.Readings)
	return s
}

// asComputed is a figure's setup with the paper's slips, and with its solved values if the exhibit takes them.
func (f *paperFile) asComputed(p part, takesSolved bool) Setup {
	own := *f
	p.Set += " " + f.Slips
	if takesSolved {
		own.Names = maps.Clone(f.Names)
		maps.Copy(own.Names, f.Solved.Names)
		p.Set = f.Solved.Set + " " + p.Set
	}
	s := own.setup(p)
	s.Settings = append(s.Settings, strings.Fields(f.PresetSlips[s.Preset])...)
	if f.SlipsAreSlow {
		s.mostPaths = SlipPaths
	}
	if takesSolved {
		s.SolvedFrom = f.Solved.From
	}
	return s
}

// addTo adds the paper, which has the given name, to its study.
func (f *paperFile) addTo(s *Study, name string) {
	s.Source = strings.TrimPrefix(s.Source+"; "+f.Source, "; ")
	s.hasSlips = s.hasSlips || f.Slips != ""
	for _, entry := range f.Exhibits {
		e := &Exhibit{
			Paper: name, Number: cmp.Or(entry.Table, entry.Figure, entry.Section), IsPicture: entry.Figure != "",
			Title: entry.Title, Note: entry.Note, Reason: entry.Reason, ShowsSlips: entry.ShowsSlips,
			Setup: f.setup(entry.part), Charts: entry.Charts, Vary: entry.Vary,
		}
		switch {
		case entry.Table != "":
			e.Name = "Table " + e.Number
		case e.IsPicture:
			e.Name = "Figure " + e.Number
		default:
			e.Name = "Section " + e.Number
		}
		e.Source = f.CitedAs + ", " + e.Name
		s.Exhibits = append(s.Exhibits, e)
		s.Figures = append(s.Figures, f.figures(entry, e)...)
	}
	for _, entry := range f.Findings {
		finding := Finding{
			Says: entry.Says, Source: f.CitedAs + ", section " + entry.Section, Paper: name, Section: entry.Section,
			above: entry.Above, below: entry.Below,
		}
		for _, c := range entry.Cases {
			finding.Cases = append(finding.Cases, Case{Label: c.Label, Setup: f.setup(entry.with(c.part)), step: c.Step})
		}
		s.Findings = append(s.Findings, finding)
	}
}

func (f *paperFile) figures(entry exhibitEntry, e *Exhibit) (figures []Published) {
	for _, row := range entry.Rows {
		for i, value := range row.Values {
			cell := entry.with(row.part)
			if i < len(entry.Columns) {
				cell = cell.with(entry.Columns[i])
			}
			if math.IsNaN(value) {
				continue
			}
			name := entry.nameOf(cell.Label)
			figures = append(figures, Published{
				Label: cell.Label, Table: name.Table, Case: name.Case, Exhibit: e, Setup: f.setup(cell), Value: value,
				paths: f.Paths, asComputed: f.asComputed(cell, entry.TakesSolved),
			})
		}
	}
	return figures
}
