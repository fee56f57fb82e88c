package app

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"ruinlab/scenarios"
)

func TestTheAppFinishesARunOfOnePathForEachScenario(t *testing.T) {
	const count, years = 60, 35
	content := "scenario,year,equities,bonds,inflation\n"
	for i := range count * years {
		content += fmt.Sprintf("%d,%d,%d%%,9%%,3%%\n", i/years, i%years, 30-i*7%41)
	}
	path := filepath.Join(t.TempDir(), "economy.csv")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, preset := range []string{"income-protection", "life-office-one-year"} {
		h := newIdleHarness(t, Config{})
		s, _ := scenarios.Preset(preset)
		s, _ = s.Set("economy.file", path)
		resolved, err := s.Resolve()
		if err == nil {
			err = h.tabs.Open(resolved)
		}
		if err != nil {
			t.Fatal(err)
		}
		h.typed("k", "60 ✓").typed("l", "60 ✓").checkFits()
		if !h.session().IsComplete() {
			t.Errorf("%s never finishes", preset)
		}
	}
}
