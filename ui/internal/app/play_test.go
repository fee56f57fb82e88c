package app

import (
	"fmt"
	"math"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

func verdictOf(future sim.Future) string {
	if future.RuinYear > 0 {
		return fmt.Sprint("ruined in year ", future.RuinYear)
	}
	return "solvent"
}

func TestEachFutureThatIsPlayedIsOneOfTheRunsOwnAndEndsInItsVerdict(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: sized(100, 200)})
	played := sized(12, 60)
	for _, opening := range []string{"1", "2", "3", "oincome-protection-managed\r"} {
		futures := h.typed(opening).session().Shown().Result.Futures
		h.typed(" ", "Future ")
		ruined := 0
		for path := 1; path < played; path++ {
			h.typed("x", fmt.Sprintf("Future %d: %s", path+1, verdictOf(futures[path]))).checkFits()
			ruined += min(futures[path].RuinYear, 1)
		}
		if ruined == 0 {
			t.Errorf("no future of %s was ruined", h.session().Scenario().Name)
		}
		// The player goes round to the first future again.
		h.typed(strings.Repeat("x", len(futures)-played+1), "Future 1:").typed("⎋")
	}
}

func TestAFutureCanBePausedAndSteppedBesideItsAccounts(t *testing.T) {
	h := small(t).typed("  ", "Future 1: year 0 of 35", "Opening assets -£200").typed(",", "no further")
	a := h.session().Shown().Result.Futures[0].Accounts[1]
	money := func(x float64) string { return format.Short(math.Round(x), sim.Money) }
	h.typed("...,", "year 2 of 35", "Premiums "+money(a.Premiums), "Claims "+money(-a.Claims), "Return earned "+money(a.Return),
		"Closing assets "+money(a.Assets))
	h.typed(" ", "Future 1: solvent").typed("⎋", "by portfolio size")
}

func TestTheSameLuckPlaysOutDifferentlyAfterATurn(t *testing.T) {
	h := small(t).typed("↓ ", "Future 1: solvent")
	claims := h.session().Shown().Result.Futures[0].Accounts[34].Claims
	h.typed("\r-40%\r", "Future 1: ruined in year 35")
	if after := h.session().Shown().Result.Futures[0].Accounts[34].Claims; after != claims {
		t.Errorf("the last year's claims went from %g to %g", claims, after)
	}
}

func TestAFuturePlaysWhilePresentingAndInALessonAfterThePrediction(t *testing.T) {
	small(t).typed("f ", "Future 1: solvent", "█").typed("⎋⎋Lpooling\r ", "Make your prediction first").typed("1 ", "Future 1:", "Now turn")
}

func TestNoLabelOfAFutureIsCutShort(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 100})
	for _, opening := range []string{"1", "2", "3", "oincome-protection-managed\r", "olife-office-one-year\r"} {
		h.typed(opening).typed(" ")
		for _, size := range [][2]int{{60, 18}, {80, 24}, {160, 50}} {
			h.Deliver(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
			if part := h.screen.layOut(h.App).charts.Of(h.draw()).String(); strings.Contains(part, "…") || !strings.Contains(part, "Closing") {
				t.Errorf("at %v the future is\n%s", size, part)
			}
		}
	}
}
