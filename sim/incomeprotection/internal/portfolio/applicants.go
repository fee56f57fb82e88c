package portfolio

import "ruinlab/sim/incomeprotection/internal/flow"

// applicants are the solvency-led new business of the present path. How many are
// admitted depends on the fund, so each replay of the path may take a different number.
type applicants struct {
	portfolio *Portfolio
	drawer    drawer
	luck      flow.Luck
	indices   []flow.Index
	// admissions are the latest replay's, from year 1, and admitted is their money. isStale is set if they are another path's.
	admissions []admission
	admitted   flow.Statement
	isStale    bool
}

// An admission is the fraction of a year's applicants that was taken, and what was sold to them.
type admission struct {
	fraction float64
	sold     flow.Entry
}

func newApplicants(d drawer, p *Portfolio) *applicants {
	a := &applicants{portfolio: p, drawer: d, admitted: flow.NewStatement(p.Years), admissions: make([]admission, 0, len(p.Entries))}
	a.admitted.Counts = make([]float64, p.Floor.Classes())
	return a
}

func (a *applicants) Begin(path *flow.Path, wantsClaims bool) *flow.Statement {
	a.luck = path.Luck
	a.indices = path.Indices
	a.admitted.KeepClaims(wantsClaims)
	if a.isStale || wantsClaims || path.Luck != flow.OfLives {
		a.keepAdmissions(0)
	}
	a.isStale = path.Luck != flow.OfLives
	return &a.admitted
}

// Admit lets the last replay's later admissions stand if it took the same fraction, as they
// touch no earlier year. That is usual, since most replays take all the applicants or none.
func (a *applicants) Admit(t int, fraction float64) flow.Entry {
	if t <= len(a.admissions) {
		if last := &a.admissions[t-1]; last.fraction == fraction {
			return last.sold
		}
		a.keepAdmissions(t - 1)
	}
	sold := a.add(t, fraction)
	a.admissions = append(a.admissions, admission{fraction, sold})
	return sold
}

func (a *applicants) add(t int, fraction float64) flow.Entry {
	sold, lives := a.drawer.admit(&a.admitted, a.luck, a.indices, t, fraction)
	a.portfolio.payAdmitted(&a.admitted, a.indices, t, lives, &sold)
	return sold
}

// keepAdmissions undoes all but the first years'.
func (a *applicants) keepAdmissions(years int) {
	a.admitted.Clear()
	a.admissions = a.admissions[:years]
	for i, kept := range a.admissions {
		a.add(i+1, kept.fraction)
	}
}
