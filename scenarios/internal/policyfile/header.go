package policyfile

import (
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

const (
	absent        = -1
	rowsToSearch  = 100
	widestHeading = 2000
)

// These stand in portfolio.columns as HEADER:ignore and term:lifelong.
const ignore, lifelong = "ignore", "lifelong"

// A column is where a field is, and how its numbers are written.
type column struct {
	index, rank int
	// rivals are the other columns that name the field, and isTied means that one does so as surely.
	rivals []int
	isTied bool
	scale  float64
	mark   number.Mark
}

// A header is a sheet's row of headings, matched to fields.
type header struct {
	*sheet.Sheet
	options  *Options
	mappings []mapping
	row      int
	cells    []string
	columns  [fields]column
	// ignored lists the columns that portfolio.columns sets aside.
	ignored    []int
	isLifelong bool
}

// A mapping is one pair of portfolio.columns. Its field is fields if it sets a column aside.
type mapping struct {
	param.Pair
	field   Field
	heading string
}

func (h *header) has(f Field) bool { return h.columns[f].index != absent }

func (h *header) heading(f Field) string { return sheet.Cell(h.cells, h.columns[f].index) }

func (h *header) fieldAt(i int) (Field, bool) {
	f := slices.IndexFunc(h.columns[:], func(c column) bool { return c.index == i })
	return Field(f), f >= 0
}

func fieldNames(wanted func(Field) bool) (names []string) {
	for f := range fields {
		if wanted(f) {
			names = append(names, f.String())
		}
	}
	return names
}

// mappings reads portfolio.columns, whose pairs may be written either way round.
func (o *Options) mappings() (all []mapping, err error) {
	for _, pair := range o.Columns {
		named, isNamed := fieldNamed(pair.Name)
		reversed, isReversed := fieldNamed(pair.Value)
		switch {
		case pair.Value == ignore:
			all = append(all, mapping{pair, fields, pair.Name})
		case pair.Name == ignore:
			all = append(all, mapping{pair, fields, pair.Value})
		case isNamed:
			all = append(all, mapping{pair, named, pair.Value})
		case isReversed:
			all = append(all, mapping{pair, reversed, pair.Name})
		default:
			return nil, unsettled(ColumnsKey, ColumnsKey, "%q is not a field; write HEADER:ignore, or FIELD:HEADER with a field from %s",
				pair.Name, strings.Join(fieldNames(o.wants), ", "))
		}
	}
	return all, nil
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
		h := &header{Sheet: s, options: o, mappings: mappings, row: row, cells: slices.Clone(cells[:min(len(cells), widestHeading)])}
		found := h.match()
		// Where no row names a field, a title is not the header.
		if best == nil || found > most || most == 0 && len(best.cells) == 1 && len(cells) > 1 {
			best, most = h, found
		}
		seen++
		return seen < rowsToSearch && slices.ContainsFunc(o.Required, best.lacks)
	})
	switch {
	case err != nil:
		return nil, err
	case best == nil:
		return nil, sim.Invalid(s.Path, "the file is empty; it needs a header and a row for each policy")
	}
	if err := best.settleFlag(); err != nil {
		return nil, err
	}
	best.dropUnused()
	return best, best.check()
}

// match gives each field its column, and returns how many have one.
func (h *header) match() (found int) {
	for f := range fields {
		h.drop(f, true)
	}
	var taken []int
	var isMapped [fields + 1]bool
	for _, m := range h.mappings {
		columns := find(h.cells, m.heading)
		taken = append(taken, columns...)
		isMapped[m.field] = true
		switch {
		case m.field == fields:
			h.ignored = append(h.ignored, columns...)
		case m.field == Term && m.heading == lifelong && len(columns) == 0:
			h.isLifelong = true
		case h.options.wants(m.field):
			h.drop(m.field, true)
			for _, i := range columns {
				h.offer(m.field, i, mapped)
			}
		}
	}
	for i, cell := range h.cells {
		if cell == "" || slices.Contains(taken, i) {
			continue
		}
		heading := newHeading(cell)
		for f := range fields {
			if h.options.wants(f) && !isMapped[f] {
				h.offer(f, i, f.rank(heading))
			}
		}
	}
	for f := range fields {
		if h.has(f) {
			found++
		}
	}
	return found
}

