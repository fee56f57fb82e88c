package incomeprotection

import (
	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/portfolio"
	"ruinlab/sim/param"
)

// Slips are two wrong ways to compute, which together come near the published figures.
// They are inferred from those figures, and the papers do not describe them. The zero value has none.
type Slips struct {
	// RestartedThinning draws again from the start of a stay after each rejected jump. It follows every life.
	RestartedThinning bool
	// PowerEscalation raises one year's inflation to the power of the years so far, in place of the running product.
	PowerEscalation bool
}

const thinningKey, escalationKey = portfolio.ThinningKey, "study.escalation"

func (m *Model) slipParams() []param.Param {
	return []param.Param{
		param.Either(thinningKey, "Thinning", &m.Slips.RestartedThinning, "correct", "restarted").
			Says("Restarted is a slip inferred from the published figures. It draws lives wrongly, so that too many fall sick."),
		param.Either(escalationKey, "Escalation index", &m.Slips.PowerEscalation, "compound", "power").
			Says("Power is a slip inferred from the published figures. One year's inflation stands for every year so far.").
			IdleIf(m.Economy.Kind != Full, "inflation is random only when economy.kind is full"),
	}
}

func (m *Model) checkSlips() error {
	switch {
	case !m.Slips.RestartedThinning:
	case m.Lives.Basis != Markov || !m.isLikeLives() || m.Stress.ClaimsToday > 0 || m.Stress.LapsesToday > 0 || m.Stress.DeathsToday > 0:
		return sim.Invalid(thinningKey, `"restarted" is only for a few blocks of new policies on the studies' Markov rates, `+
			`with no stress that strikes lives today; use "correct"`)
	case m.Engine == Pooled:
		return sim.Invalid(thinningKey, `"restarted" must follow every life; set simulation.engine to "auto"`)
	}
	return nil
}

func (m *Model) slipWarnings() (warnings sim.Notes) {
	if m.Slips.RestartedThinning {
		warnings = append(warnings, sim.Warning(thinningKey,
			"These figures are wrong on purpose: lives are drawn with a slip that is inferred from the published figures. "+
				`The fair premium and the reserves do not have it. Set study.thinning to "correct" for real work.`))
	}
	if m.Slips.PowerEscalation && m.Economy.Kind == Full {
		warnings = append(warnings, sim.Warning(escalationKey,
			"These figures are wrong on purpose: inflation is compounded with a slip that is inferred from the published figures. "+
				`Set study.escalation to "compound" for real work.`))
	}
	return warnings
}
