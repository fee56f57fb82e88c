package policyfile

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

const (
	absent        = -1
	rowsToSearch  = 100
	widestHeading = 2000
)

// A column is where a field is, and how its numbers are written.
type column struct {
	index, rank int
	// rival is another column that names the field as surely.
	rival int
	scale float64
	mark  number.Mark
}

// A header is a sheet's row of headings, matched to fields.
type header struct {
	*sheet.Sheet
	row     int
	cells   []string
	columns [fields]column
}

func (h *header) has(f Field) bool { return h.columns[f].index != absent }

func (h *header) heading(f Field) string { return sheet.Cell(h.cells, h.columns[f].index) }

// mappings reads portfolio.columns, whose pairs may be written either way round.
func (o *Options) mappings() (headings [fields]string, err error) {
	var names []string
	for f := range fields {
		names = append(names, f.String())
	}
	for _, pair := range o.Columns {
		name, heading := pair.Name, pair.Value
		if !slices.Contains(names, name) && slices.Contains(names, heading) {
			name, heading = heading, name
		}
		f := slices.Index(names, name)
		if f < 0 {
			return headings, unsettled(ColumnsKey, ColumnsKey,
				"%q is not a field; write FIELD:HEADER, with a field from %s", name, strings.Join(names, ", "))
		}
		headings[f] = heading
	}
	return headings, nil
}

// findHeader returns the row near the top that names the most fields.
func findHeader(s *sheet.Sheet, o *Options) (*header, error) {
	mappings, err := o.mappings()
	if err != nil {
		return nil, err
	}
	var best *header
	most := 0
	seen := 0
	err = s.Rows(func(row int, cells []string) bool {
		h, found := matchHeader(cells[:min(len(cells), widestHeading)], o, mappings)
		if best == nil || found > most {
			h.Sheet = s
			h.row = row
			h.cells = slices.Clone(cells)
			best, most = h, found
		}
		seen++
		return seen < rowsToSearch && best.check(o, mappings) != nil
	})
	switch {
	case err != nil:
		return nil, err
	case best == nil:
		return nil, sim.Invalid(s.Path, "the file is empty; it needs a header and a row for each policy")
	}
	best.dropUnused(o)
	return best, best.check(o, mappings)
}

func matchHeader(cells []string, o *Options, mappings [fields]string) (h *header, found int) {
	h = new(header)
	for f := range fields {
		h.columns[f] = column{index: absent, rival: absent}
	}
	for i, cell := range cells {
		if cell == "" {
			continue
		}
		heading := newHeading(cell)
		taken := heading.whole != "" && slices.ContainsFunc(mappings[:], func(m string) bool { return text.Fold(m) == heading.whole })
		for f := range fields {
			rank := unrecognised
			c := &h.columns[f]
			switch {
			case !o.wants(f):
			case mappings[f] != "" && text.Fold(mappings[f]) == heading.whole:
				rank = mapped
			case mappings[f] == "" && !taken:
				rank = f.rank(heading)
			}
			if rank > c.rank {
				found += 1 - min(c.rank, 1)
				*c = column{index: i, rank: rank, rival: absent}
				c.scale, _ = f.scale(cell)
			} else if rank == c.rank && rank > unrecognised {
				c.rival = i
			}
		}
	}
	return h, found
}

// dropUnused lets dates give way to the figures that they stand in for, and vague headers give way to dates.
func (h *header) dropUnused(o *Options) {
	drop := func(f Field, unused bool) {
		if unused {
			h.columns[f] = column{index: absent, rival: absent}
		}
	}
	drop(EntryAge, h.columns[EntryAge].rank == vague && h.has(birthDate) && h.has(issueDate))
	drop(birthDate, h.has(EntryAge))
	drop(expiryDate, h.has(Term) || !o.wants(Term))
	drop(issueDate, (h.has(Elapsed) || !o.wants(Elapsed)) && !h.has(birthDate) && !h.has(expiryDate))
}

func (h *header) check(o *Options, mappings [fields]string) error {
	for f := range fields {
		switch c := h.columns[f]; {
		case c.rival != absent:
			return unsettled(ColumnsKey, h.Place(h.row),
				"columns %s (%q) and %s (%q) could each be %s; name one with portfolio.columns, or rename the other",
				sheet.ColumnName(c.index), h.cells[c.index], sheet.ColumnName(c.rival), h.cells[c.rival], f)
		case mappings[f] != "" && o.wants(f) && !f.isDate() && !h.has(f):
			return unsettled(ColumnsKey, ColumnsKey, "%s has no column %q; its headers are %s",
				h.Place(h.row), mappings[f], quoteSome(h.cells))
		case slices.Contains(o.Required, f) && !h.has(f) && !h.followsFromDates(f):
			return unsettled(ColumnsKey, h.Place(h.row),
				`no column is %s among %s; rename one, or set portfolio.columns to "%s:HEADER"`, f, quoteSome(h.cells), f)
		}
	}
	return nil
}

// followsFromDates reports whether the file's dates give a field that has no column of its own.
func (h *header) followsFromDates(f Field) bool {
	return h.has(issueDate) && (f == EntryAge && h.has(birthDate) || f == Term && h.has(expiryDate))
}

// unsettled returns an error at a place, which setting the key would mend.
func unsettled(key, place, format string, args ...any) error {
	return sim.SettledBy(key, sim.Invalid(place, format, args...))
}

func quoteSome(cells []string) string {
	const most = 20
	var quoted []string
	for _, cell := range cells[:min(len(cells), most)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", cell))
	}
	if len(cells) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(cells)-most))
	}
	return strings.Join(quoted, ", ")
}

var defaults = [fields]string{
	Elapsed: "0", Count: "1", Kind: "policy.kind", Premium: "as the scenario sets it", DeferredWeeks: "policy.deferred_weeks",
}

// describe says which columns were used as what, which were ignored and which took a default.
func (h *header) describe(o *Options) sim.Notes {
	var used, ignored, defaulted []string
	for f := range fields {
		_, unit := f.scale(h.heading(f))
		switch {
		case h.has(f):
			used = append(used, fmt.Sprintf("%.40q as %s%s", h.heading(f), f, unit))
		case slices.Contains(o.Optional, f) && (f != Elapsed || !h.has(issueDate)):
			defaulted = append(defaulted, f.String()+" ("+defaults[f]+")")
		}
	}
	for i, cell := range h.cells {
		if cell != "" && !slices.ContainsFunc(h.columns[:], func(c column) bool { return c.index == i }) {
			ignored = append(ignored, cell)
		}
	}
	notes := sim.Notes{sim.Remark("Columns used: %s.", strings.Join(used, ", "))}
	if len(ignored) > 0 {
		notes = append(notes, sim.Remark("Columns ignored: %s.", quoteSome(ignored)))
	}
	if len(defaulted) > 0 {
		notes = append(notes, sim.Remark("Not in the file, so at their defaults: %s.", strings.Join(defaulted, ", ")))
	}
	if i := slices.IndexFunc(ignored, func(cell string) bool { return strings.Contains(text.Fold(cell), "status") }); i >= 0 {
		notes = append(notes, sim.Warning(FileKey, "Every row was taken to be in force, whatever its %.40q.", ignored[i]))
	}
	if h.columns[Benefit].rank == vague {
		notes = append(notes, sim.Warning(ColumnsKey,
			"%.40q was taken as a yearly sickness benefit. Life policies belong in the other two models.", h.heading(Benefit)))
	}
	return notes
}
