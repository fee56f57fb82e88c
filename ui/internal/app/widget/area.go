package widget

import "ruinlab/ui/internal/canvas"

// An Area is a rectangle of the window.
type Area struct{ X, Y, Width, Height int }

// Holds reports whether the pointer is in the area.
func (r Area) Holds(p Pointer) bool {
	return p.X >= r.X && p.X < r.X+r.Width && p.Y >= r.Y && p.Y < r.Y+r.Height
}

// Of returns the area's part of the whole window.
func (r Area) Of(window canvas.Canvas) canvas.Canvas { return window.Part(r.X, r.Y, r.Width, r.Height) }

// SplitRows returns the first rows of an area, and the rest.
func (r Area) SplitRows(rows int) (upper, lower Area) {
	return Area{r.X, r.Y, r.Width, rows}, Area{r.X, r.Y + rows, r.Width, r.Height - rows}
}

// SplitColumns returns the first columns of an area, and the rest.
func (r Area) SplitColumns(columns int) (left, right Area) {
	return Area{r.X, r.Y, columns, r.Height}, Area{r.X + columns, r.Y, r.Width - columns, r.Height}
}

// Halves gives the upper of two panels a little more than half of the rows.
func (r Area) Halves() (upper, lower Area) { return r.SplitRows((r.Height*11 + 10) / 20) }

// A Pointer is a click or, if Wheel is 1 for up or -1 for down, a turn of the wheel.
type Pointer struct{ X, Y, Wheel int }
