package tablefile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// A collection is a file of the Society of Actuaries, in either format.
type collection struct {
	XMLName     xml.Name `xml:"XTbML"`
	Identity    string   `xml:"ContentClassification>TableIdentity"`
	Name        string   `xml:"ContentClassification>TableName"`
	Content     string   `xml:"ContentClassification>ContentType"`
	Description string   `xml:"ContentClassification>TableDescription"`
	Parts       []*part  `xml:"Table"`
}

type part struct {
	Description string       `xml:"MetaData>TableDescription"`
	Nation      string       `xml:"MetaData>Nation"`
	Scaling     string       `xml:"MetaData>ScalingFactor"`
	Definitions []definition `xml:"MetaData>AxisDef"`
	Axes        []axis       `xml:"Values>Axis"`
	lines       []line
}

type definition struct {
	ID   string `xml:"id,attr"`
	Name string `xml:"AxisName"`
}

// An axis holds values by age, or is one age and holds values by duration.
type axis struct {
	Age    string  `xml:"t,attr"`
	Values []value `xml:"Y"`
	Nested []value `xml:"Axis>Y"`
	place  string
}

type value struct {
	Label      string `xml:"t,attr"`
	Rate       string `xml:",chardata"`
	isFraction bool
}

func (d *draft) readXTbML(data []byte) error {
	decoder := xml.NewDecoder(bytes.NewReader(data))
	// The text is already UTF-8, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	decoder.Entity = xml.HTMLEntity
	var c collection
	if err := decoder.Decode(&c); err != nil {
		return sim.Invalid(d.path, "%v; use a whole XTbML file", err)
	}
	return d.take(&c)
}

func isGridCorner(cell string) bool { return len(cell) < 20 && text.Fold(cell) == "rowcolumn" }

func isExport(rows []row) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return r.Has(isGridCorner) })
}

// readExport reads labelled lines about each table, then a grid under its corner cell.
func (d *draft) readExport(s *sheet.Sheet, rows []row) error {
	c, next := new(collection), new(part)
	var header row
	corner := tabular.Absent
	d.fit = tabular.Plainly
	for _, r := range rows {
		first := slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" })
		label := text.Fold(r.Cells[first])
		about := map[string]*string{
			"tableidentity": &c.Identity, "tablename": &c.Name, "contenttype": &c.Content,
			"tabledescription": &next.Description, "nation": &next.Nation, "scalingfactor": &next.Scaling,
		}[label]
		switch {
		case corner >= 0 && !strings.HasPrefix(label, "table") && (isAge(r.Cell(corner)) || !isAside(r, corner) && label != "rowcolumn"):
			if len(r.Cells) > len(header.Cells) {
				return sim.Invalid(s.Place(r.Number), "the row has more rates than there are durations; remove the extra cells")
			}
			a := axis{Age: cmp.Or(r.Cell(corner), "blank"), place: s.Place(r.Number)}
			for i := corner + 1; i < len(header.Cells); i++ {
				a.Values = append(a.Values, value{header.Cells[i], r.Cell(i), s.IsPercent(r.Number, i)})
			}
			c.Parts[len(c.Parts)-1].Axes = append(c.Parts[len(c.Parts)-1].Axes, a)
		case label == "rowcolumn" && corner < 0:
			header, corner, c.Parts, next = r, first, append(c.Parts, next), new(part)
		case strings.HasSuffix(label, "axisname"):
			next.Definitions = tabular.Map(r.Cells[first+1:], func(name string) definition { return definition{Name: name} })
		case about != nil:
			*about += r.Cell(first + 1)
		}
		if strings.HasPrefix(label, "table") {
			corner = tabular.Absent
		}
	}
	return d.take(c)
}

func (d *draft) readLines(p *part, table int) error {
	axes := tabular.Map(p.Definitions, func(def definition) string { return cmp.Or(text.Trim(def.Name), def.ID) })
	isOf := func(i int, word string) bool {
		return i >= len(axes) || strings.Contains(strings.ToLower(axes[i]), word)
	}
	// Some of the Society's own files misspell the duration.
	if len(axes) > 2 || !isOf(0, "age") || !isOf(1, "duration") && !isOf(1, "duation") {
		return sim.Invalid(d.path, "the file holds rates by %.80q; use a table by age, or by age and duration", strings.Join(axes, " and "))
	}
	for _, a := range p.Axes {
		for i, v := range append(a.Values, a.Nested...) {
			ageLabel, durationLabel := text.Trim(a.Age), text.Trim(v.Label)
			if ageLabel == "" {
				ageLabel, durationLabel, i = durationLabel, "0", 0
			}
			place := cmp.Or(a.place, fmt.Sprintf("%s, table %d, age %.20s", d.path, table, ageLabel))
			age, ageErr := parseAge(ageLabel, place)
			rate, rateErr := d.rate(text.Trim(v.Rate), place, v.isFraction)
			duration, isDuration := readAge(durationLabel)
			if !isDuration {
				return sim.Invalid(place, "%.40q is not a duration; use a table by age, or by age and duration", durationLabel)
			} else if err := cmp.Or(ageErr, rateErr); err != nil {
				return err
			} else if i == 0 {
				p.lines = append(p.lines, line{age: age, place: place})
			}
			p.lines[len(p.lines)-1].set(duration.age, rate)
		}
	}
	p.lines = fromFirstDuration(p.lines)
	return nil
}

