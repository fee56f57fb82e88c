package cli

import (
	"encoding/csv"
	"os"
	"strconv"
	"strings"
	"testing"
)

const drawnLesson = `title = "Mine"
scenario = "classical"
[draw]
loading = ["10%", "20%", "30%", "40%"]
[[steps]]
text = "Read <this>."
[[steps]]
set = ["policy.loading={loading}", "simulation.paths=100"]
ask = "At {loading}, what is the premium?"
number = "premium"
tolerance = "2%"
`

func TestTheKeyAnswersEachStudentsOwnSheet(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "mine.toml", drawnLesson)
	names := []string{"=1+1", "<b>Zoë</b>", "Lee, Ann", "d", "e", "f"}
	write(t, "names.csv", "\ufeffClass list\r\n\r\nEmail;Name\r\nx;"+strings.Join(names, "\r\nx;")+"\r\n;\r\n")
	rows, _ := csv.NewReader(strings.NewReader(succeed(t, "learn mine.toml --students names.csv"))).ReadAll()
	loadings := map[string]bool{}
	for i, row := range rows[1:] {
		succeed(t, "learn mine.toml --force --out sheet.html --student", strings.ToUpper(names[i]))
		sheet, _ := os.ReadFile("sheet.html")
		loading, _ := strconv.ParseFloat(strings.TrimSuffix(row[7], "%"), 64)
		isRight := row[3] == strconv.Itoa(100+int(loading)) && strings.Contains(string(sheet), row[2])
		if !isRight || strings.Contains(string(sheet), "<B>") || strings.Contains(string(sheet), "<this>") || row[0][0] == '=' {
			t.Errorf("the key has %q for the sheet\n%s", row, sheet)
		}
		loadings[row[7]] = true
	}
	if len(rows) != len(names)+1 || len(loadings) < 2 {
		t.Errorf("the key is %q", rows)
	}
}

func TestABadHomeworkOrListNamesItsLine(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range [][4]string{
		{`"40%"`, `"lots"`, "a", "mine.toml, line 8"},
		{`["10%", "20%", "30%", "40%"]`, `[]`, "a", "mine.toml, line 4"},
		{`"premium"`, `"premum"`, "a", "mine.toml, line 10"},
		{`"2%"`, `"200%"`, "a", "mine.toml, line 11"},
		{`tolerance = "2%"`, `answer = 2`, "a", "mine.toml, line 11"},
		{`At {loading}`, `At {load}`, "a", "mine.toml, line 9"},
		{`text =`, `room =`, "a", "mine.toml, line 6"},
		{"", "", "ann\n\nAnn\n", "names.txt, line 3"},
		{"", "", "ann\nb\x1bob\n", "names.txt, line 2"},
	} {
		write(t, "mine.toml", strings.Replace(drawnLesson, c[0], c[1], 1))
		write(t, "names.txt", c[2])
		if _, complaint, status := ruinlab(t, "learn mine.toml --students names.txt"); status != 2 || !strings.Contains(complaint, c[3]) {
			t.Errorf("%q: status %d, %s", c, status, complaint)
		}
	}
}
