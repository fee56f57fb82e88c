package scenarios

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ruinlab/internal/effort"
	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/lifeoffice"
	"ruinlab/sim/param"
)

func resolve(s Scenario, err error) (*Resolved, error) {
	if err != nil {
		return nil, err
	}
	return s.Resolve()
}

func must(t testing.TB, preset string, settings ...string) *Resolved {
	t.Helper()
	s, err := Load(preset)
	if err == nil {
		s, err = s.SetAll(settings)
	}
	r, err := resolve(s, err)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func write(t testing.TB, path, content string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEveryPresetIsDescribedRunsAndSurvivesBeingSaved(t *testing.T) {
	for _, name := range Presets() {
		r := must(t, name)
		if _, err := r.Model.Run(t.Context(), sim.Options{Paths: 20}); err != nil || r.Description == "" || len(r.IdleNotes()) > 0 {
			t.Errorf("%s: %v, description %q, notes %q", name, err, r.Description, r.IdleNotes())
		}
		for _, comments := range []bool{false, true} {
			if again, err := resolve(parse(name, r.TOML(".", comments))); err != nil || !reflect.DeepEqual(again.Model, r.Model) {
				t.Errorf("%s differs once saved: %v", name, err)
			}
		}
	}
}

func TestAnyTurnOfTheKnobsSurvivesBeingSaved(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	if !effort.IsThorough() {
		if err := flag.Set("rapid.checks", "20"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(random *rapid.T) {
		r := must(t, rapid.SampledFrom(Presets()).Draw(random, "preset"), "name="+rapid.String().Draw(random, "name"))
		for range 8 {
			key := r.Params[rapid.IntRange(0, len(r.Params)-1).Draw(random, "key")].Key
			if turned, err := resolve(r.Turn(key, rapid.IntRange(-3, 3).Draw(random, "steps"), math.NaN())); err == nil {
				r = turned
			}
		}
		again, err := resolve(parse("", r.TOML(".", false)))
		if err != nil || !reflect.DeepEqual(again.Model, r.Model) || again.Name != r.Name && r.Name != "" {
			random.Fatalf("%v after saving\n%s", err, r.TOML(".", false))
		}
	})
}

// Files of format 1 must open in every later release.
func TestAFileOfFormatOneOpensWhole(t *testing.T) {
	m := must(t, "testdata/format-1.toml").Model.(*lifeoffice.Model)
	first, second := m.Blocks[0], m.Blocks[1]
	if first.EntryAge != 35 || first.Premium.At(35) != 200 || first.Lapses[1] != 0.04 || second.Kind != lifeoffice.Endowment ||
		second.Commission.Initial != 0.5 || second.Size != 2000 || m.Market.Allocation.Setting != lifeoffice.Dynamic || !m.Demand.Wages {
		t.Errorf("got %+v", m)
	}
}

func TestEveryKeyHasAHelpLineAndAKnobThatMoves(t *testing.T) {
	for _, model := range Models() {
		r := Base(model.Name)
		for _, p := range r.Params {
			if p.Help == "" || p.Label == "" || p.Accepts&param.KindNumber != 0 && p.Max <= p.Min {
				t.Errorf("%s is not fully declared", p.Key)
			}
		}
		for _, knob := range r.Knobs() {
			before, _ := r.Find(knob.Key)
			turned, err := resolve(r.Turn(knob.Key, 1, 100))
			if err != nil {
				t.Fatal(err)
			}
			if after, _ := turned.Find(knob.Key); after.Get().Equal(before.Get()) {
				t.Errorf("%s does not turn", knob.Key)
			}
		}
	}
}

func TestThePremiumKnobTakesALoadingOrAnAmount(t *testing.T) {
	r := Base(incomeprotection.Name)
	for _, c := range []struct {
		typed   string
		premium incomeprotection.Premium
		loading float64
	}{
		{"£220", incomeprotection.Premium{Amount: 220}, 0.05},
		{"12%", incomeprotection.Premium{Rule: "fair"}, 0.12},
		{"Break even", incomeprotection.Premium{Rule: "break-even"}, 0.12},
	} {
		var err error
		if r, err = resolve(r.SetPremium(c.typed)); err != nil {
			t.Fatal(err)
		}
		if m := r.Model.(*incomeprotection.Model); m.Premium != c.premium || m.Loading != c.loading {
			t.Errorf("%s gives %v with %g", c.typed, m.Premium, m.Loading)
		}
	}
}

func TestABadFileNamesTheLineAndTheMend(t *testing.T) {
	const head = "format = 1\nmodel = \"life-office\"\n"
	for body, want := range map[string]string{
		head + "[portfolio]\nsise = 3\n":                 "line 4|did you mean portfolio.size",
		head + "[portfolio]\nsize = -3\n":                "line 4|portfolio.size|from 1 to",
		head + "[policy]\nloading = nan\n":               "line 4|policy.loading|NaN",
		head + "[policy]\nloading = 5%\n":                "line 4|quotation marks",
		head + "[policy]\nkind = “term”\n":               "line 4|straight quotation marks",
		head + "name = \"a\"\nname = \"b\"\n":            "line 4|keep one",
		head + "[[blocks]]\nsize = 1\n[[blocks]]\n":      "line 5|blocks.2 is empty",
		head + "[[blocks]]\nentry_age = 88\nterm = 50\n": "line 5|blocks.1.term|1 to 33",
		head + "[new_business]\nstrategy = \"grow\"\n":   `line 4|"expand", "consolidate"`,
		"format = 2\nmodel = \"life-office\"\n":          "line 1|newer ruinlab",
		"format = 1\n":                                   "names no model",
	} {
		_, err := resolve(parse("mine.toml", []byte(body)))
		for part := range strings.SplitSeq("mine.toml|"+want, "|") {
			if _, bad := errors.AsType[*sim.InputError](err); !bad || !strings.Contains(err.Error(), part) {
				t.Errorf("got %v, want %q in it", err, part)
			}
		}
	}
}

const policies = "entry_age,term,sum_assured,count\n35,10,100000,3000\n55,10,100000,2000\n55,10,100000,1000\n"

func TestPathsAreRelativeToTheFileThatHoldsThem(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "data/book.csv", policies)
	write(t, "data/rates.csv", "age,qx\n0,1\n")
	write(t, "data/mine.toml", "model = \"break-up\"\nportfolio.file = \"book.csv\"\nbasis.mortality = \"rates.csv\"\n")
	write(t, "elsewhere/again.toml", string(must(t, "data/mine.toml").TOML("elsewhere", false)))
	r := must(t, "elsewhere/again.toml")
	if m := r.Model.(*breakup.Model); len(m.Policies) != 3 || m.Basis.Mortality.Table.Name != "rates.csv" || r.Read.Total != 6e8 {
		t.Errorf("got %+v", m)
	}
}

func TestAPolicyFileGivesTheSameBlocksAsWritingThemOut(t *testing.T) {
	file := FileKey + "=" + write(t, filepath.Join(t.TempDir(), "book.csv"), policies)
	blocks := []string{"blocks.1.entry_age=35", "blocks.1.size=3000", "blocks.2.entry_age=55", "blocks.2.size=3000"}
	for model, more := range map[string][]string{lifeoffice.Name: nil, incomeprotection.Name: {
		"policy.benefit=100k", "blocks.1.end_age=45",
	}} {
		var values [2]float64
		for i, r := range []*Resolved{must(t, model, file), must(t, model, append(more, blocks...)...)} {
			result, err := r.Model.Run(t.Context(), sim.Options{Paths: 100})
			if err != nil {
				t.Fatal(err)
			}
			shortfall, _ := result.Measure("mean_shortfall")
			values[i] = shortfall.Value
		}
		if !(math.Abs(values[0]/values[1]-1) < 1e-9) {
			t.Errorf("%s: got %v", model, values)
		}
	}
}

func TestAGuestKeepsTheHostsFilesAndCanOpenNoOthers(t *testing.T) {
	path := write(t, filepath.Join(t.TempDir(), "book.csv"), policies)
	guest := must(t, breakup.Name, FileKey+"="+path).ForGuests()
	if r, err := resolve(guest.Rereading().Without(FileKey).Set("policy.loading", "5%")); err != nil || r.Read.Rows != 3 {
		t.Errorf("got %v", err)
	}
	for _, setting := range []string{FileKey + "=" + path, "basis.mortality=" + path, "portfolio.sheet=x", "table.rates=percent"} {
		if _, err := resolve(guest.SetAll([]string{setting})); err == nil || !strings.Contains(err.Error(), "opens no files") {
			t.Errorf("%s: got %v", setting, err)
		}
	}
	if _, err := Base(lifeoffice.Name).ForGuests().Set("blocks.1.lives.table", path); err == nil {
		t.Error("a block's table can be a file")
	}
	incomeProtection := Base(incomeprotection.Name).ForGuests()
	if _, err := resolve(incomeProtection.SetAll([]string{"simulation.engine=exact", "portfolio.size=1m"})); err == nil {
		t.Error("a guest can follow a million lives exactly")
	}
}

func FuzzScenario(f *testing.F) {
	saved, _ := os.ReadFile("testdata/format-1.toml")
	f.Add(saved, "policy.premium", "35:£1,000, 45:2k")
	const result = `{"format":1,"model":"income-protection","scenario":{"blocks":[{"size":2}],"lives":{"basis":"duration"}}}`
	f.Add([]byte(result), "blocks.2.size", "10k")
	f.Fuzz(func(t *testing.T, data []byte, key, typed string) {
		s, err := parse("fuzz", data)
		if err == nil {
			// As a guest, it reads none of the files that the fuzzer names.
			if changed, refused := s.ForGuests().Set(key, typed); refused == nil {
				s = changed
			}
			_, err = s.ForGuests().Resolve()
		}
		if _, bad := errors.AsType[*sim.InputError](err); err != nil && !bad {
			t.Errorf("%v is not reported as bad input", err)
		}
	})
}

func BenchmarkPolicyFile(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint("rows=", rows), func(b *testing.B) {
			file, err := os.Create(filepath.Join(b.TempDir(), "book.csv"))
			if err != nil {
				b.Fatal(err)
			}
			out := bufio.NewWriter(file)
			_, _ = fmt.Fprintln(out, "policy,entry_age,term,elapsed,sum_assured")
			for i := range rows {
				term := 10 + i%21
				entryAge := 20 + float64(i%4001)/100
				elapsed := float64(term*(i%9973)) / 9974
				_, _ = fmt.Fprintf(out, "P%07d,%.2f,%d,%.4f,%d\n", i, entryAge, term, elapsed, 10_000+i%990_000)
			}
			if err := errors.Join(out.Flush(), file.Close()); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				r := must(b, breakup.Name, FileKey+"="+file.Name())
				if _, err := r.Model.Run(b.Context(), r.Options()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAnUnknownBaseSaysSoWhenItIsRun(t *testing.T) {
	r := Base("life-ofice")
	_, err := r.Model.Run(t.Context(), r.Options())
	if err == nil || !strings.Contains(err.Error(), "the nearest preset is life-office") {
		t.Errorf("got %v", err)
	}
	if _, err := (Scenario{}).Resolve(); err == nil {
		t.Error("the zero scenario resolved")
	}
}

func TestIncomeProtectionsChartsSpanTheScenariosOwnRange(t *testing.T) {
	for preset, key := range map[string]string{"income-protection": PremiumKey, "income-protection-mixed": BookLoadingKey} {
		s := Base(preset)
		result, err := s.Model.Run(t.Context(), sim.Options{Paths: 500, Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		here := s.CurrentValue(key, result)
		for _, view := range s.ViewsAround(result)[1:] {
			premiums := view.Axes[len(view.Axes)-1]
			if premiums.Key != key || premiums.Values[0].Number >= here || premiums.Values[len(premiums.Values)-1].Number <= here {
				t.Errorf("%s, %s: %v does not span %g", preset, view.Key, premiums, here)
			}
		}
	}
}
