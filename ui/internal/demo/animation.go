package main

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"io"
	"maps"
	"slices"
)

// script shrinks the portfolio, grows it, raises the premium and plays a future. Each frame is held for so many hundredths of a second.
var script = []struct {
	keys         string
	times, delay int
}{
	{"", 1, 300}, {"←", 4, 70}, {"", 1, 120}, {"→", 6, 45}, {"", 1, 150},
	{"↓", 1, 180}, {"→", 4, 70}, {"", 1, 200},
	{"⎋␣␣", 1, 60}, {"..", 18, 25}, {"", 1, 300},
}

func (r *recording) animate(w io.Writer) error {
	var frames []*image.RGBA
	var film gif.GIF
	for _, step := range script {
		for range step.times {
			frames = append(frames, r.after(step.keys))
			film.Delay = append(film.Delay, step.delay)
		}
	}
	palette := append(color.Palette{color.Transparent}, commonest(frames, 255)...)
	last := image.NewRGBA(frames[0].Rect)
	for _, frame := range frames {
		changes := image.NewPaletted(frame.Rect, palette)
		draw.Draw(changes, frame.Rect, frame, image.Point{}, draw.Src)
		// What has not changed is left transparent, which keeps the file small.
		for i := range changes.Pix {
			if slices.Equal(frame.Pix[4*i:4*i+4], last.Pix[4*i:4*i+4]) {
				changes.Pix[i] = 0
			}
		}
		film.Image = append(film.Image, changes)
		last = frame
	}
	return gif.EncodeAll(w, &film)
}

func commonest(frames []*image.RGBA, most int) (palette color.Palette) {
	counts := map[color.RGBA]int{}
	for _, frame := range frames {
		for pixel := range slices.Chunk(frame.Pix, 4) {
			counts[color.RGBA{pixel[0], pixel[1], pixel[2], pixel[3]}]++
		}
	}
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int { return cmp.Compare(counts[b], counts[a]) })
	for _, c := range colours[:min(len(colours), most)] {
		palette = append(palette, c)
	}
	return palette
}
