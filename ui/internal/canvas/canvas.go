// Package canvas is a grid of terminal cells. All drawing is clipped to it, so
// no line can be wider than the window, and no control character can get out.
package canvas

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/lipgloss"

	"ruinlab/ui/internal/format"
)

// The right half of a wide character holds no rune.
const rightHalf = 0

// Reversed, as a cell's paper, gives the ink to its background and the terminal's own background to its character.
const Reversed = Chosen

// A style is a cell's ink, and the paper behind it: Plain for none, Reversed or a fill.
type style struct{ ink, paper Ink }

// showsOnBlank reports whether a space in this style looks unlike any other.
func (s style) showsOnBlank() bool { return s.ink == Chosen || s.paper != Plain }

type cell struct {
	r rune
	style
}

// A Canvas is a rectangle of a grid. Copies share the grid.
type Canvas struct {
	Width, Height int
	Theme         *Theme
	cells         []cell
	stride        int
	dimmed        bool
}

// New returns a blank canvas.
func New(theme *Theme, width, height int) Canvas {
	c := Canvas{Width: max(width, 0), Height: max(height, 0), Theme: theme, stride: max(width, 0)}
	c.cells = make([]cell, c.Width*c.Height)
	for i := range c.cells {
		c.cells[i].r = ' '
	}
	return c
}

// Part returns a rectangle of the canvas, with its own origin.
func (c Canvas) Part(x, y, width, height int) Canvas {
	width, height = min(width, c.Width-x), min(height, c.Height-y)
	if x < 0 || y < 0 || width <= 0 || height <= 0 {
		return Canvas{Theme: c.Theme}
	}
	c.cells, c.Width, c.Height = c.cells[y*c.stride+x:], width, height
	return c
}

// Dimmed returns the canvas with all drawing on it faint, if dim is true.
func (c Canvas) Dimmed(dim bool) Canvas {
	c.dimmed = c.dimmed || dim
	return c
}

// Set draws one narrow character.
func (c Canvas) Set(x, y int, r rune, ink Ink) { c.SetOn(x, y, r, ink, Plain) }

// SetOn draws one narrow character on a paper.
func (c Canvas) SetOn(x, y int, r rune, ink, paper Ink) {
	if x < 0 || y < 0 || x >= c.Width || y >= c.Height {
		return
	}
	if c.dimmed {
		ink = dim(ink)
		if paper >= PresentFill {
			paper = dim(paper)
		}
	}
	row := c.cells[y*c.stride:]
	// Half of a wide character cannot stay.
	if row[x].r == rightHalf && x > 0 {
		row[x-1].r = ' '
	}
	if x+1 < len(row) && row[x+1].r == rightHalf {
		row[x+1].r = ' '
	}
	row[x] = cell{r, style{ink, paper}}
}

// dim turns a fill grey, and any other ink faint.
func dim(ink Ink) Ink {
	if ink < PresentFill {
		return Faint
	}
	return GhostFill
}

// DotsAcross and DotsDown are the Braille dots in a cell.
const DotsAcross, DotsDown = 2, 4

const noDots = '\u2800'

var dotBits = [DotsDown][DotsAcross]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// Dot adds a Braille dot, counted from the top left, to any that its cell holds. The cell takes the ink of its last dot.
func (c Canvas) Dot(x, y int, ink Ink) {
	if x < 0 || y < 0 {
		return
	}
	dots := c.At(x/DotsAcross, y/DotsDown)
	if !IsDots(dots) {
		dots = noDots
	}
	c.Set(x/DotsAcross, y/DotsDown, dots|dotBits[y%DotsDown][x%DotsAcross], ink)
}

// IsDots reports whether a character is Braille.
func IsDots(r rune) bool { return r&^0xff == noDots }

// Underlay draws a character only where nothing has been drawn.
func (c Canvas) Underlay(x, y int, r rune, ink Ink) {
	if c.At(x, y) == ' ' {
		c.Set(x, y, r, ink)
	}
}

// At returns the character in a cell, or a space outside the canvas.
func (c Canvas) At(x, y int) rune {
	if x < 0 || y < 0 || x >= c.Width || y >= c.Height {
		return ' '
	}
	return c.cells[y*c.stride+x].r
}

// InkAt returns the ink of a cell within the canvas.
func (c Canvas) InkAt(x, y int) Ink { return c.cells[y*c.stride+x].ink }

// Fill draws a character in each cell of a rectangle.
func (c Canvas) Fill(x, y, width, height int, r rune, ink Ink) {
	for j := range height {
		for i := range width {
			c.Set(x+i, y+j, r, ink)
		}
	}
}

