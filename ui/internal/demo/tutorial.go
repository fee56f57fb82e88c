package main

import (
	"context"
	"image"
	"image/draw"
	"image/png"
	"io"

	"ruinlab/ui/internal/export"
)

// tutorial has the keys of docs/tutorial.md, in its order, and the picture that each step ends on.
var tutorial = []struct{ picture, keys string }{
	{"first", ""},
	{"future", "␣"},
	{"futures", "cfutures⏎"},
	{"pooling", "⎋ ⏎100k⏎"},
	{"premium", "r ↓ →→→→"},
	{"reserves", "r creserves⏎"},
	{"capital", "⎋ +0.2%⏎ ↓ g⏎"},
}

func illustrateTutorial() error {
	r, err := newRecording()
	if err != nil {
		return err
	}
	for _, step := range tutorial {
		screen := r.after(step.keys)
		// A palette makes the file a third of the size.
		picture := image.NewPaletted(screen.Rect, commonest([]*image.RGBA{screen}, 256))
		draw.Draw(picture, screen.Rect, screen, image.Point{}, draw.Src)
		encode := func(w io.Writer) error { return png.Encode(w, picture) }
		if err := export.WriteFile(context.Background(), "docs/pictures/"+step.picture+".png", encode); err != nil {
			return err
		}
	}
	return nil
}
