package cli

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func policyFile(t *testing.T, data string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "book.csv")
	if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const extract = "Age,Duration,Term,SA,Status,=Office\x1b\n55,15,20,100,A,=York\n40,1,20,200,A,Hull\n40,1,20,400,Lapsed,Hull\n"

func TestPoliciesShowsAFileAsItWasUnderstood(t *testing.T) {
	path := policyFile(t, extract)
	var shown struct {
		Columns  []struct{ Header, Field string }
		Totals   map[string]float64
		SetAside []struct {
			Reason string
			Total  float64
		} `json:"set_aside"`
		ByAge             map[string]float64 `json:"by_age"`
		Choices, Warnings []struct{ Key string }
	}
	if err := json.Unmarshal([]byte(succeed(t, "policies --format json", path)), &shown); err != nil {
		t.Fatal(err)
	}
	isRight := len(shown.Columns) == 6 && shown.Columns[3].Field == "sum_assured" && shown.Totals["total"] == 300 && shown.ByAge["70"] == 1
	if !isRight || len(shown.SetAside) != 1 || shown.SetAside[0].Total != 400 || len(shown.Choices) != 1 || len(shown.Warnings) != 1 {
		t.Errorf("got %+v", shown)
	}
	if text := succeed(t, "policies", path); !strings.Contains(text, "Policies by age") || strings.Contains(text, "\x1b") {
		t.Errorf("got %q", text)
	}
	table := succeed(t, "policies --format csv", path)
	if _, err := csv.NewReader(strings.NewReader(table)).ReadAll(); err != nil || strings.Contains(table, ",=Office") {
		t.Errorf("got %q and %v", table, err)
	}
	for _, extension := range []string{"xlsx", "svg"} {
		ruinlab(t, "policies", path, "--out", path+"."+extension)
		if _, err := os.Stat(path + "." + extension); err != nil {
			t.Error(err)
		}
	}
}

func TestPoliciesTellsSicknessBenefitsFromLifeCover(t *testing.T) {
	if text := succeed(t, "policies", policyFile(t, "entry_age,benefit\n40,8000\n")); !strings.Contains(text, "income-protection") {
		t.Errorf("got %q", text)
	}
	_, complaint, status := ruinlab(t, "policies", policyFile(t, "entry_age,sum assured\n40,8000\n"))
	if status != badInput || !strings.Contains(complaint, "no column is term") {
		t.Errorf("got status %d and %q", status, complaint)
	}
}

func TestARunGivesItsResultsByGroup(t *testing.T) {
	text := succeed(t, "run break-up --paths 100 --set portfolio.group_by=office --set", "portfolio.file="+policyFile(t, extract))
	if !strings.Contains(text, "Part of reserve") || !strings.Contains(text, "\nHull ") {
		t.Errorf("got %q", text)
	}
}
