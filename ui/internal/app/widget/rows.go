package widget

import "ruinlab/ui/internal/canvas"

// ChosenOr is the ink of a row that may be under the cursor.
func ChosenOr(ink canvas.Ink, chosen bool) canvas.Ink {
	if chosen {
		return canvas.Chosen
	}
	return ink
}

// DrawRow draws a row of a list, with a label on the left and a value on the right.
func DrawRow(c canvas.Canvas, label, value string, chosen bool) {
	ink := ChosenOr(canvas.Plain, chosen)
	if chosen {
		c.Fill(0, 0, c.Width, 1, ' ', ink)
		c.Set(0, 0, '▸', ink)
	}
	// The margin gives way before the label does.
	if c.Measure(label+value)+3 <= c.Width {
		value += " "
	}
	c.Part(1, 0, c.Right(0, value, ink)-2, 1).Text(0, 0, label, ink)
}

// FirstShown keeps the cursor near the middle of a list.
func FirstShown(cursor, rows, height int) int { return max(min(cursor-height/2, rows-height), 0) }
