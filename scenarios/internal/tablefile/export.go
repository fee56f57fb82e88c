package tablefile

import (
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// isExport reports whether the rows are the Society of Actuaries' CSV export.
func isExport(rows []row) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return slices.ContainsFunc(r.cells, isGridCorner) })
}

func isGridCorner(cell string) bool { return text.Fold(cell) == "rowcolumn" }

// readExport reads labelled lines about each table, then a grid under its corner cell.
func readExport(s *sheet.Sheet, rows []row, o Options) (*draft, error) {
	var c collection
	var next part
	for i := 0; i < len(rows); i++ {
		cells := rows[i].cells
		first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
		value := sheet.Cell(cells, first+1)
		switch label := text.Fold(cells[first]); {
		case label == "tableidentity":
			c.identity = value
		case label == "tablename":
			c.name = value
		case label == "contenttype":
			c.content = value
		case label == "tabledescription":
			next.description += value
		case label == "nation":
			next.nation = value
		case label == "scalingfactor":
			next.scaling = value
		case strings.HasSuffix(label, "axisname"):
			next.axes = cells[first+1:]
		case isGridCorner(cells[first]):
			if err := next.checkAxes(s.Path); err != nil {
				return nil, err
			}
			end := i + 1
			for end < len(rows) && !endsGrid(rows[end].cells, first) {
				end++
			}
			grid, err := exportRows(s, rows[i], rows[i+1:end], first, o.Scale.power(0))
			if err != nil {
				return nil, err
			}
			next.lines = layOut(grid)
			c.parts = append(c.parts, next)
			next = part{}
			i = end - 1
		}
	}
	return c.draft(s.Path, o)
}

func endsGrid(cells []string, ageColumn int) bool {
	return strings.HasPrefix(text.Fold(sheet.Cell(cells, ageColumn)), "table")
}

func exportRows(s *sheet.Sheet, header row, rows []row, ageColumn, power int) (grid []cellRow, err error) {
	for _, r := range rows {
		if !isAge(r.cell(ageColumn)) && (isAside(r, ageColumn) || isGridCorner(r.cell(ageColumn))) {
			continue
		}
		out := cellRow{line: line{place: s.Place(r.number)}}
		if out.age, err = parseAge(sheet.Cell(r.cells, ageColumn), out.place); err != nil {
			return nil, err
		}
		if len(r.cells) > len(header.cells) {
			return nil, sim.Invalid(out.place, "the row has more rates than there are durations; remove the extra cells")
		}
		for column := ageColumn + 1; column < len(header.cells); column++ {
			var c cell
			if c.duration, err = parseDuration(header.cells[column], s.Place(header.number)); err != nil {
				return nil, err
			}
			place := out.place + ", column " + sheet.ColumnName(column)
			if s.IsPercent(r.number, column) {
				c.rate, err = parseRate(r.cell(column), place, 0)
			} else {
				c.rate, err = parseRate(r.cell(column), place, power)
			}
			if err != nil {
				return nil, err
			}
			out.cells = append(out.cells, c)
		}
		grid = append(grid, out)
	}
	return grid, nil
}
