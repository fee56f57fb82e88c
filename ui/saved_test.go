package ui_test

import (
	"encoding/json"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// The files in testdata/saved were written with a0c3a6f or with the release that names their folder, and are never remade.

type savedResult struct {
	Scenario json.RawMessage
	Measures map[string]struct{ Value, SE float64 }
}

func decodeResult(t *testing.T, document string) (result savedResult) {
	t.Helper()
	if err := json.Unmarshal([]byte(document), &result); err != nil {
		t.Fatal(err)
	}
	return result
}

// flatten records each value of a JSON document under its dotted key.
func flatten(key string, value json.RawMessage, into map[string]string) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case json.Unmarshal(value, &object) == nil:
		for name, member := range object {
			flatten(key+"."+name, member, into)
		}
	case json.Unmarshal(value, &list) == nil:
		for i, item := range list {
			flatten(key+"."+strconv.Itoa(i+1), item, into)
		}
	default:
		into[key] = string(value)
	}
}

func (r savedResult) settings() map[string]string {
	settings := map[string]string{}
	flatten("scenario", r.Scenario, settings)
	return settings
}

// corrected lists the figures that were wrong when they were saved. The book's floor was held at the premium charged,
// which gave a break-even premium of 578. That release's own solve finds about 1,500, as this one's run does.
var corrected = map[string][]string{"book": {"break_even_premium", "risk_loading"}}

func TestSavedScenariosAndResultsOpenWhole(t *testing.T) {
	for _, saved := range []string{"income-protection", "life-office", "break-up", "24ce056/book"} {
		folder, model := path.Split(saved)
		t.Chdir(filepath.Join(testdata, "saved", folder))
		saved := decodeResult(t, readFile(t, model+".json"))
		for _, file := range []string{model + ".toml", model + ".json"} {
			opened := decodeResult(t, ruinlab(t, "run "+file+" --format json"))
			settings := opened.settings()
			for key, want := range saved.settings() {
				if settings[key] != want {
					t.Errorf("%s: %s is %q, and was saved as %s", file, key, settings[key], want)
				}
			}
			// Other random streams may move a figure, but only as far as its error allows.
			for key, want := range saved.Measures {
				got, present := opened.Measures[key]
				if present && slices.Contains(corrected[model], key) {
					continue
				}
				if !present || math.Abs(got.Value-want.Value) > 4.5*math.Hypot(got.SE, want.SE)+1e-6*math.Abs(want.Value) {
					t.Errorf("%s: %s is %v, and was saved as %v", file, key, got, want)
				}
			}
		}
	}
}

func TestSavedLessonsOpenWhole(t *testing.T) {
	t.Parallel()
	for file, wants := range map[string][]string{
		"lesson.toml": {
			"A saved lesson 1. The lives join at 50", "Answer: It shrinks. Turn portfolio.entry_age to 50. It went from £1,",
			"2. What does more capital do to ruin? Answer: Lowers it. Turn company.solvency_ratio to 2. Ruin changed by -",
		},
		"24ce056/lesson.toml": {
			"A book with claims in payment 1. Of these 2,000", "rose from £1,392 to £2,295",
			"Answer: Both. Turn lives.recovery to 0.8.", "Answer: Nearly as much. Turn portfolio.scale to 10. It went from £",
		},
	} {
		played := strings.Join(strings.Fields(ruinlab(t, "learn --check testdata/saved/"+file)), " ")
		for _, want := range wants {
			if !strings.Contains(played, want) {
				t.Errorf("%q is not in %q", want, played)
			}
		}
	}
}
