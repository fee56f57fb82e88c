package question

import (
	"fmt"
	"testing"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
)

func TestValuesToSweepAreListsOrRanges(t *testing.T) {
	s := scenarios.Base("income-protection").Scenario
	for _, c := range [][3]string{
		{"portfolio.size", "100,1,000,10k", "[100 1000 10000]"}, {"portfolio.size", "1,200;1,500", "[1200 1500]"},
		{"policy.loading", "-10%:20%:10%", "[-0.1 0 0.1 0.2]"}, {"economy.kind", "fixed, full", "[fixed full]"},
	} {
		if axis, err := ParseAxis(s, c[0], c[1]); err != nil || fmt.Sprint(axis.Values) != c[2] {
			t.Errorf("%s: got %v, %v", c[1], axis.Values, err)
		}
	}
}

func FuzzParseAxis(f *testing.F) {
	f.Add("0:1:0.25")
	f.Add("1,000,5%;fair")
	s := scenarios.Base("life-office").Scenario
	f.Fuzz(func(t *testing.T, typed string) {
		if axis, err := ParseAxis(s, "policy.premium", typed); err == nil && (len(axis.Values) == 0 || len(axis.Values) > study.MaxPoints) {
			t.Errorf("%q gives %d values", typed, len(axis.Values))
		}
	})
}
