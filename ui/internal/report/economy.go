package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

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
	for _, series := range table.Columns() {
		cells := []Cell{text(series.Label)}
		for _, column := range rates.Columns[1:] {
			m, _ := summary.Measure(series.Key + "_" + column.Key)
			cells = append(cells, measured(m))
		}
		rates.Rows = append(rates.Rows, cells)
	}
	r.Tables = []Table{rates}
	r.Sheets = []Table{distributionTable(summary)}
	r.ownCSV = func(w io.Writer) error { return writeEconomy(w, table) }
	r.document = func() object {
		return append(header(s), member{"years", whole(table.Years)}, member{"measures", measuresNode(summary.Measures)},
			member{"distributions", distributionsNode(summary)})
	}
	return r
}

// writeEconomy keeps every digit, so that the file gives the same results.
func writeEconomy(w io.Writer, table *economy.Table) error {
	out := bufio.NewWriterSize(w, bufferSize)
	all := table.Columns()
	headers := []string{"scenario", "year"}
	for _, series := range all {
		headers = append(headers, series.Key)
	}
	put(out, csvLine(headers))
	var line []byte
	for i := range table.Scenarios() * table.Years {
		line = strconv.AppendInt(line[:0], int64(1+i/table.Years), 10)
		line = strconv.AppendInt(append(line, ','), int64(1+i%table.Years), 10)
		for s := range all {
			line = appendCSVNumber(append(line, ','), all[s].Values[i])
		}
		line = append(line, '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}
