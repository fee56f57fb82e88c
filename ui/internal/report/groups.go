package report

import (
	"strings"

	"ruinlab/sim"
)

// groupTables sets side by side the curves that give a figure for each group of policies, if the result has any.
func groupTables(result *sim.Result) []Table {
	t := Table{Name: "By group", Columns: columns("group")}
	for _, curve := range result.Curves {
		key, isByGroup := strings.CutSuffix(curve.Key, "_by_group")
		if !isByGroup {
			continue
		}
		t.Columns = append(t.Columns, Column{Key: key, Label: curve.Label})
		for i, name := range curve.Names {
			if i == len(t.Rows) {
				t.Rows = append(t.Rows, []Cell{text(name)})
			}
			t.Rows[i] = append(t.Rows[i], exact(curve.Y[i], curve.Unit))
		}
	}
	if len(t.Rows) == 0 {
		return nil
	}
	return []Table{t}
}
