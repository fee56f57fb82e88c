// Package replay takes a fund along one path again and again, to find the premium or the assets that it needs.
package replay

import (
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/incomeprotection/internal/future"
	"ruinlab/sim/internal/search"
)

// A Worker replays one path at a time, on one core.
type Worker struct {
	Reader             *future.Reader
	Fund               *fund.Fund
	Responds, IsLinear bool
	surveyor           search.Surveyor

	// Number is the path's, and Draw its place in a stats.Sample. It IsAimed if its shocks are shifted.
	Number, Draw int
	IsAimed      bool
	Path         *fund.Path
	crew         *Crew
	// lines are the path's if the fund does not respond, once they are needed.
	lines *fund.Lines
	// Counterfactual is the path with some risks switched off.
	Counterfactual fund.Path
}

// Load turns to a plain path.
func (w *Worker) Load(number int) {
	w.Number = number
	w.Draw = w.crew.Draws(number)
	w.IsAimed = false
	w.Path = w.Reader.Load(number)
	w.lines = nil
}

// Linear is for a fund that does not respond.
func (w *Worker) Linear() *fund.Lines {
	if w.lines == nil {
		w.lines = w.Fund.Lines(w.Path)
	}
	return w.lines
}

// ResidualAt is the path's residual at a premium, with no initial assets.
func (w *Worker) ResidualAt(premium float64) float64 {
	if w.Responds {
		return w.Fund.Residual(w.Path, premium, 0)
	}
	return w.Linear().Residual(premium)
}
