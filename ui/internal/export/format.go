// Package export writes reports in every format, and files safely.
package export

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/picture"
	"ruinlab/ui/internal/report"
)

// A Format is a kind of output.
type Format string

// The formats.
const (
	Text Format = "text"
	JSON Format = "json"
	CSV  Format = "csv"
	XLSX Format = "xlsx"
	SVG  Format = "svg"
	PNG  Format = "png"
	PDF  Format = "pdf"
	HTML Format = "html"
)

// FormatOf returns the format that a file's extension picks.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case "txt":
		return Text, nil
	case "htm":
		return HTML, nil
	case Text, JSON, CSV, XLSX, SVG, PNG, PDF, HTML:
		return format, nil
	}
	return "", sim.Invalid(path, "the extension picks the format; use .html, .txt, .csv, .json, .xlsx, .svg, .png or .pdf")
}

// IsPicture reports whether the format holds charts alone.
func (f Format) IsPicture() bool { return f == SVG || f == PNG || f == PDF }

// A Page is how text is laid out.
type Page struct {
	Theme *canvas.Theme
	Width int
}

// PlainPage is the layout of text in a file.
func PlainPage(ascii bool) Page {
	return Page{canvas.NewTheme(lipgloss.NewRenderer(io.Discard), canvas.Either, ascii), 80}
}

// Write writes a report. SVG and PNG take its first chart, and PDF takes them all, after a summary.
func Write(w io.Writer, r *report.Report, format Format, page Page) error {
	var slides []picture.Slide
	for _, f := range r.Figures {
		record := r.Record() + ": " + strings.Join(r.Commands, "; ")
		slides = append(slides, picture.Slide{Figure: f, Subject: r.Title, Record: record, Currency: r.Currency()})
	}
	switch {
	case format == JSON:
		return r.WriteJSON(w)
	case format == CSV:
		return r.WriteCSV(w)
	case format == XLSX:
		return r.WriteWorkbook(w)
	case format == HTML:
		return WritePage(w, r.Handover(), r.Currency())
	case format == Text:
		return r.WriteText(w, page.Theme, page.Width)
	case len(slides) == 0:
		return sim.Invalid("--out", "this report has no chart; use .txt, .csv, .json or .xlsx")
	case format == SVG:
		return picture.WriteSVG(w, slides[0])
	case format == PNG:
		return picture.WritePNG(w, slides[0])
	}
	return picture.WritePDF(w, r.Handover(), slides)
}
