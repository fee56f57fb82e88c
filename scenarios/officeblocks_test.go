package scenarios

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"ruinlab/sim/lifeoffice"
)

// madeUpOffice writes policies that all differ, at forty ages and some number of terms.
func madeUpOffice(t testing.TB, rows, terms int) string {
	t.Helper()
	var content strings.Builder
	content.WriteString("entry_age,term,sum_assured\n")
	for i := range rows {
		fmt.Fprintf(&content, "%d,%d,%d\n", 20+i%40, 10+i/40%terms*(30/terms), 10_000+i*7919%990_000)
	}
	path := filepath.Join(t.TempDir(), "policies.csv")
	write(t, path, content.String())
	return "portfolio.file=" + path
}

func TestAddingUpALargeFilesRowsLeavesTheMarketAsItIs(t *testing.T) {
	const rows = 900
	added := must(t, "life-office", madeUpOffice(t, rows, 3), "simulation.paths=200")
	single := lifeoffice.Default()
	for i := range rows {
		b := single.Block
		b.EntryAge = 20 + i%40
		b.Term = 10 + i/40%3*10
		b.Size = 1
		b.SumAssured = float64(10_000 + i*7919%990_000)
		b.Premium = lifeoffice.FixedPremium(b.Premium.At(float64(b.EntryAge)) * b.SumAssured / single.SumAssured)
		single.Blocks = append(single.Blocks, b)
	}
	want, err := single.Run(t.Context(), added.Options())
	if err != nil {
		t.Fatal(err)
	}
	for i, got := range runFor(t, added).Measures {
		tolerance := 1e-9 * max(1, math.Abs(got.Value))
		if got.Key == "profit_margin" {
			// The profit test's reserves have a floor.
			tolerance = 1e-3
		}
		if math.Abs(got.Value-want.Measures[i].Value) > tolerance {
			t.Errorf("%s is %g, and %g policy by policy", got.Key, got.Value, want.Measures[i].Value)
		}
	}
	if notes := strings.Join(added.Notes, " "); strings.Contains(notes, "merged") {
		t.Error(notes)
	}
}

func BenchmarkLifeOfficeFile(b *testing.B) {
	for _, terms := range []int{3, 30} {
		file := madeUpOffice(b, 10_000, terms)
		b.Run(fmt.Sprint("terms=", terms), func(b *testing.B) {
			for b.Loop() {
				r := must(b, "life-office", file)
				if _, err := r.Model.Run(b.Context(), r.Options()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
