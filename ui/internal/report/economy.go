package report

import (
	"fmt"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/economy"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// OfEconomy reports the futures that a scenario meets. Its CSV lists them all, in the form that economy.file takes.
func OfEconomy(s *scenarios.Resolved, table *economy.Table, summary *sim.Result) *Report {
	r := about(s, "economy")
	r.Title = "The economy of " + s.Name
	r.Lead = []string{
		fmt.Sprintf("%s scenarios of %d years, as yearly effective rates; ± is one standard error.", format.Count(summary.Paths), table.Years),
	}
	r.Figures = figure.OfResult(summary, figure.Earlier{})
	r.Shown = 3
	rates := Table{
		Name:    "Rates",
		Columns: append(columns("series"), Column{"mean", "Mean", true}, Column{"compound", "Compound", true}, Column{"sd", "Spread (SD)", true}),
	}
	all := table.Columns()
	data := Table{Columns: columns("scenario", "year"), paths: pathRows{count: table.Scenarios(), columns: all, years: table.Years}}
	for _, series := range all {
		data.Columns = append(data.Columns, Column{Key: series.Key})
		cells := []Cell{text(series.Label)}
		for _, column := range rates.Columns[1:] {
			m, _ := summary.Measure(series.Key + "_" + column.Key)
			cells = append(cells, measured(m))
		}
		rates.Rows = append(rates.Rows, cells)
	}
	r.data = func() Table { return data }
	r.Tables = []Table{rates}
	r.sheets = func() []Table { return []Table{distributionTable(summary)} }
	r.document = func() object {
		return append(header(s), member{"years", whole(table.Years)}, member{"measures", measuresNode(summary.Measures)},
			member{"distributions", distributionsNode(summary)})
	}
	return r
}
