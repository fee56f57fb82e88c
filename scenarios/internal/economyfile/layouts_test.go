package economyfile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"ruinlab/internal/effort"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
)

// A generated economy has growth factors by series, scenario and step.
type generated struct {
	perYear, steps int
	growth         [3][][]float64
}

func generate(random *rand.Rand, perYear int) generated {
	const scenarios, years = 6, 15
	g := generated{perYear: perYear, steps: years * perYear}
	for s, moments := range [][2]float64{{0.06, 0.16}, {0.035, 0.05}, {0.025, 0.008}} {
		for range scenarios {
			factors := make([]float64, g.steps)
			for i := range factors {
				factors[i] = math.Exp(moments[0]/float64(perYear) + moments[1]*random.NormFloat64()/math.Sqrt(float64(perYear)))
			}
			g.growth[s] = append(g.growth[s], factors)
		}
	}
	return g
}

// A writing gives a cell from the growth in its step and the growth so far.
type writing struct {
	label string
	cell  func(step, soFar float64) float64
}

var writings = []writing{
	{"", func(step, _ float64) float64 { return step - 1 }},
	{"", func(step, _ float64) float64 { return 100 * (step - 1) }},
	{" (%)", func(step, _ float64) float64 { return 100 * (step - 1) }},
	{" (bp)", func(step, _ float64) float64 { return 1e4 * (step - 1) }},
	{" log return", func(step, _ float64) float64 { return math.Log(step) }},
	{"", func(step, _ float64) float64 { return step }},
	{"", func(_, soFar float64) float64 { return soFar }},
	{" index", func(_, soFar float64) float64 { return 100 * soFar }},
}

// A draft is an economy as a generator might write it. Step 0 is the start.
type draft struct {
	generated
	writings  [3]writing
	firstStep int
	timeName  string
	time      func(step int) string
}

func (d draft) name(s int) string { return []string{"Equity", "Bonds", "CPI"}[s] + d.writings[s].label }

func (d draft) cell(s, scenario, step int) string {
	last, soFar := 1.0, 1.0
	for _, last = range d.growth[s][scenario][:step] {
		soFar *= last
	}
	return fmt.Sprintf("%.10g", d.writings[s].cell(last, soFar))
}

func (d draft) across(first string, cell func(step int) string) string {
	for step := d.firstStep; step <= d.steps; step++ {
		first += "," + cell(step)
	}
	return first + "\n"
}

func (d draft) down(header string, row func(scenario, step int) string) string {
	for scenario := range d.growth[0] {
		for step := d.firstStep; step <= d.steps; step++ {
			header += row(scenario, step)
		}
	}
	return header
}

