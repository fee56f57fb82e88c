package sheet

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"ruinlab/scenarios/internal/text"
)

func visitAll(t *testing.T, body string) error {
	t.Helper()
	path := filepath.Join(t.TempDir(), "wide")
	if err := os.WriteFile(path, []byte(body), 0o644); err != nil {
		t.Fatal(err)
	}
	const limit = 64 * text.Megabyte
	data, err := text.ReadFile(path, limit)
	if err != nil {
		return err
	}
	sheets, err := Open(path, data, limit)
	if err != nil {
		return err
	}
	return sheets[0].Rows(func(int, []string) bool { return true })
}

func TestAVeryWideRowIsRefusedAtTheLimit(t *testing.T) {
	workbook := packed("<row><c/></row><row>" + strings.Repeat("<c><v>1</v></c>", excelize.MaxColumns+1) + "</row></sheetData></worksheet>")
	book := excelize.NewFile()
	_ = book.SetCellInt("Sheet1", "XFD2", 1)
	sparse, _ := book.WriteToBuffer()
	const tooWide = "row 2: the row is past the limit of 2,000 columns or 1 MB"
	for name, c := range map[string][2]string{
		"commas":          {"a,b\n" + strings.Repeat("1,", maxColumns+1), tooWide},
		"tabs":            {"a\tb\n" + strings.Repeat("\t", 2*maxRowBytes), tooWide},
		"over many lines": {"a,b\n" + strings.Repeat("\"x\ny\",", maxRowBytes/2), tooWide},
		"an open quote":   {"a,b\n\"" + strings.Repeat("1,2\n", maxRowBytes/2), tooWide},
		"a workbook":      {string(workbook), tooWide},
		"a far cell":      {sparse.String(), tooWide},
		"an endless line": {"a,b\n" + strings.Repeat(",", 18*text.Megabyte), "line 2: the line is past the limit of 16 MB"},
	} {
		if err := visitAll(t, c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestRowsWithinTheLimitAreReadWhateverIsEmptyBesideThem(t *testing.T) {
	row := strings.Repeat("1234567,", maxColumns) + strings.Repeat(",", excelize.MaxColumns) + "\n"
	if err := visitAll(t, strings.Repeat(row, 50)+strings.Repeat("\n", 3*maxRowBytes/2)+row); err != nil {
		t.Error(err)
	}
}
