package play

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// ledgerRows hold a whole year in two columns, or its main entries in one.
const ledgerRows = 4

// An entry has a brief label for where the full one has no room.
type entry struct {
	label, brief, value string
	isMain              bool
}

// money leaves out pence, which would only make the figures harder to follow.
func money(x float64) string { return format.Short(math.Round(x)+0, sim.Money) }

// entries lead from the year's opening assets to its closing ones and, if ruin is tested on something else, to that.
func (p *Player) entries() []entry {
	year, tested, accounts := p.shownYear(), p.tested(), p.future().Accounts
	assets, _ := p.result.Distribution(figure.AssetsKey)
	opening := assets.Values[0].P50
	if year > 1 {
		opening = accounts[year-2].Assets
	}
	entries := []entry{{"Opening assets", "Opening", money(opening), year == 0}}
	if year > 0 {
		a := accounts[year-1]
		premiums := entry{"Premiums", "Premiums", money(a.Premiums), true}
		outgo := []entry{{"Claims", "Claims", money(-a.Claims), true}, {"Expenses", "Expenses", money(-a.Expenses), false}}
		if a.IsNet {
			premiums.label = "Net premiums"
			outgo = outgo[:1]
		}
		entries = slices.Concat(entries, []entry{premiums}, outgo,
			[]entry{{"Return earned", "Return", money(a.Return), true}, {"Closing assets", "Closing", money(a.Assets), true}})
	}
	if tested.Key != figure.AssetsKey {
		brief, _, _ := strings.Cut(tested.Label, " ")
		entries = append(entries, entry{tested.Label, brief, format.Short(tested.Samples[p.path][year], tested.Unit), false})
	}
	return entries
}

// scope says what the amounts are of.
func (p *Player) scope() string {
	if p.shownYear() == 0 {
		return "after any initial expense"
	}
	scope := fmt.Sprint("in year ", p.shownYear())
	if assets, _ := p.result.Distribution(figure.AssetsKey); strings.HasSuffix(assets.Label, "per policy") {
		return scope + ", per policy"
	}
	return scope + ", in total"
}

// drawLedger lists the entries in one column, or in two if it has few rows.
func (p *Player) drawLedger(c canvas.Canvas) {
	const wideEnoughForTwo = 36
	heading := fmt.Sprintf("Future %d:", p.path+1)
	verdict, ink := p.verdict()
	if c.Measure(heading+verdict)+5 > c.Width {
		heading = fmt.Sprintf("%d:", p.path+1)
	}
	inside := c.Frame(heading + " " + verdict)
	c.Text(len(heading)+3, 0, verdict, ink)
	c.Part(0, c.Height-1, c.Width-1, 1).Right(0, " "+p.scope()+" ", canvas.Faint)
	entries := p.entries()
	columns := []canvas.Canvas{inside}
	switch half := (inside.Width + 1) / 2; {
	case len(entries) <= inside.Height:
	case inside.Width >= wideEnoughForTwo:
		columns = []canvas.Canvas{inside.Part(0, 0, half, inside.Height), inside.Part(half, 0, inside.Width-half, inside.Height)}
	default:
		entries = slices.DeleteFunc(entries, func(e entry) bool { return !e.isMain })
	}
	for i, e := range entries[:min(len(entries), len(columns)*inside.Height)] {
		column, label := columns[i/inside.Height], e.label
		if column.Measure(label+e.value)+2 > column.Width {
			label = e.brief
		}
		widget.DrawRow(column.Part(0, i%inside.Height, column.Width, 1), label, e.value, false)
	}
}
