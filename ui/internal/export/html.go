package export

import (
	_ "embed"
	"html/template"
	"io"
	"strings"

	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/picture"
	"ruinlab/ui/internal/report"
)

//go:embed page.html
var pageTemplate string

// WritePage writes one that needs no other file and runs no script. The currency is that of its charts.
func WritePage(w io.Writer, h report.Handover, currency format.Currency) error {
	page := struct {
		report.Handover
		Pictures []template.HTML
	}{Handover: h}
	for _, f := range page.Charts {
		var svg strings.Builder
		if err := picture.WriteSVG(&svg, picture.Slide{Figure: f, Currency: currency}); err != nil {
			return err
		}
		// The picture escapes its own text. A page takes it without the XML declaration.
		_, element, _ := strings.Cut(svg.String(), "<svg")
		page.Pictures = append(page.Pictures, template.HTML("<svg"+element))
	}
	parsed, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	return parsed.Execute(w, page)
}

// summaryOf is what a PDF says before its charts.
func summaryOf(r *report.Report) picture.Summary {
	h := r.Handover()
	summary := picture.Summary{Title: h.Title}
	for _, s := range h.Summary {
		part := picture.Part{Heading: s.Heading, Paragraphs: s.Paragraphs, Note: s.Note}
		for _, entries := range s.Rows {
			var cells []string
			for _, entry := range entries {
				cells = append(cells, strings.TrimRight(entry.Text+" "+entry.Error, " "))
			}
			part.Rows = append(part.Rows, cells)
		}
		summary.Parts = append(summary.Parts, part)
	}
	return summary
}
