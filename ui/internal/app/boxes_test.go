package app

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// These tests read the screen as a person would: values come from the tick labels, and never from the chart's own scales.

var windows = [][2]int{{80, 24}, {104, 28}, {160, 50}}

// inEachLook calls check at each size, with and without colour.
func (h *harness) inEachLook(check func(look string)) {
	for _, size := range windows {
		for name, theme := range looks {
			h.desk.Theme = theme
			h.Deliver(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
			check(fmt.Sprint(size, " ", name))
		}
	}
}

// A reading is one chart, as it is on the screen inside its frame.
type reading struct {
	canvas.Canvas
	t      testing.TB
	figure *figure.Figure
}

func (r reading) fail(format string, args ...any) {
	r.t.Helper()
	r.t.Fatalf("%s, in\n%s", fmt.Sprintf(format, args...), ansi.Strip(r.String()))
}

func (r reading) row(y int) string {
	var row strings.Builder
	for x := range r.Width {
		row.WriteRune(r.At(x, y))
	}
	return row.String()
}

// A tick is a label's value, and its place in cells.
type tick struct{ value, at float64 }

// A ruler gives a value's place from evenly spaced ticks.
type ruler func(value float64) float64

func (r reading) rulerOf(ticks []tick, isLog bool) ruler {
	r.t.Helper()
	to := func(x float64) float64 { return x }
	if isLog {
		to = math.Log10
	}
	if len(ticks) < 2 {
		r.fail("the ticks are %v", ticks)
	}
	first, last := ticks[0], ticks[len(ticks)-1]
	pitch := math.Round((last.at - first.at) / float64(len(ticks)-1))
	step := (to(last.value) - to(first.value)) / float64(len(ticks)-1)
	for i, t := range ticks {
		// A label with an even number of characters cannot be centred on the same spot as one with an odd number.
		if math.Abs(t.at-first.at-pitch*float64(i)) > 0.5 || math.Abs(to(t.value)-to(first.value)-step*float64(i)) > 1e-6*math.Abs(step) {
			r.fail("the ticks %v are uneven", ticks)
		}
	}
	return func(value float64) float64 { return first.at + (to(value)-to(first.value))/step*pitch }
}

var word = regexp.MustCompile(`\S+`)

// across reads the last row's labels. Those on edges name a boundary between columns, and others the middle of one.
func (r reading) across(isLog, onEdges bool) ruler {
	row := r.row(r.Height - 1)
	var ticks []tick
	for _, span := range word.FindAllStringIndex(row, -1) {
		label := row[span[0]:span[1]]
		value, _ := scenarios.Number(strings.NewReplacer("£", "", "×", "").Replace(label))
		middle := float64(utf8.RuneCountInString(row[:span[0]])) + float64(utf8.RuneCountInString(label))/2
		if onEdges {
			ticks = append(ticks, tick{value, math.Ceil(middle)})
		} else {
			ticks = append(ticks, tick{value, math.Floor(middle) + 0.5})
		}
	}
	return r.rulerOf(ticks, isLog)
}

var rowLabel = regexp.MustCompile(`^ *(-?[\d.,]+[km%]?)(▁|┤)`)

// down reads the labels on the left, each of which names the foot or the middle of its row.
func (r reading) down() ruler {
	var ticks []tick
	for y := range r.Height {
		if found := rowLabel.FindStringSubmatch(r.row(y)); found != nil {
			value, _ := scenarios.Number(found[1])
			ticks = append(ticks, tick{value, float64(y) + map[string]float64{"▁": 1, "┤": 0.5}[found[2]]})
		}
	}
	return r.rulerOf(ticks, false)
}

func (r reading) near(what string, drawn, want float64) {
	r.t.Helper()
	if math.Abs(drawn-want) > 0.5+1e-6 {
		r.fail("%s is drawn at %g, and its figure is at %.2f", what, drawn, want)
	}
}

func (r reading) isRed(x, y int) bool {
	return r.InkAt(x, y) == canvas.Ruin || r.InkAt(x, y) == canvas.RuinFill
}

const strokes, blocks, whiskers = "┃┠┣┨╂╊┫╉╋", "▇░▒", "├┝─┥┤╞═╡"

// checkSideways returns how many rows hold a box.
func (r reading) checkSideways() (count int) {
	at := r.across(false, true)
	line := math.Round(at(r.figure.Reference))
	if !strings.Contains(string([]rune(r.row(0))[:int(line)]), "◂ ruin") {
		r.fail("the word is not on the side of ruin")
	}
	last := math.Inf(-1)
	for y := 1; y < r.Height-1; y++ {
		row := []rune(r.row(y))
		isLabelled := func(b figure.Box) bool {
			return strings.HasPrefix(strings.TrimLeft(string(row), " ●○"), b.Label+" ")
		}
		i := slices.IndexFunc(r.figure.Boxes, isLabelled)
		if i < 0 {
			continue
		}
		b := r.figure.Boxes[i]
		if b.X <= last || (row[0] == '●') != (b.Role == figure.Present) {
			r.fail("%s is out of order, or wrongly marked", b.Name)
		}
		last = b.X
		count++
		r.checkRow(y, b, at)
	}
	if !strings.Contains(r.String(), "●") {
		r.fail("the present value has no row")
	}
	return count
}

func (r reading) checkRow(y int, b figure.Box, at ruler) {
	row := []rune(r.row(y))
	find := func(runes string) (first, last float64) {
		isOne := func(c rune) bool { return strings.ContainsRune(runes, c) }
		first = float64(slices.IndexFunc(row, isOne))
		for x, c := range row {
			if isOne(c) {
				last = float64(x)
			}
		}
		return first, last
	}
	if edge := slices.IndexFunc(row[2:], func(c rune) bool { return c == '◂' || c == '▸' }); edge >= 0 {
		if x := float64(edge + 2); b.Role != figure.Other || at(b.P5) >= x && at(b.P95) <= x+1 {
			r.fail("%s is cut off", b.Name)
		}
		return
	}
	median, other := find(strokes)
	if median < 0 || median != other {
		r.fail("%s has not one median", b.Name)
	}
	r.near(b.Name+": the median", median+0.5, at(b.P50))
	// A box ends at the edge of a block, or else within the cell of a stroke or a cap.
	lower, upper := find(strokes + blocks + "┝┥")
	within := func(x float64, isBlock bool, edge, want float64) float64 {
		if isBlock || math.Abs(edge-want) < math.Abs(x+0.5-want) {
			return edge
		}
		return x + 0.5
	}
	r.near(b.Name+": the lower end", within(lower, strings.ContainsRune(blocks, row[int(lower)]), lower, at(b.P25)), at(b.P25))
	r.near(b.Name+": the upper end", within(upper, strings.ContainsRune(blocks, row[int(upper)]), upper+1, at(b.P75)), at(b.P75))
	bottom, top := find(strokes + whiskers)
	r.near(b.Name+": the lower cap", bottom+0.5, at(b.P5))
	r.near(b.Name+": the upper cap", top+0.5, at(b.P95))
	line := math.Round(at(r.figure.Reference))
	for x := int(bottom); x <= int(top); x++ {
		if isRuin := float64(x) < line; r.isRed(x, y) != isRuin && !b.Role.IsEarlier() && r.InkAt(x, y) != canvas.Plain {
			r.fail("%s is the wrong colour in column %d", b.Name, x)
		}
		if !r.Theme.HasColour() && strings.ContainsRune(map[bool]string{true: "├─▇┤", false: "╞═▒╡"}[float64(x) < line], row[x]) {
			r.fail("%s is the wrong shape in column %d", b.Name, x)
		}
	}
	if b.Ruin.Value > 0 && bottom >= line && row[int(line)-1] != '•' {
		r.fail("%s hides its ruined tail", b.Name)
	}
}

const medianRow, endRow, upright = "━┿┷┯", "┬┴┼─", "│"

// checkUpright returns how many boxes there are, and how many of those have a whisker at both ends.
func (r reading) checkUpright() (count, whole int) {
	f := r.figure
	down := r.down()
	across := r.across(f.X.Log, false)
	for _, b := range f.Boxes {
		x := int(math.Floor(across(b.X) + 1e-6))
		rowsWith := func(runes string, column int) (rows []float64) {
			for y := range r.Height - 1 {
				if strings.ContainsRune(runes, r.At(column, y)) {
					rows = append(rows, float64(y)+0.5)
				}
			}
			return rows
		}
		medians := rowsWith(medianRow, x)
		if len(medians) != 1 {
			continue
		}
		side, isMiddle := r.sideOf(x, int(medians[0]))
		if !isMiddle {
			continue
		}
		count++
		if len(rowsWith("▲▼", x)) > 0 {
			continue
		}
		name := fmt.Sprint("the box at ", b.X)
		r.near(name+": the median", medians[0], down(b.P50))
		ends := rowsWith("┌└┍┕╺", side)
		r.near(name+": the upper end", ends[0], down(b.P75))
		r.near(name+": the lower end", ends[len(ends)-1], down(b.P25))
		all := rowsWith(medianRow+endRow+upright, x)
		r.near(name+": the upper cap", all[0], down(b.P95))
		r.near(name+": the lower cap", all[len(all)-1], down(b.P5))
		if lowest := int(all[len(all)-1]); r.isRed(x, lowest) != (f.IsRuin(b.X, b.P5) && !b.Role.IsEarlier()) {
			r.fail("%s has a lower cap of the wrong colour", name)
		}
		if b.Ruin.Value > 0 && !f.IsRuin(b.X, b.P5) && len(rowsWith("•", x)) == 0 {
			r.fail("%s hides its ruined tail", name)
		}
		if all[0] < ends[0] && all[len(all)-1] > ends[len(ends)-1] {
			whole++
		}
	}
	return count, whole
}

// sideOf returns the column of a box's left side, and whether its median reaches as far to the right. So it is wider than its whisker.
func (r reading) sideOf(x, y int) (side int, isMiddle bool) {
	left, right := x-1, x+1
	for r.At(left, y) == '━' {
		left--
	}
	for r.At(right, y) == '━' {
		right++
	}
	return left, x-left == right-x && strings.ContainsRune("┍┕┝╺", r.At(left, y))
}

// checkCurve finds the mark of the present run.
func (r reading) checkCurve(ruin float64) {
	across, down := r.across(r.figure.X.Log, false), r.down()
	for y := range r.Height {
		if x := slices.Index([]rune(r.row(y)), '●'); x >= 0 {
			r.near("the mark's value", float64(x)+0.5, across(r.figure.Here.X))
			r.near("the mark's chance", float64(y)+0.5, down(ruin))
			return
		}
	}
	r.fail("the scenario is not marked")
}

// checkCharts checks each on the screen, and returns the first.
func (h *harness) checkCharts() reading {
	window := h.draw()
	var readings []reading
	for _, p := range h.tab().Gallery.Panes() {
		r := reading{window.Part(p.X+1, p.Y+1, p.Width-2, p.Height-2), h.t, p.Figure}
		readings = append(readings, r)
		switch {
		case p.Figure.Key == figure.RuinByKnobKey && p.Figure.Kind == figure.Lines:
			r.checkCurve(h.session().Shown().Measure("ruin_probability").Value)
		case p.Figure.Kind != figure.Boxes:
		case strings.Contains(r.row(0), "◂ ruin"):
			if count := r.checkSideways(); count < min(len(p.Figure.Boxes), 5) {
				r.fail("only %d boxes were found", count)
			}
		default:
			if count, _ := r.checkUpright(); count < min(len(p.Figure.Boxes), 5) {
				r.fail("only %d boxes were found", count)
			}
		}
	}
	return readings[0]
}

func TestEachMarkIsWithinHalfACellOfItsFigure(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: sized(100, 500)})
	for _, model := range []string{"1", "2", "3"} {
		for range h.typed(model + "↑").session().Knobs() {
			h.inEachLook(func(string) { h.checkCharts() })
			h.typed("↓")
		}
	}
}

