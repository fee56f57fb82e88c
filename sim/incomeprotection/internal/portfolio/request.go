package portfolio

import (
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
	"ruinlab/sim/stress"
)

// A Request is a portfolio as it stands, and what is then done to it.
type Request struct {
	Spec
	// Loading is added to the premiums that are calculated.
	Loading float64
	Treaty  Treaty
	Stress  stress.Stress
	// IsReviewed is set if reviews compare its claims with those expected.
	IsReviewed bool
	// WantsFair asks for the fair premium even where none is charged. Unless it IsDrawn, only today's reserves are found.
	WantsFair, IsDrawn bool
}

// An Answer is the portfolio that was asked for, with what was set before the stress.
type Answer struct {
	Stressed *reuse.Made[*Portfolio]
	// Before has the reserves of today without the stress, and the initial expense.
	Before *Portfolio
	// These premiums are averages over today's policies. Fair is what all would be if none were stated.
	Charged, Fair float64
	// StressCost is what the stress pays out at once.
	StressCost float64
	// Notes are on the policies and their tables.
	Notes sim.Notes
}

// New makes a portfolio. It takes over the request's lines.
func New(cache *reuse.Cache, r Request) (a Answer, err error) {
	s := &r.Spec
	solved, err := solve(cache, s)
	if err != nil {
		return a, err
	}
	step := appraising{solved, reuse.Intern(cache, s.Lines), *s, r.WantsFair}
	step.spec.Lines, step.spec.Drawn = nil, Extent{}
	appraised, err := reuse.Get(cache, step)
	if err != nil {
		return a, err
	}
	s.Lines = slices.Clone(s.Lines)
	a.Charged, a.Fair = s.sharePremiums(appraised.Value().fair, r.Loading)
	a.Notes = appraised.Value().notes
	r.Treaty.cede(s.Lines)

	isStressed := r.Stress.ChangesPolicies()
	before, err := r.assemble(cache, *s, solved, s.Lines, r.IsDrawn && !isStressed)
	if err != nil {
		return a, err
	}
	a.Stressed, a.Before = before, before.Value()
	if !isStressed {
		return a, nil
	}
	remaining, stressed, cost := s.under(r.Stress)
	a.StressCost = cost
	a.Stressed, err = r.assemble(cache, stressed, solved, remaining, r.IsDrawn)
	return a, err
}

// appraising is all that the lines' fair premiums and notes are made from.
type appraising struct {
	solved solution
	// lines are the spec's.
	lines    *reuse.Made[[]Line]
	spec     Spec
	wantsAll bool
}

type appraisal struct {
	fair  []float64
	notes sim.Notes
}

func (a appraising) Compute(runner batch.Runner) (appraisal, error) {
	a.spec.Lines = a.lines.Value()
	fair, err := a.solved.fairPremiums(runner, &a.spec, a.wantsAll)
	return appraisal{fair, a.spec.notes()}, err
}

// assemble makes the portfolio of a spec. Reviews and the treaty expect what some lines would do on the unstressed solution.
func (r *Request) assemble(
	cache *reuse.Cache, s Spec, unstressed solution, expected []Line, isDrawn bool,
) (*reuse.Made[*Portfolio], error) {
	solved, err := solve(cache, &s)
	if err != nil {
		return nil, err
	}
	s.Drawn = solved.draws(s.Drawn)
	step := assembly{solved: solved, lines: reuse.Intern(cache, s.Lines), spec: s, isDrawn: isDrawn}
	step.spec.Lines = nil
	if r.IsReviewed && isDrawn || r.Treaty.isInUse() {
		basis := r.Spec
		basis.Lines, basis.Drawn = nil, Extent{}
		if step.expected, err = reuse.Get(cache, expecting{unstressed, reuse.Intern(cache, expected), basis, r.Treaty.Loading}); err != nil {
			return nil, err
		}
	}
	return reuse.Get(cache, step)
}

// sharePremiums makes each line's a multiple of the average, so that the flows do not depend on the loading.
// They do where only some premiums are stated, as it then changes their proportions.
func (s *Spec) sharePremiums(fair []float64, loading float64) (charged, allFair float64) {
	isMixed := slices.ContainsFunc(s.Lines, func(l Line) bool { return l.IsStated != s.Lines[0].IsStated })
	var stated, calculated, mean float64
	for i := range s.Lines {
		l := &s.Lines[i]
		share := l.Today / s.Size
		allFair += share * fair[i]
		if l.IsStated {
			stated += share * l.Premium
		} else {
			calculated += share * fair[i]
			l.Premium = fair[i]
			if isMixed {
				l.Premium *= 1 + loading
			}
		}
		mean += share * l.Premium
	}
	for i := range s.Lines {
		l := &s.Lines[i]
		l.IsStated = true
		if mean > 0 {
			l.Premium /= mean
		} else {
			l.Premium = 1
		}
	}
	return stated + calculated*(1+loading), allFair
}
