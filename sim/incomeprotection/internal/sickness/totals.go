package sickness

// The entries of Totals. The first four are flows over the year, and the rest
// are counts at its end.
const (
	Paying    = iota // years spent paying premiums
	Claiming         // years spent claiming
	Claims           // claims started
	Deaths           // deaths of lives still insured
	Healthy          // lives who are well
	Waiting          // lives sick within the deferred period
	Claimants        // lives sick beyond it
	entries
)

// States is the number of states that a life is counted in, from Healthy on.
const States = entries - Healthy

// Totals are one policy year of a group of lives.
type Totals [entries]float64

// A Tally collects the histories of lives. Only events are written to it, so a
// year in which a life stays well costs nothing.
type Tally struct {
	// Here Paying holds the time lost after leaving, and Healthy those who left.
	events []Totals
	lives  int
	// history, if set, is told of each event too.
	history *history
}

// NewTally returns an empty tally for a term.
func NewTally(term int) *Tally { return &Tally{events: make([]Totals, term+1)} }

// Reset empties the tally.
func (t *Tally) Reset() {
	clear(t.events)
	t.lives = 0
}

// Lives is the number of lives followed so far.
func (t *Tally) Lives() int { return t.lives }

// Totals writes each year's totals for the lives followed so far.
func (t *Tally) Totals(years []Totals) {
	insured := float64(t.lives)
	for i := range years {
		year := &years[i]
		*year = t.events[i]
		year[Paying] = insured - year[Paying] - year[Claiming]
		insured -= year[Healthy]
		year[Healthy] = insured - year[Waiting] - year[Claimants]
	}
}

func (t *Tally) leave(at float64, died bool) {
	if t.history != nil {
		t.history.leave(at, died)
	}
	year := &t.events[int(at)]
	year[Paying] += float64(int(at)+1) - at
	year[Healthy]++
	if died {
		year[Deaths]++
	}
}

// spell records a sickness from onset to end, which is a claim from claimFrom.
// An end at the term counts the life as still sick then.
func (t *Tally) spell(onset, claimFrom, end float64) {
	if t.history != nil {
		t.history.spell(onset, claimFrom, end)
	}
	first, last := int(onset), int(end)
	if first == last {
		// Most spells end in the year they began. Whether one is a claim is a
		// coin toss, which a branch would mispredict.
		year := &t.events[first]
		length := end - claimFrom
		claims := 0
		if length > 0 {
			claims = 1
		}
		year[Claims] += float64(claims)
		year[Claiming] += float64(claims) * length
		return
	}
	if claimFrom < end {
		t.events[int(claimFrom)][Claims]++
	}
	for y := first; y <= last; y++ {
		year := &t.events[y]
		yearEnd := float64(y + 1)
		year[Claiming] += max(min(end, yearEnd)-max(claimFrom, float64(y)), 0)
		switch {
		case y == last:
		case claimFrom < yearEnd:
			year[Claimants]++
		default:
			year[Waiting]++
		}
	}
}