func (d draft) sheets(t *testing.T, page func(s int) string) string {
	book := excelize.NewFile()
	for s := range d.growth {
		_, err := book.NewSheet(d.name(s))
		for i, line := range strings.Split(page(s), "\n") {
			cells := strings.Split(line, ",")
			if err == nil {
				err = book.SetSheetRow(d.name(s), fmt.Sprint("A", i+1), &cells)
			}
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	packed, _ := book.WriteToBuffer()
	return packed.String()
}

var layouts = map[string]func(t *testing.T, d draft) string{
	"a column for each series": func(_ *testing.T, d draft) string {
		header := fmt.Sprintf("Trial,%s,%s,%s,%s\n", d.timeName, d.name(0), d.name(1), d.name(2))
		return d.down(header, func(n, step int) string {
			return fmt.Sprintf("%d,%s,%s,%s,%s\n", n+1, d.time(step), d.cell(0, n, step), d.cell(1, n, step), d.cell(2, n, step))
		})
	},
	"a figure on each row": func(_ *testing.T, d draft) string {
		return d.down("scenario,"+d.timeName+",variable,value\n", func(n, step int) (rows string) {
			for s := range d.growth {
				rows += fmt.Sprintf("%d,%s,%s,%s\n", n+1, d.time(step), d.name(s), d.cell(s, n, step))
			}
			return rows
		})
	},
	"time across": func(_ *testing.T, d draft) string {
		file := "Made-up scenarios\n" + d.across("Simulation,Variable", d.time)
		for n := range d.growth[0] {
			for s := range d.growth {
				file += d.across(fmt.Sprintf("%d,%s", n+1, d.name(s)), func(step int) string { return d.cell(s, n, step) })
			}
		}
		return file
	},
	"a sheet for each series": func(t *testing.T, d draft) string {
		return d.sheets(t, func(s int) string {
			page := d.across("Scenario", d.time)
			for n := range d.growth[s] {
				page += d.across(fmt.Sprint(n+1), func(step int) string { return d.cell(s, n, step) })
			}
			return page
		})
	},
	"scenarios across": func(t *testing.T, d draft) string {
		return d.sheets(t, func(s int) string {
			page := d.timeName + ",Sim 1,Sim 2,Sim 3,Sim 4,Sim 5,Sim 6"
			for step := d.firstStep; step <= d.steps; step++ {
				page += "\n" + d.time(step)
				for n := range d.growth[s] {
					page += "," + d.cell(s, n, step)
				}
			}
			return page
		})
	},
}

func randomDraft(random *rand.Rand) draft {
	d := draft{generated: generate(random, []int{1, 1, 12}[random.IntN(3)]), firstStep: random.IntN(2), timeName: "t"}
	for s := range d.writings {
		d.writings[s] = writings[random.IntN(len(writings))]
	}
	d.time = func(step int) string { return fmt.Sprint(step) }
	switch random.IntN(4) {
	case 0:
		d.time = func(step int) string { return fmt.Sprintf("%.4g", float64(step)/float64(d.perYear)) }
	case 1:
		d.time = func(step int) string { return fmt.Sprint(map[int]string{1: "Year ", 12: "Month "}[d.perYear], step) }
	case 2:
		d.timeName, d.firstStep = "date", 0
		d.time = func(step int) string {
			return time.Date(2026, time.Month(1+step*12/d.perYear), 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		}
	}
	return d
}

// worstError compares a file's yearly rates with those that were generated.
func (g generated) worstError(file *File) (worst float64) {
	for s, read := range [][]float64{file.Table.Equities, file.Table.Bonds, file.Table.Inflation} {
		years := g.steps / g.perYear
		if len(read) != len(g.growth[s])*years {
			return math.Inf(1)
		}
		for i, rate := range read {
			growth := 1.0
			for _, factor := range g.growth[s][i/years][i%years*g.perYear:][:g.perYear] {
				growth *= factor
			}
			worst = max(worst, math.Abs(growth-1-rate))
		}
	}
	return worst
}

// Every suggestion is followed too, and must leave the economy as it is.
func TestEveryLayoutAndWritingGivesTheEconomyThatWasGenerated(t *testing.T) {
	seeds := uint64(5)
	if effort.IsThorough() {
		seeds = 25
	}
	for name, layout := range layouts {
		for seed := range seeds {
			d := randomDraft(rand.New(rand.NewPCG(seed, uint64(len(name)))))
			data := []byte(layout(t, d))
			var settings tabular.Settings
			for range 6 {
				file, err := Parse("e", data, settings)
				if err != nil || d.worstError(file) > 1e-6 {
					t.Errorf("%s, seed %d, with %v: %v\n%.200q", name, seed, settings.Units, err, data)
					break
				}
				if len(file.Choices) == 0 {
					settings.Sheet = "settled"
					break
				}
				settings.Units, _ = tabular.ReadPairs(append(file.Choices[0].Candidates, sim.Candidate{})[0].Value)
			}
			if settings.Sheet == "" && !t.Failed() {
				t.Errorf("%s, seed %d: %v settles nothing", name, seed, settings.Units)
			}
		}
	}
}