var (
	mortalityContent = text.Pattern(`(?i)mortality|cso|cet\b|life table|group life|^$`)
	otherContent     = text.Pattern(`(?i)improvement|projection|factor|scale`)
	attainedNotation = text.Pattern(`(?i)\[\s*x\s*[-–−]\s*\w+\s*\]`)
)

// take fills the draft from the parts of a collection that make one table.
func (d *draft) take(c *collection) error {
	if content := text.Trim(c.Content); !mortalityContent().MatchString(content) || otherContent().MatchString(content) {
		return sim.Invalid(d.path, "the file holds %.60q (%.80q), not death rates; use a mortality table", content, c.Name)
	}
	for i, p := range c.Parts {
		if err := d.readLines(p, i+1); err != nil {
			return err
		}
	}
	d.holds = roleOf[d.Holds]
	d.correctLabels(text.Trim(c.Identity), c.Parts)
	parts, err := d.choose(c.Parts)
	for i, p := range parts {
		into := &d.ultimate
		// An ultimate table may declare a duration too, but then it comes last.
		if p.isWide() || i < len(parts)-1 && (len(p.Definitions) > 1 || p.isSelectBefore(parts[len(parts)-1])) {
			into = &d.selected
		}
		if len(*into) > 0 && len(p.lines) > 0 && p.lines[0].age <= (*into)[len(*into)-1].age {
			all, contents := contentsOf(c.Parts)
			return tabular.Ask(ColumnKey, all, d.path, "the file holds %d tables for the same ages: %s", len(all), contents)
		}
		*into = append(*into, p.lines...)
		if attainedNotation().MatchString(p.Description + c.Description) {
			d.selectBy = AttainedAge
		}
		d.isBritish = d.isBritish || strings.Contains(p.Nation, "United Kingdom")
		if scaling, _ := strconv.ParseFloat(text.Trim(p.Scaling), 64); scaling != 0 && !isSet(d.Scale) && d.holds != survivors {
			return tabular.Ask(RatesKey, likeliestScale(seriesOf(p.lines)), d.path, "the file gives a scaling factor of %g", scaling)
		}
	}
	// The Society's files do not say when they hold survivors.
	if d.holds == unknown && len(d.selected) == 0 && d.written(d.ultimate).looksLikeSurvivors() {
		d.holds = survivors
		d.Remark("The figures fall from a radix, so they were read as survivors.")
	}
	return err
}

// correctLabels is for the Society's tables whose layout differs from their labels.
func (d *draft) correctLabels(identity string, parts []*part) {
	if identity == "2360" {
		d.selectBy, d.authority = AttainedAge, "as the Society's table 2360 is known to be laid out"
	}
	// Some copies of these have the right labels, and their ultimate rates start later than the select ones.
	if !tabular.Listed("3601 3602 3603 3604", identity) || len(parts) != 2 || parts[0].lines == nil || parts[1].lines == nil ||
		parts[0].lines[0].age != parts[1].lines[0].age {
		return
	}
	period := selectPeriod(parts[0].lines)
	for i := range parts[1].lines {
		parts[1].lines[i].age += period
	}
	d.Remark("The Society's table %s labels its ultimate rates by issue age, so they were read as for ages %d years older.", identity, period)
}

func (p *part) isWide() bool {
	return slices.ContainsFunc(p.lines, func(l line) bool { return len(l.rates) > 1 })
}

// isSelectBefore reports whether a table with one rate at each age is the select year of an ultimate table.
func (p *part) isSelectBefore(last *part) bool {
	mentions := func(p *part, word string) bool { return strings.Contains(strings.ToLower(p.Description), word) }
	isSelect := mentions(p, "select age") || mentions(p, "select") && !mentions(p, "ultimate")
	return isSelect && mentions(last, "ultimate") && !mentions(last, "select age")
}

func (d *draft) choose(parts []*part) ([]*part, error) {
	i, isNumber := tableNumber(d.Column, len(parts))
	described := tabular.Keep(parts, func(p *part) bool { return text.Fold(p.Description) == text.Fold(d.Column) })
	switch all, contents := contentsOf(parts); {
	case d.Column == "" && len(parts) == 2 && !parts[1].isWide() && (parts[0].isWide() || parts[0].isSelectBefore(parts[1])):
		// These are a select table and its ultimate rates. Their labels can differ in sex, as TM92's do by mistake.
		return parts, nil
	case d.Column == "":
		return ofSex(&d.BySex, d.Options.Sex, parts, func(p *part) string { return tabular.SexOf(p.Description) }), nil
	case isNumber:
		return parts[i : i+1], nil
	case described != nil:
		return described, nil
	case len(parts) > 1 && !parts[0].isWide():
		return nil, d.misnamed(ColumnKey, all, "%s has no table %.80q, but holds %s", d.path, d.Column, contents)
	}
	// One part of a select and ultimate table is no mend.
	return nil, d.misnamed(ColumnKey, nil, "%s has no table %.80q", d.path, d.Column)
}

func contentsOf(parts []*part) (all []sim.Candidate, contents string) {
	for i, p := range parts {
		all = append(all, sim.Candidate{Value: strconv.Itoa(i + 1), Label: cmp.Or(tabular.OneLine(p.Description), "table "+strconv.Itoa(i+1))})
	}
	return all, strings.Join(tabular.Map(all, func(c sim.Candidate) string { return fmt.Sprintf("%s is %.300q", c.Value, c.Label) }), ", ")
}
