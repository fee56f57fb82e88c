package report

import (
	"math"
	"slices"
	"strconv"

	"ruinlab/sim"
	"ruinlab/sim/mortality"
	"ruinlab/ui/internal/figure"
)

// OfTable reports a mortality table as it was understood.
func OfTable(table *mortality.Table, notes sim.Notes) *Report {
	r := &Report{Title: table.Name, Notes: notes}
	ultimate := Table{Name: "Ultimate rates", Columns: columns("age", "qx")}
	selected := Table{Name: "Select rates, by duration", Columns: columns("entry_age")}
	data := Table{Columns: columns("kind", "age", "duration", "q")}
	ultimateNode, selectNode := object{}, object{}
	for i, q := range table.Ultimate {
		age := exact(float64(table.FirstAge+i), sim.Years)
		ultimate.Rows = append(ultimate.Rows, []Cell{age, ifFinite(q)})
		data.Rows = append(data.Rows, []Cell{text("ultimate"), age, {}, ifFinite(q)})
		ultimateNode = append(ultimateNode, member{strconv.Itoa(table.FirstAge + i), number(q)})
	}
	for i, rates := range table.Select {
		cells := []Cell{exact(float64(table.FirstEntryAge+i), sim.Years)}
		for duration, q := range rates {
			cells = append(cells, ifFinite(q))
			if i == 0 {
				selected.Columns = append(selected.Columns, columns(strconv.Itoa(duration))...)
			}
			data.Rows = append(data.Rows, []Cell{text("select"), cells[0], exact(float64(duration), sim.Years), ifFinite(q)})
		}
		selected.Rows = append(selected.Rows, cells)
		selectNode = append(selectNode, member{strconv.Itoa(table.FirstEntryAge + i), numbers(rates)})
	}
	r.Figures = []figure.Figure{chartOfRates(table)}
	r.Shown = min(len(table.Ultimate), 1)
	r.Tables = slices.DeleteFunc([]Table{selected, ultimate}, func(t Table) bool { return len(t.Rows) == 0 })
	r.data = func() Table { return data }
	r.document = func() object {
		return versioned(object{{"name", quoted(table.Name)}, {"ultimate", ultimateNode}, {"select", selectNode}})
	}
	return r
}

// chartOfRates is logarithmic, because a real table is then nearly straight from middle age, and a misread one is not.
func chartOfRates(table *mortality.Table) figure.Figure {
	chart := figure.New(figure.Lines, "ultimate", "Ultimate rates of "+table.Name, "")
	chart.X = figure.Axis{Label: "Age", Unit: sim.Years}
	var line figure.Line
	lowest, highest := 1.0, 0.0
	for i, q := range table.Ultimate {
		// Neither a blank nor a rate of 0 has a logarithm.
		if q > 0 {
			line.X = append(line.X, float64(table.FirstAge+i))
			line.Y = append(line.Y, q)
			lowest, highest = min(lowest, q), max(highest, q)
		}
	}
	chart.Lines = []figure.Line{line}
	chart.Fit()
	// Ticks are written to six decimal places.
	const lowestPower = -6
	top := max(math.Ceil(math.Log10(highest)), lowestPower+1)
	bottom := max(min(math.Floor(math.Log10(lowest)), top-1), lowestPower)
	chart.Y = figure.Axis{Label: "Chance of dying within a year (log scale)", Log: true, Low: math.Pow(10, bottom), High: math.Pow(10, top)}
	return chart
}
