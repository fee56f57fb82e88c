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