func TestEachBoxOnAnOpeningScreenHasThinWhiskersAndAMedianAndNoLabelIsCut(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: sized(500, sim.DefaultPaths)})
	for _, model := range []string{"1", "2", "3"} {
		h.typed(model).typed("↑↓")
		h.inEachLook(func(look string) {
			view := h.draw().String()
			if cut := strings.Count(view, "…") - strings.Count(view, "More…"); cut > 0 {
				t.Errorf("%s: a label is cut short in\n%s", look, view)
			}
			r := h.checkCharts()
			if !strings.Contains(r.row(0), "◂ ruin") {
				count, whole := r.checkUpright()
				// The life office's smallest companies have a quarter of their futures at the floor of 0.
				if whole < count*2/3 {
					r.fail("%s: %d of %d boxes have both whiskers", look, whole, count)
				}
				return
			}
			for y := 1; y < r.Height-1; y++ {
				row := r.row(y)
				if strings.ContainsAny(row, strokes) && (!strings.ContainsAny(row, "┤┥") || !strings.ContainsAny(row, blocks+"┝┥")) {
					r.fail("%s: row %d lacks a whisker or a box", look, y)
				}
			}
		})
	}
}

func TestAGhostStandsInTheOrderOfItsValue(t *testing.T) {
	h := newIdleHarness(t, Config{MaxPaths: 300}).typed("2↓↓↓↓↓")
	for _, keys := range []string{"→", "←←"} {
		h.typed(keys).inEachLook(func(look string) {
			r := h.checkCharts()
			text := strings.ReplaceAll(ansi.Strip(r.String()), "○ before", "")
			if isGhostFirst := strings.Index(text, "○") < strings.Index(text, "●"); isGhostFirst != (keys == "→") || !strings.Contains(text, "○") {
				r.fail("%s: after %s the ghost is on the wrong side", look, keys)
			}
		})
	}
}

func TestAnOutlierRunsOffTheEdgeSoonerThanSqueezeThePresentBox(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 500}).typed("oincome-protection-fixed\r").typed("↑↓")
	r := h.checkCharts()
	present := regexp.MustCompile(`●.*`).FindString(r.String())
	if !strings.ContainsAny(r.row(1), "◂▸") || !strings.ContainsAny(present, blocks+"┝┥") {
		r.fail("the first box should be cut off, and the present one whole")
	}
	// A box that is chosen is never cut off, which checkCharts tests.
	h.typed("\r10\r").checkCharts()
}
