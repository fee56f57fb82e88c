package tablefile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

type xtbml struct {
	XMLName     xml.Name `xml:"XTbML"`
	Identity    string   `xml:"ContentClassification>TableIdentity"`
	Name        string   `xml:"ContentClassification>TableName"`
	Content     string   `xml:"ContentClassification>ContentType"`
	Description string   `xml:"ContentClassification>TableDescription"`
	Tables      []struct {
		Description string `xml:"MetaData>TableDescription"`
		Nation      string `xml:"MetaData>Nation"`
		Scaling     string `xml:"MetaData>ScalingFactor"`
		Definitions []struct {
			ID   string `xml:"id,attr"`
			Name string `xml:"AxisName"`
		} `xml:"MetaData>AxisDef"`
		Axes []xmlAxis `xml:"Values>Axis"`
	} `xml:"Table"`
}

// An xmlAxis holds values by age, or is one age and holds values by duration.
type xmlAxis struct {
	Label  string     `xml:"t,attr"`
	Values []xmlValue `xml:"Y"`
	Nested []xmlValue `xml:"Axis>Y"`
}

type xmlValue struct {
	Label string `xml:"t,attr"`
	Rate  string `xml:",chardata"`
}

func readXTbML(path string, data []byte, o Options) (*draft, error) {
	decoder := xml.NewDecoder(bytes.NewReader(data))
	// The text is already UTF-8, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	decoder.Entity = xml.HTMLEntity
	var file xtbml
	if err := decoder.Decode(&file); err != nil {
		return nil, sim.Invalid(path, "%v; use a whole XTbML file", err)
	}
	c := collection{identity: text.Trim(file.Identity), name: file.Name, content: text.Trim(file.Content), description: file.Description}
	for i, table := range file.Tables {
		p := part{description: table.Description, nation: table.Nation, scaling: text.Trim(table.Scaling)}
		for _, axis := range table.Definitions {
			p.axes = append(p.axes, cmp.Or(text.Trim(axis.Name), axis.ID))
		}
		if err := p.checkAxes(path); err != nil {
			return nil, err
		}
		rows, err := xmlRows(table.Axes, fmt.Sprintf("%s, table %d", path, i+1), o.Scale.power(0))
		if err != nil {
			return nil, err
		}
		p.lines = layOut(rows)
		c.parts = append(c.parts, p)
	}
	return c.draft(path, o)
}

func xmlRows(axes []xmlAxis, place string, power int) (rows []cellRow, err error) {
	add := func(age string, values []xmlValue) error {
		row := cellRow{line: line{place: place}}
		if row.age, err = parseAge(text.Trim(age), place); err != nil {
			return err
		}
		for _, value := range values {
			var c cell
			if c.duration, err = parseDuration(text.Trim(value.Label), place); err != nil {
				return err
			}
			if c.rate, err = parseRate(text.Trim(value.Rate), fmt.Sprintf("%s, age %d", place, row.age), power); err != nil {
				return err
			}
			row.cells = append(row.cells, c)
		}
		rows = append(rows, row)
		return nil
	}
	for _, axis := range axes {
		values := append(axis.Values, axis.Nested...)
		if axis.Label != "" {
			if err := add(axis.Label, values); err != nil {
				return nil, err
			}
			continue
		}
		for _, value := range values {
			if err := add(value.Label, []xmlValue{{"0", value.Rate}}); err != nil {
				return nil, err
			}
		}
	}
	return rows, nil
}
