package study

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
)

// A gap of more than this many standard errors is not put down to chance.
const allowedErrors = 3

// A Study is the papers behind one model: what they print, and what they conclude.
type Study struct {
	Name, Source, Remark string
	// Exhibits are all their tables and pictures, and Figures the numbers in those that can be reproduced.
	Exhibits []*Exhibit
	Figures  []Published
	Findings []Finding

	// hasSlips is set if any are inferred for its papers.
	hasSlips bool
}

// An Exhibit is a table or a picture in a paper.
type Exhibit struct {
	// Paper is 2001, 2004, 2005 or norberg, and Number is as it prints it.
	Paper, Number string
	IsPicture     bool
	// Name is as in "Table 3.20", and Source has the authors too.
	Name, Source, Title string
	// Note says what is left out, or why all of it is. Reason is why its figures differ from ours, where they do.
	Note, Reason string
	// ShowsSlips marks the tables that the slips were inferred from.
	ShowsSlips bool

	// A picture is drawn from Setup, as the Charts of a run or as a sweep over Vary, which is written KEY=VALUES.
	Setup        Setup
	Charts, Vary []string
}

// IsDrawn reports whether there is a chart of ours for a picture.
func (e *Exhibit) IsDrawn() bool { return len(e.Charts)+len(e.Vary) > 0 }

// A Published is one figure from a study, and the scenario that should give it.
type Published struct {
	// Label is its row and column in the Exhibit.
	Label string
	// Table and Case are what programs know it by: the Exhibit's title and the Label, unless it was released under other names.
	Table, Case string
	Exhibit     *Exhibit
	Setup       Setup

	Value float64
	// PublishedSE is our standard error scaled to the study's number of paths.
	PublishedSE float64
	Ours        sim.Measure
	// AsComputed, if set, is the same figure with the slips that are inferred for its paper.
	AsComputed *Published

	// paths is how many the study used.
	paths      int
	asComputed Setup
}

// Differs reports whether the two figures are further apart than both sampling errors allow.
func (p *Published) Differs() bool {
	return !(math.Abs(p.Ours.Value-p.Value) <= allowedErrors*math.Hypot(p.Ours.SE, p.PublishedSE))
}

// Studies returns the named study, or all of them, not yet run.
func Studies(name string) ([]Study, error) {
	all := []Study{
		{Name: "income-protection", Remark: "Two slips, inferred from the printed figures, explain most of that: see --as-computed."},
		{Name: "life-office", Remark: "Commission is read as 125% of the premium. Two inferred slips explain many of them: see --as-computed."},
		{Name: "break-up", Remark: "The study's policies are not public."},
	}
	if name != "" {
		all = slices.DeleteFunc(all, func(s Study) bool { return s.Name != name })
	}
	if len(all) == 0 {
		return nil, sim.Invalid("", "%.40q is not a study; use income-protection, life-office or break-up", name)
	}
	for _, paperName := range paperNames {
		paper, err := readPaper(paperName)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(all, func(s Study) bool { return s.Name == paper.Study }); i >= 0 {
			paper.addTo(&all[i], paperName)
		}
	}
	return all, nil
}

// FiguresOf returns the numbers that are held for one of the study's exhibits.
func (s *Study) FiguresOf(e *Exhibit) []Published {
	return slices.DeleteFunc(slices.Clone(s.Figures), func(p Published) bool { return p.Exhibit != e })
}

// isTable reports whether a table is the one asked for, as 3.20 or, with its paper, as 2004:3.
func (e *Exhibit) isTable(asked string) bool {
	asked = strings.TrimSpace(strings.TrimPrefix(strings.ToLower(asked), "table"))
	return !e.IsPicture && (strings.EqualFold(asked, e.Number) || strings.EqualFold(asked, e.Paper+":"+e.Number))
}

// OnlyTables cuts the studies down to some tables, each asked for as 3.20 or, with its paper, as 2004:3.
func OnlyTables(studies []Study, tables ...string) ([]Study, error) {
	for _, asked := range tables {
		problem := "is not a table of the study chosen; ruinlab reproduce --list names them"
		isHeld := false
		for _, s := range studies {
			for _, e := range s.Exhibits {
				if e.isTable(asked) {
					isHeld = isHeld || len(s.FiguresOf(e)) > 0
					problem = "has nothing to reproduce. " + e.Note + " Choose another from ruinlab reproduce --list"
				}
			}
		}
		if !isHeld {
			return nil, sim.Invalid("", "%.40q %s", asked, problem)
		}
	}
	var kept []Study
	for _, s := range studies {
		s.Findings = nil
		s.Figures = slices.DeleteFunc(slices.Clone(s.Figures), func(p Published) bool { return !slices.ContainsFunc(tables, p.Exhibit.isTable) })
		if len(s.Figures) > 0 {
			kept = append(kept, s)
		}
	}
	return kept, nil
}

// SlipPaths is the most paths in a run of income protection with its slips, which must follow every life.
const SlipPaths = 1000

// WithSlips cuts the studies down to the figures of those with inferred slips, and has each run as computed too.
func WithSlips(studies []Study) (kept []Study, err error) {
	for _, s := range studies {
		if !s.hasSlips {
			continue
		}
		s.Findings = nil
		s.Figures = slices.Clone(s.Figures)
		for i, p := range s.Figures {
			p.Setup = p.asComputed
			s.Figures[i].AsComputed = &p
		}
		kept = append(kept, s)
	}
	if kept == nil {
		return nil, sim.Invalid("", "slips are inferred for income protection and the life office alone; choose one of those, or its tables")
	}
	return kept, nil
}

// record notes our figure, which is from so many paths.
func (p *Published) record(ours sim.Measure, paths int) {
	ours.Influence = nil
	p.Ours = ours
	p.PublishedSE = ours.SE * math.Sqrt(float64(paths)/float64(cmp.Or(p.paths, paths)))
}
