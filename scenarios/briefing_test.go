package scenarios

import (
	"slices"
	"strings"
	"testing"
)

func TestEveryMeasureIsInOneGroup(t *testing.T) {
	for _, name := range Presets() {
		r := Base(name)
		var grouped, all []string
		for _, group := range r.Briefing().Groups {
			for _, q := range group.Measures {
				grouped = append(grouped, q.Key)
			}
		}
		for _, q := range r.Model.Measures() {
			all = append(all, q.Key)
		}
		slices.Sort(grouped)
		slices.Sort(all)
		if !slices.Equal(grouped, all) {
			t.Errorf("%s groups %v of %v", name, grouped, all)
		}
	}
}

func TestVolatilityIsAnotherKeyForTheVariance(t *testing.T) {
	r, err := resolve(Base("break-up").SetAll([]string{"interest.variance=0.0009", "interest.volatility=1.5%"}))
	if err != nil {
		t.Fatal(err)
	}
	if saved := string(r.TOML(".", false)); !strings.HasSuffix(saved, "[interest]\nvariance = 0.000225\n") {
		t.Errorf("saved as %s", saved)
	}
	r, _ = resolve(r.Set("interest.variance", "0.0004"))
	r, _ = resolve(r.Turn("interest.volatility", 1, 0))
	if got := r.CurrentValue("interest.volatility", nil); got != 0.0225 {
		t.Errorf("a step up from 2%% is %v", got)
	}
	if r, _ = r.Without("interest.volatility").Resolve(); len(r.Changes()) > 0 {
		t.Errorf("resetting left %v", r.Changes())
	}
	_, err = parse("both.toml", []byte("model = 'break-up'\n[interest]\nvolatility = 0.02\nvariance = 0.0001\n"))
	if err == nil || !strings.Contains(err.Error(), "keep one of the two") {
		t.Errorf("a file with both keys gave %v", err)
	}
}
