// Demo presses keys in the real app and records its screen. With no flags, from the top of the
// repository, it remakes the README's animation and the tutorial's pictures. With them it takes one picture.
package main

import (
	"context"
	"errors"
	"flag"
	"image"
	"image/png"
	"io"
	"log"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/screentest"
)

var (
	out    = flag.String("out", "", "the PNG file for one picture")
	keys   = flag.String("keys", "", "keys to press first; each group between spaces finishes its work before the next")
	width  = flag.Int("width", 80, "columns")
	height = flag.Int("height", 24, "rows")
	light  = flag.Bool("light", false, "a light background")
	mono   = flag.Bool("mono", false, "no colour")
	ascii  = flag.Bool("ascii", false, "ASCII alone")
)

// A recording is the app, and the terminal that shows it.
type recording struct {
	*screentest.Loop
	app *app.App
	terminal
}

func newRecording() (*recording, error) {
	renderer := lipgloss.NewRenderer(io.Discard)
	if !*mono {
		renderer.SetColorProfile(termenv.ANSI256)
	}
	t, err := newTerminal(*width, *height, *light)
	if err != nil {
		return nil, err
	}
	model, err := app.New(app.Config{
		Context: context.Background(), Start: scenarios.Base("income-protection"), Width: *width, Height: *height,
		Theme: canvas.NewTheme(renderer, canvas.Either, *ascii), Send: func(string) {}, PlaysAtOnce: true,
	})
	if err != nil {
		return nil, err
	}
	return &recording{screentest.NewLoop(model), model, t}, nil
}

// after presses some keys, and returns the screen once their work is done.
func (r *recording) after(groups string) *image.RGBA {
	for group := range strings.FieldsSeq(groups) {
		r.Tap(strings.NewReplacer("⏎", "\r", "⇥", "\t", "␣", " ").Replace(group))
		r.Finish()
	}
	return r.show(r.app.View())
}

func main() {
	flag.Parse()
	r, err := newRecording()
	switch {
	case err != nil:
	case *out != "":
		err = export.WriteFile(context.Background(), *out, func(w io.Writer) error { return png.Encode(w, r.after(*keys)) })
	default:
		err = errors.Join(export.WriteFile(context.Background(), "docs/demo.gif", r.animate), illustrateTutorial())
	}
	if err != nil {
		log.Fatal(err)
	}
}
