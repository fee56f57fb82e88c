package scenarios

import (
	"path/filepath"
	"strings"
	"testing"

	"ruinlab/sim"
)

const twoScenarios = "scenario,year,equities,bonds,inflation\n1,1,9%,4%,2%\n2,1,-3%,5%,3%\n"

func TestAnEconomyFileIsSavedAsARelativePathAndIsClosedToGuests(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, "e.csv"), twoScenarios)
	const scenario = "format = 1\nmodel = \"life-office\"\nsimulation.years = 1\neconomy.file = \"e.csv\"\n"
	write(t, filepath.Join(folder, "s.toml"), scenario)
	t.Chdir(filepath.Dir(folder))
	r := must(t, filepath.Join(filepath.Base(folder), "s.toml"))
	if saved := string(r.TOML(folder, false)); !strings.Contains(saved, `file = "e.csv"`) {
		t.Errorf("it is saved as\n%s", saved)
	}
	guest, err := r.ForGuests().Resolve()
	if err != nil || guest.Paths != 2 || guest.MaxPaths() != 2 {
		t.Fatalf("a guest lacks the host's economy: %v", err)
	}
	for _, key := range []string{"economy.file", "economy.sheet"} {
		if _, err := guest.Set(key, "other.csv"); err == nil || !ReadsFiles(key) {
			t.Errorf("a guest can set %s", key)
		}
	}
}

func TestAModelRefusesMorePathsThanItsEconomyHas(t *testing.T) {
	path := filepath.Join(t.TempDir(), "e.csv")
	write(t, path, twoScenarios)
	for preset, oneYear := range map[string]string{"life-office": "simulation.years=1", "income-protection": "portfolio.entry_age=64"} {
		r := must(t, preset, oneYear, "economy.file="+path)
		runFor(t, r)
		_, err := r.Model.Run(t.Context(), sim.Options{Paths: 3})
		if err == nil || !strings.Contains(err.Error(), "one path for each") {
			t.Errorf("%s: %v", preset, err)
		}
	}
}