func runeWidth(r rune) int {
	if r < 0x300 || r >= 0x2190 && r < 0x2300 || r >= 0x2500 && r < 0x25fd || IsDots(r) {
		return 1
	}
	return lipgloss.Width(string(r))
}

// Measure returns how many cells text takes.
func (c Canvas) Measure(text string) (width int) {
	for _, r := range c.Theme.Spell(format.Clean(text)) {
		width += runeWidth(r)
	}
	return width
}

// Text draws text from x, cut with an ellipsis at the edge, and returns where it ends.
func (c Canvas) Text(x, y int, text string, ink Ink) int {
	if y < 0 || y >= c.Height {
		return x
	}
	end, tail := c.Width, c.Theme.Spell("…")
	cut := x+c.Measure(text) > c.Width
	if cut {
		end -= utf8.RuneCountInString(tail)
	}
	for _, r := range c.Theme.Spell(format.Clean(text)) {
		width := runeWidth(r)
		if x+width > end {
			break
		}
		if x >= 0 && width > 0 {
			c.Set(x+width-1, y, ' ', ink)
			c.Set(x, y, r, ink)
			if width > 1 {
				c.cells[y*c.stride+x+1] = cell{rightHalf, c.cells[y*c.stride+x].style}
			}
		}
		x += width
	}
	if cut {
		for _, r := range tail {
			c.Set(x, y, r, ink)
			x++
		}
	}
	return x
}

// Right draws text so that it ends at the right edge, and returns where it starts.
func (c Canvas) Right(y int, text string, ink Ink) int {
	x := max(c.Width-c.Measure(text), 0)
	c.Text(x, y, text, ink)
	return x
}

// Centre draws text in the middle of a row.
func (c Canvas) Centre(y int, text string, ink Ink) {
	c.Text(max((c.Width-c.Measure(text))/2, 0), y, text, ink)
}

// Wrap breaks text into lines that fit the canvas.
func (c Canvas) Wrap(text string) []string { return format.Wrap(c.Theme.Spell(text), c.Width) }

// Paragraph draws wrapped text from a row, and returns the row after it.
func (c Canvas) Paragraph(y int, text string, ink Ink) int {
	for _, line := range c.Wrap(text) {
		c.Text(0, y, line, ink)
		y++
	}
	return y
}

// Frame clears the canvas, draws a titled border and returns the inside.
func (c Canvas) Frame(title string) Canvas {
	c.Fill(0, 0, c.Width, c.Height, ' ', Plain)
	c.Fill(0, 0, 1, c.Height, '│', Faint)
	c.Fill(c.Width-1, 0, 1, c.Height, '│', Faint)
	c.Rule(0, '╭', '╮', title)
	c.Rule(c.Height-1, '╰', '╯', "")
	return c.Part(1, 1, c.Width-2, c.Height-2)
}

// Rule draws a line across the canvas, with a title on it.
func (c Canvas) Rule(y int, left, right rune, title string) {
	c.Fill(0, y, c.Width, 1, '─', Faint)
	c.Set(0, y, left, Faint)
	c.Set(c.Width-1, y, right, Faint)
	if title != "" {
		c.Part(1, y, c.Width-2, 1).Text(0, 0, " "+title+" ", Strong)
	}
}

// String returns the canvas as lines for its terminal, without trailing blanks.
func (c Canvas) String() string {
	var out strings.Builder
	out.Grow(2 * c.Width * c.Height)
	for y := range c.Height {
		if y > 0 {
			out.WriteByte('\n')
		}
		row := c.cells[y*c.stride:][:c.Width]
		for len(row) > 0 && row[len(row)-1].r == ' ' && !row[len(row)-1].showsOnBlank() {
			row = row[:len(row)-1]
		}
		var now style
		for _, cell := range row {
			if cell.style != now && (cell.r != ' ' || cell.showsOnBlank() || now.showsOnBlank()) {
				c.Theme.change(&out, now, cell.style)
				now = cell.style
			}
			if cell.r != rightHalf {
				out.WriteRune(c.Theme.symbol(cell.r))
			}
		}
		c.Theme.change(&out, now, style{})
	}
	return out.String()
}

func (t *Theme) change(out *strings.Builder, from, to style) {
	if t.open[from.ink] != "" || t.paper[from.paper] != "" {
		out.WriteString(reset)
	}
	out.WriteString(t.open[to.ink])
	out.WriteString(t.paper[to.paper])
}
