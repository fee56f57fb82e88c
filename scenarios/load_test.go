package scenarios

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"ruinlab/sim"
)

func loadText(t *testing.T, body string) (*Resolved, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine")
	if err := os.WriteFile(path, []byte(body), 0o644); err != nil {
		t.Fatal(err)
	}
	return resolve(Load(path))
}

func checkRefusals(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		_, err := loadText(t, c[0])
		if _, bad := errors.AsType[*sim.InputError](err); !bad || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.90q: got %v, want %q", c[0], err, c[1])
		}
	}
}

func numbered(pattern string, n int) string {
	var all strings.Builder
	for i := range n {
		fmt.Fprintf(&all, pattern, i+1)
	}
	return all.String()
}

func resultWith(scenario string) string {
	return `{"format": 1, "model": "income-protection", "scenario": ` + scenario + "}"
}

func TestNothingWrittenSilentlyBecomesTheDefault(t *testing.T) {
	checkRefusals(t, [][2]string{
		{resultWith(`{"portfolio": {"size": null}}`), `"portfolio.size" holds null`},
		{resultWith(`{"portfolio": null}`), `"portfolio" holds null`},
		{resultWith(`{"lives": {"lapses": [0.1, null]}}`), `"lives.lapses" holds null`},
		{resultWith(`{"blocks": [null]}`), `"blocks.1" holds null`},
		{resultWith(`null`), `no "scenario"`},
		{resultWith(`{"portfolio": {"size": {}}}`), "portfolio.size"},
		{resultWith(`{"portfolio": {"size": 1, "size": 2}}`), "set twice"},
		{"model = 'break-up'\nportfolio.size = {}", "line 2"},
	})
	if _, err := loadText(t, resultWith(`{"name": "null", "policy": {}, "portfolio": {"columns": {}}}`)); err != nil {
		t.Error(err)
	}
}

func TestTooManyKeysAreRefusedAtTheLimit(t *testing.T) {
	const head = "model = 'life-office'\n"
	checkRefusals(t, [][2]string{
		{head + numbered("k%d = 1\n", 100_000), "line 10001: the file is past the limit of 10,000 keys"},
		{head + numbered("[t%d]\n", 100_000), "10,000 keys"},
		{head + "a = {" + numbered("k%d = 1, ", 20_000) + "z = 1}", "10,000 keys"},
		{head + "[[blocks]]\n" + numbered("k%d = 1\n", 2000), "1,000 keys in a block"},
		{head + numbered("[[blocks]]\nk%d = 1\n", 50_000), "80,000 keys"},
		{head + "a = [" + strings.Repeat("1,", 300_000) + "]", "200,000 commas"},
		{head + strings.Repeat("a.", 1000) + "a = 1", "8 parts"},
		{resultWith("{" + numbered(`"k%d": 1, `, 100_000) + `"z": 1}`), "80,000 keys"},
	})
}

func TestTheMostBlocksMayEachHaveATariff(t *testing.T) {
	tariff := "premium = {" + numbered("2%d = 1, ", 9) + numbered("4%d = 1, ", 9) + numbered("5%d = 1, ", 9) + "35 = 200}"
	for _, blocks := range []string{
		strings.Repeat("[[blocks]]\nentry_age = 35\n"+tariff+"\n", 500),
		"blocks = [" + strings.Repeat("{entry_age = 35, "+tariff+"},", 500) + "]",
	} {
		if _, err := loadText(t, "model = 'life-office'\n"+blocks); err != nil {
			t.Error(err)
		}
	}
}

func TestAResultOpensWhateverTheSizeOfItsPaths(t *testing.T) {
	paths := `"per_path": {"odd\"]}": [` + strings.Repeat("1234.56789012, ", 300_000) + "1]}"
	const scenario = `"format": 1, "model": "break-up", "scenario": {"portfolio": {"size": 77}}`
	last := "{" + scenario + ",\n" + paths + "}"
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(last)
	for _, body := range []string{last, "{" + paths + ", " + scenario + "}", wide} {
		r, err := loadText(t, body)
		if err != nil {
			t.Fatal(err)
		}
		if size, _ := r.Find("portfolio.size"); size.Get().Number != 77 {
			t.Errorf("the size is %v", size.Get())
		}
	}
	checkRefusals(t, [][2]string{
		{last[:len(last)-100], "use a whole result"},
		{resultWith("{" + paths + "}"), "limit of 4 MB"},
		{"model = 'break-up'\n# " + paths, "limit of 4 MB"},
	})
}
