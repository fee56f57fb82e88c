// Package play shows one of a run's own futures a year at a time.
package play

import (
	"fmt"
	"time"

	"ruinlab/sim"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/session"
)

// A Player holds which future is on show, and how far it has got. It keeps both as
// the scenario changes, so that the same luck can be seen to play out differently.
type Player struct {
	session *session.Session
	// result is the last that had futures, which a new run's closed form has not.
	result          *sim.Result
	path, year      int
	isOpen, isGoing bool
}

// New returns a closed player.
func New(s *session.Session) *Player { return &Player{session: s} }

// Watch takes up the session's latest run.
func (p *Player) Watch() {
	latest := p.session.Shown().Result
	if latest == nil || len(latest.Futures) == 0 {
		return
	}
	// A future that had ended is seen to its new end. A run's first few paths may not include it yet.
	hadEnded := p.result != nil && p.isOpen && p.hasEnded()
	if p.path < len(latest.Futures) || p.session.IsComplete() {
		p.result = latest
		p.path %= len(latest.Futures)
	}
	if hadEnded {
		p.year = p.lastYear()
	}
}

// IsOpen reports whether the player has the place of the charts.
func (p *Player) IsOpen() bool { return p.isOpen }

// IsGoing reports whether the years are passing by themselves.
func (p *Player) IsGoing() bool { return p.isOpen && p.isGoing && p.result != nil && !p.hasEnded() }

// Close gives the charts their place back.
func (p *Player) Close() { p.isOpen = false }

// Toggle plays or pauses. A future that is closed or has ended starts from the beginning.
func (p *Player) Toggle() {
	p.isGoing = !p.IsGoing()
	if !p.isOpen || p.result != nil && p.hasEnded() {
		p.year = 0
	}
	p.isOpen = true
}

// Deal plays the next future.
func (p *Player) Deal() {
	if p.result != nil {
		p.path = (p.path + 1) % len(p.result.Futures)
	}
	p.Close()
	p.Toggle()
}

// Step pauses, and goes on or back some years. It reports whether it could.
func (p *Player) Step(years int) bool {
	p.isGoing = false
	if p.result == nil {
		return false
	}
	from := p.shownYear()
	p.year = min(max(from+years, 0), p.lastYear())
	return p.year != from
}

// Tick lets a year pass, unless the player is paused.
func (p *Player) Tick() {
	if p.IsGoing() {
		p.year++
	}
}

// YearTime is how long a year should take, so that a whole future takes some seconds.
func (p *Player) YearTime() time.Duration {
	const whole, quickest, slowest = 8 * time.Second, 100 * time.Millisecond, 700 * time.Millisecond
	return min(max(whole/time.Duration(p.tested().LastTested), quickest), slowest)
}

func (p *Player) tested() sim.Distribution { return figure.TestedIn(p.result)[0] }

func (p *Player) future() sim.Future { return p.result.Futures[p.path] }

// lastYear is that of ruin, or else the last in which there could have been any.
func (p *Player) lastYear() int {
	if year := p.future().RuinYear; year > 0 {
		return year
	}
	return p.tested().LastTested
}

func (p *Player) shownYear() int { return min(p.year, p.lastYear()) }

func (p *Player) hasEnded() bool { return p.year >= p.lastYear() }

// verdict is how the future stands.
func (p *Player) verdict() (string, canvas.Ink) {
	switch {
	case !p.hasEnded():
		return fmt.Sprintf("year %d of %d", p.year, p.tested().LastTested), canvas.Strong
	case p.future().RuinYear > 0:
		return fmt.Sprintf("ruined in year %d", p.future().RuinYear), canvas.Ruin
	}
	return "solvent", canvas.Third
}

// Draw fills an area with the chart, and the year's accounts beside it or under it.
func (p *Player) Draw(window canvas.Canvas, area widget.Area) {
	const wideEnoughForBeside, ledgerWidth = 90, 34
	if p.result == nil {
		area.Of(window).Frame("").Centre(area.Height/2-1, "Simulating…", canvas.Faint)
		return
	}
	plot, ledger := area.SplitRows(area.Height - ledgerRows - 2)
	if area.Width >= wideEnoughForBeside {
		plot, ledger = area.SplitColumns(area.Width - ledgerWidth)
	}
	window = window.Dimmed(p.result != p.session.Shown().Result || p.session.IsStale())
	f := figure.OfFuture(p.result, p.session.EarlierDrawn(), p.path, p.shownYear())
	chart.Draw(plot.Of(window), &f)
	p.drawLedger(ledger.Of(window))
}
