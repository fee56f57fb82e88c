package scenarios

import (
	"cmp"
	"math"
	"strconv"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"ruinlab/sim"
)

// A Briefing is how a model's results are put to a reader.
type Briefing struct {
	// Situation is one plain sentence that says whose money this is.
	Situation string
	// Groups hold every measure once. The first is the headline.
	Groups []Group
	// Idle lists the keys of measures that say nothing under these settings.
	Idle []string
	// Charts are the keys of the few that come first.
	Charts []string
	// Followers are the amounts that follow a rule, so that turning another knob can move them.
	Followers []Follower
	// Target is the probability of ruin to aim for.
	Target float64
	// Ruin says what a ruined future does, as in "ends in debt".
	Ruin string
	// Policies turns the balance sheet's money into a total. It is 1 where that is a total already.
	Policies float64
	// IsBook is set for policies from a file, whose owner asks first about own funds.
	IsBook bool
}

// A Group is some measures under a name.
type Group struct {
	Name     string
	Measures []sim.Quantity
}

// A Follower is an amount of money that a rule sets.
type Follower struct {
	// Says names the amount and its rule, as in "Initial assets follow the reserve".
	Says string
	// Keys are those that set it directly.
	Keys []string
	// Amount is NaN for a result that does not have it.
	Amount func(*sim.Result) float64
}

// Briefing returns how to present the results under the present settings.
func (r *Resolved) Briefing() Briefing {
	b := r.model().briefing(r.Read)
	b.Policies = cmp.Or(b.Policies, 1)
	b.IsBook = r.Read != nil
	return b
}

// A groupKeys is a group's name, and the keys of the measures that it holds where the model has them.
type groupKeys struct {
	name string
	keys []string
}

const headline = "Results"

// onBook returns the measures that lead for a book, where the totals' keys end in a suffix, or else the others.
func onBook(read *Reading, suffix string, others ...string) groupKeys {
	if read == nil {
		return groupKeys{headline, others}
	}
	return groupKeys{headline, []string{"own_funds" + suffix, "own_funds_at_risk" + suffix, "cover_ratio", "ruin_probability"}}
}

var balanceSheetKeys = groupKeys{"Balance sheet", []string{
	"assets_held_total", "reserves_held_total", "own_funds_total", "own_funds_at_risk_total",
	"assets_held", "reserves_held", "own_funds", "own_funds_at_risk", "cover_ratio",
}}

// grouped puts each measure in the first group that wants it.
func grouped(measures []sim.Quantity, wanted ...groupKeys) (groups []Group) {
	left := make(map[string]int, len(measures))
	for i := range measures {
		left[measures[i].Key] = i
	}
	for _, w := range wanted {
		group := Group{w.name, make([]sim.Quantity, 0, len(w.keys))}
		for _, key := range w.keys {
			if i, ok := left[key]; ok {
				group.Measures = append(group.Measures, measures[i])
				delete(left, key)
			}
		}
		if len(group.Measures) > 0 {
			groups = append(groups, group)
		}
	}
	return groups
}

func measured(key string) func(*sim.Result) float64 {
	return func(result *sim.Result) float64 {
		if m, ok := result.Measure(key); ok {
			return m.Value
		}
		return math.NaN()
	}
}

var premiumFollows = Follower{"The premium follows", []string{PremiumKey, LoadingKey, BookLoadingKey}, measured("premium")}

// numberOf writes a count with its noun, as in "1 year" or "1,000 people".
func numberOf(count float64, one, many string) string {
	whole := max(int64(math.Round(count)), 1)
	if whole == 1 {
		return "1 " + one
	}
	return withCommas(whole) + " " + many
}

func withCommas[N int | int64](n N) string { return message.NewPrinter(language.English).Sprint(n) }

func yearsOf(count float64) string { return numberOf(count, "year", "years") }

func ages(youngest, oldest int) string {
	if youngest == oldest {
		return strconv.Itoa(youngest)
	}
	return strconv.Itoa(youngest) + " to " + strconv.Itoa(oldest)
}

// blocksOr returns a model's blocks or, if it lists none, its short form.
func blocksOr[B any](blocks []B, shortForm B) []B {
	if len(blocks) == 0 {
		return []B{shortForm}
	}
	return blocks
}
