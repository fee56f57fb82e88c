package scenarios

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"ruinlab/sim"
)

func withTable(t *testing.T, body string, settings ...string) Scenario {
	t.Helper()
	path := filepath.Join(t.TempDir(), "rates.csv")
	if err := os.WriteFile(path, []byte(body), 0o644); err != nil {
		t.Fatal(err)
	}
	s, err := Preset(breakUp.name)
	if err == nil {
		s, err = s.SetAll(append(settings, "basis.mortality="+path))
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestATablesChoicesAreSettledOneAfterAnother(t *testing.T) {
	s := withTable(t, "Year,\"Place, name\",age,qx,qy\n"+
		"2016,\"A, b\",40,0.01,0.005\n2016,\"A, b\",41,0.02,0.006\n2017,\"A, b\",40,0.01,0.005\n2017,\"A, b\",41,0.02,0.006\n"+
		"2016,C:1,40,0.01,0.005\n2016,C:1,41,0.02,0.006\n2017,C:1,40,0.01,0.005\n2017,C:1,41,0.02,0.006\n")
	var settings []string
	for range 6 {
		resolved, err := s.Resolve()
		var choices []sim.Choice
		if open, ok := errors.AsType[*sim.UnsettledError](err); ok {
			choices = []sim.Choice{open.Choice}
		} else if err != nil {
			t.Fatal(err)
		} else if choices = resolved.Choices; len(choices) == 0 {
			break
		}
		last := choices[0].Candidates[len(choices[0].Candidates)-1]
		settings = append(settings, choices[0].Key+"="+last.Value)
		if s, err = s.Set(choices[0].Key, last.Value); err != nil {
			t.Fatal(err)
		}
	}
	want := []string{"table.where=Year:2017", "table.where=Year:2017, Place name:C 1", "table.close=true", "table.column=qy"}
	if !slices.Equal(settings, want) {
		t.Errorf("got %q, want %q", settings, want)
	}
}