// offer gives a field a column, unless it has a surer one. A vague header is no rival to a plain one.
func (h *header) offer(f Field, i, rank int) {
	c := &h.columns[f]
	switch {
	case rank > c.rank:
		var rivals []int
		if c.rank > vague {
			rivals = append(c.rivals, c.index)
		}
		*c = column{index: i, rank: rank, rivals: rivals}
		c.scale, _ = f.scale(h.cells[i])
	case rank > vague || rank == vague && c.rank == vague:
		c.rivals = append(c.rivals, i)
		c.isTied = c.isTied || rank == c.rank
	}
}

func (h *header) drop(f Field, unused bool) {
	if unused {
		h.columns[f] = column{index: absent}
	}
}

// settleFlag tells by its values whether a column such as "In force" is a flag or a number.
func (h *header) settleFlag() error {
	i := h.columns[inForce].index
	if i == absent || h.columns[inForce].rank == mapped {
		return nil
	}
	isFlag := true
	known := memo[bool]{}
	isOtherNumber := func(cell string) bool {
		x, numeric := number.ParseEither(cell)
		return numeric && x != 0 && x != 1
	}
	err := h.Rows(func(row int, cells []string) bool {
		isFlag = row <= h.row || !known.of(sheet.Cell(cells, i), isOtherNumber) || slices.ContainsFunc(cells, sheet.IsTotalLabel)
		return isFlag
	})
	h.drop(inForce, !isFlag)
	if c := h.columns[Elapsed]; isFlag && (c.index == i || slices.Contains(c.rivals, i)) {
		h.drop(Elapsed, true)
		for _, other := range append(c.rivals, c.index) {
			if other != i {
				h.offer(Elapsed, other, c.rank)
			}
		}
	}
	return err
}

// dropUnused lets stand-ins give way to the figures that they stand in for, and vague headers give way to stand-ins.
func (h *header) dropUnused() {
	o := h.options
	isVague := func(f Field) bool { return h.columns[f].rank == vague }
	h.drop(EntryAge, isVague(EntryAge) && (h.has(birthDate) && h.has(issueDate) || h.columns[ageNow].rank > vague))
	h.drop(ageNow, isVague(ageNow) && (!h.has(EntryAge) || isVague(EntryAge)))
	h.drop(ageNow, h.has(birthDate) && h.has(issueDate) && h.columns[ageNow].rank != mapped)
	h.drop(ageNow, h.has(EntryAge) && (h.has(Elapsed) || h.has(issueDate) || !o.wants(Elapsed)))
	// Beside an income, such a header may be the longest that a claim is paid.
	h.drop(Term, isVague(Term) && o.wants(Benefit))
	h.drop(birthDate, h.has(EntryAge) || h.has(ageNow))
	h.drop(expiryDate, h.has(Term) || h.isLifelong || !h.has(issueDate))
	h.drop(expiryAge, h.has(Term) || h.isLifelong || h.has(expiryDate))
	h.drop(remainingTerm, h.has(Term) || h.isLifelong || h.has(expiryDate) || h.has(expiryAge))
	h.drop(issueDate, (h.has(Elapsed) || !o.wants(Elapsed)) && !h.has(birthDate) && !h.has(expiryDate))
	h.drop(claimDate, h.has(ClaimYears))
	h.drop(exitDate, o.ValuationDate == "" && (h.has(Status) || h.has(inForce)))
	h.drop(frequency, isVague(frequency) && !h.has(Premium))
}

// lacks reports whether the file has no way to give a field.
func (h *header) lacks(f Field) bool {
	switch {
	case h.has(f):
		return false
	case f == EntryAge:
		return !h.has(ageNow) && !h.has(birthDate)
	case f == Term:
		// Some kinds need no term, so the rows will tell.
		return !h.hasTerm() && !h.has(Kind)
	}
	return true
}

func (h *header) hasTerm() bool {
	return h.has(Term) || h.isLifelong || h.has(expiryAge) || h.has(remainingTerm) || h.has(expiryDate) && h.has(issueDate)
}
